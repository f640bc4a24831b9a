import { labelText } from "../../core/phrases/translate.js";
import { toText, valueAt, type Row } from "../../core/values.js";
import { reportMistake } from "../base/mistakes.js";
import { guarded, renderValue, reportUnknownRenderers, toContent } from "../view/content/renderers.js";
import { forwardClickToRowLink, withRowLink } from "../view/content/row-link.js";
import type { Engine } from "../view/engine.js";
import { templates } from "../view/extras.js";
import type { Column } from "../view/fields.js";
import type { Layout } from "../view/layout.js";
import { partsOf, type Schema } from "../view/schema.js";
import { drawCells, setAttribute } from "./cells.js";
import type { GridView } from "./grid-view.js";
import { drawHeading } from "./header.js";

export interface AddedColumn {
  column: Column;
  /** The field that it goes beside; without one it goes last. */
  beside?: string;
  after?: boolean;
}

/** Draws rows as a real `<table>` in the grid's light DOM. */
export class TableLayout implements Layout {
  readonly addedColumns: AddedColumn[] = [];
  readonly #engine: Engine;
  #parts?: { table: HTMLTableElement; header: HTMLElement; body: HTMLElement };

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get container(): HTMLElement {
    return this.#table().body;
  }

  columns(): Column[] {
    const host = this.#engine.host as GridView;
    const columns = [...(host.columns ?? partsOf<Column>(host, "grid-column"))];
    for (const { column, beside, after } of this.addedColumns) {
      const index = beside ? columns.findIndex(({ field }) => field === beside) : -1;
      if (beside && index < 0)
        reportMistake(host, `there is no column "${beside}", so "${column.field}" goes last.`);
      columns.splice(index < 0 ? columns.length : index + Number(after), 0, column);
    }
    for (const { field, template, renderCell, renderer } of columns) {
      if (!field && !template && !renderCell)
        reportMistake(host, 'a column shows nothing. Add field="…" or a <template>.');
      reportUnknownRenderers(host, renderer);
    }
    return columns;
  }

  hasTemplates({ columns }: Schema): boolean {
    return columns.some(({ template }) => template);
  }

  searchedFields({ columns }: Schema): Column[] {
    return columns;
  }

  drawFrame(): void {
    const engine = this.#engine;
    const { host, settings, loader, schema } = engine;
    const { table, header } = this.#table();
    if (table.parentNode !== host) host.append(table);
    if (schema.columns.length === 0 && loader.result?.rows.length) {
      reportMistake(
        host,
        "it has rows but no columns. Add <grid-column> children, or set the columns property.",
      );
    }
    setAttribute(table, "aria-label", host.label ? labelText(settings, host.label) : undefined);
    setAttribute(table, "aria-busy", loader.loading ? "true" : undefined);
    table.classList.toggle("suite-waiting", !loader.result && loader.loading);
    drawCells(header, "th", schema.columns, (column, cell) => drawHeading(engine, cell, column));
  }

  createRow(): HTMLElement {
    return document.createElement("tr");
  }

  drawRow(element: HTMLElement, row: Row): void {
    const engine = this.#engine;
    const { columns, titleColumn } = engine.schema;
    drawCells(element, "td", columns, (column, cell) => {
      const value = column.field ? valueAt(row, column.field) : undefined;
      const content = this.#contentOf(column, value, row, cell);
      return column === titleColumn
        ? withRowLink(engine, row, content, toText(value) || engine.rows.idOf(row))
        : content;
    });
  }

  #contentOf(column: Column, value: unknown, row: Row, cell: HTMLElement): unknown {
    const place = { engine: this.#engine, column, row };
    const { renderCell, template, renderer } = column;
    if (renderCell) return toContent(guarded(place, value, () => renderCell(value, row)));
    return template
      ? templates.current!.templateContent(this.#engine, template, row, cell)
      : renderValue(value, renderer, place);
  }

  #table(): { table: HTMLTableElement; header: HTMLElement; body: HTMLElement } {
    if (this.#parts) return this.#parts;
    const table = document.createElement("table");
    table.addEventListener("click", forwardClickToRowLink);
    return (this.#parts = { table, header: table.createTHead().insertRow(), body: table.createTBody() });
  }
}
