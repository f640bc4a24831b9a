import { expect } from "@open-wc/testing";
import { NEVER, reply, serve } from "../../support/backend.js";
import { click, control, deepAll, textOf, until } from "../../support/user.js";
import { CITIES, GRID, mount, numbered, pageOf, VIEWS } from "../../support/views.js";

const NAME = [{ field: "name", label: "Name" }];
const linesOf = async (blob) => (await blob.text()).split("\r\n").slice(0, -1);
const namesOf = async (blob) => (await linesOf(blob)).slice(1);

for (const kind of VIEWS) {
  describe(`${kind.tag}: exportCsv()`, () => {
    it("gives all matching rows in their order, not just the page", async () => {
      const view = await mount(kind.markup('page-size="1" default-sort="-population"'), { rows: CITIES });
      await view.setQuery({ filters: { country: ["CH", "DE"] } });
      expect(await linesOf(await view.exportCsv())).to.eql([
        "City,Country,Population",
        "Dresden,DE,486854",
        "Zürich,CH,341730",
        "aachen,DE,265208",
        "Bern,CH,121631",
      ]);
    });

    it("gives the selected rows, also those that a filter hides or that were never fetched", async () => {
      const backend = serve(({ params }) => pageOf(numbered(2500), params));
      for (const source of [{ rows: numbered(2500) }, { endpoint: backend.url }]) {
        const view = await mount(kind.markup("selectable", NAME), { ...source, selection: [1500, 3] });
        await view.setQuery({ search: "Row 3" });
        expect(await namesOf(await view.exportCsv({ selected: true }))).to.eql(["Row 3", "Row 1500"]);
      }
    });

    it("reads an endpoint to its end with progress, missing no row that a deletion has shifted", async () => {
      let rows = numbered(3500);
      const backend = serve(({ params }) => {
        if (params.get("pageNo") === "3" && rows.length === 3500) rows = rows.slice(5);
        return pageOf(rows, params);
      });
      const view = await mount(kind.markup(`endpoint="${backend.url}"`, NAME));
      const reports = [];
      const names = await namesOf(await view.exportCsv({ onProgress: (progress) => reports.push(progress) }));
      expect(names.toSorted()).to.eql(
        numbered(3500)
          .map(({ name }) => name)
          .sort(),
      );
      expect(reports[0]).to.eql({ done: 1000, total: 3500 });
    });

    it("stops when cancelled, and rejects with the cause of a failure", async () => {
      let answer = NEVER;
      const backend = serve(({ params }) =>
        params.get("pageNo") === "2" ? answer : pageOf(numbered(2500), params),
      );
      const view = await mount(kind.markup(`endpoint="${backend.url}" exportable`, NAME));
      await click("Export");
      const hanging = await until(() => backend.requests.find(({ params }) => params.get("pageNo") === "2"));
      expect(deepAll("progress", view)[0].value).to.equal(0.4);
      await click("Cancel export");
      await until(() => hanging.aborted && control("Export"));

      answer = reply({ message: "Overloaded." }, { status: 503 });
      expect(await view.exportCsv().catch(({ message }) => message)).to.equal("Overloaded.");
      await click("Export");
      await until(() =>
        deepAll("suite-notice").some(({ text }) => text === "The export failed. Overloaded."),
      );
      await click("Close");
    });
  });
}

describe("an exported file", () => {
  it("is never a part, nor a mixture of two sets of rows", async () => {
    const backend = serve(({ params }) => {
      if (params.get("shop") === "small" && params.get("pageSize") > 100) return reply({}, { status: 400 });
      if (params.get("shop") === "stuck") params.set("pageNo", 1);
      return pageOf(numbered(params.get("shop") === "small" ? 50 : 2500), params);
    });
    const view = await mount(GRID.markup(`endpoint="${backend.url}"`, NAME));
    const onProgress = () => (view.parameters = { shop: "stuck" });
    expect(await view.exportCsv({ onProgress }).catch(({ message }) => message)).to.contain(
      "changed to other entries",
    );
    expect(await view.exportCsv().catch(({ message }) => message)).to.contain("only 1,000 of 2,500");
    view.parameters = { shop: "small" };
    expect(await namesOf(await view.exportCsv())).to.have.length(50);
  });

  for (const [fault, repeat] of Object.entries({
    "ignores the page number": (rows, params) => (params.set("pageNo", 1), rows),
    "orders ties anew for each page": (rows, params) =>
      params.get("pageNo") === "2" ? rows.with(1000, rows[999]) : rows,
  })) {
    it(`lacks no row in silence where a server ${fault}`, async () => {
      const backend = serve(({ params }) => pageOf(repeat(numbered(1500), params), params));
      const view = await mount(GRID.markup(`endpoint="${backend.url}" selectable`, NAME), {
        selection: [3, 1001],
      });
      for (const selected of [true, false])
        expect(String(await view.exportCsv({ selected }).catch(String))).to.contain("repeats entries");
    });
  }

  it("is whole though others add rows, and though a selected row is gone", async () => {
    const backend = serve(({ params }) =>
      pageOf([...(params.get("pageNo") === "2" ? [{ id: 0, name: "New" }] : []), ...numbered(1500)], params),
    );
    const view = await mount(GRID.markup(`endpoint="${backend.url}" selectable`, NAME), {
      selection: [1200, 9999],
    });
    expect(await namesOf(await view.exportCsv())).to.have.length(1500);
    expect(await namesOf(await view.exportCsv({ selected: true }))).to.eql(["Row 1200"]);
  });

  it("holds the numbers of a plain table as numbers", async () => {
    const view = await mount(
      "<grid-view><table><tr><th>Sum</th><th>Code</th></tr><tr><td>-1,230.50</td><td>0123</td></tr></table></grid-view>",
    );
    expect(await namesOf(await view.exportCsv())).to.eql(["-1230.5,0123"]);
  });

  it("has no formulas, doubles quotes, keeps numbers, and tells Excel that it is UTF-8", async () => {
    const values = [
      "=1+1",
      "@A1",
      "+1",
      "-1+1",
      " =1",
      "\t=1",
      "＝1",
      'a,"b"',
      "a;b",
      "two\nlines",
      -5,
      "Zürich",
      null,
    ];
    const view = await mount(GRID.markup("", [{ field: "name", label: "=Name" }]), {
      rows: values.map((name, id) => ({ id, name })),
    });
    const blob = await view.exportCsv();
    expect(await linesOf(blob)).to.eql([
      "'=Name",
      "'=1+1",
      "'@A1",
      "'+1",
      "'-1+1",
      "' =1",
      `"'\t=1"`,
      "'＝1",
      '"a,""b"""',
      '"a;b"',
      '"two\nlines"',
      "-5",
      "Zürich",
      "",
    ]);
    expect([...new Uint8Array(await blob.slice(0, 3).arrayBuffer())]).to.eql([0xef, 0xbb, 0xbf]);
    expect(blob.type).to.equal("text/csv;charset=utf-8");
  });

  it("follows the locale's spreadsheet, the user's zone and the labels on screen", async () => {
    const options = serve(({ params }) =>
      params.getAll("ids[]").map((value) => ({ value, label: `User ${value}` })),
    );
    const fields = [
      { field: "total", renderer: "currency", currency: "EUR" },
      { field: "at", renderer: "time" },
      { field: "user", "options-endpoint": options.url },
    ];
    const rows = [
      { id: 1, total: "-1234.50", at: 1750000000, user: 7 },
      { id: 2, total: 0.25, at: "2025-12-12", user: 8 },
    ];
    const view = await mount(
      `<suite-config locale="de" time-zone="Europe/Berlin">${GRID.markup('page-size="1"', fields)}</suite-config>`,
      { rows },
    );
    expect(await namesOf(await view.exportCsv())).to.eql([
      "-1234,50;2025-06-15 17:06:40;User 7",
      "0,25;2025-12-12;User 8",
    ]);
    expect(await namesOf(await view.exportCsv({ delimiter: "," }))).to.include("0.25,2025-12-12,User 8");
    expect(await view.exportCsv({ delimiter: '"' }).catch(({ message }) => message)).to.contain(
      "The delimiter must be",
    );
  });

  it("leaves out the exceptions of all matching, and says on its button what it will hold", async () => {
    const backend = serve(({ params }) => pageOf(numbered(45), params));
    const view = await mount(GRID.markup(`endpoint="${backend.url}" selectable exportable`, NAME));
    for (const name of ["Select all", "Select all 45 matching"]) await click(name);
    await until(() => view.selection.length === 45);
    await click("Select Row 2");
    expect(textOf(control(/^Export/))).to.equal("Export selection");
    expect(await namesOf(await view.exportCsv({ selected: true })))
      .to.have.length(44)
      .and.not.include("Row 2");
  });
});
