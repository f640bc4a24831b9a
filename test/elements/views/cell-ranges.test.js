import { expect } from "@open-wc/testing";
import { DROP, gate, reply, serve } from "../../support/backend.js";
import { answer, findQuestion, item, tick } from "../../support/interactions.js";
import { seededRandom } from "../../support/random.js";
import { serveTracks } from "../../support/records.js";
import { captureErrors, click, control, focused, press, textOf, type, until } from "../../support/user.js";
import { cellTexts, idsOf, loadedAfter, mount, partOf, rowOf } from "../../support/views.js";
import "suite-elements";

const GENRES = `<option value="1">Jazz</option><option value="2">Rock</option><option value="3">=Pop</option>`;
const COLUMNS = `
  <grid-column field="name" label="Name" title-column sortable editable required></grid-column>
  <grid-column field="price" label="Price" type="number" min="0" editable editable-if="status == 'draft'"></grid-column>
  <grid-column field="genre" label="Genre" type="select" editable>${GENRES}</grid-column>
  <grid-column field="day" label="Day" type="date" editable></grid-column>
  <grid-column field="status" label="Status"></grid-column>`;

const tracks = (count) =>
  Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    name: `Track ${index + 1}`,
    price: 1,
    genre: 1,
    day: "2025-01-01",
    status: "draft",
  }));

async function mountGrid(attributes, properties, { columns = COLUMNS, lang = "en", before = "" } = {}) {
  const markup = `${before}<div lang="${lang}"><grid-view label="Tracks" ${attributes}>${columns}</grid-view></div>`;
  return mount(markup, properties);
}

async function onServer(count, { attributes = "", ...options } = {}, markup = {}) {
  const backend = serveTracks({ rows: tracks(count), hasEtags: true, ...options });
  const view = await mountGrid(`endpoint="@/tracks" ${attributes}`.replaceAll("@", backend.url), {}, markup);
  return { view, backend, rows: backend.store.rows };
}

const BATCH = 'batch-endpoint="@/tracks/batch"';
const column = (rows, field) => rows.map((row) => row[field]);
const cellOf = (view, id, field) => rowOf(view, id).querySelector(`[data-field="${field}"]`);
function barText(view) {
  const parts = partOf(view, "cell-bar")?.querySelectorAll(".cell-line, ul") ?? [];
  return [...parts].map(textOf).filter(Boolean).join(" ");
}
const barSays = (view, text) => until(() => barText(view).includes(text), `The bar does not say "${text}"`);
const clickInBar = (view, name) => click(name, { root: partOf(view, "cell-bar") });
const eventually = (read, expected) =>
  until(() => JSON.stringify(read()) === JSON.stringify(expected)).catch(() =>
    expect(read()).to.eql(expected),
  );

function isLeavingAsked() {
  const { confirm } = window;
  window.confirm = () => false;
  const isAsked = !window.dispatchEvent(new Event("turbo:before-visit", { cancelable: true }));
  window.confirm = confirm;
  return isAsked;
}

/** Keys as events, where many are needed. */
function key(name, modifiers) {
  const options = { key: name, bubbles: true, composed: true, cancelable: true, ...modifiers };
  focused().dispatchEvent(new KeyboardEvent("keydown", options));
}

function mark(view, id, field, { down = 0, right = 0 } = {}) {
  cellOf(view, id, field).focus();
  key("Escape");
  for (let step = 0; step < down; step++) key("ArrowDown", { shiftKey: true });
  for (let step = 0; step < right; step++) key("ArrowRight", { shiftKey: true });
}

/** Test files that run side by side may share the system's clipboard, so all but one test bring their own. */
function clipboard(name, text = "") {
  const clipboardData = { getData: () => text, setData: (_, copied) => (text = copied) };
  const event = new Event(name, { bubbles: true, composed: true, cancelable: true });
  focused().dispatchEvent(Object.assign(event, { clipboardData }));
  return text;
}

function paste(view, id, field, text, size) {
  mark(view, id, field, size);
  clipboard("paste", text);
}

/** `redo()` waits for all writes before it, and has nothing to do after a new one. */
const written = (view) => view.redo().then(() => view.updateComplete);

describe("copying and pasting cells", () => {
  it("copies, pastes, fills, clears and undoes by the real keys", async () => {
    const view = await mountGrid("", { rows: tracks(3) });
    await click(cellOf(view, 1, "name"));
    await press("Control+c", "ArrowDown", "Control+v");
    await eventually(() => column(view.rows, "name"), ["Track 1", "Track 1", "Track 3"]);
    await press("ArrowDown", "Control+d");
    await eventually(() => view.rows[2].name, "Track 1");
    await press("ArrowRight", "Delete");
    await eventually(() => view.rows[2].price, null);
    await press("Control+z", "Control+z", "Control+z");
    await eventually(() => view.rows, tracks(3));
    await press("Control+Shift+z", "Control+y");
    await eventually(() => cellTexts(view, "name"), ["Track 1", "Track 1", "Track 1"]);
  });

  it("changes three rows for three from Excel, with one request each, and only what differs", async () => {
    const { view, backend, rows } = await onServer(4);
    paste(view, 1, "name", '"Heroes"\t475,962\r\n"Two\nlines, ""quoted"""\t1\r\nTrack 3\t2.5\tRock\r\n');
    await written(view);
    expect(backend.writes()).to.eql([
      ["PATCH", "/tracks/1", { name: '"Heroes"', price: 475962 }],
      ["PATCH", "/tracks/2", { name: 'Two\nlines, "quoted"' }],
      ["PATCH", "/tracks/3", { price: 2.5, genre: 2 }],
    ]);
    expect(rows[3]).to.eql(tracks(4)[3]);
    expect(backend.requests.filter(({ method }) => method === "GET")).to.have.length(1);
  });

  it("reads numbers as the locale writes them, and refuses what is ambiguous", async () => {
    const view = await mountGrid("", { rows: tracks(3) }, { lang: "de" });
    paste(view, 1, "price", "33,3\trock\t14.03.2025\n1.234\tPolka\t03/04/2025");
    await written(view);
    expect(view.rows.slice(0, 2).map(({ price, genre, day }) => [price, genre, day])).to.eql([
      [33.3, 2, "2025-03-14"],
      [1234, 1, "2025-01-01"],
    ]);
    await barSays(view, "2 Zellen sind nicht gespeichert");
    paste(view, 2, "day", "03/04/2025\n25/12/2025");
    await written(view);
    expect(column(view.rows, "day")).to.eql(["2025-03-14", "2025-04-03", "2025-12-25"]);
    await barSays(view, "1 Zelle ist nicht gespeichert");
  });

  it("repeats a block over a larger range, and cuts", async () => {
    const view = await mountGrid("", { rows: tracks(5) });
    paste(view, 1, "price", "7\n8\n", { down: 4 });
    await written(view);
    expect(column(view.rows, "price")).to.eql([7, 8, 7, 8, 1]);
    mark(view, 1, "price", { down: 1, right: 1 });
    expect(clipboard("cut")).to.equal("7\tJazz\n8\tJazz\n");
    await written(view);
    expect(column(view.rows, "genre")).to.eql([null, null, 1, 1, 1]);
  });

  it("says what was left out", async () => {
    const rows = tracks(4);
    rows[0].status = "released";
    const view = await mountGrid('page-size="2"', { rows });
    paste(view, 1, "price", "5\tRock\t\tgone\textra\n6\n7\n");
    await written(view);
    expect(barText(view)).to.equal(
      "Left out 1 row past the last row that is shown. Left out 1 column past the last column. " +
        "Left out what cannot be changed here: Status. Left out 1 locked cell.",
    );
    expect(column(view.rows, "price")).to.eql([1, 6, 1, 1]);
    await view.setQuery({ page: 2 });
    paste(view, 4, "name", "a\nb\nc\nd\ne\n");
    await written(view);
    expect([barText(view), view.rows[3].name]).to.eql(["Left out 4 rows past the last row.", "a"]);
    clipboard("paste", "x\n".repeat(50_001));
    await barSays(view, "The limit is 50,000 cells.");
  });

  it("asks before a large paste, and stops it on request", async () => {
    const held = gate();
    const override = ({ path }) => (path === "/tracks/3" ? held : undefined);
    const { view, rows } = await onServer(260, { attributes: 'paging="scroll"', override });
    const text = "x\t9\n".repeat(260);
    paste(view, 1, "name", text);
    expect((await findQuestion()).label).to.equal("Change 520 cells?");
    await answer("Change");
    await barSays(view, "Saving: 2 of 260");
    await clickInBar(view, "Stop");
    held.open();
    await barSays(view, "514 cells were left as they were.");
    expect(rows.filter(({ name }) => name === "x")).to.have.length(3);
  });

  it("reaches rows that are not drawn, unless they have shifted", async () => {
    const { view, rows } = await onServer(300, { attributes: `paging="scroll" ${BATCH}` });
    paste(view, 2, "price", Array.from({ length: 250 }, (_, index) => index + 2).join("\n"));
    await written(view);
    expect(column(rows, "price")).to.eql(rows.map(({ id }) => (id <= 251 ? id : 1)));
    rows.unshift({ ...rows[0], id: 999 });
    paste(view, 2, "price", "0\n".repeat(250));
    await barSays(view, "Others have changed the entries meanwhile.");
    expect(column(rows, "price")).not.to.include(0);
  });
});

describe("saving cells", () => {
  it("names the one refused row of 200, keeps its text, and undoes the other 199", async () => {
    const { view, backend, rows } = await onServer(200, { attributes: `paging="scroll" ${BATCH}` });
    paste(view, 1, "name", rows.map(({ id }) => (id === 150 ? "taken" : `New ${id}`)).join("\n"));
    await written(view);
    expect(barText(view)).to.match(/^1 cell is not saved ?Track 150, Name: That name is taken\./);
    await clickInBar(view, "Show");
    await barSays(view, "taken That name is taken.");
    expect(rows.filter(({ name }) => name.startsWith("New"))).to.have.length(199);
    expect(await view.undo()).to.equal(true);
    expect([rows, backend.writes().length, isLeavingAsked()]).to.eql([tracks(200), 2, true]);
    await clickInBar(view, "Discard");
    await until(() => barText(view) === "");
    expect([isLeavingAsked(), view.contains(document.activeElement)]).to.eql([false, true]);
  });

  for (const hasEtags of [true, false]) {
    const where = hasEtags ? "with versions" : "without versions";

    it(`sends a record's writes in order, each on the one before, ${where}`, async () => {
      const held = gate();
      const override = ({ method }) => (method === "PATCH" ? held : undefined);
      const { view, backend } = await onServer(1, { hasEtags, override });
      paste(view, 1, "name", "One");
      await until(() => backend.writes().length === 1);
      paste(view, 1, "price", "2");
      paste(view, 1, "name", "Track 1");
      expect(isLeavingAsked()).to.equal(true);
      held.open();
      await written(view);
      expect(column(backend.writes(), 2)).to.eql([{ name: "One" }, { price: 2 }, { name: "Track 1" }]);
      expect(barText(view)).to.equal("");
    });

    it(`makes a conflict of an undo over someone else's change, ${where}`, async () => {
      const { view, rows } = await onServer(2, { hasEtags });
      paste(view, 1, "name", "Mine\nMine too");
      await written(view);
      rows[0].name = "Theirs";
      await view.refresh();
      Object.assign(rows[1], { name: "Theirs too", price: 5 });
      expect(await view.undo()).to.equal(false);
      expect(column(rows, "name")).to.eql(["Theirs", "Theirs too"]);
      await barSays(view, "2 cells are not saved");
      await clickInBar(view, "Show");
      await clickInBar(view, "Keep mine");
      await eventually(() => [rows[1].name, rows[1].price], ["Track 2", 5]);
      await clickInBar(view, "Take theirs");
      await written(view);
      expect([barText(view), cellTexts(view, "name")]).to.eql(["", ["Theirs", "Track 2"]]);
    });
  }

  it("puts a reason at its cell, and saves the record's other cells once that is mended", async () => {
    const { view, backend } = await onServer(1);
    paste(view, 1, "name", "taken\t3");
    await written(view);
    await clickInBar(view, "Show");
    await barSays(view, "3 This is saved together with Name.");
    paste(view, 1, "name", "Free");
    await written(view);
    expect([backend.writes().at(-1)[2], barText(view)]).to.eql([{ name: "Free", price: 3 }, ""]);
  });

  it("keeps all after a session has ended, and saves it where it belongs", async () => {
    let isSignedIn = false;
    const override = ({ method }) =>
      method === "GET" || isSignedIn ? undefined : reply({}, { status: 401 });
    const { view, backend } = await onServer(2, { attributes: `parameters='{"shop": "a"}'`, override });
    paste(view, 1, "name", "One\nTwo");
    await written(view);
    await loadedAfter(view, () => (view.parameters = { shop: "b" }));
    expect([barText(view).slice(0, 21), Boolean(control("Sign in", view))]).to.eql([
      "2 cells are not saved",
      true,
    ]);
    expect(cellTexts(view, "name")).to.eql(["Track 1", "Track 2"]);
    isSignedIn = true;
    await clickInBar(view, "Retry");
    await written(view);
    expect(column(backend.writes(), 1)).to.eql(["/tracks/1?shop=a", "/tracks/1?shop=a", "/tracks/2?shop=a"]);
    expect([await view.undo(), barText(view)]).to.eql([false, ""]);
  });

  it("says that an outcome is unknown, and can still undo it after a retry", async () => {
    let isLost = true;
    const override = ({ method, json }, store) => {
      if (method !== "PATCH" || !isLost) return undefined;
      Object.assign(store.rows[0], json);
      return DROP;
    };
    const { view, rows } = await onServer(1, { override });
    paste(view, 1, "name", "One");
    await barSays(view, "may or may not have been saved");
    isLost = false;
    await clickInBar(view, "Retry");
    await view.undo();
    expect([rows, barText(view)]).to.eql([tracks(1), ""]);
  });

  it("leaves an edited row in its place until the view is refreshed, and undoes by record", async () => {
    const view = await mountGrid("", { rows: tracks(3) });
    await view.setQuery({ sort: [{ field: "name", order: "ASC" }], search: "Track" });
    for (const [id, name] of [
      [1, "Track 9"],
      [2, "Other"],
    ]) {
      await loadedAfter(view, () => paste(view, id, "name", name));
      expect(idsOf(view)).to.eql([1, 2, 3]);
    }
    await view.refresh();
    expect(idsOf(view)).to.eql([3, 1]);
    await Promise.all([view.undo(), view.undo()]);
    expect(view.rows).to.eql(tracks(3));
  });

  it("uses `save`, and lets a listener refuse", async () => {
    const saves = [];
    const save = (values, { row }) => void saves.push([row.id, values]);
    const view = await mountGrid("", { rows: tracks(2), save });
    view.addEventListener("record-save", (event) => event.detail.id === "2" && event.preventDefault());
    paste(view, 1, "price", "4\n5");
    await written(view);
    expect([saves, column(view.rows, "price")]).to.eql([[[1, { price: 4 }]], [4, 1]]);
    await barSays(view, "The page did not allow this change.");
  });

  it("writes and undoes a record's value, and not the text that a server's table shows", async () => {
    const backend = serveTracks({ rows: [{ id: 1, price: 1234.5 }] });
    const columns = `<table><thead><tr><th data-id="price" data-type="number" data-editable>Price</th></tr></thead>
      <tbody><tr data-object-id="1"><td>1,234.50</td></tr></tbody></table>`;
    const view = await mountGrid(`record-endpoint="${backend.url}/tracks/{id}"`, {}, { columns });
    await click(await until(() => view.querySelector("[role=grid] td")));
    clipboard("paste", "7");
    await view.undo();
    expect(column(backend.writes(), 2)).to.eql([{ price: 7 }, { price: 1234.5 }]);
  });

  it("sends nothing for an id that two rows have", async () => {
    const errors = captureErrors();
    const { view, backend } = await onServer(0, { rows: tracks(2).map((row) => ({ ...row, id: 1 })) });
    paste(view, 1, "price", "4");
    await written(view);
    expect([backend.writes(), errors.join()]).to.satisfy(
      ([writes, text]) => !writes.length && text.includes("id-field"),
    );
  });

  it("is not covered by the note of a cell in the last row", async () => {
    const view = await mountGrid("", { rows: tracks(3) });
    paste(view, 3, "price", "many");
    await barSays(view, "1 cell is not saved");
    const note = await until(() => view.shadowRoot.querySelector(".cell-note[style*=top]"));
    const barTop = () => partOf(view, "cell-bar").getBoundingClientRect().top;
    await until(() => note.getBoundingClientRect().bottom <= barTop(), "The note lies over the bar");
  });

  it("does not cover the selection's bar", async () => {
    const before = `<interaction-provider id="actions">${item('type="edit"')}</interaction-provider>`;
    const view = await mountGrid(
      'bulk-interactions="actions" page-size="50"',
      { rows: tracks(50) },
      { before },
    );
    await tick(view, 1);
    paste(view, 1, "price", "many");
    await barSays(view, "1 cell is not saved");
    const [upper, lower] = ["selection-bar", "cell-bar"].map((name) =>
      partOf(view, name).getBoundingClientRect(),
    );
    expect(upper.bottom <= lower.top + 1 || lower.bottom <= upper.top + 1).to.equal(true);
    expect(Math.max(upper.bottom, lower.bottom)).to.be.at.most(innerHeight + 1);
  });
});

describe("what has changed since", () => {
  for (const change of [{ readonly: true }, { editable: false }, { editableIf: "price > 100" }]) {
    it(`keeps undo from a column that has got ${JSON.stringify(change)}`, async () => {
      const view = await mountGrid("", { rows: tracks(1) });
      paste(view, 1, "price", "4");
      await written(view);
      Object.assign(view.querySelector("grid-column[field=price]"), change);
      await until(() => cellOf(view, 1, "price").ariaReadOnly === "true");
      expect([await view.undo(), view.rows[0].price]).to.eql([false, 4]);
    });
  }

  it("pastes nothing at a cursor that is out of sight, once another record has its place", async () => {
    const rows = tracks(2000);
    const view = await mountGrid('paging="scroll" style="height: 300px"', { rows: rows.slice(1) });
    mark(view, 2, "name");
    await view.scrollToRow(1000);
    await until(() => !rowOf(view, 2));
    await loadedAfter(view, () => (view.rows = rows));
    clipboard("paste", "Pasted");
    await written(view);
    expect(view.rows[0].name).to.equal("Track 1");
  });
});

describe("a choice that depends on another cell", () => {
  const CITIES = { de: { 7: "Bonn", 9: "Basel" }, ch: { 8: "Bern", 9: "Basel" } };
  async function mountPlaces(rule = "") {
    const options = serve(({ path }) =>
      Object.entries(CITIES[path.slice(1)]).map(([id, label]) => ({ value: Number(id), label })),
    );
    const columns = `<grid-column field="land" label="Land" editable></grid-column>
      <grid-column field="city" label="City" type="select" label-field="cityName" options-endpoint="${options.url}/{land}" editable ${rule}></grid-column>`;
    const rows = [7, 9].map((city, index) => ({
      ...tracks(2)[index],
      land: "de",
      city,
      cityName: CITIES.de[city],
    }));
    return onServer(0, { rows }, { columns });
  }

  it("is dropped in the same request where it no longer fits, and comes back by undo", async () => {
    const { view, backend, rows } = await mountPlaces();
    paste(view, 1, "land", "ch\nch");
    await written(view);
    expect(column(backend.writes(), 2)).to.eql([{ land: "ch", city: null }, { land: "ch" }]);
    await barSays(view, "Bonn no longer fits");
    await view.undo();
    expect(rows.map(({ land, city }) => land + city)).to.eql(["de7", "de9"]);
  });

  it("holds the change back where it is required, until another is chosen", async () => {
    const { view, backend } = await mountPlaces("required");
    paste(view, 1, "land", "ch");
    await barSays(view, "Bonn would no longer fit");
    await click(cellOf(view, 1, "city"));
    await type("Ber");
    await click(await until(() => control("Bern")));
    await eventually(() => column(backend.writes(), 2), [{ city: 8, land: "ch" }]);
  });

  it("is not saved beside a value that someone else has changed", async () => {
    const { view, rows } = await mountPlaces();
    rows[1].land = "ch";
    paste(view, 2, "city", "Bonn");
    await barSays(view, "Someone else has changed Land");
    control("Retry", partOf(view, "cell-bar")).click();
    await written(view);
    expect(barText(view)).to.include("Bonn does not fit");
    expect(rows[1].city).to.equal(9);
  });
});

describe("any edits of any type", () => {
  const VALUES = {
    text: ["=1+1", "'=x", "+55 21", '"Heroes"', "a\tb", " é ", "-5", "", null],
    "long-text": ["one\r\ntwo", '"a"\n"b"', "\n@x", ""],
    email: ["a@example.com", "+b@example.org", ""],
    url: ["https://example.com/?a=1", ""],
    integer: [0, -475962, "9007199254740993", null],
    number: [1.234, 1e-7, "33.30", -0.5, null],
    currency: [1250.5, "0.99", null],
    boolean: [true, false, null],
    date: ["1962-02-18 00:00:00", "2025-03-04", null],
    time: ["2025-03-04T10:20:30.456Z", "2025-10-26T02:30:00+01:00", 1741000000, null],
    select: [1, 2, 3, null],
    list: [[1, 2], [3], []],
  };
  const FIELDS = Object.keys(VALUES);
  const TYPED = { text: "ab", "long-text": "cd", integer: "12", number: "34", currency: "56" };
  const columns = FIELDS.map((field) => {
    const kind = field === "list" ? 'type="select" list' : `type="${field}"`;
    return `<grid-column field="${field}" label="${field}" ${kind} editable>${kind.includes("select") ? GENRES : ""}</grid-column>`;
  }).join("");
  const ROW_COUNT = 9;
  const startRows = () =>
    Array.from({ length: ROW_COUNT }, (_, index) => ({
      id: index + 1,
      name: "",
      ...Object.fromEntries(FIELDS.map((field) => [field, VALUES[field][index % VALUES[field].length]])),
    }));

  for (const [seed, [lang, place]] of ["en", "de"]
    .flatMap((lang) => [
      [lang, "page"],
      [lang, "server"],
    ])
    .entries()) {
    it(`are taken back by as many undos, in ${lang}, with rows in the ${place}`, async () => {
      const { below, pick } = seededRandom(seed + 1);
      const options = { rows: startRows(), attributes: BATCH };
      const { view, rows } =
        place === "server"
          ? await onServer(0, options, { columns, lang })
          : { view: await mountGrid("", { rows: startRows() }, { columns, lang }) };
      const data = () => structuredClone(rows ?? view.rows);

      mark(view, 1, "text", { down: ROW_COUNT - 1, right: FIELDS.length - 1 });
      const copied = clipboard("copy");
      expect(copied.replace(/"[^]*?"(?=[\t\n])/g, "x")).not.to.match(/(^|\t)([=+@]|-\D)/m);
      clipboard("paste", copied);
      await written(view);
      expect([data(), barText(view)]).to.eql([startRows(), ""]);

      const markAny = (field) => mark(view, 1 + below(ROW_COUNT), field, { down: below(3), right: below(6) });
      const edits = {
        paste(field) {
          markAny(field);
          const text = clipboard("copy");
          paste(view, 1 + below(ROW_COUNT), field, text);
        },
        clear: (field) => [markAny(field), key("Delete")],
        fill: (field) => [markAny(field), key("d", { ctrlKey: true })],
      };
      const EDIT_COUNT = 8;
      for (let count = 0; count < EDIT_COUNT; count++) {
        if (count % 8 === 3) {
          const [id, field] = [1 + below(ROW_COUNT), pick(Object.keys(TYPED))];
          mark(view, id, field);
          await type(TYPED[field]);
          await press("Tab");
          await until(() => String(data()[id - 1][field]) === TYPED[field]);
        } else pick([edits.paste, ...Object.values(edits)])(pick(FIELDS));
        await written(view);
        expect(control(/^(Show|Anzeigen)$/, view), barText(view)).to.equal(undefined);
      }
      const edited = data();
      expect(edited).not.to.eql(startRows());
      for (let count = 0; count < EDIT_COUNT; count++) await view.undo();
      expect(data()).to.eql(startRows());
      while (await view.redo());
      expect(data()).to.eql(edited);
    });
  }
});
