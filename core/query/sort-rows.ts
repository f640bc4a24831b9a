import { codeAt } from "../char-codes.js";
import { intl } from "../intl.js";
import { parseIsoTime, type TimeReader } from "../time.js";
import { isBlank, isTruthy, toNumber, toText } from "../values.js";
import { letterKeysFor } from "./letter-keys.js";
import type { Shortcuts } from "./piles.js";
import type { SortKey } from "./query.js";

export type ValueType = "text" | "number" | "time";
export type Order = ValueType | "date" | "boolean" | "natural";

/** Compares two rows by their indexes. */
export type Compare = (first: number, second: number) => number;

/** One key's values for all rows, in a form that is quick to compare. Blanks come last in both directions. */
export interface SortColumn {
  set(index: number, value: unknown): void;
  compare: Compare;
  /** For values that are dear to compare. */
  shortcuts?: Shortcuts;
}

const TELLING_LETTERS = 3;
/** Fewer texts are sorted in the time that it takes to rank the letters. */
const MIN_ROWS_FOR_KEYS = 1000;

const isVisibleAscii = (code: number): boolean => code > 0x20 && code < 0x7f;

const asNumber = (value: unknown): number | undefined =>
  Number.isFinite(value) ? (value as number) : toNumber(typeof value === "boolean" ? Number(value) : value);

const asTruth = (value: unknown): number | undefined =>
  isBlank(value) ? undefined : Number(isTruthy(value));

/** A field is of the first of these types that all its values fit, and otherwise text. */
export const TYPE_TESTS: [ValueType, (value: unknown) => boolean][] = [
  ["number", (value) => asNumber(value) !== undefined || isBlank(value)],
  ["time", (value) => value instanceof Date || isBlank(value) || parseIsoTime(toText(value)) !== undefined],
];

function numberColumn(
  length: number,
  direction: number,
  read: (value: unknown) => number | undefined,
): SortColumn {
  const numbers = new Float64Array(length);
  return {
    set(index, value) {
      const number = read(value);
      numbers[index] = number === undefined ? Infinity : number * direction;
    },
    compare: (first, second) =>
      Number(numbers[first]! > numbers[second]!) - Number(numbers[first]! < numbers[second]!),
  };
}

function likenessOf(text: string): number {
  let hash = 0;
  for (let place = 0; place < TELLING_LETTERS && place < text.length; place++)
    hash = hash * 37 + codeAt(text, place);
  return hash & 0xffff;
}

function textColumn(length: number, direction: number, collator: Intl.Collator): SortColumn {
  const texts = new Array<string>(length);
  const { compare } = collator as { compare: (a: string, b: string) => number };
  const keyOf = length >= MIN_ROWS_FOR_KEYS ? letterKeysFor(collator) : undefined;
  const keys = new Int32Array(length);
  return {
    set(index, value) {
      const text = toText(value);
      const key = keyOf?.(text) ?? 0;
      const isEmpty = (key === 0 || !isVisibleAscii(codeAt(text, 0))) && isBlank(text);
      texts[index] = isEmpty ? "" : text;
      keys[index] = isEmpty ? 0 : key * direction;
    },
    compare(first, second) {
      const firstKey = keys[first]!;
      const secondKey = keys[second]!;
      if (firstKey !== secondKey && firstKey && secondKey) return firstKey < secondKey ? -1 : 1;
      const a = texts[first]!;
      const b = texts[second]!;
      if (a === b) return 0;
      return a && b ? compare(a, b) * direction : Number(!a) - Number(!b);
    },
    shortcuts: { keys, likeness: (index) => likenessOf(texts[index]!) },
  };
}

export function sortColumn(
  type: Order,
  order: SortKey["order"],
  length: number,
  locale: string,
  readTime: TimeReader,
): SortColumn {
  const direction = order === "DESC" ? -1 : 1;
  if (type === "text") return textColumn(length, direction, intl(Intl.Collator, locale, {}));
  if (type === "natural")
    return textColumn(length, direction, intl(Intl.Collator, locale, { numeric: true }));
  if (type === "time" || type === "date")
    return numberColumn(length, direction, (value) => readTime(value)?.time);
  return numberColumn(length, direction, type === "boolean" ? asTruth : asNumber);
}

/** By each key in turn. Ties keep their given order, so no two rows are equal. */
export function compareBy(columns: SortColumn[]): Compare {
  return columns.reduceRight<Compare>(
    (next, { compare }) =>
      (first, second) =>
        compare(first, second) || next(first, second),
    (first, second) => first - second,
  );
}
