import { formatNumber } from "./formats.js";
import { toNumber, toText } from "./values.js";

const FILESIZE_UNITS = ["Byte", "kB", "MB", "GB", "TB"];

export function formatFilesize(value: unknown, locale: string): string {
  let size = toNumber(value);
  if (size === undefined) return toText(value);
  let unit = 0;
  // From 999.995 on, two decimals would round to "1,000".
  for (; Math.abs(size) >= 999.995 && unit < FILESIZE_UNITS.length - 1; unit++) size /= 1000;
  return `${formatNumber(size, locale)} ${FILESIZE_UNITS[unit]}`;
}
