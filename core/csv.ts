import { sheetText, type SheetValue } from "./tabular/sheet-value.js";

/** What a spreadsheet would run, also behind spaces or in full-width form. A plain negative number is harmless. */
const FORMULA = /^(?!-\d+([.,]\d+)?$)(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

export const couldBeFormula = (text: string): boolean => FORMULA.test(text);

/** How a spreadsheet in one locale expects its CSV. */
interface CsvDialect {
  delimiter: string;
  decimal: string;
}

/** Excel splits at semicolons wherever the comma is the decimal sign. */
export function csvDialect(locale: string, delimiter?: string): CsvDialect {
  if (delimiter !== undefined && !/^[,;\t|]$/.test(delimiter))
    throw new RangeError(
      `The delimiter must be a comma, a semicolon, a tab or |, but is ${JSON.stringify(delimiter)}.`,
    );
  const hasDecimalComma = (0.5).toLocaleString(locale).includes(",");
  delimiter ??= hasDecimalComma ? ";" : ",";
  return { delimiter, decimal: hasDecimalComma && delimiter !== "," ? "," : "." };
}

/** A text as one field. An apostrophe keeps it from becoming a formula. */
export function csvText(text: string): string {
  const neutral = FORMULA.test(text) ? `'${text}` : text;
  return /[",;|\t\r\n]|^\s|\s$/.test(neutral) ? `"${neutral.replaceAll('"', '""')}"` : neutral;
}

/** A text without the apostrophe that `csvText` may have put before it. */
export function withoutFormulaGuard(text: string): string {
  return text[0] === "'" && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}

function csvField(value: SheetValue, { decimal }: CsvDialect): string {
  return typeof value === "object" && value.kind === "number"
    ? sheetText(value, decimal)
    : csvText(sheetText(value));
}

export function csvLine(values: readonly SheetValue[], dialect: CsvDialect): string {
  return `${values.map((value) => csvField(value, dialect)).join(dialect.delimiter)}\r\n`;
}
