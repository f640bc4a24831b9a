import { intl } from "./intl.js";
import type { LocaleSettings } from "./settings.js";
import { toMoment } from "./time.js";
import { toNumber, toText } from "./values.js";

// Each format shows a value that it cannot read as it is, so that nothing is hidden.

const FILESIZE_UNITS = ["Byte", "kB", "MB", "GB", "TB"];

export function formatNumber(value: unknown, locale: string, options?: Intl.NumberFormatOptions): string {
  if (toNumber(value) === undefined) return toText(value);
  const format = intl(Intl.NumberFormat, locale, {
    maximumFractionDigits: 2,
    signDisplay: "negative",
    ...options,
  });
  // Passed on as text, a decimal keeps the digits that a float would lose.
  return format.format(toText(value) as `${number}`).replace("-", "−");
}

export function formatCurrency(value: unknown, locale: string, currency = ""): string {
  const amount = formatNumber(value, locale, { minimumFractionDigits: 2 });
  return currency && toNumber(value) !== undefined ? `${amount} ${currency}` : amount;
}

export function formatFilesize(value: unknown, locale: string): string {
  let size = toNumber(value);
  if (size === undefined) return toText(value);
  let unit = 0;
  // From 999.995 on, two decimals would round to "1,000".
  for (; Math.abs(size) >= 999.995 && unit < FILESIZE_UNITS.length - 1; unit++) size /= 1000;
  return `${formatNumber(size, locale)} ${FILESIZE_UNITS[unit]}`;
}

export function formatTime(
  value: unknown,
  settings: LocaleSettings,
  dateStyle: "long" | "medium" = "long",
): string {
  const moment = toMoment(value);
  if (!moment) return toNumber(value) === 0 ? "" : toText(value);
  const options: Intl.DateTimeFormatOptions = moment.dateOnly
    ? { dateStyle, timeZone: "UTC" }
    : { dateStyle, timeStyle: "short", timeZone: settings.timeZone };
  return intl(Intl.DateTimeFormat, settings.locale, options).format(moment.time);
}
