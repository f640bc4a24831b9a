import { setAttribute } from "../../../base/dom.js";
import type { ColumnWindow } from "../../layout.js";
import type { Edge } from "../../lines/line.js";
import type { Range } from "../../lines/outline.js";
import { placeChildren } from "../../lines/place-children.js";
import type { ShownColumns } from "./shown-columns.js";

/** The key of each placed cell's column. */
const keysOfCells = new WeakMap<Element, string>();

export const keyOfCell = (cell: Element): string | undefined => keysOfCells.get(cell);

const edgeOf = (row: Element, side: Edge): Element[] => {
  const cell = side === "select" ? row.firstElementChild : row.lastElementChild;
  return cell?.classList.contains(`suite-${side}`) ? [cell] : [];
};

const gapsByRow = new WeakMap<Element, HTMLElement[]>();

export const gapsIn = (row: Element): HTMLElement[] => gapsByRow.get(row) ?? [];

function createGap(): HTMLElement {
  return Object.assign(document.createElement("td"), { className: "suite-gap", ariaHidden: "true" });
}

/** Text may be cut off to fit its column. A number, a date or a control widens the column instead. */
const holdsText = (cell: HTMLElement): boolean =>
  cell.localName === "td" &&
  !cell.classList.contains("suite-numeric") &&
  !(cell.firstElementChild && cell.querySelector(":not(a)"));

/** One choice of columns to draw. In each row, an empty cell stands for each run of the others. */
export class DrawnColumns implements ColumnWindow {
  readonly indexes: number[];
  readonly gaps: Range[] = [];
  readonly shown: ShownColumns;
  /** Among the shown columns, ascending from 0. */
  readonly positions: number[];
  readonly #hasWidth: (key: string) => boolean;

  constructor(shown: ShownColumns, positions: number[], hasWidth: (key: string) => boolean) {
    this.shown = shown;
    this.positions = positions;
    this.#hasWidth = hasWidth;
    this.indexes = positions.map((position) => shown.indexes[position]!);
    for (const [place, position] of positions.entries()) {
      const to = positions[place + 1] ?? shown.keys.length;
      if (to > position + 1) this.gaps.push({ from: position + 1, to });
    }
  }

  place(row: HTMLElement, cells: (HTMLElement | undefined)[]): void {
    const { keys, indexes } = this.shown;
    const gaps = this.gaps.map((_, place) => gapsIn(row)[place] ?? createGap());
    const wanted = edgeOf(row, "select");
    let gapCount = 0;
    for (const position of this.positions) {
      const cell = cells[indexes[position]!]!;
      const key = keys[position]!;
      // The cells that a column is first drawn with give it its width.
      if (!keysOfCells.has(cell) && this.#hasWidth(key) && holdsText(cell)) cell.classList.add("suite-cut");
      keysOfCells.set(cell, key);
      wanted.push(cell);
      if (this.gaps[gapCount]?.from === position + 1) wanted.push(gaps[gapCount++]!);
    }
    gapsByRow.set(row, gaps);
    placeChildren(row, [...wanted, ...edgeOf(row, "actions")]);
  }

  positionOf(cell: Element): number | undefined {
    return this.shown.positionOf(keysOfCells.get(cell));
  }

  /** Tells screen readers where the drawn cells stand among all. */
  number(table: HTMLElement, header: HTMLElement, rows: HTMLElement[]): void {
    const before = edgeOf(header, "select").length;
    const count = before + this.shown.keys.length + edgeOf(header, "actions").length;
    setAttribute(table, "aria-colcount", String(count));
    for (const row of rows) {
      for (let cell = row.firstElementChild; cell; cell = cell.nextElementSibling) {
        const position = this.positionOf(cell);
        if (position !== undefined) setAttribute(cell, "aria-colindex", String(before + position + 1));
        else if (cell.classList.contains("suite-select")) setAttribute(cell, "aria-colindex", "1");
        else if (cell.classList.contains("suite-actions")) setAttribute(cell, "aria-colindex", String(count));
      }
    }
  }
}

/** Takes back all that the drawing of some columns has left in a table. */
export function unmark(table: HTMLElement): void {
  table.removeAttribute("aria-colcount");
  for (const cell of table.querySelectorAll<HTMLElement>(":scope > * > tr > *")) {
    if (cell.matches(".suite-gap")) cell.remove();
    cell.removeAttribute("aria-colindex");
    cell.classList.toggle("suite-cut", false);
    cell.style.removeProperty("--_held");
  }
}
