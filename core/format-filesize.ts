import { formatNumber } from "./formats.js";
import { addedPhrases } from "./phrases/languages.js";
import { toNumber, toText } from "./values.js";

const FILESIZE_UNITS = ["Byte", "kB", "MB", "GB", "TB"];
const INTL_UNITS = ["byte", "kilobyte", "megabyte", "gigabyte", "terabyte"];

export function formatFilesize(value: unknown, locale: string): string {
  let size = toNumber(value);
  if (size === undefined) return toText(value);
  let unit = 0;
  // From 999.995 on, two decimals would round to "1,000".
  for (; Math.abs(size) >= 999.995 && unit < FILESIZE_UNITS.length - 1; unit++) size /= 1000;
  // Among French phrases a size is in "Mo", and among Russian ones in "МБ".
  if (addedPhrases(locale)) return formatNumber(size, locale, { style: "unit", unit: INTL_UNITS[unit] });
  return `${formatNumber(size, locale)} ${FILESIZE_UNITS[unit]}`;
}
