import { expect } from "@open-wc/testing";
import { gate, reply, serve } from "../../support/backend.js";
import { answer, checkboxOf, chooseBulk, findQuestion, provider } from "../../support/interactions.js";
import {
  answerTo,
  cellOf,
  isTicked,
  lineElements,
  linesOf,
  paste,
  serveOutline,
  showsLines,
  SOURCES,
  turn,
} from "../../support/outlines.js";
import {
  captureErrors,
  click,
  control,
  focused,
  nameOf,
  press,
  textOf,
  type,
  until,
} from "../../support/user.js";
import {
  addressQuery,
  GRID,
  idsOf,
  LIST,
  mount,
  partOf,
  partText,
  rowOf,
  setAddress,
} from "../../support/views.js";

const ORDERS = [
  { id: 1, name: "Ada", country: "DE", status: "open", amount: 0.1, placedAt: "2025-03-31T22:30:00Z" },
  { id: 2, name: "Bo", country: "CH", status: "paid", amount: 5, placedAt: "2025-03-01T12:00:00Z" },
  { id: 3, name: "Cy", country: "DE", status: "paid", amount: 0.2, placedAt: "2025-02-28T23:30:00Z" },
  { id: 4, name: "Di", country: null, status: "open", amount: 7, placedAt: null },
  { id: 5, name: "Ed", country: " ", status: "open", amount: 1, placedAt: "2025-04-10T12:00:00Z" },
  { id: 6, name: "Flo", country: "DE", status: "open", amount: 3, placedAt: "2024-12-31T12:00:00Z" },
];
const FIELDS = [
  { field: "name", label: "Name", sortable: true },
  { field: "country", label: "Country", sortable: true },
  { field: "status", label: "Status" },
  { field: "amount", label: "Amount", type: "number", summary: "sum" },
];
const PLAIN = FIELDS.slice(0, 3);
const CLOSED = ["CH 1", "DE 3", "(empty) 2"];
const withAll = (changes, ...names) =>
  FIELDS.map((one) => (names.includes(one.field) ? { ...one, ...changes } : one));
const many = (count, countryOf) =>
  Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    name: `Row ${index + 1}`,
    country: countryOf(index),
  }));
const figures = (view) => [...view.querySelectorAll(".suite-group .suite-summary-figure")].map(textOf);
const headingOf = (view, name) => control(new RegExp(`^(Expand|Collapse) ${name}$`), view).closest("tr");

for (const [name, open] of Object.entries(SOURCES)) {
  async function grouped(
    attributes,
    { rows = ORDERS, fields = FIELDS, kind = GRID, extra, before = "" } = {},
  ) {
    const source = open(rows);
    const markup = before + kind.markup(`${source.attributes} ${attributes}`, fields, extra);
    const view = await mount(markup.replaceAll("@", source.backend?.url), source.properties);
    return Object.assign(view, { testSource: source });
  }

  describe(`groups of ${name}`, () => {
    it("start closed, with one for blanks, and with counts and sums that add up", async () => {
      const view = await grouped('group-by="country"');
      expect([linesOf(view), figures(view), view.total]).to.eql([CLOSED, ["5", "3.3", "8"], 6]);
      expect(partText(view, "range")).to.equal("6 entries");
      await click("Expand DE");
      await showsLines(view, ["CH 1", "DE 3", ".1", ".3", ".6", "(empty) 2"]);
      expect([view.querySelector("table").role, nameOf(focused())]).to.eql(["treegrid", "Collapse DE"]);
      expect(lineElements(view).map((line) => line.ariaExpanded)).to.eql([
        "false",
        "true",
        null,
        null,
        null,
        "false",
      ]);
      expect((await (await view.exportCsv()).text()).trim().split("\n")).to.have.length(7);
    });

    it("stay open over a sort, a refresh and a search", async () => {
      const view = await grouped('group-by="country,status"');
      await turn(view, "Expand DE", "Expand open", "Expand CH");
      await view.setQuery({ sort: [{ field: "country", order: "DESC" }] });
      const lines = ["DE 3", ".open 2", "..1", "..6", ".paid 1", "CH 1", ".paid 1", "(empty) 2"];
      expect(linesOf(view)).to.eql(lines);
      await view.refresh();
      expect(linesOf(view)).to.eql(lines);
      await view.setQuery({ search: "Flo" });
      expect([linesOf(view), view.total]).to.eql([["DE 1", ".open 1", "..6"], 1]);
      await view.setQuery({ search: "Nobody" });
      expect(partText(view, "state")).to.include("No");
      await view.setQuery({ search: "" });
      expect(linesOf(view)).to.eql(lines);
    });

    it("go by the months of the user's zone", async () => {
      const before = '<suite-config time-zone="Europe/Berlin" locale="en">';
      const view = await grouped('group-by="placedAt:month"', { before });
      expect(linesOf(view)).to.eql(["December 2024 1", "March 2025 2", "April 2025 2", "(empty) 1"]);
      await turn(view, "Expand April 2025");
      expect(idsOf(view)).to.eql([1, 5]);
    });

    it("show labels for ids, and each sum under its column wherever that is", async () => {
      const columns = `<grid-column field="code" initially-hidden></grid-column>
        <grid-column field="name"></grid-column>
        <grid-column field="status"><option value="open">Waiting</option></grid-column>
        <grid-column field="amount" label="Amount" type="number" summary="sum"></grid-column>
        <grid-column field="country"></grid-column>`;
      const view = await grouped('group-by="status" column-tools selectable', { fields: [], extra: columns });
      const edges = () =>
        [
          view.querySelector(".suite-group .suite-summary").closest("td, th"),
          view.querySelector("thead [data-field=amount]"),
        ].map((cell) => Math.round(cell.getBoundingClientRect().right));
      expect(linesOf(view)).to.eql(["Waiting 4", "paid 2"]);
      await click("Columns");
      for (const step of ["Move Amount down", "Move Amount up", "Move Amount up", "Pin Amount"]) {
        await click(step);
        await view.updateComplete;
        expect(edges()[0], step).to.equal(edges()[1]);
      }
      expect([linesOf(view), figures(view)]).to.eql([
        ["Waiting 4", "paid 2"],
        ["11.1", "5.2"],
      ]);
    });

    it("say their count once, also where the first column counts", async () => {
      const columns = `<grid-column field="name" summary="count"></grid-column>
        <grid-column field="amount" type="number" summary="sum"></grid-column>`;
      const view = await grouped('group-by="status"', { fields: [], extra: columns });
      expect([linesOf(view), figures(view)]).to.eql([
        ["open 4", "paid 2"],
        ["11.1", "5.2"],
      ]);
    });

    it("select their rows while closed, and the question counts those", async () => {
      const before = provider(`type="delete" ${name === "a server" ? 'endpoint="@/{id}"' : ""}`);
      const view = await grouped('group-by="country,status" bulk-interactions="actions"', { before });
      if (name !== "a server") document.querySelector("interaction-item").run = () => undefined;
      await click("Select DE");
      await until(() => isTicked("Select DE", view) === true && view.selection.length === 3);
      await turn(view, "Expand DE", "Expand open");
      await click(checkboxOf(view, 6));
      await until(() => isTicked("Select DE", view) === "mixed");
      expect(["open", "paid", "CH"].map((one) => isTicked(`Select ${one}`, view))).to.eql([
        "mixed",
        true,
        false,
      ]);
      await turn(view, "Collapse DE");
      await chooseBulk(view, "Delete");
      expect((await findQuestion()).label).to.equal("Delete 2 items?");
      await answer("Delete");
      await showsLines(view, ["CH 1", "DE 1", "(empty) 2"]);
      expect(view.testSource.rowsIn(view).map(({ id }) => id)).to.eql([2, 4, 5, 6]);
    });

    it("are all selected by the checkbox above them, less a group that is cleared", async () => {
      const view = await grouped('group-by="country" bulk-interactions="actions"', {
        before: provider('type="delete" endpoint="/{id}"'),
      });
      await click("Select all");
      await until(() => isTicked("Select CH", view) === true);
      await click("Select DE");
      await until(() => partText(view, "selection-bar").includes("3 selected"));
      expect(["all", "CH", "DE"].map((one) => isTicked(`Select ${one}`, view))).to.eql([
        "mixed",
        true,
        false,
      ]);
    });

    it("open and close by keys", async () => {
      const view = await grouped('group-by="country"');
      control("Expand CH").focus();
      await press("ArrowDown", "ArrowRight");
      await until(() => rowOf(view, 1));
      await press("ArrowRight");
      await until(() => focused() === rowOf(view, 1));
      await press("ArrowLeft");
      await until(() => focused() === headingOf(view, "DE"));
      await press("Enter");
      await showsLines(view, CLOSED);
      await press("*");
      await until(() => idsOf(view).length === 6);
    });

    it("follow an edit, and the cursor passes their headings by", async () => {
      const fields = withAll({ editable: true }, "country", "amount");
      const view = await grouped('group-by="country" default-sort="amount"', { fields });
      await turn(view, "Expand CH", "Expand DE");
      await click(cellOf(view, 2, "amount"));
      await press("ArrowDown");
      await type("10");
      await press("Enter");
      await until(() => figures(view).join() === "5,13.2,8");
      expect([idsOf(view), focused().closest("td")]).to.eql([[2, 1, 3, 6], cellOf(view, 3, "amount")]);

      await click(cellOf(view, 3, "country"));
      paste("CH");
      await until(() => figures(view).join() === "5.2,13,8");
      expect(linesOf(view).slice(0, 4)).to.eql(["CH 2", ".3", ".2", "DE 2"]);
      control("Collapse DE").focus();
      await press("ArrowDown");
      await until(() => focused().closest("td")?.ariaSelected === "true");
      expect([view.querySelector("table").role, control("Collapse DE").tabIndex]).to.eql(["treegrid", 0]);
    });

    it("take a paste into the rows that follow on screen, also where those are not drawn", async () => {
      const rows = many(240, (index) => "ABC"[index % 3]);
      const fields = [{ field: "name", editable: true }, { field: "country" }];
      const view = await grouped('group-by="country" paging="scroll" style="height: 250px"', {
        rows,
        fields,
      });
      view.save = (values, { row }) =>
        Object.assign(view.testSource.backend?.store.rows[row.id - 1] ?? { ...row }, values);
      await turn(view, "Expand C", "Expand A");
      await view.scrollToRow(79);
      await click(cellOf(view, 238, "name"));
      paste(Array.from({ length: 51 }, (_, index) => `New ${index}`).join("\n"));
      const changed = () => view.testSource.rowsIn(view).filter((row) => row.name.startsWith("New"));
      await until(() => changed().length === 51);
      const inC = Array.from({ length: 50 }, (_, index) => `${3 * index + 3} New ${index + 1}`);
      expect(changed().map((row) => `${row.id} ${row.name}`)).to.eql([...inC, "238 New 0"]);
    });

    it("are paged by lines, and a page repeats the heading that it begins under", async () => {
      const view = await grouped('group-by="country" page-size="3"');
      await turn(view, "Expand DE");
      expect(linesOf(view)).to.eql(["CH 1", "DE 3", ".1"]);
      await click("Next page");
      await showsLines(view, ["DE 3", ".3", ".6", "(empty) 2"]);
      await turn(view, "Collapse DE");
      expect([linesOf(view), view.query.page]).to.eql([CLOSED, 1]);
    });

    it("work in a list, with Show more", async () => {
      const view = await grouped('group-by="country" page-size="3" paging="more"', {
        kind: LIST,
        fields: PLAIN,
      });
      await turn(view, "Expand DE");
      await click("Show more");
      await showsLines(view, ["CH 1", "DE 3", "1", "3", "6", "(empty) 2"]);
      await until(() => focused() === rowOf(view, 3));
    });

    it("scroll through thousands of groups and a group of thousands, and keep the place", async () => {
      const rows = many(8000, (index) => (index < 5000 ? "A" : `G${index}`));
      const view = await grouped('group-by="country" paging="scroll" selectable style="height: 400px"', {
        rows,
        fields: PLAIN,
      });
      await turn(view, "Expand A");
      await view.scrollToRow(4998);
      expect(linesOf(view)).to.include.members([".5000", "G5000 1"]);
      await view.scrollToRow(Infinity);
      const { top } = headingOf(view, "G7999").getBoundingClientRect();
      await turn(view, "Expand G7999");
      await view.refresh();
      expect([linesOf(view).slice(-2), view.total]).to.eql([["G7999 1", ".8000"], 8000]);
      expect(headingOf(view, "G7999").getBoundingClientRect().top).to.be.closeTo(top, 2);
      expect(view.querySelector("table").ariaRowCount).to.equal(String(1 + 3001 + 5001));
      expect(view.testSource.backend?.requests.length ?? 0).to.be.below(25);

      await view.scrollToRow(4900);
      checkboxOf(view, 4901).click();
      await view.scrollToRow(Infinity);
      checkboxOf(view, 8000).dispatchEvent(new MouseEvent("click", { shiftKey: true }));
      await until(() => view.selection.length > 2);
      expect(view.selection).to.have.length(101);
    });
  });
}

describe("groups that the user chooses", () => {
  it("are added, ordered and removed in the toolbar, and kept in the address", async () => {
    setAddress("groupBy=status,country");
    const fields = [
      ...withAll({ groupable: true }, "status"),
      { field: "placedAt", label: "Placed", type: "time", groupable: true },
    ];
    const view = await mount(GRID.markup('url-state group-by="country"', fields), { rows: ORDERS });
    expect(linesOf(view)).to.eql(["open 4", "paid 2"]);
    await click("Group");
    await click("Move Country up");
    await showsLines(view, CLOSED);
    await click("Group by Placed (year)");
    await until(() => addressQuery() === "groupBy=country,status,placedAt:year");
    await click("Expand all");
    await until(() => idsOf(view).length === 6);
    for (const label of ["Country", "Status", "Placed (year)"]) await click(`Stop grouping by ${label}`);
    await showsLines(view, ["1", "2", "3", "4", "5", "6"]);
    expect([view.querySelector("table").role, nameOf(focused())]).to.eql([null, "Group by Placed (year)"]);
  });
});

describe("groups and a server that falls short", () => {
  const mountOn = (backend, attributes = 'group-by="country"', path = "") =>
    mount(GRID.markup(`endpoint="${backend.url}${path}" ${attributes}`, PLAIN));
  const without = (name) => serveOutline(ORDERS, ({ params }) => void params.delete(name));

  it("shows flat rows and one error where it ignores the parameters, or has no placeholders for them", async () => {
    const errors = captureErrors();
    for (const [backend, path] of [
      [without("view[groupBy]")],
      [serveOutline(ORDERS), "?pageNo={page}&pageSize={pageSize}"],
      [serveOutline(ORDERS), "?pageNo={page}&pageSize={pageSize}&view[groupBy]={view.groupBy}"],
    ]) {
      const view = await mountOn(backend, 'group-by="country" page-size="4"', path);
      expect(linesOf(view)).to.eql(["1", "2", "3", "4"]);
      await view.setQuery({ page: 2 });
      expect(linesOf(view)).to.eql(["5", "6"]);
      expect(errors.splice(0)).to.have.length(1);
    }
  });

  it("is asked through placeholders, and an array of all rows is grouped in the browser", async () => {
    const spelled =
      "?pageNo={page}&pageSize={pageSize}&view[groupBy]={view.groupBy}&view[group]={view.group}";
    for (const [backend, path] of [[serveOutline(ORDERS), spelled], [serve(() => ORDERS)]]) {
      const view = await mountOn(backend, undefined, path);
      await turn(view, "Expand CH");
      expect(linesOf(view)).to.eql(["CH 1", ".2", "DE 3", "(empty) 2"]);
    }
  });

  it("never has other rows or groups shown or selected under a heading", async () => {
    const errors = captureErrors();
    const backend = serve(({ params }) => {
      if (params.has("view[group]")) for (const name of ["view[group]", "view[groupBy]"]) params.delete(name);
      return answerTo(ORDERS, params);
    });
    const view = await mountOn(backend, 'group-by="country" selectable');
    await turn(view, "Expand CH");
    expect(linesOf(view)).to.eql(["CH 1", ".failed", "DE 3", "(empty) 2"]);
    await click("Select DE");
    await until(() => partText(view, "selection-bar")?.includes("do not belong"));
    expect([view.selection, isTicked("Select DE", view), errors.length]).to.eql([[], false, 1]);

    const nested = await mountOn(without("view[group]"), 'group-by="country,status"');
    await turn(nested, "Expand DE");
    expect(linesOf(nested)).to.eql(["CH 1", "DE 3", ".failed", "(empty) 2"]);
  });

  it("loses no heading where it gives one group as two", async () => {
    const errors = captureErrors();
    const groups = [" ", "CH", null].map((value) => ({ value, count: 1 }));
    const split = ({ params }) => params.get("view[groupBy]")?.endsWith("country") && { groups, total: 3 };
    const view = await mountOn(serveOutline(ORDERS, split));
    expect([idsOf(view).length, errors.length]).to.eql([6, 1]);
    expect(String(errors[0])).to.include('" " and null');
  });

  it("does not have all rows taken for blank where they lack the field", async () => {
    const errors = captureErrors();
    const rows = ORDERS.map(({ id, name }) => ({ id, name }));
    const view = await mountOn(
      serveOutline(ORDERS, ({ params }) => params.has("view[group]") && { rows, total: 6 }),
    );
    await turn(view, /^Expand.*empty/);
    expect([linesOf(view), errors.length]).to.eql([[...CLOSED, ".failed"], 1]);
  });

  it("has each group selected that is ticked while it is slow", async () => {
    const slow = gate();
    const backend = serveOutline(
      ORDERS,
      async ({ params }) => void (params.has("view[group]") && (await slow)),
    );
    const view = await mountOn(backend, 'group-by="country" selectable');
    await click("Select DE");
    await click("Select CH");
    slow.open();
    await until(() => view.selection.join() === "1,3,6,2");
  });

  it("has no row of the last search selected by all matching while it is slow", async () => {
    const slow = gate();
    const backend = serveOutline(ORDERS, async ({ params }) => void (params.get("search") && (await slow)));
    const markup = GRID.markup(
      `endpoint="${backend.url}" group-by="country" bulk-interactions="actions"`,
      PLAIN,
    );
    const view = await mount(provider('type="delete" endpoint="/{id}"') + markup);
    await turn(view, "Expand DE");
    const searched = view.setQuery({ search: "Bo" });
    (await until(() => control("Select all", view))).click();
    slow.open();
    await searched;
    await until(() => isTicked("Select CH", view) === true);
    expect(view.selection).to.eql([]);
    await click("Select CH");
    await until(() => isTicked("Select all", view) === false);
    expect(view.selection).to.eql([]);
  });

  it("has a failed branch say so, with Retry", async () => {
    let isDown = true;
    const fail = ({ params }) =>
      isDown && params.get("view[group]") === '["DE"]' && reply({ message: "Busy." }, { status: 500 });
    const view = await mountOn(serveOutline(ORDERS, fail));
    await turn(view, "Expand DE", "Expand CH");
    expect(linesOf(view)).to.eql(["CH 1", ".2", "DE 3", ".failed", "(empty) 2"]);
    expect([textOf(view.querySelector("[role=alert]")), partOf(view, "state")]).to.satisfy(
      ([text, state]) => /could not be loaded/.test(text) && !state,
    );
    isDown = false;
    await click("Retry");
    await until(() => idsOf(view).join() === "2,1,3,6");
  });

  it("counts anew when others have written, and selects no group that has changed or is too large", async () => {
    const backend = serveOutline(ORDERS);
    const view = await mountOn(backend, 'group-by="country,status" selectable');
    backend.store.rows.push({ ...ORDERS[1], id: 7 });
    await turn(view, "Expand CH");
    await showsLines(view, ["CH 2", ".paid 2", "DE 3", "(empty) 2"]);
    backend.store.rows.push({ ...ORDERS[0], id: 8 });
    await click("Select DE", { root: view });
    await showsLines(view, ["CH 2", ".paid 2", "DE 4", "(empty) 2"]);
    expect([view.selection, partText(view, "selection-bar")]).to.satisfy(
      ([ids, text]) => ids.length === 0 && /changed/.test(text),
    );

    const huge = serve(() => ({ groups: [{ value: "US", count: 50_001 }], total: 1 }));
    const other = await mountOn(huge, 'group-by="country" selectable');
    control("Select US", other).click();
    await until(() => partText(other, "selection-bar")?.includes("at most 50,000"));
    expect(huge.requests).to.have.length(1);
  });

  it("follows one that gives fewer than it is asked for", async () => {
    const capped = serveOutline(
      many(30, (index) => `G${index % 10}`),
      ({ params }) => params.set("pageSize", 2),
    );
    const view = await mountOn(capped, 'group-by="country" paging="none"');
    await turn(view, "Expand G9");
    expect(linesOf(view).slice(8)).to.eql(["G8 3", "G9 3", ".10", ".20", ".30"]);
  });
});

describe("groups that cannot work", () => {
  const TABLE =
    '<table><thead><tr><th data-field="name">Name</th></tr></thead><tbody><tr data-object-id="1"><td>Ada</td></tr></tbody></table>';
  const tagged = ORDERS.map((row) => ({ ...row, tags: ["a", "b"] }));
  for (const [cause, markup, rows] of [
    ["limit", GRID.markup('group-by="country" limit="2"', PLAIN), ORDERS],
    ["parent-field", GRID.markup('group-by="country" parent-field="parent"', PLAIN), ORDERS],
    ["markup", GRID.markup('group-by="name"', [], TABLE)],
    ["lists", GRID.markup('group-by="tags"', PLAIN), tagged],
    ["unit", GRID.markup('group-by="placedAt:week"', PLAIN), ORDERS],
    ["5 levels", GRID.markup('group-by="a,b,c,d,e,f"', PLAIN), ORDERS],
  ])
    it(`are refused with one error that names the cause: ${cause}`, async () => {
      const errors = captureErrors();
      const view = await mount(markup, { rows });
      await view.refresh();
      expect([linesOf(view)[0], errors.length]).to.eql(["1", 1]);
      expect(String(errors[0])).to.include(cause);
    });
});
