// A language stays once it has come, so each test but the last has one to itself.
import { expect, fixture } from "@open-wc/testing";
import { configure } from "suite-elements/config";
import "suite-elements/file-upload";
import "suite-elements/form";
import { reply, serve } from "../support/backend.js";
import { transferOf } from "../support/imports.js";
import { LANGUAGES } from "../support/languages.js";
import { controlOf, enter, serveTracks, shownText } from "../support/records.js";
import { captureErrors, click, control, findControl, until } from "../support/user.js";
import { cellTexts, CITIES, GRID, mount, partText } from "../support/views.js";

const cities = (around) =>
  mount(`<suite-config ${around}>${GRID.markup("searchable")}</suite-config>`, { rows: CITIES });

describe("languages", () => {
  afterEach(() => configure({ locales: undefined, phrases: undefined }));

  it("redraws what is on screen when a file is imported, and keeps what the user has typed", async () => {
    const { url } = serveTracks();
    const view = await mount(`<div lang="fr-CA">
      <grid-view endpoint="${url}/tracks" searchable>
        <grid-column field="name" label="wcf.global.name" sortable></grid-column>
      </grid-view>
      <record-form endpoint="${url}/tracks"><record-field field="name" label="Name"></record-field></record-form>
      <woltlab-core-file-upload endpoint="/files" data-maximum-size="2000000"></woltlab-core-file-upload></div>`);
    await enter("name", "Air");
    await findControl("Search");

    await import("suite-elements/locales/fr");
    for (const name of ["Rechercher", "Nom", "Enregistrer"]) await findControl(name);
    await until(() => /2\sMo/.test(partText(view.parentNode.lastElementChild, "limits")));
    expect((await controlOf("name")).value).to.equal("Air");
  });

  it("fetches the language of the nearest lang, also after a change", async () => {
    configure({ locales: "auto" });
    const view = await cities('lang="pt_BR"');
    await findControl("Pesquisar");
    view.lang = "zh-Hans";
    await findControl("搜索");
    view.lang = "zh-TW";
    await findControl("Search");
  });

  it("fetches only inside a <suite-config> that asks for it", async () => {
    await cities('locales="auto" locale="it"');
    await findControl("Cerca");
    configure({ locales: "auto" });
    await cities('locales="none" locale="nl"');
    await findControl("Search");
  });

  it("names a wrong value of locales", async () => {
    expect(() => configure({ locales: "fr" })).to.throw(RangeError, 'Use "auto" or "none"');
    const errors = captureErrors();
    await fixture('<suite-config locales="fr"></suite-config>');
    expect(errors.join()).to.include('Invalid locales: "fr"');
  });

  it("lets the page's own phrases win, for any count", async () => {
    const phrases = { es: { "view.search": "Encontrar", "selection.count": "Marcados: {count}" } };
    configure({ locales: "auto", phrases });
    const view = await mount(GRID.markup('lang="es" searchable selectable'), { rows: CITIES });
    await click(`Seleccionar ${CITIES[0].name}`);
    await until(() => partText(view, "selection-bar")?.includes("Marcados: 1"));
    expect([Boolean(control("Encontrar")), Boolean(control("Buscar"))]).to.eql([true, false]);
  });

  for (const [lang, code, message, shown] of [
    ["de", "storageFull", "The server has no space left.", "kein Platz"],
    ["de", "invalid", "This file is not allowed.", "nicht hinzugefügt"],
    ["de", "invalid", "Nur Rechnungen.", "Nur Rechnungen."],
    ["en", "imageTooSmall", "The image must be at least 9 × 9 pixels.", "9 × 9"],
  ])
    it(`shows an upload's refusal "${message}" in ${lang}`, async () => {
      const { url } = serve(() => reply({ code, message }, { status: 400 }));
      const upload = await fixture(
        `<woltlab-core-file-upload lang="${lang}" protocol="multipart" endpoint="${url}"></woltlab-core-file-upload>`,
      );
      const input = upload.shadowRoot.querySelector("input[type=file]");
      input.files = transferOf("A note", "note.txt").files;
      input.dispatchEvent(new Event("change"));
      await until(() => shownText(upload).includes(shown));
    });

  it("imports what it has exported, and what its cells show, in every language", async () => {
    const row = { price: -1234.567, day: "2025-03-14", time: "2025-11-23T16:05:00Z", isLive: true };
    const types = { price: "number", day: "date", time: "time", isLive: "boolean" };
    const fields = Object.entries(types).map(([field, type]) => ({ field, type, editable: "" }));
    configure({ locales: "auto" });
    for (const locale of [...LANGUAGES, "ar-EG"]) {
      const grid = GRID.markup("searchable importable exportable", fields);
      const view = await mount(`<suite-config locale="${locale}" time-zone="UTC">${grid}</suite-config>`, {
        rows: [{ id: 1, ...row }],
      });
      await until(() => !control("Search", view.shadowRoot));
      const shown = ["price", "day", "isLive"].map((field) => cellTexts(view, field)[0]);
      const typed = `id\tprice\tday\tisLive\n1\t${shown.join("\t")}`;
      for (const file of [await view.exportCsv(), typed]) {
        const { unchanged, errors } = await view.readImport(new File([file], "rows.csv"));
        expect({ unchanged, errors }, locale).to.eql({ unchanged: 1, errors: [] });
      }
    }
  });
});
