import { expect, nextFrame } from "@open-wc/testing";
import { sendMouse } from "@web/test-runner-commands";
import { clearStorage } from "suite-elements/config";
import { centreOf, click, control, focused, press, textOf, type, until } from "../../support/user.js";
import { idsOf, loadedAfter, mount, partOf, rowOf, rowsOf } from "../../support/views.js";
import {
  cellIn,
  columnOf,
  columnsInSight,
  drawnColumns,
  expectAligned,
  headerOf,
  isInSight,
  mountWide,
  scrollAcross,
  valueOf,
  wideRows,
} from "../../support/wide.js";
import "suite-elements";

const END = 1e6;
const leftOf = (cell) => cell.getBoundingClientRect().left;
const widthOf = (cell) => cell.getBoundingClientRect().width;
const focusedCell = () => focused().closest("td, th");
const focusedPlace = () => [Number(focusedCell().parentNode.dataset.objectId), columnOf(focusedCell())];
const WIDE_MARKS = "[aria-colcount], [aria-colindex], td[aria-hidden], .suite-cut";

function clipboard(name, text = "") {
  const data = new Map([["text/plain", text]]);
  const event = new Event(name, { bubbles: true, composed: true, cancelable: true });
  event.clipboardData = {
    getData: (kind) => data.get(kind) ?? "",
    setData: (kind, value) => data.set(kind, value),
  };
  focused().dispatchEvent(event);
  return data.get("text/plain");
}

afterEach(() => clearStorage());

describe("a scrolling grid draws all its columns", () => {
  it("up to 40 of them", async () => {
    const view = await mountWide({ count: 40 });
    expect(rowOf(view, 1).children.length).to.equal(40);
    expect(view.querySelectorAll(WIDE_MARKS).length).to.equal(0);
  });

  it("with all-columns, which may come and go", async () => {
    const view = await mountWide({ count: 41, attributes: "all-columns" });
    expect(rowOf(view, 1).children.length).to.equal(41);
    view.allColumns = false;
    await until(() => rowOf(view, 1).children.length < 16);
    view.allColumns = true;
    await view.updateComplete;
    expect(drawnColumns(rowOf(view, 1))).to.eql([...Array(41).keys()]);
    expect(view.querySelectorAll(WIDE_MARKS).length).to.equal(0);
  });

  it("in a server's table", async () => {
    const cells = (tag) =>
      Array.from({ length: 50 }, (_, one) => `<${tag} data-field="c${one}">${one}</${tag}>`).join("");
    const view = await mount(`<grid-view paging="scroll"><table><thead><tr>${cells("th")}</tr></thead>
      <tbody><tr data-object-id="1">${cells("td")}</tr></tbody></table></grid-view>`);
    expect([headerOf(view), rowOf(view, 1)].map((row) => row.children.length)).to.eql([50, 50]);
  });

  it("in a form that has to send their fields", async () => {
    const column = (_, one) =>
      `<grid-column field="c${one}"><template><input name="c${one}" aria-label="C" value="{c${one}}"></template></grid-column>`;
    const view = await mount(
      `<form><grid-view paging="scroll" style="width: 700px">${Array.from({ length: 50 }, column).join("")}</grid-view></form>`,
      { rows: wideRows(1, 50) },
    );
    expect([...new FormData(view.closest("form")).keys()].length).to.equal(50);
  });

  it("in cards", async () => {
    const view = await mountWide({ count: 41, attributes: 'cards-below="800"', rows: wideRows(3, 41) });
    await until(() => drawnColumns(rowOf(view, 1)).length === 41);
    expect(cellIn(rowOf(view, 1), 40).dataset.suiteLabel).to.equal("C40");
  });

  it("on paper, and is then where it was", async () => {
    const view = await mountWide({ count: 60 });
    await scrollAcross(view, 4000);
    const before = columnsInSight(view);
    dispatchEvent(new Event("beforeprint"));
    expect(drawnColumns(rowOf(view, 1)).length).to.equal(60);
    dispatchEvent(new Event("afterprint"));
    expect(drawnColumns(rowOf(view, 1)).length).to.be.below(16);
    expect(columnsInSight(view)).to.eql(before);
  });
});

describe("a wide grid", () => {
  for (const direction of ["ltr", "rtl"])
    it(`moves its columns pixel for pixel, under a steady scrollbar (${direction})`, async () => {
      const view = await mountWide({ attributes: `dir="${direction}" selectable` });
      const box = partOf(view, "body");
      const sign = direction === "rtl" ? -1 : 1;
      const { scrollWidth } = box;
      await scrollAcross(view, 7000);
      for (const step of [-250, -250, -250, -250, 250, 250, 250, 250, 250, 250, 250, 250]) {
        const cell = cellIn(headerOf(view), columnsInSight(view).at(step > 0 ? -1 : 0));
        const before = leftOf(cell);
        box.scrollTop += 150;
        await scrollAcross(view, Math.abs(box.scrollLeft) + step);
        expect(leftOf(cell)).to.be.closeTo(before - step * sign, 1.5);
        expect(box.scrollWidth).to.be.closeTo(scrollWidth, scrollWidth / 90);
      }
      expectAligned(view);
      expect(view.querySelector("table").ariaColCount).to.equal("101");
      expect(cellIn(headerOf(view), columnsInSight(view)[0]).ariaColIndex).to.equal(
        `${columnsInSight(view)[0] + 2}`,
      );
    });

  it("keeps a column's width when a longer text comes, and shows that under the pointer", async () => {
    const rows = wideRows(200, 100);
    rows[150].c1 = "A very long text. ".repeat(9).trim();
    const view = await mountWide({ rows });
    const before = widthOf(cellIn(headerOf(view), 1));
    await view.scrollToRow(150);
    expect(widthOf(cellIn(headerOf(view), 1))).to.be.closeTo(before, 0.1);
    const cell = cellIn(rowOf(view, 151), 1);
    await sendMouse({ type: "move", position: centreOf(cell) });
    await until(() => cell.title === rows[150].c1);
  });

  it("sorts by a far heading and stays there, and searches and exports what it has not drawn", async () => {
    const view = await mountWide({ attributes: "searchable" });
    await scrollAcross(view, END);
    const before = columnsInSight(view);
    await loadedAfter(view, () => click("C99"));
    await loadedAfter(view, () => press("Enter"));
    expect(idsOf(view).slice(0, 3)).to.eql([200, 199, 198]);
    expect(columnsInSight(view)).to.eql(before);
    await view.setQuery({ search: "177.50" });
    expect(idsOf(view)).to.eql([177]);
    expect(columnsInSight(view)).to.eql(before);
    const [, line] = (await (await view.exportCsv()).text()).split("\r\n");
    expect(line.split(",").length).to.equal(100);
  });

  it("comes to rest when it leaves the page in the middle of a scroll, and fills the view on its return", async () => {
    const view = await mountWide();
    const holder = view.parentNode;
    const box = partOf(view, "body");
    box.addEventListener("scroll", () => view.remove(), { once: true });
    await scrollAcross(view, 5000);
    view.requestUpdate();
    expect(await view.updateComplete).to.equal(true);
    holder.append(view);
    await until(() => columnsInSight(view).slice(0, 3).join() === "0,1,2");
  });

  it("calls renderCell once for each cell that comes into sight", async () => {
    const calls = [];
    const renderCell = (value) => (calls.push(value), value);
    const view = await mountWide({ rows: wideRows(1, 100), more: () => ({ renderCell }) });
    await scrollAcross(view, 300);
    await scrollAcross(view, 600);
    expect(calls)
      .to.eql([...new Set(calls)])
      .and.include(valueOf(1, columnsInSight(view).at(-1)));
    expect(calls.length).to.be.below(20);
  });

  it("leads Tab to controls that were not drawn, and keeps the focused one", async () => {
    const renderCell = (value) => Object.assign(document.createElement("input"), { value, size: 5 });
    const more = (index) => ({
      sortable: [1, 70].includes(index),
      renderCell: [2, 85].includes(index) ? renderCell : index % 3 ? undefined : String,
    });
    const view = await mountWide({ more });
    control("C1").focus();
    await press("Tab");
    expect(textOf(focused())).to.equal("C70");
    await scrollAcross(view, 0);
    cellIn(rowOf(view, 1), 2).firstElementChild.focus();
    await press("Tab");
    expect(focusedPlace()).to.eql([1, 85]);
    await until(() => isInSight(view, focusedCell()));
    const field = focused();
    await scrollAcross(view, 3000);
    expect(focused() === field).to.equal(true);
    await press("Shift+Tab");
    expect(focusedPlace()).to.eql([1, 2]);
  });

  it("keeps what has been typed into the page's own fields, for as long as their row is drawn", async () => {
    const renderCell = () => Object.assign(document.createElement("input"), { size: 5 });
    const view = await mountWide({ more: (index) => ([2, 85].includes(index) ? { renderCell } : {}) });
    cellIn(rowOf(view, 1), 2).firstElementChild.focus();
    await type("8");
    await press("Tab");
    await type("9");
    await scrollAcross(view, 5000);
    await scrollAcross(view, 0);
    await click(cellIn(rowOf(view, 1), 1));
    await scrollAcross(view, 5000);
    expect([...rowOf(view, 1).querySelectorAll("input")].map(({ value }) => value)).to.eql(["8", "9"]);
    await view.scrollToRow(150);
    await scrollAcross(view, 6000);
    expect(drawnColumns(headerOf(view))).not.to.include.members([2]);
  });

  it("keeps the focus in its column, in a far row and in a row that is drawn anew", async () => {
    const renderCell = () => Object.assign(document.createElement("button"), { textContent: "Go" });
    const view = await mountWide({ more: () => ({ renderCell }) });
    await scrollAcross(view, 3000);
    const column = columnsInSight(view)[1];
    cellIn(rowOf(view, 1), column).firstElementChild.focus();
    await scrollAcross(view, 2990);
    await press("End");
    await until(() => focused().closest("tr")?.dataset.objectId === "200");
    expect(focusedPlace()).to.eql([200, column]);
    await scrollAcross(view, 3200);
    const button = focused();
    await loadedAfter(view, () => (view.rows = view.rows.map((row) => ({ ...row, [`c${column}`]: "new" }))));
    expect([button.isConnected, focusedCell() && focusedPlace()]).to.eql([false, [200, column]]);
  });

  it("pins, sizes and moves columns far from the first", async () => {
    const view = await mountWide({ attributes: "column-tools", more: (index) => ({ pinned: index === 50 }) });
    const pinnedLeft = leftOf(cellIn(rowOf(view, 1), 50));
    await scrollAcross(view, 3000);
    expect(leftOf(cellIn(rowOf(view, 1), 50))).to.be.closeTo(pinnedLeft, 1);

    const header = headerOf(view);
    const column = columnsInSight(view).find(
      (one) => leftOf(cellIn(header, one)) > pinnedLeft + widthOf(cellIn(header, 50)),
    );
    const { left, right, top, width } = cellIn(header, column).getBoundingClientRect();
    const drag = async (from, to) => {
      await sendMouse({ type: "move", position: [Math.round(from), Math.round(top + 15)] });
      await sendMouse({ type: "down" });
      await sendMouse({ type: "move", position: [Math.round(to), Math.round(top + 15)] });
      await sendMouse({ type: "up" });
      await nextFrame();
    };
    await drag(right - 3, right - 33);
    expect(widthOf(cellIn(header, column))).to.be.closeTo(width - 30, 1.5);
    expect(leftOf(cellIn(header, column))).to.be.closeTo(left, 1.5);
    await drag(left + 20, right - 10);
    const drawn = drawnColumns(header);
    expect(drawn[drawn.indexOf(column) - 1]).to.equal(column + 1);
    await scrollAcross(view, 9000);
    await scrollAcross(view, 3000);
    expect(widthOf(cellIn(header, column))).to.be.closeTo(width - 30, 1.5);
    expectAligned(view);
  });

  it("puts totals and the figures of groups under their headings, and details across all", async () => {
    const rows = wideRows(6, 100).map((row) => ({ ...row, c1: row.id % 2 ? "odd" : "even", c99: row.id }));
    const view = await mountWide({
      attributes: 'group-by="c1"',
      rows,
      inside: "<row-detail><template>More on {id}</template></row-detail>",
      more: (index) => (index === 99 ? { type: "integer", summary: "sum" } : {}),
    });
    await click(view.querySelector(".suite-toggle"));
    await until(() => rowsOf(view).length === 3);
    await click(rowOf(view, 2).querySelector("button"));
    const detail = await until(() => view.querySelector(".suite-detail td"));
    await scrollAcross(view, END);
    const total = await until(() => cellIn(view.querySelector("tfoot tr"), 99));
    const figures = [total, ...view.querySelectorAll('[data-summary="c99"]')];
    await until(() => figures.map((cell) => textOf(cell).replace(/\D/g, "")).join() === "21,12,9");
    for (const cell of figures) expect(leftOf(cell)).to.be.closeTo(leftOf(cellIn(headerOf(view), 99)), 1);
    expect(widthOf(detail)).to.be.closeTo(widthOf(headerOf(view)), 1);
  });
});

describe("the cells of a wide grid", () => {
  it("are reached by keys, and keep the focus and an open editor", async () => {
    const view = await mountWide({ more: (index) => ({ editable: [0, 60].includes(index) }) });
    await click(cellIn(rowOf(view, 2), 1));
    await press("End");
    expect(focusedPlace()).to.eql([2, 99]);
    expect(isInSight(view, focusedCell())).to.equal(true);
    await scrollAcross(view, 0);
    await press("ArrowLeft", "ArrowDown");
    expect(focusedPlace()).to.eql([3, 98]);
    expect(isInSight(view, focusedCell())).to.equal(true);
    expect(focusedCell().role).to.equal("gridcell");

    await press("Home", "Enter");
    await until(() => focused().value === valueOf(3, 0));
    await press("Tab");
    await until(() => focusedCell() && focusedPlace().join() === "3,60");
    await type("ne");
    await until(() => focused().value === "ne");
    await scrollAcross(view, 0);
    await type("w");
    await press("Enter");
    await until(() => textOf(cellIn(rowOf(view, 3), 60)) === "new");
    expect(focusedPlace()).to.eql([4, 60]);
  });

  it("are passed by Tab where the page's styles hide them", async () => {
    const view = await mountWide({
      more: (index) => ({ editable: [0, 40, 60, 80].includes(index) }),
      inside: '<style>[data-field="c40"], [data-field="c60"] { display: none }</style>',
    });
    await click(cellIn(rowOf(view, 1), 0));
    await press("Enter");
    await until(() => focused().value === valueOf(1, 0));
    await press("Tab");
    await until(() => focusedCell() && focusedPlace().join() === "1,80");
  });

  it("keep an editor that is out of sight open when a column is added", async () => {
    const view = await mountWide({ more: (index) => ({ editable: index === 2 }) });
    await click(cellIn(rowOf(view, 1), 2));
    await type("ne");
    await until(() => focused().value === "ne" && !focusedCell());
    await scrollAcross(view, 3000);
    await loadedAfter(view, () => (view.columns = [{ field: "id" }, ...view.columns]));
    await type("w");
    await press("Enter");
    await until(() => view.rows[0].c2 !== valueOf(1, 2));
    expect(view.rows[0].c2).to.equal("new");
  });

  it("are marked, copied and pasted across undrawn columns", async () => {
    const view = await mountWide({ count: 50, more: () => ({ editable: true }) });
    await click(cellIn(rowOf(view, 1), 1));
    await press("Shift+End");
    expect(cellIn(rowOf(view, 1), 49).ariaSelected).to.equal("true");
    const copied = clipboard("copy");
    expect(copied.trim().split("\t")).to.eql(Array.from({ length: 49 }, (_, one) => valueOf(1, one + 1)));
    await scrollAcross(view, 3000);
    expect(cellIn(rowOf(view, 1), columnsInSight(view)[0]).ariaSelected).to.equal("true");
    await press("ArrowDown");
    clipboard("paste", copied);
    await until(() => textOf(cellIn(rowOf(view, 2), 1)) === valueOf(1, 1));
    await scrollAcross(view, END);
    expectAligned(view, (id, column) => valueOf(id === "2" && column > 0 ? 1 : id, column));
  });
});

describe("a wide grid with column tools", () => {
  it("keeps the width of its title column when other rows come", async () => {
    const rows = wideRows(200, 60);
    rows[0].c0 = "A title that is a good deal longer";
    const more = (index) => (index === 0 ? { titleColumn: true, pinned: true } : {});
    const view = await mountWide({ count: 60, rows, more, attributes: "column-tools" });
    const width = widthOf(cellIn(headerOf(view), 0));
    await scrollAcross(view, END);
    await view.scrollToRow(150);
    expect(widthOf(cellIn(headerOf(view), 0))).to.be.closeTo(width, 1);
  });
});
