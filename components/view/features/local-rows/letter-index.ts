// Which letters each row has in a field, so that a text filter or a search reads only the rows that can match.
import { lettersOf } from "../../../../core/contains-folded.js";
import { toText, valueAt, type Row } from "../../../../core/values.js";
import { inIdleTime } from "../../slices.js";

/** Fewer rows than this are all read within a frame. */
export const MANY_ROWS = 20_000;
const ROWS_PER_STEP = 1024;
/** Texts that are shorter on average are read as quickly as they are looked up. */
const MIN_AVERAGE_LENGTH = 4;

/** For each row, the `lettersOf` its text. Empty where the field holds nothing but numbers. */
type Letters = Uint16Array;

export const mayBeInNumber = (folded: string): boolean => /^[\d.e+-]*$/.test(folded);

export class LetterIndex {
  readonly #rows: readonly Row[];
  readonly #letters = new Map<string, Letters>();

  constructor(rows: readonly Row[]) {
    this.#rows = rows;
  }

  /** What there is to go by in a search for this folded text. Numbers are left out of the index. */
  lettersFor(field: string, folded: string): Letters | undefined {
    return mayBeInNumber(folded) ? undefined : this.#letters.get(field);
  }

  /** Reads the fields in idle time, for as long as the index `isWanted`. */
  fillLater(fields: string[], isWanted: () => boolean): void {
    if (this.#rows.length < MANY_ROWS || fields.length === 0) return;
    const steps = this.#fill(fields);
    inIdleTime(() => !isWanted() || steps.next().done === true);
  }

  *#fill(fields: string[]): Generator<void> {
    const { length } = this.#rows;
    for (const field of fields) {
      if (this.#hasShortTexts(field)) continue;
      let letters: Letters = new Uint16Array(0);
      for (let from = 0; from < length; from += ROWS_PER_STEP) {
        yield;
        letters = this.#read(field, from, Math.min(from + ROWS_PER_STEP, length), letters);
      }
      this.#letters.set(field, letters);
    }
  }

  #read(field: string, from: number, to: number, letters: Letters): Letters {
    const rows = this.#rows;
    for (let index = from; index < to; index++) {
      const value = valueAt(rows[index], field);
      const found = Number.isFinite(value) ? 0 : lettersOf(toText(value));
      if (found === 0) continue;
      if (letters.length === 0) letters = new Uint16Array(rows.length);
      letters[index] = found;
    }
    return letters;
  }

  #hasShortTexts(field: string): boolean {
    const sample = this.#rows.slice(0, ROWS_PER_STEP).map((row) => valueAt(row, field));
    const texts = sample.filter((value) => typeof value === "string" && value !== "");
    return texts.join("").length < texts.length * MIN_AVERAGE_LENGTH;
  }
}

/** Whether the row at `index` lacks one of the `wanted` letters. Without an index or letters, nothing is known. */
export function lacks(letters: Letters | undefined, index: number | undefined, wanted: number): boolean {
  if (letters === undefined || index === undefined) return false;
  return letters.length === 0 || (letters[index]! & wanted) !== wanted;
}
