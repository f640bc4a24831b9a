// Numbers as spreadsheets and people write them, where the decimal sign is a matter of the file and not the page.
import { toDecimal } from "../decimal.js";
import { withPlainDigits } from "../plain-digits.js";
import type { Spelling } from "./spelling.js";

export type DecimalSign = "." | ",";

const MAX_LENGTH = 450;
const PARTS = /^([^\d.,]*)([\d.,](?:[\d.,'’\s]*\d)?[.,]?(?:e[+-]?\d+)?)(\D*)$/i;
/** Groups of two are India's. */
const DIGITS = {
  ".": /^(\d*|[1-9]\d{0,2}(?:([,'’\s])(?:\d{2,3}\2)*\d{3}))(?:\.(\d*))?(e.+)?$/i,
  ",": /^(\d*|[1-9]\d{0,2}(?:([.'’\s])(?:\d{3}\2)*\d{3}))(?:,(\d*))?(e.+)?$/i,
};
/** Digits around one sign that cannot part thousands. */
const CLEAR_DECIMAL = /^-?(?:\d+[.,](?:\d\d?|\d{4,})|(?:0|\d{4,})[.,]\d+)$/;
/** Digits around one sign that may as well part thousands. */
const UNCLEAR_DECIMAL = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

interface WrittenNumber {
  /** As `toDecimal` gives it. */
  decimal: string;
  /** What stands before or after it, such as a currency. */
  unit: string;
}

/** Reads `1,234.50`, `1.234,50 €`, `−5` and the accountant's `(5)` and `5-`. */
export function readNumber(text: string, sign: DecimalSign): WrittenNumber | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const [, before = "", digits = "", after = ""] =
    PARTS.exec(withPlainDigits(text.normalize("NFKC"), sign)) ?? [];
  const [, whole, , fraction = "", exponent = ""] = DIGITS[sign].exec(digits) ?? [];
  if (whole === undefined || !/\d/.test(whole + fraction)) return undefined;
  const signs = `${before}#${after}`.replace(/[−–]/g, "-").replace(/[^-+()#]/g, "");
  if (!["#", "+#", "-#", "#-", "(#)"].includes(signs)) return undefined;
  const minus = /[-(]/.test(signs) ? "-" : "";
  const decimal = toDecimal(`${minus}${whole.replace(/\D/g, "") || 0}.${fraction}${exponent}`);
  const unit = (before + after).replace(/[-−–+()]/g, "").trim();
  return decimal === undefined ? undefined : { decimal, unit };
}

export const numberSpelling: Spelling<DecimalSign> = {
  choices: [".", ","],
  clueIn(text) {
    const hasPoint = text.includes(".");
    if (!hasPoint && !text.includes(",")) return undefined;
    if (CLEAR_DECIMAL.test(text)) return hasPoint ? "." : ",";
    if (UNCLEAR_DECIMAL.test(text)) return "open";
    const [withPoint, withComma] = [readNumber(text, ".")?.decimal, readNumber(text, ",")?.decimal];
    if (withPoint === withComma) return undefined;
    return withPoint && withComma ? "open" : withPoint ? "." : ",";
  },
};
