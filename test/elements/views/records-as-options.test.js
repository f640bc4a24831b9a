import { expect } from "@open-wc/testing";
import { reply, serve } from "../../support/backend.js";
import {
  captureErrors,
  click,
  control,
  deepAll,
  fill,
  findControl,
  textOf,
  until,
} from "../../support/user.js";
import { cellTexts, chipsOf, GRID, loadedAfter, mount } from "../../support/views.js";

const ALBUMS = Array.from({ length: 250 }, (_, index) => ({
  key: index + 1,
  title: `Album ${index + 1}`,
  artist: { name: "Ada" },
}));
const TRACKS = [3, 240].map((album, index) => ({ id: index + 1, album }));
const sliceOf = (rows, page, size) => rows.slice((page - 1) * size, page * size);

const LISTS = {
  "a whole array that ignores what it is asked": { answer: () => ALBUMS },
  "pages with next addresses, which ignore what they are asked": {
    "options-path": "results",
    answer({ params }) {
      const page = Number(params.get("page") ?? 1);
      return {
        count: 250,
        next: page < 5 ? `/albums/?page=${page + 1}` : null,
        results: sliceOf(ALBUMS, page, 50),
      };
    },
  },
  "a view of the kit's kind": {
    answer({ params }) {
      const rows = ALBUMS.filter(({ title }) => title.includes(params.get("search") ?? ""));
      return {
        rows: sliceOf(rows, Number(params.get("pageNo")), Number(params.get("pageSize"))),
        total: rows.length,
      };
    },
  },
  "an API with {search} and {ids}": {
    query: "?q={search}&key=in.({ids})",
    answer({ params }) {
      const ids = params.get("key")?.match(/\d+/g);
      const rows = ALBUMS.filter(
        ({ key, title }) => title.includes(params.get("q") ?? "") && (ids?.includes(String(key)) ?? true),
      );
      const from = Number(params.get("offset"));
      const page = rows.slice(from, from + 40);
      return reply(page, {
        headers: { "content-range": `${from}-${from + page.length - 1}/${rows.length}` },
      });
    },
  },
};

function mountWith(answer, { query = "", ...attributes }) {
  const field = {
    field: "album",
    label: "Album",
    filter: "select",
    "option-value": "key",
    "option-label": "title",
    ...attributes,
  };
  return mount(GRID.markup("", [{ ...field, "options-endpoint": serve(answer).url + query }]), {
    rows: TRACKS,
  });
}

for (const [name, { answer, ...attributes }] of Object.entries(LISTS)) {
  describe(`options from ${name}`, () => {
    it("label the cells, and are found by typing, also beyond the first page", async () => {
      const view = await mountWith(answer, attributes);
      await until(() => String(cellTexts(view, "album")) === "Album 3,Album 240");
      await click("Filter");
      await fill("Album", "Album 240");
      await findControl("Album 240");
      expect(deepAll("[role=option]").map(textOf)).to.eql(["Album 240"]);
      await click("Album 240");
      await loadedAfter(view, () => click("Apply"));
      expect([view.query.filters, chipsOf(view)]).to.eql([{ album: "240" }, ["Album: Album 240"]]);
    });

    it("are all in a tree", async () => {
      await mountWith(answer, { ...attributes, filter: "category" });
      await click("Filter");
      await until(() => deepAll(".tree input").length === 251);
    });
  });
}

describe("options from a list of records", () => {
  it("say that there are more than the first suggestions", async () => {
    const { answer, ...attributes } = LISTS["an API with {search} and {ids}"];
    await mountWith(answer, attributes);
    await click("Filter");
    await click("Album");
    await until(() => deepAll("[role=option]").length === 100);
    expect(deepAll(".suggestions").map(textOf).join()).to.include("There are more.");
  });

  it("offer an exact match first, and keep the field in sight above its suggestions", async () => {
    await mountWith(() => ALBUMS.toReversed(), {});
    await click("Filter");
    await fill("Album", "Album 2");
    await until(
      () => deepAll("[role=option]").length > 50 && textOf(deepAll("[role=option]")[0]) === "Album 2",
    );
    const [field, area] = ["[role=combobox]", ".filters"].map((selector) =>
      deepAll(selector)[0].getBoundingClientRect(),
    );
    expect(field.top).to.be.above(area.top);
  });

  it("fail an export where their labels cannot be had", async () => {
    captureErrors();
    const view = await mountWith(() => reply({ message: "Down." }, { status: 500 }), {});
    expect(cellTexts(view, "album")).to.eql(["3", "240"]);
    expect(await view.exportCsv().catch(({ message }) => message)).to.equal("Down.");
  });

  it("take a label with placeholders", async () => {
    const view = await mountWith(() => ALBUMS, { "option-label": "{title} by {artist.name}" });
    expect(cellTexts(view, "album")[0]).to.equal("Album 3 by Ada");
  });

  it("give no tree from a list that the kit has cut off", async () => {
    const headers = { "Content-Range": "options 0-1/*" };
    const options = [1, 2].map((value) => ({ value, label: `Album ${value}` }));
    const { url } = serve(({ params }) => reply(options, params.has("ids[]") ? {} : { headers }));
    const fields = [{ field: "album", label: "Album", filter: "category", "options-endpoint": url }];
    await mount(GRID.markup("", fields), { rows: [{ id: 1, album: 1 }] });
    await click("Filter");
    await until(() => deepAll("*").some((element) => textOf(element).includes("more than 2 choices")));
    expect(deepAll(".tree input")).to.eql([]);
  });

  it("give no tree from one page of several", async () => {
    const errors = captureErrors();
    await mountWith(() => ({ data: ALBUMS.slice(0, 10), meta: { total: 250 } }), {
      "options-path": "data",
      filter: "category",
    });
    await click("Filter");
    await until(() => control("Retry"));
    expect([deepAll(".tree input").length, errors.join().includes("{page}")]).to.eql([0, true]);
  });
});
