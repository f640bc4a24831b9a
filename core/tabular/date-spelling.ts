// Dates as spreadsheets and people write them, where the order of day and month is a matter of the file.
import { withPlainDigits } from "../plain-digits.js";
import { parseIsoTime, type IsoTime } from "../time.js";
import { writtenTimeReader, type DayOrder } from "../written-time.js";
import type { Spelling } from "./spelling.js";

/** Without the flag `u`: with it, WebKit does not match this in a file that has a character such as €. */
const TWO_NUMBERS = /^(\s*(?:[^\s\d.,]+\.?,? )?)(\d\d?)([./-]) ?(\d\d?)\3 ?(\d{4}|\d\d)(?!\d)\.?/;
const ZONE = /\d:\d\d.*(z|utc|gmt|[+-]\d\d(:?\d\d)?)\s*$/i;

export const dateSpelling: Spelling<DayOrder> = {
  choices: ["day-first", "month-first"],
  clueIn(text) {
    if (text[4] === "-" && text[7] === "-") return undefined;
    const [, , firstText, mark, secondText] = TWO_NUMBERS.exec(withPlainDigits(text)) ?? [];
    const [first, second] = [Number(firstText), Number(secondText)];
    const [low, high] = [Math.min(first, second), Math.max(first, second)];
    if (!(low >= 1 && low <= 12 && high <= 31) || low === high) return undefined;
    if (high > 12) return first > 12 ? "day-first" : "month-first";
    return mark === "." ? "usually-first" : "open";
  },
};

type DateReader = (text: string, order: DayOrder) => IsoTime | undefined;

/** Reads what calendar and clock show. `offset` is set where the text names a zone. */
export function dateReader(locale: string): DateReader {
  const read = writtenTimeReader({ locale, timeZone: "UTC" });
  return (text, order) => {
    const iso = parseIsoTime(text);
    if (iso) return iso;
    // With slashes, the order counts. `25-03-04` may as well start with its year.
    const slashed = withPlainDigits(text).replace(
      TWO_NUMBERS,
      (whole, ...[before, first, mark, second, year]: string[]) =>
        mark === "-" && year!.length === 2 ? whole : `${before}${first}/${second}/${year}`,
    );
    const moment = read(slashed, order);
    if (!moment) return undefined;
    const dateOnly = Boolean(moment.dateOnly);
    return { wallTime: moment.time, dateOnly, offset: !dateOnly && ZONE.test(text) ? 0 : undefined };
  };
}

/** Whether a cell, read as `date`, is what has become of `wallTime`. A text file may lack its seconds and its century. */
export function isRespelledDate(
  text: string,
  date: IsoTime | undefined,
  wallTime: number,
  isTextFile: boolean,
): boolean {
  if (!date || date.offset !== undefined) return false;
  if (date.wallTime === wallTime || !isTextFile) return date.wallTime === wallTime;
  const [cell, own] = [date.wallTime, wallTime].map((time) => new Date(time).toISOString());
  const [from, to] = [/\d{4}/.test(text) ? 0 : 2, /:\d\d:\d\d/.test(text) ? 19 : 16];
  return cell!.slice(from, to) === own!.slice(from, to);
}
