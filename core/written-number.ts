import { intl } from "./intl.js";

/** Reads a number as people write it in a locale: `1,234.5` in English, `1.234,5` in German. */
export function parseWrittenNumber(text: string, locale: string): number | undefined {
  const parts = intl(Intl.NumberFormat, locale, { numberingSystem: "latn" }).formatToParts(0.5);
  const decimal = parts.find(({ type }) => type === "decimal")?.value === "," ? "," : ".";
  const group = `[${decimal === "," ? "." : ","}\\s'’]`;
  // Groups of two are India's. A point that cannot be a group mark is a decimal point in any locale.
  const grouped = new RegExp(
    `^([+-]?[1-9]\\d{0,2}(?:${group}\\d{2,3})*${group}\\d{3})(?:[${decimal}](\\d*))?$`,
  );
  const plain = new RegExp(`^([+-]?\\d*)(?:[.${decimal}](\\d*))?$`);

  const trimmed = text.trim().replace(/^[−–]/, "-");
  const [, whole, fraction = ""] = grouped.exec(trimmed) ?? plain.exec(trimmed) ?? [];
  if (whole === undefined || !/\d/.test(trimmed)) return undefined;
  return Number(`${whole.replace(/[^\d-]/g, "")}.${fraction}0`);
}
