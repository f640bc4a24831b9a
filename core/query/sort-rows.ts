import { intl } from "../intl.js";
import { parseIsoTime, toMoment } from "../time.js";
import { isBlank, toNumber, toText, valueAt, type Row } from "../values.js";
import type { SortKey } from "./query.js";

export type ValueType = "text" | "number" | "time";

/** Blanks are `undefined`. */
type SortValue = string | number | undefined;

const READERS: Record<ValueType, (value: unknown) => SortValue> = {
  text: (value) => (isBlank(value) ? undefined : toText(value)),
  number: (value) => toNumber(typeof value === "boolean" ? Number(value) : value),
  time: (value) => toMoment(value)?.time,
};

/** A field is numbers, or times, only if every value that it has is one. */
export function inferType(rows: readonly Row[], field: string): ValueType {
  const all = (test: (value: unknown) => unknown): boolean =>
    rows.every((row) => test(valueAt(row, field)) || isBlank(valueAt(row, field)));
  if (all((value) => READERS.number(value) !== undefined)) return "number";
  return all((value) => value instanceof Date || parseIsoTime(toText(value))) ? "time" : "text";
}

/** A sorted copy: text by the locale, blanks last in both directions, ties in their given order. */
export function sortRows(
  rows: readonly Row[],
  sort: (SortKey & { type: ValueType })[],
  locale: string,
  comparable: (row: Row) => Row,
): readonly Row[] {
  if (sort.length === 0) return rows;
  const collator = intl(Intl.Collator, locale, {});
  const keys = sort.map(({ field, order, type }) => ({
    direction: order === "DESC" ? -1 : 1,
    values: rows.map((row) => READERS[type](valueAt(comparable(row), field))),
  }));

  function compare(first: number, second: number): number {
    for (const { direction, values } of keys) {
      const a = values[first];
      const b = values[second];
      if (a === b) continue;
      if (a === undefined || b === undefined) return a === undefined ? 1 : -1;
      const difference = typeof a === "string" ? collator.compare(a, b as string) : a - (b as number);
      if (difference !== 0) return difference * direction;
    }
    return 0;
  }
  return [...rows.keys()].sort(compare).map((index) => rows[index]!);
}
