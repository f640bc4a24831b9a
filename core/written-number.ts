import { intl } from "./intl.js";
import { withPlainDigits } from "./plain-digits.js";

export function decimalMarkIn(locale: string): "," | "." {
  const parts = intl(Intl.NumberFormat, locale, { numberingSystem: "latn" }).formatToParts(0.5);
  return parts.find(({ type }) => type === "decimal")?.value === "," ? "," : ".";
}

/** Reads a number as people write it in a locale, and keeps every digit: `1.234,50` in German gives `1234.50`. */
export function parseWrittenDecimal(text: string, locale: string): string | undefined {
  const decimal = decimalMarkIn(locale);
  const group = `[${decimal === "," ? "." : ","}\\s'’]`;
  // Groups of two are India's. A point that cannot be a group mark is a decimal point in any locale.
  const grouped = new RegExp(
    `^([+-]?[1-9]\\d{0,2}(?:${group}\\d{2,3})*${group}\\d{3})(?:[${decimal}](\\d*))?$`,
  );
  const plain = new RegExp(`^([+-]?\\d*)(?:[.${decimal}](\\d*))?$`);

  const trimmed = withPlainDigits(text, decimal).trim().replace(/^[−–]/, "-");
  const [, whole, fraction = ""] = grouped.exec(trimmed) ?? plain.exec(trimmed) ?? [];
  if (whole === undefined || !/\d/.test(trimmed)) return undefined;
  const digits = whole.replace(/\D/g, "").replace(/^0+/, "") || "0";
  return `${whole.startsWith("-") ? "-" : ""}${digits}${fraction && "."}${fraction}`;
}

export function parseWrittenNumber(text: string, locale: string): number | undefined {
  const decimal = parseWrittenDecimal(text, locale);
  return decimal === undefined ? undefined : Number(decimal);
}
