import { fold } from "../../fold.js";
import { fieldPhrase } from "../../phrases/writing/index.js";
import { isTruthy, toText } from "../../values.js";
import type { FieldContext, FieldType } from "../field.js";
import { text } from "./texts.js";

/** No id is longer. */
const MAX_ID_LENGTH = 500;
const YES = ["1", "true", "yes", "y", "on", "x", "✓", "✔", "ja", "j", "wahr"];
const NO = ["0", "false", "no", "n", "off", "nein", "falsch"];

const yesOrNo = (value: unknown, { settings }: FieldContext): string =>
  fieldPhrase(settings, isTruthy(value) ? "field.yes" : "field.no");

export const boolean: FieldType = {
  parse(typed, context) {
    const word = fold(typed.trim());
    for (const [value, words, phrases] of [
      [true, YES, ["field.yes", "field.sheetTrue"]],
      [false, NO, ["field.no", "field.sheetFalse"]],
    ] as const) {
      if (words.includes(word) || phrases.some((key) => word === fold(fieldPhrase(context.settings, key))))
        return value;
    }
    throw new RangeError(fieldPhrase(context.settings, "field.notBoolean"));
  },
  toInput: yesOrNo,
  format: yesOrNo,
  // SQLite and MySQL have only 0 and 1, and a client may send back what it was given.
  check: (value, { settings }) =>
    typeof value === "boolean" || value === 0 || value === 1
      ? undefined
      : fieldPhrase(settings, "field.notBoolean"),
  isSame: (first, second) => isTruthy(first) === isTruthy(second),
};

/** The id of a choice or a file. Whether there is such a one is for those to say who know them. */
export const id: FieldType = {
  parse(typed, { stored }) {
    const given = typed.trim();
    const isNumber = typeof [stored].flat()[0] === "number" && String(Number(given)) === given;
    return isNumber ? Number(given) : given;
  },
  toInput: toText,
  format: toText,
  check(value, { settings }) {
    const isId =
      typeof value === "string"
        ? !text.check(value, { field: { minlength: 1, maxlength: MAX_ID_LENGTH }, settings })
        : typeof value === "boolean" || Number.isFinite(value);
    return isId ? undefined : fieldPhrase(settings, "field.notChoice");
  },
  isSame: (first, second) => toText(first) === toText(second),
};
