// Tells a line that sums up others from a record.
import { fold } from "../fold.js";
import { readNumber } from "./number-spelling.js";

const TOTAL_WORD =
  /^((grand |sub-? ?)?totals?|sum|(gesamt|zwischen|end)?summe|gesamt(ergebnis|betrag)?|insgesamt|ergebnis|total general|total geral|totale|totaal|somme|suma|razem|(genel )?toplam|合計|総計|合计|总计|итого|всего|разом|[ув]сього|المجموع|ال[إا]جمالي)( ?\(.*\))? ?:?$/;
const MAX_WORD_LENGTH = 40;
/** Each of those words starts with one of these, which spares most lines a closer look. */
const FIRST_LETTERS = /^\s*(?:to|su|so|g[er]|zw|e[nr]|in|raz|[合総总и]|[ув]с|раз|ال)/i;

export function isTotalWord(text: string): boolean {
  return text.length <= MAX_WORD_LENGTH && FIRST_LETTERS.test(text) && TOTAL_WORD.test(fold(text).trim());
}

export const isAmount = (text: string): boolean => Boolean(readNumber(text, ".") ?? readNumber(text, ","));

/** Adds up a column under both decimal signs, since that may not be settled. */
export class ColumnSum {
  readonly #sums = { ".": 0, ",": 0 };

  add(text: string): void {
    for (const sign of [".", ","] as const) this.#sums[sign] += Number(readNumber(text, sign)?.decimal ?? 0);
  }

  /** A total may be rounded to cents. */
  equals(text: string): boolean {
    return ([".", ","] as const).some((sign) => {
      const total = Number(readNumber(text, sign)?.decimal);
      return total !== 0 && Math.abs(total - this.#sums[sign]) <= 0.005 + Math.abs(total) * 1e-9;
    });
  }
}
