import { adoptStyles, hasFocus } from "../../../base/dom.js";
import type { ViewContext } from "../../context.js";
import { hasEditableColumns } from "../../editable.js";
import type { Hooks, Peers } from "../../feature.js";
import { Access } from "./access.js";
import { BorrowedAttributes } from "./borrowed-attributes.js";
import { CellEditing } from "./cell-editing.js";
import { CellEntries } from "./cell-entries.js";
import { CellNote } from "./cell-note.js";
import styles from "./cells.css";
import { Cursor } from "./cursor.js";
import { CursorFocus } from "./focus.js";
import { GridRoles } from "./grid-roles.js";
import type { Grid } from "./grid.js";
import { listenToKeys } from "./keys.js";
import { Moves } from "./moves.js";
import { listenToPointer } from "./pointer.js";
import type { MarkedRange } from "./range.js";
import { markedRangeOf } from "./marked-range.js";
import { ShownStates } from "./shown-states.js";
import { isSamePosition, Table } from "./table.js";
import type { CellWrites } from "./writes/cell-writes.js";

/** Makes a table a grid of cells for as long as it has an editable column. */
export class EditableGrid implements Grid {
  readonly view: ViewContext;
  readonly table: Table;
  readonly cursor: Cursor;
  readonly focus: CursorFocus;
  readonly moves: Moves;
  readonly note: CellNote;
  readonly editing: CellEditing;
  readonly range: MarkedRange;
  readonly hooks: Hooks;

  readonly #attributes = new BorrowedAttributes();
  readonly #roles: GridRoles;
  readonly #states: ShownStates;
  #access!: Access;
  /** Set while it is a grid. */
  #active?: { table: HTMLElement; listening: AbortController };
  /** Whether the focus was in the cursor's cell when the draw began, or has been waiting on the box since. */
  #hadFocus = false;

  constructor(view: ViewContext, peers: Peers<"scroll" | "wide">, writes: CellWrites) {
    const attributes = this.#attributes;
    const entries = new CellEntries(view, writes);
    this.view = view;
    this.table = new Table(view, peers);
    this.cursor = new Cursor(view, this.table);
    this.focus = new CursorFocus(view, this.table, this.cursor, attributes);
    this.moves = new Moves(view, this.table, this.cursor, this.focus, () => this.#access);
    this.#roles = new GridRoles(view, this.table, attributes);
    this.#states = new ShownStates(view, this.table, writes, attributes);
    this.note = new CellNote(this, writes, this.#states);
    this.editing = new CellEditing(this, entries, () => this.#access);
    this.range = markedRangeOf(this);
    this.moves.onMove = () => this.#drawNote();
    this.hooks = {
      connected: () => adoptStyles(view.host.getRootNode(), styles),
      disconnected: () => {
        this.editing.end();
        this.note.hide();
      },
      childrenChanged: () => this.#active && this.#roles.leaveOutControls(this.focus.tabStop),
      lines: (plans) => {
        this.#hadFocus = hasFocus(this.focus.cell) || (this.focus.isOnBox && Boolean(this.cursor.at));
        return this.#states.lines(plans);
      },
      cell: (cell, next) => this.#states.cell(cell, next),
      learntLabel: (field, id) => entries.labelOf(field, id),
      afterDraw: () => this.#draw(),
    };
  }

  #draw(): void {
    const { view, table, cursor, focus } = this;
    const { frame } = view.layout;
    const element = hasEditableColumns(view) && !frame.isLeftWhole ? frame.table : undefined;
    if (element !== this.#active?.table) this.#stop();
    if (!element) return;
    this.#active ??= { table: element, listening: this.#listen() };

    const access = (this.#access = new Access(view));
    table.update();
    cursor.follow();
    this.#roles.draw(({ row }, column) => access.fieldOf(row, column) !== undefined);
    this.#states.draw();
    this.editing.follow();
    if (this.#hadFocus && cursor.at && !hasFocus(focus.cell) && !this.editing.hasFocus) focus.take();
    this.#hadFocus = false;
    this.moves.show();
    this.#roles.leaveOutControls(focus.tabStop);
  }

  #listen(): AbortController {
    const { host } = this.view;
    const listening = new AbortController();
    const { signal } = listening;
    host.addEventListener("focusin", (event) => this.#onFocus(event), { signal });
    host.addEventListener("focusout", () => setTimeout(() => this.#afterBlur()), { signal });
    for (const type of ["pointerover", "focusin"])
      host.addEventListener(type, () => this.editing.prepare(), { signal, once: true });
    listenToKeys(this, signal);
    listenToPointer(this, signal);
    return listening;
  }

  #stop(): void {
    if (!this.#active) return;
    const { table, listening } = this.#active;
    this.#active = undefined;
    listening.abort();
    this.editing.end();
    this.note.hide();
    if (this.focus.isOnCell) this.view.catchFocus();
    this.cursor.put(undefined);
    this.focus.forget();
    this.#roles.forget();
    this.#attributes.giveBack(table);
  }

  /** The cursor follows the focus, wherever Tab, a click or a script has put that. */
  #onFocus({ target }: FocusEvent): void {
    const { table, cursor, focus, moves, editing } = this;
    // The keys lead from a group's heading to a row as a whole.
    const line =
      this.view.store.result?.outline && this.view.lines.rows.find(({ element }) => element === target);
    if (line) return moves.put({ row: line.index, column: cursor.at?.column ?? 0 });
    const position = focus.isMoving ? undefined : table.positionOf(target);
    if (!position) return;
    if (target !== focus.catcher.element && !editing.leave()) return;
    if (target === focus.cell || !isSamePosition(position, cursor.at)) editing.isInterrupted = false;
    if (!isSamePosition(position, cursor.at)) cursor.put(position);
    if (target === focus.cell) focus.take();
    moves.show();
  }

  #afterBlur(): void {
    if (this.editing.isWaiting && !hasFocus(this.focus.catcher.element)) this.editing.end();
    this.#drawNote();
  }

  #drawNote(): void {
    this.note.draw(Boolean(this.#active) && !this.editing.isOpen);
  }
}
