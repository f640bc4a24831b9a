// A spreadsheet's date is a number of days, and its time the fraction.
import { DAY } from "../../time.js";

/** Day 0, for all dates from March 1900 on. */
const EPOCH_1900 = Date.UTC(1899, 11, 30);
const EPOCH_1904 = Date.UTC(1904, 0, 1);
/** Excel counts a 29 February 1900 and LibreOffice does not, so they agree only from here on. */
export const FIRST_SHARED_DAY = Date.UTC(1900, 2, 1);
export const END_OF_DATES = Date.UTC(10000, 0, 1);

/** Excel's two ways to count, and LibreOffice's, which is right about 1900 and goes back further. */
export type DateSystem = "1900" | "1904" | "calc";

export const toSerial = (wallTime: number): number => (wallTime - EPOCH_1900) / DAY;

/** Milliseconds, to the nearest second: a fraction of a day is rarely exact. */
export const durationOf = (serial: number): number => Math.round(serial * (DAY / 1000)) * 1000;

/** Gives nothing for a day that does not exist. */
export function fromSerial(serial: number, system: DateSystem): number | undefined {
  let wallTime = (system === "1904" ? EPOCH_1904 : EPOCH_1900) + durationOf(serial);
  if (system === "1900" && serial >= 0 && wallTime < FIRST_SHARED_DAY) wallTime += DAY;
  const isLeapDay1900 = system === "1900" && Math.floor(serial) === 60;
  return !isLeapDay1900 && wallTime >= Date.parse("0001-01-01") && wallTime < END_OF_DATES
    ? wallTime
    : undefined;
}
