import { render } from "lit";
import { placeChildren } from "../view/place-children.js";
import { usesRenderer, type Column } from "../view/fields.js";

const cellsByRow = new WeakMap<HTMLElement, Map<string, HTMLElement>>();

/** Writes only on a change, so that an unchanged cell is not touched at all. */
export function setAttribute(element: Element, name: string, value: string | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

function markCell(cell: HTMLElement, column: Column): void {
  setAttribute(cell, "data-field", column.field);
  cell.classList.toggle("suite-numeric", usesRenderer(column, "number", "currency", "filesize", "object-id"));
  cell.classList.toggle("suite-prose", usesRenderer(column, "truncated-text"));
  cell.classList.toggle("suite-title", Boolean(column.titleColumn));
}

/** Gives a row one cell for each column. A cell stays with its column when others come, go or move. */
export function drawCells(
  row: HTMLElement,
  tag: "th" | "td",
  columns: Column[],
  contentOf: (column: Column, cell: HTMLElement) => unknown,
): void {
  const before = cellsByRow.get(row);
  const cells = new Map<string, HTMLElement>();
  for (const column of columns) {
    let key = column.field ?? "";
    // One field may fill several columns.
    while (cells.has(key)) key += "\0";
    const cell = before?.get(key) ?? document.createElement(tag);
    cells.set(key, cell);
    markCell(cell, column);
    render(contentOf(column, cell), cell);
  }
  cellsByRow.set(row, cells);
  placeChildren(row, [...cells.values()]);
}
