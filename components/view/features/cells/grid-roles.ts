import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";
import type { RowLine } from "../../lines/line.js";
import type { Column } from "../../schema/fields.js";
import type { BorrowedAttributes } from "./borrowed-attributes.js";
import { CONTROLS, type Table } from "./table.js";

/** Makes the table a grid for assistive technology, and takes its controls out of the order of Tab. */
export class GridRoles {
  readonly #view: ViewContext;
  readonly #table: Table;
  readonly #attributes: BorrowedAttributes;
  /** What each row was last marked for, since a page may hold thousands that have not changed. */
  #marked = new WeakMap<HTMLElement, { basis: unknown[]; shape: unknown[] }>();

  constructor(view: ViewContext, table: Table, attributes: BorrowedAttributes) {
    this.#view = view;
    this.#table = table;
    this.#attributes = attributes;
  }

  draw(isEditable: (line: RowLine, column?: Column) => boolean): void {
    const { layout, lines, schema, box, store } = this.#view;
    const { table, header } = layout.frame;
    const { columns } = this.#table;
    this.#attributes.set(table!, {
      role: store.result?.outline ? "treegrid" : "grid",
      "aria-multiselectable": "true",
    });
    // The cursor scrolls the rows, so their box need not be a stop of its own.
    box.tabIndex = -1;
    for (const cell of this.#table.cellsIn(header).values()) this.#leaveOut(cell);

    for (const line of lines.rows) {
      const { element } = line;
      const basis = [line.row, line.revision, schema, columns.length, ...columns];
      const shape = [element.childElementCount, layout.columnWindow];
      const before = this.#marked.get(element);
      const isSame = !differ(basis, before?.basis);
      if (isSame && !differ(shape, before?.shape)) continue;
      this.#marked.set(element, { basis, shape });
      for (const [column, cell] of this.#table.cellsIn(element)) {
        if (isSame && layout.columnWindow && cell.hasAttribute("tabindex")) continue;
        const canEdit = isEditable(line, columns[column]);
        this.#leaveOut(cell);
        this.#attributes.set(cell, {
          role: cell.localName === "td" ? "gridcell" : undefined,
          "aria-readonly": canEdit ? undefined : "true",
          "data-suite-editable": canEdit ? "" : undefined,
        });
      }
    }
  }

  /** The arrows and Enter lead to these. The cursor passes headings by, so theirs stay in the order of Tab. */
  leaveOutControls(tabStop: Element | undefined): void {
    const { table, header, container } = this.#view.layout.frame;
    for (const part of [header, container]) {
      for (const control of part?.querySelectorAll(`:is(${CONTROLS}):not([tabindex="-1"])`) ?? [])
        if (
          control !== tabStop &&
          control.closest("table, .suite-detail") === table &&
          !control.closest(".suite-group, .suite-failure")
        )
          this.#attributes.set(control, { tabindex: "-1" });
    }
  }

  forget(): void {
    this.#marked = new WeakMap();
  }

  #leaveOut(cell: HTMLElement): void {
    if (!cell.hasAttribute("tabindex")) this.#attributes.set(cell, { tabindex: "-1" });
  }
}
