import { expect } from "@open-wc/testing";
import { strToU8, zipSync } from "fflate";
import { DROP, gate, reply, serve } from "../../support/backend.js";
import { serveTracks } from "../../support/records.js";
import { captureErrors, until } from "../../support/user.js";
import { cellTexts, mount, numbered } from "../../support/views.js";

const COLUMNS = `
  <grid-column field="name" label="Name" type="text" editable required></grid-column>
  <grid-column field="price" label="Price" type="currency" currency="EUR" min="-100" editable></grid-column>
  <grid-column field="day" label="Day" type="date" editable></grid-column>
  <grid-column field="isLive" label="Live" type="boolean" editable></grid-column>
  <grid-column field="genre" label="Genre" type="select" editable>
    <option value="1">Rock</option><option value="2">Jazz</option><option value="3">Folk</option><option value="4">Folk</option>
  </grid-column>`;
const ROWS = [
  { id: 1, name: "Intro", price: 1.5, day: "2025-03-04", isLive: false, genre: 1 },
  { id: 2, name: "Blues", price: 1.234, day: "1962-02-18", isLive: true, genre: 4 },
  { id: 3, name: "Coda", price: null, day: null, isLive: false, genre: null },
];
const column = (field, attributes = "", children = "") =>
  `<grid-column field="${field}" editable ${attributes}>${children}</grid-column>`;

function grid({ attributes = "", columns = COLUMNS, config = 'locale="en"', ...properties } = {}) {
  const markup = `<suite-config ${config}><grid-view label="Tracks" importable ${attributes}>${columns}</grid-view></suite-config>`;
  return mount(markup, attributes.includes("endpoint") ? properties : { rows: ROWS, ...properties });
}

const read = (view, content, options) => view.readImport(new File([content], "any.name"), options);
const refusalOf = (view, content, options) =>
  read(view, content, options).then(expect.fail, (error) => error);
const places = ({ errors }) => errors.map(({ line, field }) => (field ? `${line} ${field}` : `${line}`));
const gist = (result) => ({
  create: result.create,
  update: result.update,
  unchanged: result.unchanged,
  errors: places(result),
});
const only = (parts) => ({ create: [], update: [], unchanged: 0, errors: [], ...parts });
const valuesIn = async (view, content, options) =>
  (await read(view, content, options)).create.flatMap(Object.values);

function workbook(sheets, settings = "") {
  const cell = (value) =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const xml = (rows) =>
    typeof rows === "string" ? rows : rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");
  const each = (write) => Object.keys(sheets).map(write).join("");
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const files = {
    "_rels/.rels": `<Relationships><Relationship Id="r" Type="${type}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${each((name, at) => `<sheet name="${name}" r:id="r${at}"/>`)}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${each((_, at) => `<Relationship Id="r${at}" Type="${type}/worksheet" Target="${at}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/${at}.xml`,
        `<worksheet><sheetData>${xml(rows)}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), {
    level: 1,
  });
}

describe("readImport: files as people save them", () => {
  const clean =
    "id,Name,Price,Day,Live,Genre\n1,Café €,1234.5,2025-03-25,true,Jazz\n,Neu,-2,2025-04-03,false,Rock\n3,Coda,,,false,\n";
  const expected = only({
    create: [{ name: "Neu", price: -2, day: "2025-04-03", isLive: false, genre: 1 }],
    update: [
      { id: "1", values: { name: "Café €", price: 1234.5, day: "2025-03-25", isLive: true, genre: 2 } },
    ],
    unchanged: 1,
  });
  const codes = (text) => [...text].map((character) => character.charCodeAt(0));
  const files = {
    clean,
    "Windows-1252": Uint8Array.from(codes(clean.replace("€", "\x80"))),
    "UTF-16 with tabs": Uint16Array.from(codes(`\ufeff${clean.replaceAll(",", "\t")}`)),
    "German Excel":
      "ID;NAME ; price;day;live;genre\r\n1;Café €;1.234,50 €;25.03.2025;WAHR; jazz \r\n;Neu;(2,00);03.04.2025;nein;ROCK\r\n3;Coda;;;FALSCH;",
    "American, padded":
      "id| Name| Price| Day| Live| Genre\r1| Café €| €1,234.50| 3/25/25| Yes| Jazz\r| Neu| −2| 4/3/25| No| Rock\r3| Coda| | | No| ",
    "a title, gaps, headings again and a total": `Tracks of 2025\n\n${clean.replace("\n,Neu", "\n,,,,,\nid,Name,Price,Day,Live,Genre\n,Neu")}\n,Total,1232.5,,,\n`,
  };

  it("gives the same result for each", async () => {
    const view = await grid();
    for (const [name, content] of Object.entries(files))
      expect(gist(await read(view, content)), name).to.eql(expected);
    expect(view.rows).to.equal(ROWS);
  });

  it("tells what it has skipped, guessed and left out", async () => {
    const view = await grid();
    expect((await read(view, Object.values(files).at(-1))).skipped).to.eql([
      { line: 1, reason: "title" },
      { line: 6, reason: "heading" },
      { line: 10, reason: "total" },
    ]);
    const polish = Uint8Array.from(codes("Name,Notes\n\xa3\xf3d\x9f,x"));
    const { warnings } = await read(view, polish);
    expect(warnings.map(({ code }) => code)).to.eql(["no_key", "unmatched_columns", "guessed_encoding"]);
    expect(await valuesIn(view, polish, { encoding: "windows-1250" })).to.eql(["Łódź"]);
  });

  it("neither adds a total nor drops a record named Total in silence", async () => {
    const view = await grid();
    const result = await read(
      view,
      "Name,Price,Genre\nTotal,5,Rock\nA,1,Jazz\nSum,77,\nB,2,\n\nPrinted on Monday",
    );
    expect(result.create.map(({ name }) => name)).to.eql(["Total", "A", "B"]);
    expect(places(result)).to.eql(["4", "7"]);
    expect(gist(await read(view, "id,Name\n1,Total"))).to.eql(
      only({ update: [{ id: "1", values: { name: "Total" } }] }),
    );
  });

  it("names a broken, an overlong and a cut line, by a spreadsheet's numbers", async () => {
    const result = await read(
      await grid(),
      'id,Name,Price\n,"two\nlines",1\n,"open,2\n,A,B,3\n1,Intro\n,"Short"',
    );
    expect(gist(result)).to.eql(
      only({ create: [{ name: "two\nlines", price: 1 }, { name: "Short" }], errors: ["3", "4", "5 price"] }),
    );
  });

  it("matches headings by `mapping`, and rejects twins and strangers", async () => {
    const view = await grid();
    expect((await refusalOf(view, "Titel,Preis\nA,1")).code).to.equal("no_columns");
    expect((await refusalOf(view, "Name,name\nA,B")).code).to.equal("twin_columns");
    expect(await valuesIn(view, "Titel,Price\nA,1", { mapping: { Titel: "name", Price: null } })).to.eql([
      "A",
    ]);
    expect(await valuesIn(view, "Name,Name\nA,B", { mapping: [null, "name"] })).to.eql(["B"]);
    expect(await refusalOf(view, "Name\nA", { mapping: { Name: "nmae" } })).to.be.instanceOf(RangeError);
  });

  it("tells columns with one label apart in an export, and asks where a file does not", async () => {
    const rows = [{ id: 1, home: "Bern", work: "Basel", born: "Chur", code: "x" }];
    const born = '<grid-column field="born" label="City"></grid-column>';
    const home = column("home", 'label="City"');
    const columns = home + column("work", 'label="City"') + born + column("code", 'label="id"');
    const view = await grid({ columns, rows });
    const csv = await (await view.exportCsv()).text();
    expect(gist(await read(view, csv.replace("Basel", "Zug").replace("Chur", "Biel")))).to.eql(
      only({ update: [{ id: "1", values: { work: "Zug" } }] }),
    );
    const other = await grid({ columns: home + born, rows });
    expect((await refusalOf(other, "id,City\n1,Chur")).code).to.equal("twin_columns");
  });

  it("finds no change in the export of a field that fills two columns", async () => {
    const columns =
      column("at", 'type="time"') + '<grid-column field="at" label="Day" type="date"></grid-column>';
    const view = await grid({ columns, rows: [{ id: 1, at: "2025-03-04T10:30:00Z" }] });
    expect(gist(await view.readImport(await view.exportCsv()))).to.eql(only({ unchanged: 1 }));
  });

  it("names a formula that no spreadsheet has worked out", async () => {
    const heading = '<row><c t="str"><v>Name</v></c><c t="str"><v>Price</v></c></row>';
    const sheets = { A: `${heading}<row><c t="str"><v>A</v></c><c><f>2*3</f><v>0</v></c></row>` };
    const view = await grid();
    expect(places(await read(view, workbook(sheets, '<calcPr fullCalcOnLoad="1"/>')))).to.eql(["2 price"]);
    expect(await valuesIn(view, workbook(sheets))).to.eql(["A", 0]);
  });

  it("finds the sheet with the table, or asks for it", async () => {
    const view = await grid();
    const table = (name) => [
      ["Name", "Price"],
      [name, 1.234],
    ];
    expect(await valuesIn(view, workbook({ Notes: [["Read me"]], Data: table("A") }))).to.eql(["A", 1.234]);
    const both = workbook({ May: table("A"), June: table("B") });
    expect((await refusalOf(view, both)).question).to.eql({
      option: "sheet",
      choices: [{ value: "May" }, { value: "June" }],
    });
    expect(await valuesIn(view, both, { sheet: "June" })).to.eql(["B", 1.234]);
  });

  it("refuses what is empty, no table, or unpacks to far more than its size", async () => {
    const view = await grid();
    const bomb = workbook({ Sheet: " ".repeat(2 ** 25) });
    const png = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13);
    const errors = await Promise.all(["\n,,\n", png, bomb].map((content) => refusalOf(view, content)));
    expect(errors.map(({ code }) => code)).to.eql(["empty", "unreadable", "too_large"]);
  });

  it("can be cancelled, and tells a page without editable columns", async () => {
    const stop = new AbortController();
    const onProgress = () => stop.abort();
    expect((await refusalOf(await grid(), clean, { signal: stop.signal, onProgress })).name).to.equal(
      "AbortError",
    );
    const errors = captureErrors();
    const view = await grid({ columns: '<grid-column field="name"></grid-column>' });
    expect((await refusalOf(view, clean)).code).to.equal("not_set_up");
    expect(errors.join()).to.include("editable");
  });
});

describe("readImport: spelling", () => {
  it("settles the order of dates for a whole column, or asks", async () => {
    const view = await grid({ columns: column("day", 'type="date"') });
    expect(await valuesIn(view, "day\n03/04/2025\n25/04/2025")).to.eql(["2025-04-03", "2025-04-25"]);
    expect(await valuesIn(view, "day\n03/04/2025\n04/25/2025")).to.eql(["2025-03-04", "2025-04-25"]);
    const { code, message, question } = await refusalOf(view, "day\n2025-01-01\n03/04/2025");
    expect([code, message.includes("03/04/2025")]).to.eql(["ambiguous_date_order", true]);
    expect(question).to.eql({
      option: "dateOrder",
      choices: [
        { value: "day-first", reading: "April 3, 2025" },
        { value: "month-first", reading: "March 4, 2025" },
      ],
      example: { line: 3, heading: "day", text: "03/04/2025" },
    });
    const mixed = "day\n03/04/2025\n25/04/2025\n04/25/2025";
    expect((await refusalOf(view, mixed)).code).to.equal("ambiguous_date_order");
    expect(gist(await read(view, mixed, { dateOrder: "month-first" }))).to.eql(
      only({ create: [{ day: "2025-03-04" }, { day: "2025-04-25" }], errors: ["3 day"] }),
    );
  });

  it("reads dates alike in a file with characters beyond Latin-1", async () => {
    const view = await grid();
    const days = ["3/25/25", '"Thu, 4/3/25"', '"Apr 5, 2025"', "6 Apr 2025", "4-7-2025", "2025/4/8"];
    const { create } = await read(view, ["Name,Day", ...days.map((day) => `€,${day}`)].join("\n"));
    expect(create.map(({ day }) => day.slice(5)).join()).to.equal("03-25,04-03,04-05,04-06,04-07,04-08");
    expect((await refusalOf(view, "Name,Day\n€,03/04/2025")).code).to.equal("ambiguous_date_order");
  });

  it("settles the decimal sign likewise", async () => {
    const view = await grid({
      columns: column("price", 'type="number"') + column("count", 'type="integer"'),
    });
    expect(await valuesIn(view, "price\n1,234\n2,5")).to.eql([1.234, 2.5]);
    expect(await valuesIn(view, "price\n1,234\n2.5")).to.eql([1234, 2.5]);
    expect(await valuesIn(view, "count\n1.234\n2.000")).to.eql([1234, 2000]);
    expect((await refusalOf(view, "price;count\n1,234;5")).code).to.equal("ambiguous_decimal");
    expect(await valuesIn(view, "price\n1,234", { decimal: "," })).to.eql([1.234]);
    // The second record holds 1.234, which shows how the file is spelled.
    expect((await read(view, "id;price\n1;7,125\n2;1,234")).update).to.eql([
      { id: "1", values: { price: 7.125 } },
    ]);
  });

  it("lets the last line of a long file settle how its first ones are read", async () => {
    const view = await grid();
    const filler = `${"Long name ".repeat(30)};;\n`.repeat(1500);
    const long = (first, last) => `Name;Price;Day\nFirst;${first}\n${filler}Last;${last}\n`;
    const firstOf = async (content) => (await read(view, content)).create[0];

    expect(await firstOf(long("1,250;", "2,5;"))).to.eql({ name: "First", price: 1.25 });
    expect(await firstOf(long(";03/04/2025", ";04/25/2025"))).to.eql({ name: "First", day: "2025-03-04" });
    const mixed = await refusalOf(view, long(";25.04.2025", ";04.25.2025"));
    expect(mixed.message).to.include("line 2 ");
    expect(await firstOf(long(";03.04.2025", ";25.04.2025"))).to.eql({ name: "First", day: "2025-04-03" });
    const faulty = await read(view, long("many;03/04/2025", ";04/25/2025"));
    expect([places(faulty), faulty.create.length]).to.eql([["2 price"], 1501]);
    expect(await firstOf(long("１，２５０;", "2,5;"))).to.eql({ name: "First", price: 1.25 });
    expect((await read(view, long("many;", "2,5;"))).errors[0].message).to.include("1234,5");
  });

  it("finds no change in an export, also as a spreadsheet has saved it again", async () => {
    const columns = COLUMNS + column("at", 'type="time"') + column("note", 'type="long-text"');
    const notes = ["=1+1", "a\r\nb", null, "007", "123456789012345678"];
    const times = ["2025-10-26T01:30:45Z", "2025-10-26T00:30:45.5Z", 1741445130];
    const rows = notes.map((note, at) => ({ ...ROWS[at % 3], id: at + 1, note, at: times[at] }));
    for (const locale of ["en", "de"]) {
      const view = await grid({ columns, rows, config: `locale="${locale}" time-zone="Europe/Berlin"` });
      for (const file of [await view.exportCsv(), await view.exportXlsx()])
        expect(gist(await view.readImport(file))).to.eql(only({ unchanged: 5 }));
      const saved = `id,Price,Day,at,note\n1,1.50,3/4/25,10/26/25 2:30,'=1+1\n2,1.234,2/18/62,10/26/25 2:30,"a\nb"\n3,,,3/8/25 15:45,\n4,1.5,3/4/25,,7\n5,1.234,2/18/62,,1.23457E+17`;
      expect(gist(await read(view, saved))).to.eql(only({ unchanged: 5 }));
    }
  });

  it("gives values in the form that the records have, and defaults to new ones", async () => {
    const columns =
      column("sum", 'type="number"') +
      column("at", 'type="time"') +
      column("seen", 'type="time"') +
      column("state", 'default="new"');
    const rows = [{ id: 1, sum: "1.50", at: 1741445130, seen: "2025-01-01T00:00:00Z", state: "old" }];
    const view = await grid({ columns, rows, config: 'locale="en" time-zone="Europe/Berlin"' });
    const cells = "12345678901234567.5,2025-07-01 12:00:00,2025-07-01 12:00";
    const values = { sum: "12345678901234567.5", at: 1751364000, seen: "2025-07-01T12:00:00+02:00" };
    expect(gist(await read(view, `id,sum,at,seen,state\n1,${cells},\n,${cells},`))).to.eql(
      only({
        update: [{ id: "1", values: { ...values, state: "" } }],
        create: [{ ...values, state: "new" }],
      }),
    );
  });
});

describe("readImport: records", () => {
  it("names each faulty line before anything is written, and writes none of it", async () => {
    const view = await grid();
    const lines = [
      "1,Changed,abc,",
      "9,Nobody,1,",
      "2,Once,1,",
      "2,Twice,1,",
      ",,1,",
      ",Low,-101,",
      ",A,1,Pop",
      ",B,1,Folk",
      ",Good,1,",
    ];
    const result = await read(view, ["id,Name,Price,Genre", ...lines].join("\n"));
    expect(places(result)).to.eql([
      "2 price",
      "3 id",
      "4 id",
      "5 id",
      "6 name",
      "7 price",
      "8 genre",
      "9 genre",
    ]);
    expect(await result.apply()).to.eql({ created: 1, updated: 0, failed: [], unknown: [], left: 0 });
    expect(view.rows).to.eql([...ROWS, { id: 4, name: "Good", price: 1 }]);
  });

  it("never takes a damaged key to another record", async () => {
    const codes = ["007", "7", "0042", "123456789012345678", "123456789012345000"];
    const rows = codes.map((code, at) => ({ id: at + 1, code, name: "Old" }));
    const view = await grid({
      attributes: 'import-key="code"',
      columns: column("code") + column("name"),
      rows,
    });
    const damaged = await read(view, "code,name\n7,A\n42,B\n1.23457E+17,C\n123456789012345000,D");
    expect(gist(damaged)).to.eql(only({ errors: ["2 code", "3 code", "4 code", "5 code"] }));
    expect((await read(view, "code,name\n7,A\n0042,B")).update.map(({ id }) => id)).to.eql(["2", "3"]);
  });

  it("finds or creates by `import-key`, and refuses a key that is shared or taken", async () => {
    const rows = ["a", "b", "b", "c", "d"].map((code, at) => ({ id: at + 1, code, name: "Old" }));
    const view = await grid({
      attributes: 'import-key="code"',
      columns: column("code") + column("name"),
      rows,
    });
    expect(gist(await read(view, "id,code,name\n,a,A\n,b,B\n, new ,N\n4,d,Old\n5,e,Old"))).to.eql({
      create: [{ code: "new", name: "N" }],
      update: [
        { id: "1", values: { name: "A" } },
        { id: "5", values: { code: "e" } },
      ],
      unchanged: 0,
      errors: ["3 code", "5 code"],
    });
  });

  it("makes no twin of a record that lacks its `import-key`, or stores it in another spelling", async () => {
    const rows = [
      { id: 1, site: "https://a.example", name: "A" },
      { id: 2, site: null, name: "B" },
    ];
    const columns = column("site", 'type="url"') + column("name");
    const view = await grid({ attributes: 'import-key="site"', columns, rows });
    expect(gist(await read(view, "site,name\na.example,A"))).to.eql(only({ unchanged: 1 }));
    expect(gist(await view.readImport(await view.exportCsv()))).to.eql(
      only({ unchanged: 1, errors: ["3 site"] }),
    );
    view.rows = [{ id: 1, site: "https://café.example", name: "A" }];
    expect((await read(view, "site,name\ncafe\u0301.example,A")).unchanged).to.equal(1);
    expect((await read(view, "site,name\n,C")).create).to.eql([{ name: "C" }]);
  });

  it("makes no twin where a key's label is a number, and takes no fraction for an id", async () => {
    const sizes = [{ value: 1, label: "38" }];
    const backend = serve(() => sizes);
    const columns = column("size", `type="select" options-endpoint="${backend.url}/sizes"`) + column("name");
    const rows = [{ id: 1234, size: 1, name: "A" }];
    const view = await grid({ attributes: 'import-key="size"', columns, rows });
    expect(gist(await read(view, "size,name\n38,A"))).to.eql(only({ unchanged: 1 }));
    const fraction = workbook({
      A: [
        ["id", "name"],
        [1.234, "B"],
      ],
    });
    expect(gist(await read(view, fraction))).to.eql(only({ errors: ["2 id"] }));
  });

  it("reads a label anew when the field that it depends on changes", async () => {
    const cities = {
      FR: [
        { value: 1, label: "Paris" },
        { value: 2, label: "Lyon" },
      ],
      US: [{ value: 3, label: "Paris" }],
    };
    const backend = serve(({ params }) => cities[params.get("country")] ?? Object.values(cities).flat());
    const columns =
      column("country") +
      column("city", `label-field="cityName" options-endpoint="${backend.url}/cities?country={country}"`);
    const rows = [1, 2, 2].map((city, at) => ({
      id: at + 1,
      country: "FR",
      city,
      cityName: cities.FR[city - 1].label,
    }));
    const view = await grid({ columns, rows });
    expect(gist(await read(view, "id,city,country\n1,Paris,US\n2,Lyon,US\n3,Lyon,FR"))).to.eql({
      create: [],
      update: [{ id: "1", values: { country: "US", city: 3 } }],
      unchanged: 1,
      errors: ["3 city"],
    });
  });

  it("gives values in the records' form also while the view shows no row", async () => {
    const rows = [{ id: 1, name: "A", count: 5, at: 1_700_000_000, genre: 1 }];
    const backend = serve(({ params }) =>
      params.get("search") ? { rows: [], total: 0 } : { rows, total: 1 },
    );
    const columns =
      column("count") +
      column("at", 'type="time"') +
      column("genre", 'type="select"', '<option value="1">Rock</option>');
    for (const source of [{ rows }, { attributes: `endpoint="${backend.url}/tracks"` }]) {
      const view = await grid({ columns, ...source });
      await view.setQuery({ search: "nothing" });
      expect((await read(view, "count,at,genre\n7,2025-01-01T00:00:00Z,Rock")).create).to.eql([
        { count: 7, at: 1_735_689_600, genre: 1 },
      ]);
    }
  });

  it("takes a key of several fields, also by label", async () => {
    const columns =
      column("list", 'type="select"', '<option value="1">Hits</option>') + column("track") + column("note");
    const rows = [{ list: 1, track: "a,b", note: "" }];
    const view = await grid({ attributes: 'id-field="list,track"', columns, rows });
    expect(gist(await read(view, 'list,track,note\nHits,"a,b",x\n1,,y\n1,c,z'))).to.eql(
      only({ update: [{ id: "1,a%2Cb", values: { note: "x" } }], errors: ["3 track", "4 list"] }),
    );
    expect((await refusalOf(view, "list,note\n1,x")).code).to.equal("incomplete_key");
    view.importKey = "list,track";
    expect((await read(view, "list,track,note\n1,c,z")).create).to.eql([{ list: 1, track: "c", note: "z" }]);
  });

  it("refuses a field that `editable-if` locks", async () => {
    const view = await grid({
      columns: column("name", 'editable-if="isLive"') + column("price", 'type="number"'),
    });
    expect(gist(await read(view, "id,name,price\n1,A,9\n2,B,1.234\n3,Coda,9.5"))).to.eql(
      only({
        update: [
          { id: "2", values: { name: "B" } },
          { id: "3", values: { price: 9.5 } },
        ],
        errors: ["2 name"],
      }),
    );
  });

  it("finds records whatever the view's search and limit, and a few of many by address", async () => {
    const backend = serveTracks({ rows: numbered(3500) });
    const view = await grid({
      attributes: `endpoint="${backend.url}/tracks" limit="2"`,
      columns: column("name"),
    });
    await view.setQuery({ search: "Row 77" });
    const before = backend.requests.length;
    expect(gist(await read(view, "id,name\n3400,A\n9999,B"))).to.eql(
      only({ update: [{ id: "3400", values: { name: "A" } }], errors: ["3 id"] }),
    );
    const paths = backend.requests.slice(before).map(({ path }) => path);
    expect(paths.sort()).to.eql(["/tracks", "/tracks/3400", "/tracks/9999"]);
  });

  it("does not leave the view's parameters, although the backend would give any record", async () => {
    const rows = numbered(5000).map((row) => ({ ...row, album: row.id % 2 }));
    const backend = serve(({ path, params }) => {
      if (path !== "/tracks") return rows[path.split("/")[2] - 1];
      const [size, own] = [Number(params.get("pageSize")), rows.filter(({ album }) => album === 1)];
      return { rows: own.slice((params.get("pageNo") - 1) * size).slice(0, size), total: own.length };
    });
    const attributes = `endpoint="${backend.url}/tracks" parameters='{"album": 1}'`;
    const view = await grid({ attributes, columns: column("name") });
    expect(gist(await read(view, "id,name\n4001,A\n4002,B"))).to.eql(
      only({ update: [{ id: "4001", values: { name: "A" } }], errors: ["3 id"] }),
    );
  });

  it("compares with the record where a server has drawn the table", async () => {
    const backend = serveTracks();
    const columns = `<table><thead><tr><th data-field="name">Name</th><th data-field="price" data-editable data-type="number">Price</th></tr></thead>
      <tbody><tr data-object-id="2"><td>Blues</td><td>about 2</td></tr><tr data-object-id="3"><td>Coda</td><td>2.00 $</td></tr></tbody></table>`;
    const view = await grid({ attributes: `record-endpoint="${backend.url}/tracks/{id}"`, columns });
    expect(gist(await view.readImport(await view.exportCsv()))).to.eql(only({ unchanged: 2 }));
    const result = await read(view, "id,Price\n2,1.5\n3,2.5");
    expect(gist(result)).to.eql(only({ unchanged: 1, update: [{ id: "3", values: { price: 2.5 } }] }));
    await result.apply();
    expect(backend.writes()).to.eql([["PATCH", "/tracks/3", { price: 2.5 }]]);
  });
});

describe("readImport: apply()", () => {
  const columns = column("name", 'label="Name"') + column("price", 'type="number"');
  const gridOn = (backend, attributes = "") =>
    grid({ attributes: `endpoint="${backend.url}/tracks" ${attributes}`, columns });

  it("merges by field against the preview, keeps its parameters, and refreshes the view", async () => {
    for (const hasEtags of [false, true]) {
      const backend = serveTracks({ hasEtags });
      const batch = hasEtags ? `batch-endpoint="${backend.url}/tracks/batch"` : "";
      const view = await gridOn(backend, `parameters='{"shop": 1}' ${batch}`);
      const result = await read(view, "id,name\n1,Mine\n2,Mine too\n,New\n,taken");
      expect(backend.writes()).to.eql([]);
      backend.store.rows[0].name = "Theirs";
      backend.store.rows[1].price = 7;
      view.parameters = { shop: 2 };
      expect(await result.apply()).to.eql({
        created: 1,
        updated: 1,
        failed: [
          { line: 2, message: "Someone else has changed Name in the meantime." },
          { line: 5, field: "name", message: "That name is taken." },
        ],
        unknown: [],
        left: 0,
      });
      expect(cellTexts(view, "name")).to.eql(["Theirs", "Mine too", "Coda", "New"]);
      expect(backend.store.rows[1].price).to.equal(7);
      expect([...new Set(backend.writes().map(([, url]) => url.split("?")[1]))]).to.eql(["shop=1"]);
    }
  });

  it("stops and goes on, and never repeats a create that was done or may have been", async () => {
    const held = gate();
    const answers = { B: [DROP], C: [reply({}, { status: 503 })] };
    const override = async ({ json }) => (json?.name === "A" ? void (await held) : answers[json?.name]?.[0]);
    const backend = serveTracks({ override });
    const result = await read(await gridOn(backend), "name\nA\nB\nC\nD");
    const sent = (name) => backend.writes().filter(([, , json]) => json.name === name).length;
    const stop = new AbortController();
    const first = result.apply({ signal: stop.signal });
    await until(() => sent("A"));
    stop.abort();
    held.open();
    expect(await first).to.include({ created: 1, left: 3 });
    expect((await result.apply()).unknown.map(({ line }) => line)).to.eql([3]);
    const dropped = sent("B");
    expect((await result.apply()).failed.map(({ line }) => line)).to.eql([4]);
    delete answers.C;
    for (const outcome of await Promise.all([result.apply(), result.apply()]))
      expect(outcome).to.include({ created: 3, left: 0 });
    expect(["A", "B", "C", "D"].map(sent)).to.eql([1, dropped, 2, 1]);
  });

  it("replaces a page's rows, but not what has changed in them since the preview", async () => {
    const view = await grid({ columns });
    const result = await read(view, "id,name\n1,A\n2,B\n3,C\n,D\n,E");
    view.rows = [
      { ...ROWS[0], name: "Theirs" },
      { ...ROWS[1], price: 7 },
    ];
    const { failed } = await result.apply();
    expect(failed.map(({ line }) => line)).to.eql([2, 4]);
    expect(view.rows.slice(1).map(({ name, price }) => [name, price])).to.eql([
      ["B", 7],
      ["D", undefined],
      ["E", undefined],
    ]);
    expect(cellTexts(view, "name")).to.eql(["Theirs", "B", "D", "E"]);
    // A new row may have got the id of the one that has gone.
    await result.apply();
    expect(cellTexts(view, "name")).to.eql(["Theirs", "B", "D", "E"]);
  });
});
