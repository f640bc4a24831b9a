import { intl } from "./intl.js";
import { toNumber, toText } from "./values.js";

// Each format shows a value that it cannot read as it is, so that nothing is hidden.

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
