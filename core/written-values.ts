import { intl } from "./intl.js";
import { parseIsoTime } from "./time.js";
import { toNumber } from "./values.js";
import { parseWrittenNumber } from "./written-number.js";

const NO_VALUE = /^([-–—−]*|n\/a)$/i;
const SYMBOL = /[A-Z]{0,2}\p{Sc}|[%‰]/gu;
const CURRENCY_CODE = /^[A-Z]{3} | [A-Z]{3}$/;
const CLOCK = /(?:,| at| um)? (\d{1,2}):(\d\d)(?::\d\d)?(?: ?([ap])m)?$/i;
const NUMERIC_DATE = /^(\d{1,2})([./-]) ?(\d{1,2})\2 ?(\d{4})$/;
const NAMED_DATE = /^(?:(\d{1,2})\.? )?(\p{L}{3,})\.? (?:(\d{1,2}),? )?(\d{4})$/u;

/** Where more than this share of a column are numbers or dates, the rest, such as "to be decided", count as blank. */
const MAJORITY = 2 / 3;

type Reader = (text: string) => string | undefined;

/** Reads `1,234.50`, `1.234,50 €`, `12 %` and the accountant's `(5)` and `5-`, with a unit that the whole column shares. */
function numberReader(locale: string, unit: string): Reader {
  const currencies = Intl.supportedValuesOf("currency");
  return (text) => {
    const bare = (unit && text.endsWith(unit) ? text.slice(0, -unit.length) : text)
      .replace(CURRENCY_CODE, (code) => (currencies.includes(code.trim()) ? "" : code))
      .replace(SYMBOL, "")
      .trim();
    const signed = bare.replace(/^\((.*)\)$|^(.*\d)-$/, "-$1$2").replace(/^([-−–+])\s+/, "$1");
    return (parseWrittenNumber(signed, locale) ?? toNumber(signed))?.toString();
  };
}

/** Reads a date, by `readDay`, and the time of day that may follow it. */
function dateReader(readDay: (text: string) => (string | number | undefined)[]): Reader {
  const two = (number: unknown): string => String(number).padStart(2, "0");
  return (text) => {
    const [, hours, minutes, half] = CLOCK.exec(text) ?? [];
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : hours;
    const iso =
      readDay(text.replace(CLOCK, "")).map(two).join("-") + (hours ? `T${two(hour)}:${minutes}` : "");
    return parseIsoTime(iso) && iso;
  };
}

function numericDateReader(isMonthFirst: boolean): Reader {
  return dateReader((text) => {
    const [, first, mark, second, year] = NUMERIC_DATE.exec(text) ?? [];
    return isMonthFirst && mark !== "." ? [year, first, second] : [year, second, first];
  });
}

/** Reads `5 Jan 2025`, `January 5, 2025` and `5. März 2025`. */
function namedDateReader(locale: string): Reader {
  const format = intl(Intl.DateTimeFormat, locale, { month: "long", timeZone: "UTC" });
  const months = Array.from({ length: 12 }, (_, month) => format.format(Date.UTC(2000, month)).toLowerCase());
  return dateReader((text) => {
    const [, dayBefore, name = "?", dayAfter, year] = NAMED_DATE.exec(text) ?? [];
    return [
      year,
      months.findIndex((month) => month.startsWith(name.toLowerCase())) + 1,
      dayBefore ?? dayAfter ?? 1,
    ];
  });
}

/** Pads the numbers in a text, so that `Item 9` sorts before `Item 10`, and `9:05` before `10:30`. */
const padNumbers: Reader = (text) => text.replace(/\d+/g, (digits) => digits.padStart(20, "0"));

/**
 * What a column of text, as people write it, sorts by: its numbers and dates in a plain form, and `null` for
 * blanks and dashes. The page's locale is tried first; another convention only if it reads more of the column.
 */
export function readWrittenColumn(written: string[], locale: string): (string | null)[] {
  const texts = written.map((text) =>
    text.replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize("NFKC")),
  );
  const filled = texts.filter((text) => !NO_VALUE.test(text));
  const [unit = ""] = /(?<=\d) ?\p{L}[\p{L}²³/]*$/u.exec(filled[0] ?? "") ?? [];
  const isMonthFirst = intl(Intl.DateTimeFormat, locale, {}).formatToParts(0)[0]?.type === "month";
  const readers: Reader[] = [
    (text) => parseIsoTime(text) && text,
    ...[locale, "en", "de"].map((convention) => numberReader(convention, unit)),
    dateReader((text) => /^(\d{4})[./-](\d\d?)[./-](\d\d?)$/.exec(text)?.slice(1) ?? []),
    ...[isMonthFirst, !isMonthFirst].map(numericDateReader),
    ...[locale, "en"].map(namedDateReader),
  ];

  let best = { read: padNumbers, count: Math.floor(filled.length * MAJORITY) };
  for (const read of readers) {
    const count = filled.filter((text) => read(text) !== undefined).length;
    if (count > best.count) best = { read, count };
    if (count === filled.length) break;
  }
  return texts.map((text) => (NO_VALUE.test(text) ? null : (best.read(text) ?? null)));
}
