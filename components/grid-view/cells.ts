import { render } from "lit";
import { toText, valueAt, type Row } from "../../core/values.js";
import { setAttribute } from "../base/dom.js";
import type { ViewContext } from "../view/context.js";
import { differ } from "../view/differ.js";
import { placeChildren } from "../view/lines/place-children.js";
import { showsNumbers, usesRenderer, type Column } from "../view/schema/fields.js";
import { FIRST_COLUMNS, isWide } from "../view/wide.js";

/** The cells that have been drawn in each row, by the index of their columns. A wide grid leaves most of them out. */
export const cellsByRow = new WeakMap<HTMLElement, (HTMLElement | undefined)[]>();
/** The columns that each row was last drawn for. */
const columnsByRow = new WeakMap<HTMLElement, Column[]>();
const keysByColumns = new WeakMap<Column[], string[]>();
const modelsByColumns = new WeakMap<Column[], HTMLElement[]>();

/** A name for each column, which it keeps when others come, go or move. */
export function keysOf(columns: Column[]): string[] {
  if (!keysByColumns.has(columns)) {
    const keys = new Set<string>();
    for (const { field } of columns) {
      let key = field ?? "";
      // One field may fill several columns.
      while (keys.has(key)) key += "\0";
      keys.add(key);
    }
    keysByColumns.set(columns, [...keys]);
  }
  return keysByColumns.get(columns)!;
}

export function markCell(cell: HTMLElement, column: Column): void {
  setAttribute(cell, "data-field", column.field);
  cell.classList.toggle("suite-numeric", showsNumbers(column) || usesRenderer(column, "object-id"));
  cell.classList.toggle("suite-prose", usesRenderer(column, "truncated-text"));
  cell.classList.toggle("suite-title", Boolean(column.titleColumn));
}

/** Copying a marked cell is quicker than marking a new one. */
function createCell(tag: "th" | "td", columns: Column[], index: number): HTMLElement {
  const models = modelsByColumns.get(columns) ?? [];
  modelsByColumns.set(columns, models);
  if (models[index]?.localName !== tag)
    markCell((models[index] = document.createElement(tag)), columns[index]!);
  return models[index].cloneNode() as HTMLElement;
}

/** The indexes of the columns that have cells. */
export function drawnIndexes(view: ViewContext): readonly number[] {
  const { columnWindow } = view.layout;
  if (columnWindow) return columnWindow.indexes;
  const isAwaited = columnWindow === undefined && isWide(view);
  return [...view.schema.columns.keys()].slice(0, isAwaited ? FIRST_COLUMNS : undefined);
}

/**
 * Gives a row one cell for each drawn column. A cell stays with its column when others come, go or move.
 * With `isUnchanged`, only new cells are filled.
 */
export function drawCells(
  view: ViewContext,
  row: HTMLElement,
  tag: "th" | "td",
  contentOf: (column: Column, cell: HTMLElement) => unknown,
  isUnchanged = false,
): void {
  const { columns } = view.schema;
  const { columnWindow } = view.layout;
  const before = cellsByRow.get(row) ?? [];
  const earlierColumns = columnsByRow.get(row) ?? columns;
  const isSameSchema = earlierColumns === columns;
  const cells = Array<HTMLElement | undefined>(columns.length);
  for (const index of drawnIndexes(view)) {
    const column = columns[index]!;
    const kept = before[isSameSchema ? index : keysOf(earlierColumns).indexOf(keysOf(columns)[index]!)];
    const cell = (cells[index] = kept ?? createCell(tag, columns, index));
    if (kept && isUnchanged) continue;
    if (kept && !isSameSchema) markCell(cell, column);
    render(contentOf(column, cell), cell);
  }
  cellsByRow.set(row, cells);
  columnsByRow.set(row, columns);
  if (columnWindow) return columnWindow.place(row, cells);
  // The user may have put them in another order.
  if (!differ([cells.length, ...cells], [before.length, ...before])) return;
  const edge = (name: string): Element[] =>
    row.firstChild ? [...row.querySelectorAll(`:scope > .suite-${name}`)] : [];
  placeChildren(row, [...edge("select"), ...cells.filter((cell) => cell !== undefined), ...edge("actions")]);
}

export function cellContent(view: ViewContext, row: Row, column: Column, element: HTMLElement): unknown {
  const isTitle = column === view.schema.titleColumn;
  const linkName = isTitle
    ? toText(column.field && valueAt(row, column.field)) || view.store.identity.idOf(row)
    : undefined;
  return view.contentOf({ row, column, element, linkName });
}
