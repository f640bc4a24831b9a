import { resultKey } from "../../../../core/query/query.js";
import type { Row } from "../../../../core/values.js";
import type { ViewContext } from "../../context.js";
import type { Column } from "../../schema/fields.js";
import type { Position } from "./range.js";
import { clamp, HEADINGS, isSamePosition, type Table } from "./table.js";

interface Corners {
  anchor: Position;
  focus: Position;
}

/** Where the cursor and the marked range are. The cursor stays with its record, and a range with its order. */
export class Cursor {
  /** Unset until the user has come to the grid. */
  at?: Position;
  readonly #view: ViewContext;
  readonly #table: Table;
  #range?: Corners;
  /** The keys of the lines at the cursor and in the range, as far as they have been drawn. */
  #keys = new Map<number, string>();
  #order?: string;
  /** How many lines groups or a tree had. With another number, the indexes stand for other records. */
  #lineCount?: number;
  #columns: Column[] = [];

  constructor(view: ViewContext, table: Table) {
    this.#view = view;
    this.#table = table;
  }

  get corners(): Corners | undefined {
    const { at } = this;
    return this.#range ?? (at && this.#table.isData(at) ? { anchor: at, focus: at } : undefined);
  }

  get keys(): ReadonlyMap<number, string> {
    return this.#keys;
  }

  get hasRange(): boolean {
    return this.#range !== undefined;
  }

  put(position: Position | undefined, range?: Corners): void {
    this.at = position;
    this.#range = range && !isSamePosition(range.anchor, range.focus) ? range : undefined;
    this.#keys = new Map();
    this.#noteKeys();
  }

  /** Moves the free corner of the range, within the cells of data. */
  extendTo({ row, column }: Position): void {
    const anchor = this.corners?.anchor;
    const { firstRow, lastRow, columns } = this.#table;
    const focus = { row: clamp(row, firstRow, lastRow), column: clamp(column, 0, columns.length - 1) };
    if (anchor) this.put(this.at, { anchor, focus });
  }

  positionOf(row: Row, field: string): Position | undefined {
    const { lines, store } = this.#view;
    const key = store.identity.keyOf(row);
    const line = lines.rows.find((drawn) => drawn.key === key);
    const { columns } = this.#table;
    const named = columns.filter((column) => column.field === field);
    const column = named.find(({ editable }) => editable) ?? named[0];
    return line && column && { row: line.index, column: columns.indexOf(column) };
  }

  /** Catches up with a draw. */
  follow(): void {
    const { lines, store } = this.#view;
    const table = this.#table;
    const { result } = store;
    const order = result && result.scope.name + resultKey(result.query);
    const isSameOrder = order === this.#order;
    const hasShifted = result?.outline?.length !== this.#lineCount;
    const before = this.#columns;
    this.#lineCount = result?.outline?.length;
    this.#order = order;
    this.#columns = table.columns;
    if (!this.at) return;

    const fieldsOf = (columns: Column[]): string => JSON.stringify(columns.map(({ field }) => field));
    const hasSameColumns = fieldsOf(before) === fieldsOf(table.columns);
    const column = hasSameColumns ? this.at.column : this.#columnAfter(before);
    const key = this.#keys.get(this.at.row);
    let row = lines.rows.find((line) => line.key === key)?.index;
    if (this.at.row === HEADINGS) row = HEADINGS;
    // In the same order, a row that is not drawn has only been scrolled away.
    row ??= table.rowNear(isSameOrder || !table.scroller ? this.at.row : 0, 1);
    // Out of sight, it would come to stand on a record that the user has never chosen.
    if (hasShifted && result?.outline && row !== HEADINGS && !table.lineAt(row)) return this.put(undefined);

    const staysPut = ([index, key]: [number, string]): boolean =>
      index <= table.lastRow && (table.lineAt(index)?.key ?? key) === key;
    if (
      isSameOrder &&
      !hasShifted &&
      hasSameColumns &&
      row === this.at.row &&
      [...this.#keys].every(staysPut)
    )
      this.#noteKeys();
    else this.put({ row, column });
  }

  #columnAfter(before: Column[]): number {
    const { columns } = this.#table;
    const { column } = this.at!;
    if (column < 0) return column;
    if (column >= before.length) return columns.length;
    const moved = columns.findIndex(({ field }) => field === before[column]!.field);
    return moved < 0 ? Math.min(column, columns.length - 1) : moved;
  }

  #noteKeys(): void {
    const ends = [this.at, this.#range?.anchor, this.#range?.focus].flatMap((corner) => corner?.row ?? []);
    const [first, last] = [Math.min(...ends), Math.max(...ends)];
    for (const { index, key } of this.#view.lines.rows)
      if (index >= first && index <= last) this.#keys.set(index, key);
  }
}
