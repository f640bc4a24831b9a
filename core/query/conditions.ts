import { ipSpellings } from "../ip-address.js";
import { fold } from "../text.js";
import { DAY, instantOf, parseIsoTime, startOfDay, toMoment, zoneOffset } from "../time.js";
import { messageOf, toList, toNumber } from "../values.js";
import type { FilterValue } from "./query.js";

export interface TimeBound {
  time: number;
  /** The day that the bound names, as midnight UTC. Dates without a time are compared with this. */
  day: number;
}

/** What a filter's value asks for. The browser tests rows against it, and the kit turns it into SQL. */
export type Condition =
  | { kind: "contains"; folded: string; translated: boolean }
  | { kind: "oneOf"; values: string[] }
  | { kind: "boolean"; expected: boolean }
  | { kind: "number"; from?: number; to?: number }
  | { kind: "time"; from?: TimeBound; to?: TimeBound }
  | { kind: "ip"; part: string; spellings: string[] };

function refuse(problem: string): never {
  throw new RangeError(problem);
}

function single(value: FilterValue): string {
  const [text = "", another] = toList(value);
  return another === undefined ? text : refuse("takes one value");
}

/** Reads `from;to`, either side optional. One value alone is both bounds. */
function range<Bound>(
  value: FilterValue,
  example: string,
  read: (text: string, isEnd: boolean) => Bound | undefined,
): { from?: Bound; to?: Bound } {
  const problem = `must be a range like ${example}, either side optional`;
  const [from = "", to = from, extra] = single(value).split(/\s*;\s*/);
  const bound = (text: string, isEnd: boolean): Bound | undefined =>
    text ? (read(text, isEnd) ?? refuse(problem)) : undefined;
  return extra === undefined ? { from: bound(from, false), to: bound(to, true) } : refuse(problem);
}

function timeBound(text: string, isEnd: boolean, timeZone?: string): TimeBound | undefined {
  const iso = parseIsoTime(text);
  if (!iso) {
    const time = text === "0" ? 0 : toMoment(text)?.time;
    return time === undefined ? undefined : { time, day: startOfDay(time + zoneOffset(time, timeZone)) };
  }
  const toInstant = (wall: number): number =>
    iso.offset === undefined ? instantOf(wall, timeZone) : wall - iso.offset;
  // An end takes in the whole of the day or second that it names.
  const span = iso.dateOnly ? DAY : text.includes(".") ? 1 : 1000;
  return {
    time: isEnd ? toInstant(iso.wallTime + span) - 1 : toInstant(iso.wallTime),
    day: startOfDay(iso.wallTime),
  };
}

const oneOf = (value: FilterValue): Condition => ({ kind: "oneOf", values: toList(value) });

const PARSERS = {
  boolean: (value) =>
    /^([01]|true|false)$/i.test(single(value))
      ? { kind: "boolean", expected: /^[1t]/i.test(single(value)) }
      : refuse("must be 1 or 0"),
  category: oneOf,
  "i18n-text": (value) => ({ kind: "contains", folded: fold(single(value)), translated: true }),
  "ip-address": (value) =>
    /^[\da-f.:]+$/i.test(single(value))
      ? { kind: "ip", part: single(value).toLowerCase(), spellings: ipSpellings(single(value)) }
      : refuse("must be an IP address or a part of one"),
  numeric: (value) => ({ kind: "number", ...range(value, "-5;2.5", toNumber) }),
  "object-id": oneOf,
  select: oneOf,
  text: (value) => ({ kind: "contains", folded: fold(single(value)), translated: false }),
  time: (value, timeZone) => ({
    kind: "time",
    ...range(value, "2025-01-01;2025-01-31T13:00:00+01:00", (text, isEnd) =>
      timeBound(text, isEnd, timeZone),
    ),
  }),
  user: oneOf,
} satisfies Record<string, (value: FilterValue, timeZone?: string) => Condition>;

export type FilterType = keyof typeof PARSERS;
export const FILTER_TYPES = Object.keys(PARSERS) as FilterType[];

export function isFilterType(type: string): type is FilterType {
  return Object.hasOwn(PARSERS, type);
}

/** Throws a `RangeError` for a malformed value. Bounds without an offset are read in `timeZone`. */
export function parseCondition(type: FilterType, value: FilterValue, timeZone?: string): Condition {
  return PARSERS[type](value, timeZone);
}

export function conditionProblem(type: FilterType, value: FilterValue): string | undefined {
  try {
    parseCondition(type, value);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
