import { cellsByRow } from "../../../grid-view/cells.js";
import type { ViewContext } from "../../context.js";
import type { Peers } from "../../feature.js";

/** Finds the cells of a table, whether the grid or a server has drawn them. */
export class TableCells {
  readonly #view: ViewContext;
  readonly #peers: Peers<"markup">;

  constructor(view: ViewContext, peers: Peers<"markup">) {
    this.#view = view;
    this.#peers = peers;
  }

  /** The rows of the table's head and foot. */
  get frameRows(): HTMLTableRowElement[] {
    const { table } = this.#view.layout.frame;
    return [...(table?.tHead?.rows ?? []), ...(table?.tFoot?.rows ?? [])];
  }

  /** Whether every cell belongs to one column, so that it can go with it. */
  get areRegular(): boolean {
    const spans = (row: HTMLTableRowElement): boolean => [...row.cells].some(({ colSpan }) => colSpan > 1);
    return !this.#view.layout.frame.isLeftWhole && !this.frameRows.some(spans);
  }

  /** A row's cell for each of the schema's columns that is drawn. */
  of(row: HTMLElement): (HTMLElement | undefined)[] {
    return cellsByRow.get(row) ?? this.#peers.get("markup")?.releaseCells(row) ?? [];
  }
}
