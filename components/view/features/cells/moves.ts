import { hasFocus } from "../../../base/dom.js";
import type { ViewContext } from "../../context.js";
import type { Access } from "./access.js";
import type { Cursor } from "./cursor.js";
import type { CursorFocus } from "./focus.js";
import type { Onward } from "./onward.js";
import type { Position } from "./range.js";
import { HEADINGS, type Table } from "./table.js";

/** Moves the cursor and the range, and brings them into sight. */
export class Moves {
  /** The cursor or the range has been moved. */
  onMove?: () => void;
  readonly #view: ViewContext;
  readonly #table: Table;
  readonly #cursor: Cursor;
  readonly #focus: CursorFocus;
  readonly #access: () => Access;

  constructor(view: ViewContext, table: Table, cursor: Cursor, focus: CursorFocus, access: () => Access) {
    this.#view = view;
    this.#table = table;
    this.#cursor = cursor;
    this.#focus = focus;
    this.#access = access;
  }

  /** Takes the focus along, and scrolls nothing. */
  put(position: Position, options?: { isBare: boolean }): void {
    this.#table.wide?.draw([position.column]);
    this.#cursor.put(position);
    this.#focus.take(options);
    this.show();
  }

  async goTo(position: Position): Promise<void> {
    this.put(position);
    await this.reveal(() => this.#cursor.at);
  }

  extendTo(position: Position): void {
    this.#cursor.extendTo(position);
    this.show();
  }

  markAll(): void {
    const { firstRow, lastRow, columns } = this.#table;
    if (lastRow === HEADINGS) return;
    const focus = { row: lastRow, column: columns.length - 1 };
    this.#cursor.put(this.#cursor.at, { anchor: { row: firstRow, column: 0 }, focus });
    this.show();
  }

  /** Tab keeps to the cells that can be edited, and goes on in the next row. */
  onward(direction: Onward): void {
    const { at } = this.#cursor;
    if (!at) return;
    const step = direction === "down" || direction === "next" ? 1 : -1;
    const row = this.#table.rowNear(at.row + step, step);
    if (direction === "down" || direction === "up") return void this.goTo({ ...at, row });

    const editableIn = (index: number): Position[] =>
      this.#table
        .columnsIn(index)
        .filter((column) =>
          this.#access().fieldOf(this.#table.lineAt(index)?.row, this.#table.columns[column]),
        )
        .map((column) => ({ row: index, column }))
        .sort((a, b) => (a.column - b.column) * step);
    const findNext = (): Position | undefined => {
      let next = editableIn(at.row).find(({ column }) => (column - at.column) * step > 0);
      const { rows } = this.#view.lines;
      for (const { index } of step > 0 ? rows : rows.toReversed())
        if ((index - at.row) * step > 0) next ??= editableIn(index)[0];
      return next;
    };
    void this.goTo(this.#table.findDrawn(findNext) ?? at);
  }

  /** `where` is asked again after a server has answered, since the user may have gone on meanwhile. */
  async reveal(where: () => Position | undefined): Promise<void> {
    const wanted = where();
    if (wanted && !this.#table.rowAt(wanted.row)) await this.#table.draw(wanted.row);
    const position = where();
    if (position && hasFocus(this.#view.host)) this.#table.reveal(position);
  }

  show(): void {
    const { at } = this.#cursor;
    this.#table.wide?.keep(at ? [at.column] : []);
    this.#focus.paint();
    this.onMove?.();
  }
}
