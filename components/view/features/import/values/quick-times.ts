// Reads times in the spelling of an export, many times faster than `Date` and `Intl` would.
import { withOffset } from "../../../../../core/fields/types/times.js";
import { zoneOffset } from "../../../../../core/time-zone.js";
import { DAY } from "../../../../../core/time.js";
import { remembering } from "./cell-type.js";

const EXPORTED_LENGTH = "2025-03-08 14:30:00".length;
const UTC_ENDING = /^(\.\d+)?Z$/;

/** Not a number unless both are digits. */
function twoDigitsAt(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NaN;
}

/** The day that a text starts with, such as 20250308. */
function dayNumberIn(text: string): number {
  if (text[4] !== "-" || text[7] !== "-") return NaN;
  return (
    twoDigitsAt(text, 0) * 1e6 +
    twoDigitsAt(text, 2) * 1e4 +
    twoDigitsAt(text, 5) * 100 +
    twoDigitsAt(text, 8)
  );
}

/** Milliseconds since midnight, in whole seconds. */
function clockIn(text: string): number {
  const hours = twoDigitsAt(text, 11);
  const minutes = twoDigitsAt(text, 14);
  const seconds = twoDigitsAt(text, 17);
  const isClock = text[13] === ":" && text[16] === ":" && hours < 24 && minutes < 60 && seconds < 60;
  return isClock ? (hours * 3600 + minutes * 60 + seconds) * 1000 : NaN;
}

function midnightOf(dayNumber: number): number {
  const [year, month, day] = [
    Math.floor(dayNumber / 1e4),
    (Math.floor(dayNumber / 100) % 100) - 1,
    dayNumber % 100,
  ];
  const date = new Date(Date.UTC(year, month, day));
  return year >= 1000 && date.getUTCMonth() === month ? date.getTime() : NaN;
}

/** A day on which the clocks do not change. */
interface SteadyDay {
  /** The instant at which it starts. */
  start: number;
  /** Such as `+01:00`. */
  zone: string;
}

/** An instant is not a number for what has to be read in the usual way. */
export class QuickTimes {
  readonly #midnightOf = remembering(midnightOf);
  readonly #dayOf: (dayNumber: number) => SteadyDay | undefined;

  constructor(timeZone?: string) {
    const offsetAt = remembering((time: number) => zoneOffset(time, timeZone));
    const zones = new Map<number, string>();
    this.#dayOf = remembering((dayNumber: number) => {
      const midnight = midnightOf(dayNumber);
      if (Number.isNaN(midnight)) return undefined;
      const [before, after] = [offsetAt(midnight - DAY), offsetAt(midnight + 2 * DAY)];
      // Near a change of the clocks, a day has to be clear of it by as much as they move.
      const margin = Math.abs(after - before);
      const offset = margin ? offsetAt(midnight - Math.max(before, after) - margin) : before;
      if (margin && offset !== offsetAt(midnight + DAY - Math.min(before, after) + margin)) return undefined;
      if (!zones.has(offset)) zones.set(offset, withOffset(midnight - offset, timeZone).slice(-6));
      return { start: midnight - offset, zone: zones.get(offset)! };
    });
  }

  /** Of a cell, which is on the user's clock. */
  instantIn(text: string): number {
    if (text.length !== EXPORTED_LENGTH || text[10] !== " ") return NaN;
    return (this.#dayOf(dayNumberIn(text))?.start ?? NaN) + clockIn(text);
  }

  /** A cell that has an instant, as ISO text with its offset. */
  isoTextOf(text: string): string {
    // `join` makes one flat string, where `+` would keep its pieces for the garbage collector to move.
    return [text.slice(0, 10), "T", text.slice(11), this.#dayOf(dayNumberIn(text))!.zone].join("");
  }

  /** Of a stored text in UTC, cut to the second. */
  storedInstant(stored: unknown): number {
    if (typeof stored !== "string" || !UTC_ENDING.test(stored.slice(EXPORTED_LENGTH))) return NaN;
    return this.#midnightOf(dayNumberIn(stored)) + clockIn(stored);
  }
}
