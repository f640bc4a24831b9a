import { intl } from "./intl.js";
import { parseIsoTime } from "./time.js";
import { toNumber } from "./values.js";
import { parseWrittenNumber } from "./written-number.js";

const NO_VALUE = /^([-–—−]*|n\/a)$/i;
const CURRENCY = /[A-Z]{0,2}\p{Sc}|\b[A-Z]{3}\b|[%‰]/gu;
const NUMERIC_DATE =
  /^(\d{1,2})([./-]) ?(\d{1,2})\2 ?(\d{4})(?:,? (\d{1,2}):(\d\d)(?::\d\d)?(?: ?([ap])m)?)?$/i;

type Reader = (text: string) => string | undefined;

/** Reads `1,234.50`, `1.234,50 €`, `12 %` and the accountant's `(5)`, with a unit that the whole column shares. */
function numberReader(locale: string, unit: string): Reader {
  return (text) => {
    const bare = (unit && text.endsWith(unit) ? text.slice(0, -unit.length) : text)
      .replace(CURRENCY, "")
      .trim();
    const number = parseWrittenNumber(
      bare.replace(/^\((.*)\)$/, "-$1").replace(/^([-−–+])\s+/, "$1"),
      locale,
    );
    // Text that reads as the same number stays as it is, and so keeps its leading zeros.
    return number === undefined ? undefined : toNumber(text) === number ? text : String(number);
  };
}

function isoDate(
  year: string,
  month: number,
  day: number,
  hours?: number,
  minutes = "00",
): string | undefined {
  const two = (number: number): string => String(number).padStart(2, "0");
  const iso = `${year}-${two(month)}-${two(day)}${hours === undefined ? "" : `T${two(hours)}:${minutes}`}`;
  return parseIsoTime(iso) && iso;
}

function numericDateReader(isMonthFirst: boolean): Reader {
  return (text) => {
    const [, first, mark, second, year, hours, minutes, half] = NUMERIC_DATE.exec(text) ?? [];
    if (!year) return undefined;
    const [month, day] = isMonthFirst && mark !== "." ? [first, second] : [second, first];
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours ? Number(hours) : undefined;
    return isoDate(year, Number(month), Number(day), hour, minutes);
  };
}

/** Reads `5 Jan 2025`, `January 5, 2025` and `5. März 2025`. */
function namedDateReader(locale: string): Reader {
  const format = intl(Intl.DateTimeFormat, locale, { month: "long", timeZone: "UTC" });
  const months = Array.from({ length: 12 }, (_, month) => format.format(Date.UTC(2000, month)).toLowerCase());
  return (text) => {
    const [, dayBefore, name, dayAfter, year] =
      /^(?:(\d{1,2})\.? )?(\p{L}{3,})\.? (?:(\d{1,2}),? )?(\d{4})$/u.exec(text) ?? [];
    const month = name ? months.findIndex((candidate) => candidate.startsWith(name.toLowerCase())) : -1;
    return month < 0 ? undefined : isoDate(year!, month + 1, Number(dayBefore ?? dayAfter ?? 1));
  };
}

/**
 * The values behind a column of text as people write it: numbers and dates in a form that sorts, and `null` for
 * blanks and dashes. The page's locale is tried first; another convention only if the whole column calls for it.
 */
export function readWrittenColumn(texts: string[], locale: string): (string | null)[] {
  const filled = texts.filter((text) => !NO_VALUE.test(text));
  const [unit = ""] = /(?<=\d) ?\p{L}[\p{L}²³/]*$/u.exec(filled[0] ?? "") ?? [];
  const isMonthFirst = intl(Intl.DateTimeFormat, locale, {}).formatToParts(0)[0]?.type === "month";
  const readers = [
    ...[locale, "en", "de"].map((convention) => numberReader(convention, unit)),
    ...[isMonthFirst, !isMonthFirst].map(numericDateReader),
    ...[locale, "en"].map(namedDateReader),
  ];
  const read = readers.find((reader) => filled.every((text) => reader(text) !== undefined));
  return texts.map((text) => (NO_VALUE.test(text) ? null : (read?.(text) ?? text)));
}
