// How the cells of one type of field are compared and read.
import type { FieldContext } from "../../../../../core/fields/field.js";
import type { CellKind } from "../../../../../core/tabular/line-block.js";
import type { SheetValue } from "../../../../../core/tabular/sheet-value.js";
import type { Row } from "../../../../../core/values.js";

/** Enough for the days of a century. */
const MAX_REMEMBERED = 40_000;

export interface CellType {
  /** A quick test for the usual unchanged cell. It may miss others. */
  isAsStored(this: void, text: string, stored: unknown, row: Row): boolean;
  /** Whether a cell is the exported value, as a spreadsheet may have saved it again. */
  isAsExported(this: void, text: string, kind: CellKind, exported: SheetValue): boolean;
  /** The value in the form of `stored`. It throws a `RangeError` whose message is for the user. */
  parse(this: void, text: string, kind: CellKind, stored: unknown): unknown;
  /** Spares a value that `parse` has made the field's check. */
  isSurelyValid?(this: void, value: unknown): boolean;
}

/** The choice between two spellings in one column, which is made once all lines are known. */
export interface Convention<Choice extends string> {
  choice?: Choice;
  /** A cell has been read without a choice, and might read otherwise, or be refused in other words, with one. */
  wasGuessed?: boolean;
}

/** A cell cannot be read while its column's spelling is open. */
export class OpenSpelling extends Error {
  constructor(
    readonly option: "decimal" | "dateOrder",
    readonly choices: { value: string; reading?: string }[],
  ) {
    super(option);
  }
}

export type TypeContext = Omit<FieldContext, "stored">;

/** Computes each result once, for values that come again and again. */
export function remembering<Key, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    let result = known.get(key);
    if (result === undefined && !known.has(key)) {
      result = compute(key);
      if (known.size < MAX_REMEMBERED) known.set(key, result);
    }
    return result!;
  };
}
