import { intl } from "./intl.js";
import { withPlainDigits } from "./plain-digits.js";
import type { LocaleSettings } from "./settings.js";
import { instantOf, zoneOffset } from "./time-zone.js";
import { DAY, parseIsoTime, startOfDay, type Moment } from "./time.js";

/** Which of the first two numbers in `03/04/2025` is the day. */
export type DayOrder = "day-first" | "month-first";

/** Without an order, a date that depends on one is not read. */
export type WrittenTimeReader = (text: string, order?: DayOrder) => Moment | undefined;

type Day = [year: string, month: string | number, day: string];

/** Longer text is no date, and is not worth a look. */
const MAX_LENGTH = 80;
/** Years of two digits below this one lie in the 2000s, as in POSIX. */
const CENTURY_PIVOT = 69;
/** Once one order has read this many more dates than the other, the rest of a column is not asked. */
const CLEAR_LEAD = 20;

const CLOCK =
  /(?:[,،]|,? (?:at|um|à|às|a las?|alle ore|om|o|в|о|في)| -)? (\d\d?)(?::(\d\d)(:\d\d(?:\.\d+)?)?|(?= ?[ap]\.? ?m))(?: ?([ap])\.? ?m\.?| uhr)?(?: ?(z|utc|gmt)? ?([+-]\d\d(?::?\d\d)?)?)$/;
const YEAR_FIRST = /^(\d{4}) ?[./年년-] ?(\d\d?) ?[./月월-] ?(\d\d?)[.日일]?$/;
/** With points or dashes, a short year needs more to tell it from a version or a code. */
const DOTTED = /^(\d\d?)\. ?(\d\d?)\. ?(\d{4})\.?$|^(\d\d)\.(\d\d)\.(\d\d)$/;
const EITHER_ORDER = /^(\d\d?)(?:\/ ?(\d\d?)\/ ?(\d{4}|\d\d)|- ?(\d\d?)- ?(\d{4}))(?=$|[, ])/;
const DAY_THEN_NAME =
  /^(?:(\d\d?)(?:\.|st|nd|rd|th|er)?(?: de | of |[ -]))?([\p{L}\p{M}]{3,})\.?(?: de |,? |-)(\d{4}|\d\d)(?: [гр]\.)?$/u;
const NAME_THEN_DAY = /^([\p{L}\p{M}]{3,})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/u;
const FIRST_WORD = /^([\p{L}\p{M}-]+)\.?,? /u;

const twoDigits = (number: string | number): string => String(number).padStart(2, "0");

/** Turkish has an i with a dot and one without, which `toLowerCase` mixes up. */
const lowerCase = (text: string): string => text.replace(/[İı]/g, "i").toLowerCase();

function fullYear(year: string): string {
  return year.length > 2 ? year : (Number(year) < CENTURY_PIVOT ? "20" : "19") + year;
}

/** The names of months or weekdays in a locale, in English and in German, each with its number from 1. */
function namesOf(part: "month" | "weekday", locale: string): Map<string, number> {
  const names = new Map<string, number>();
  const styles = (["long", "short"] as const).flatMap((width): Intl.DateTimeFormatOptions[] => [
    { [part]: width },
    // Beside a day, many languages bend the name.
    { [part]: width, day: "numeric" },
  ]);
  for (const language of [locale, "en", "de"]) {
    for (const style of styles) {
      const format = intl(Intl.DateTimeFormat, language, { ...style, calendar: "gregory", timeZone: "UTC" });
      for (let number = 1; number <= 12; number++) {
        const time = part === "month" ? Date.UTC(2000, number - 1) : number * DAY;
        const written = format.formatToParts(time).find(({ type }) => type === part)?.value ?? "";
        const name = lowerCase(written).replace(/\.$/, "");
        if (!names.has(name)) names.set(name, number);
      }
    }
  }
  return part === "month" ? names.set("mrz", 3) : names;
}

const firstDateParts = new Map<string, string | undefined>();

function firstDatePartIn(locale: string): string | undefined {
  if (!firstDateParts.has(locale))
    firstDateParts.set(locale, new Intl.DateTimeFormat(locale).formatToParts(0)[0]?.type);
  return firstDateParts.get(locale);
}

export function dayOrderIn(locale: string): DayOrder {
  return firstDatePartIn(locale) === "month" ? "month-first" : "day-first";
}

/** The order that reads more of a column's dates. There is none while both read as many. */
export function provenDayOrder<Item>(
  items: Iterable<Item>,
  textOf: (item: Item) => string,
): DayOrder | undefined {
  let lead = 0;
  for (const item of items) {
    const [, first, slashed, , dashed] = EITHER_ORDER.exec(withPlainDigits(textOf(item)).trim()) ?? [];
    lead += Number(Number(first) > 12) - Number(Number(slashed ?? dashed) > 12);
    if (Math.abs(lead) >= CLEAR_LEAD) break;
  }
  return lead === 0 ? undefined : lead > 0 ? "day-first" : "month-first";
}

function dayReader(locale: string): (text: string, order?: DayOrder) => Day | undefined {
  // Gathering names is slow, and most text never needs them.
  let months: Map<string, number> | undefined;
  let weekdays: Map<string, number> | undefined;
  const monthOf = (name: string): number =>
    (months ??= namesOf("month", locale)).get(name) ??
    [...months].find(([month]) => month.startsWith(name))?.[1] ??
    0;

  function read(text: string, order?: DayOrder): Day | undefined {
    let found: RegExpExecArray | null;
    if ((found = YEAR_FIRST.exec(text))) return [found[1]!, found[2]!, found[3]!];
    if ((found = DOTTED.exec(text) ?? EITHER_ORDER.exec(text))) {
      const [whole, first = "", second = "", year = ""] = found.filter(Boolean);
      // In Japan, `24/12/20` starts with its year.
      if (whole !== text || (year.length === 2 && firstDatePartIn(locale) === "year")) return undefined;
      if (text.includes(".") || order === "day-first") return [year, second, first];
      return order && [year, first, second];
    }
    if ((found = NAME_THEN_DAY.exec(text))) return [found[3]!, monthOf(found[1]!), found[2]!];
    const [, day, name, year] = DAY_THEN_NAME.exec(text) ?? [];
    // `May 25` is more likely a day than a year.
    return year && (day || year.length === 4) ? [year, monthOf(name!), day ?? "1"] : undefined;
  }

  return (text, order) => {
    const day = read(text, order);
    if (day) return day;
    const [start, word = ""] = FIRST_WORD.exec(text) ?? [];
    const afterWord = start ? read(text.slice(start.length), order) : undefined;
    return afterWord && (weekdays ??= namesOf("weekday", locale)).has(word) ? afterWord : undefined;
  };
}

/** Like `instantOf`, but asks for a zone's offset only once for each day on which the clocks do not change. */
function instantFinder(timeZone?: string): (wallTime: number) => number {
  const offsets = new Map<number, number | undefined>();
  return (wallTime) => {
    const day = startOfDay(wallTime);
    if (!offsets.has(day)) {
      const before = zoneOffset(day - DAY, timeZone);
      offsets.set(day, before === zoneOffset(day + 2 * DAY, timeZone) ? before : undefined);
    }
    const offset = offsets.get(day);
    return offset === undefined ? instantOf(wallTime, timeZone) : wallTime - offset;
  };
}

/**
 * Reads dates as people write them, such as `14.03.2025`, `3/14/25 16:05` and `Jan. 20, 2025, 4:05 p.m.`.
 * A time of day that names no zone is on the user's clock.
 */
export function writtenTimeReader({
  locale,
  timeZone,
}: Pick<LocaleSettings, "locale" | "timeZone">): WrittenTimeReader {
  const readDay = dayReader(locale);
  const instantAt = instantFinder(timeZone);
  return (written, order) => {
    const plain = written.length > MAX_LENGTH ? "" : withPlainDigits(written);
    if (!/\d\d/.test(plain)) return undefined;
    const text = lowerCase(plain)
      .replace(/\s+/g, " ")
      .trim()
      .replace(/ h (\d\d)$/, ":$1")
      .replace(/ ص$/, " am")
      .replace(/ م$/, " pm")
      .replace(/ noon$/, " 12 pm")
      .replace(/ midnight$/, " 12 am");
    const [clock = "", hours, minutes = "00", seconds = "", half, utc, offset] = CLOCK.exec(text) ?? [];
    const day = readDay(text.slice(0, text.length - clock.length), order);
    if (!day) return undefined;

    const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : hours;
    const time =
      hour === undefined ? "" : `T${twoDigits(hour)}:${minutes}${seconds}${offset ?? (utc ? "Z" : "")}`;
    const iso = parseIsoTime(`${fullYear(day[0])}-${twoDigits(day[1])}-${twoDigits(day[2])}${time}`);
    if (!iso) return undefined;
    const { wallTime, dateOnly } = iso;
    const isOnUsersClock = !dateOnly && iso.offset === undefined;
    return { time: isOnUsersClock ? instantAt(wallTime) : wallTime - (iso.offset ?? 0), dateOnly };
  };
}
