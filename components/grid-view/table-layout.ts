import { labelText } from "../../core/phrases/translate.js";
import type { Row } from "../../core/values.js";
import { setAttribute } from "../base/dom.js";
import { reportMistake } from "../base/mistakes.js";
import type { ViewContext } from "../view/context.js";
import { ORIGIN, type Frame, type Layout } from "../view/layout.js";
import type { Column } from "../view/schema/fields.js";
import { partsOf } from "../view/schema/schema.js";
import type { ViewAttributes } from "../view/view-attributes.js";
import { cellContent, drawCells } from "./cells.js";
import { drawHeading } from "./header.js";

export interface AddedColumn {
  column: Column;
  /** The field that it goes beside; without one it goes last. */
  beside?: string;
  after?: boolean;
}

function ownFrame(): Frame {
  const table = document.createElement("table");
  const frame = { table, header: table.createTHead().insertRow(), container: table.createTBody() };
  frame.container.setAttribute(ORIGIN, "drawn");
  return frame;
}

/** Draws rows as a real `<table>` in the grid's light DOM. */
export class TableLayout implements Layout {
  readonly kind = "table";
  readonly addedColumns: AddedColumn[] = [];
  readonly #view: ViewContext;
  #frame?: Frame;

  constructor(view: ViewContext) {
    this.#view = view;
  }

  get frame(): Frame {
    return (this.#frame ??= ownFrame());
  }

  set frame(frame: Frame) {
    if (this.#frame?.table !== frame.table) this.#frame?.table!.remove();
    this.#frame = frame;
  }

  columns(): Column[] {
    const host = this.#view.host as ViewAttributes & { columns?: readonly Column[] };
    const declared = [...(host.columns ?? partsOf<Column>(host, "grid-column"))];
    const columns = this.frame.columns?.(declared) ?? declared;
    for (const { column, beside, after } of this.addedColumns) {
      const index = beside ? columns.findIndex(({ field }) => field === beside) : -1;
      if (beside && index < 0)
        reportMistake(host, `there is no column "${beside}", so "${column.field}" goes last.`);
      columns.splice(index < 0 ? columns.length : index + Number(after), 0, column);
    }
    if (columns.some(({ field, template, renderCell }) => !field && !template && !renderCell)) {
      reportMistake(host, 'a column shows nothing. Add field="…" or a <template>.');
    }
    return columns;
  }

  isAdded(column: Column): boolean {
    return this.addedColumns.some((added) => added.column === column);
  }

  shownFields(): Column[] {
    return this.#view.schema.columns;
  }

  templates(): HTMLTemplateElement[] {
    return this.#view.schema.columns.flatMap(({ template, renderCell }) =>
      template && !renderCell ? template : [],
    );
  }

  drawFrame(): void {
    const view = this.#view;
    const { host, settings, store, status, schema } = view;
    const { frame } = this;
    const table = frame.table!;
    if (!host.contains(table)) host.append(table);
    if (schema.columns.length === 0 && store.result?.rows.length) {
      reportMistake(
        host,
        "it has rows but no columns. Add <grid-column> children, or set the columns property.",
      );
    }
    if (host.label) setAttribute(table, "aria-label", labelText(settings, host.label));
    setAttribute(table, "aria-busy", status.isLoading ? "true" : undefined);
    table.classList.toggle("suite-waiting", !store.result && status.isLoading);
    if (frame.drawHeader) frame.drawHeader();
    else if (frame.header)
      drawCells(view, frame.header, "th", (column, cell) => drawHeading(view, cell, column));
  }

  createRow(): HTMLElement {
    return document.createElement("tr");
  }

  drawRow(element: HTMLElement, row: Row, isUnchanged?: boolean): void {
    const view = this.#view;
    drawCells(view, element, "td", (column, cell) => cellContent(view, row, column, cell), isUnchanged);
  }

  findMarkup(): HTMLElement | undefined {
    const { table: own, container } = this.frame;
    const tables = this.#view.host.querySelectorAll<HTMLElement>(
      ":scope > table, :scope > :not([slot], template) > table",
    );
    return [...tables].find(
      (table) => table !== own || !container.hasAttribute(ORIGIN) || !table.contains(container),
    );
  }
}
