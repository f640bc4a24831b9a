import type { Engine } from "../../view/engine.js";
import { cellsByRow } from "../cells.js";
import type { TableMarkup } from "../markup/table-markup.js";
import type { TableLayout } from "../table-layout.js";

/** A row's cell for each of the schema's columns. */
export function cellsOf({ markup }: Engine, row: HTMLElement): (HTMLElement | undefined)[] {
  const drawn = cellsByRow.get(row);
  return drawn ? [...drawn.values()] : ((markup as TableMarkup | undefined)?.releaseCells(row) ?? []);
}

/** The rows of the table's head and foot. */
export function frameRows({ layout }: Engine): HTMLTableRowElement[] {
  const table = (layout as TableLayout).parts?.table;
  return [...(table?.tHead?.rows ?? []), ...(table?.tFoot?.rows ?? [])];
}

/** Whether every cell belongs to one column, so that it can go with it. */
export function isRegular(engine: Engine): boolean {
  const spans = (row: HTMLTableRowElement): boolean => [...row.cells].some(({ colSpan }) => colSpan > 1);
  return !engine.markup?.isLeftWhole && !frameRows(engine).some(spans);
}
