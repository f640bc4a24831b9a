import { withoutFormulaGuard } from "../../../../../core/csv.js";
import { toDecimal } from "../../../../../core/decimal.js";
import { baseTypeOf } from "../../../../../core/fields/registry.js";
import { currencyMarks } from "../../../../../core/fields/types/numbers.js";
import { formatDecimal } from "../../../../../core/formats.js";
import { fieldPhrase } from "../../../../../core/phrases/writing/index.js";
import type { CellKind } from "../../../../../core/tabular/line-block.js";
import { numberSpelling, readNumber, type DecimalSign } from "../../../../../core/tabular/number-spelling.js";
import { hasLostDigits, isRespelledNumber } from "../../../../../core/tabular/respelled.js";
import { sheetText } from "../../../../../core/tabular/sheet-value.js";
import { toNumber } from "../../../../../core/values.js";
import { quoted, say } from "../job.js";
import { OpenSpelling, remembering, type CellType, type Convention, type TypeContext } from "./cell-type.js";

/** A float holds any number of so many digits. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));
const ZERO = 48;

/** Reads the usual short number, without groups or unit. Both parts of the division are exact, so it rounds right. */
export function plainNumber(text: string, sign: DecimalSign | undefined): number | undefined {
  const start = text[0] === "-" ? 1 : 0;
  if (text.length === start || text.length - start > EXACT_DIGITS) return undefined;
  let [units, places] = [0, 0];
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) units = units * 10 + digit;
    else if (text[at] === sign && places === 0 && at < text.length - 1) places = text.length - at - 1;
    else return undefined;
  }
  const size = places ? units / POWERS_OF_TEN[places]! : units;
  return start && size ? -size : size;
}

export function numberCells(context: TypeContext, convention: Convention<DecimalSign>): CellType {
  const { field, settings } = context;
  const isWhole = baseTypeOf(field) === "integer";
  const [min = -Infinity, max = Infinity] = [toNumber(field.min), toNumber(field.max)];
  const hasStep = Boolean(field.step);
  const signOf = (kind: CellKind): DecimalSign | undefined => (kind === "number" ? "." : convention.choice);
  const isOwnUnit = remembering(
    (unit: string) =>
      !currencyMarks(context)
        .reduce<string>((rest, mark) => rest.replace(mark, ""), unit)
        .trim(),
  );

  function decimalIn(text: string, sign: DecimalSign): string | undefined {
    const number = readNumber(withoutFormulaGuard(text), sign);
    return number && (!number.unit || isOwnUnit(number.unit)) ? number.decimal : undefined;
  }

  function readSlowly(text: string, kind: CellKind): string {
    const sign = signOf(kind);
    if (!sign) convention.wasGuessed = true;
    if (!sign && numberSpelling.clueIn(text)) {
      const choices = numberSpelling.choices.map((value) => {
        const decimal = decimalIn(text, value);
        return { value, reading: decimal && formatDecimal(decimal, settings.locale) };
      });
      if (choices.some(({ reading }) => reading)) throw new OpenSpelling("decimal", choices);
    }
    if (isWhole && hasLostDigits(text))
      throw new RangeError(say(context, "line.lostDigits", { text: quoted(text) }));
    const decimal = decimalIn(text, sign ?? ".");
    if (decimal !== undefined) return decimal;
    const example = sign ? `1234${sign}5` : formatDecimal(1234.5, settings.locale);
    throw new RangeError(
      fieldPhrase(settings, isWhole ? "field.notInteger" : "field.notNumber", { example }),
    );
  }

  return {
    isAsStored(text, stored) {
      const number = plainNumber(text, convention.choice);
      return number !== undefined && (number === stored || text === stored);
    },
    isAsExported(text, kind, exported) {
      if (typeof exported !== "object" || exported.kind !== "number") return text === sheetText(exported);
      const sign = signOf(kind);
      if (!sign && numberSpelling.clueIn(text))
        return numberSpelling.choices.some((choice) => text === sheetText(exported, choice));
      const [decimal, stored] = [decimalIn(text, sign ?? "."), toDecimal(exported.digits)];
      return Boolean(decimal && stored && isRespelledNumber(text, decimal, stored, kind === "plain"));
    },
    parse(text, kind, stored) {
      const isKeptAsText = typeof stored === "string" && stored !== "";
      const plain = isKeptAsText ? undefined : plainNumber(text, signOf(kind));
      if (plain !== undefined) return plain;
      const decimal = readSlowly(text, kind);
      const number = Number(decimal);
      const losesDigits = toDecimal(number) !== decimal || Math.abs(number) > Number.MAX_SAFE_INTEGER;
      return losesDigits || isKeptAsText ? decimal : number;
    },
    isSurelyValid: (value) =>
      typeof value === "number" && value >= min && value <= max && !hasStep && (!isWhole || value % 1 === 0),
  };
}
