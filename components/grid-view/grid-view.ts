import type { PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { flag } from "../base/attributes.js";
import type { Column } from "../view/schema/fields.js";
import { ViewElement } from "../view/view-element.js";
import { TableLayout, type AddedColumn } from "./table-layout.js";

/**
 * A table that sorts, filters, searches and pages, in the browser or through a server.
 *
 * @tag grid-view
 * @slot - `<grid-column>` and `<view-filter>` children. A `<table>` here is adopted; otherwise the grid adds its own.
 * @csspart cell-bar - The bar with the progress of a paste, and the cells that are not saved.
 * @csspart columns-button - The button that opens the column tools.
 * @csspart columns-panel - The popover with the column tools.
 */
export class GridView extends ViewElement {
  /** The columns, in place of `<grid-column>` children. */
  @property({ attribute: false }) columns?: readonly Column[];
  /** Lets the user show, hide, resize, reorder and pin columns, and choose a density. `state-key` remembers that. */
  @property({ attribute: "column-tools", type: Boolean, converter: flag }) columnTools = false;
  /** In a grid narrower than this many pixels, rows become cards. Default: 520 with `column-tools`, otherwise never. */
  @property({ attribute: "cards-below", type: Number }) cardsBelow?: number;
  /** With `paging="scroll"` and more than 40 columns: draws all of them, and not only those in sight. */
  @property({ attribute: "all-columns", type: Boolean, converter: flag }) allColumns = false;

  constructor() {
    super((view) => new TableLayout(view));
  }

  /** Adds a column at the end. */
  addColumn(column: Column): void {
    this.#add({ column });
  }

  /** Adds a column before the one that shows `field`. */
  addColumnBefore(column: Column, field: string): void {
    this.#add({ column, beside: field, after: false });
  }

  /** Adds a column after the one that shows `field`. */
  addColumnAfter(column: Column, field: string): void {
    this.#add({ column, beside: field, after: true });
  }

  /** Takes back the user's last change to cells, by a new write. Resolves to whether that has saved anything. */
  async undo(): Promise<boolean> {
    return (await this.engine.features.get("cells")?.undo()) ?? false;
  }

  /** Makes the change again that `undo()` has taken back. */
  async redo(): Promise<boolean> {
    return (await this.engine.features.get("cells")?.redo()) ?? false;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has("columns")) this.engine.invalidateSchema();
  }

  #add(added: AddedColumn): void {
    (this.engine.layout as TableLayout).addedColumns.push(added);
    this.engine.invalidateSchema();
  }
}
