// What a spreadsheet does to a value that it merely opens and saves.
import { toDecimal } from "../decimal.js";

/** Spreadsheets keep this many digits of a number. */
const KEPT_DIGITS = 15;
/** Excel saves a number without a format as it shows it, in this many characters. */
const GENERAL_WIDTH = 11;
const SHORTENED = /^\s*[+-]?\d(?:[.,](\d+))?E\+(\d\d+)\s*$/i;
const MAY_BE_NUMBER = /^\s*[+-]?[\d.,]+(e[+-]?\d+)?\s*$/i;

/** Whether a text is such as `1.23457E+17`, which no longer has all the digits of its number. */
export function hasLostDigits(text: string): boolean {
  const [, fraction = "", exponent] = SHORTENED.exec(text) ?? [];
  return Number(exponent) >= GENERAL_WIDTH && fraction.length < Number(exponent);
}

/** A decimal with only its first digits: cut off as Excel does, and rounded as others do. */
function shortened(decimal: string, digits: number): (string | undefined)[] {
  const start = decimal.search(/[1-9]/);
  let seen = 0;
  const cut = decimal.replace(/\d/g, (digit, at: number) => (at >= start && ++seen > digits ? "0" : digit));
  return [toDecimal(cut), toDecimal(Number(decimal).toPrecision(digits))];
}

/** Whether a cell, written as `text` and meaning `decimal`, is what has become of the decimal `stored`. */
export function isRespelledNumber(
  text: string,
  decimal: string,
  stored: string,
  isTextFile: boolean,
): boolean {
  if (decimal === stored || shortened(stored, KEPT_DIGITS).includes(decimal)) return true;
  if (!isTextFile) return false;
  const [, mantissa] = /([\d.,]+)E[+-]\d\d/.exec(text) ?? [];
  if (mantissa) {
    const digits = Math.min(Math.max(3, mantissa.replace(/\D/g, "").length), KEPT_DIGITS);
    return shortened(stored, digits)[1] === decimal;
  }
  const places = GENERAL_WIDTH - 1 - stored.replace("-", "").split(".")[0]!.length;
  return places >= 0 && decimal !== "0" && toDecimal(Number(stored).toFixed(places)) === decimal;
}

/** What a text that looks like a number may have become, such as `7` of `007`. */
export function respellingsOf(stored: string): string[] {
  const decimal = MAY_BE_NUMBER.test(stored) ? toDecimal(stored.replace(",", ".")) : undefined;
  if (decimal === undefined) return [];
  const forms = decimal.length > KEPT_DIGITS ? shortened(decimal, KEPT_DIGITS) : [decimal];
  return forms
    .flatMap((form) => (form ? [form, form.replace(".", ",")] : []))
    .filter((form) => form !== stored);
}

/** Whether a cell is what has become of a text that a spreadsheet took for a number or a truth value. */
export function isRespelledText(text: string, stored: string): boolean {
  if (/^(true|false|wahr|falsch)$/i.test(stored)) {
    const names = /^[tw]/i.test(stored) ? ["TRUE", "WAHR"] : ["FALSE", "FALSCH"];
    return names.includes(text);
  }
  if (respellingsOf(stored).includes(text)) return true;
  if (!/^-?\d([.,]\d+)?E[+-]\d\d+$/.test(text)) return false;
  const [cell, own] = [text, stored].map((written) => toDecimal(written.replace(",", ".")));
  return cell !== undefined && own !== undefined && isRespelledNumber(text, cell, own, true);
}
