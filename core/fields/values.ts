// Reads, checks, shows and compares the value of any field, be it empty or a list.
import { fieldPhrase } from "../phrases/writing/index.js";
import type { LocaleSettings } from "../settings.js";
import { messageOf, toList } from "../values.js";
import type { BuiltInTypeName, FieldContext, FieldRules, FieldType } from "./field.js";
import { baseTypeOf, customFieldTypes } from "./registry.js";
import { boolean, id } from "./types/choices.js";
import { currency, integer, number } from "./types/numbers.js";
import { email, text, url } from "./types/texts.js";
import { date, time } from "./types/times.js";

/** The most ids in one list. */
const MAX_LIST_LENGTH = 10_000;

const BUILT_IN: Record<BuiltInTypeName, FieldType> = {
  text,
  "long-text": text,
  email,
  url,
  integer,
  number,
  currency,
  boolean,
  date,
  time,
  select: id,
  file: id,
};
export const TEXT_TYPES: (string | undefined)[] = ["text", "long-text", "email", "url"];

/** The built-in type, with what a registered one changes in it. */
export function fieldTypeOf(field: FieldRules): FieldType {
  const base = BUILT_IN[baseTypeOf(field) ?? "text"];
  const custom = customFieldTypes.get(field.type || "text") ?? {};
  const { parse = base.parse, toInput = base.toInput, format = base.format, isSame = base.isSame } = custom;
  // A registered check adds to the built-in one, so that it only meets values of the right kind.
  const check: FieldType["check"] = (value, context) =>
    base.check(value, context) ?? (custom.check?.(value, context) || undefined);
  return { parse, toInput, format, check, isSame };
}

const holdsText = (field: FieldRules): boolean => TEXT_TYPES.includes(baseTypeOf(field) ?? "text");

export function isEmptyValue(value: unknown): boolean {
  return (
    value === undefined || value === null || value === "" || (Array.isArray(value) && value.length === 0)
  );
}

/** What a field holds once the user has emptied it. */
export function emptyValueOf(field: FieldRules): unknown {
  if (field.list) return [];
  return holdsText(field) && !field.nullable ? "" : null;
}

/** What a typed text means, or why it means nothing. The value has yet to be checked. */
export function parseValue(typed: string, context: FieldContext): { value: unknown } | { problem: string } {
  const { field } = context;
  if (typed.trim() === "") return { value: emptyValueOf(field) };
  const { parse } = fieldTypeOf(field);
  try {
    const items = field.list ? typed.split(",").filter((item) => item.trim()) : undefined;
    return { value: items?.map((item) => parse(item, context)) ?? parse(typed, context) };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { problem: messageOf(error) };
  }
}

function missingValueMessage(field: FieldRules, settings: LocaleSettings): string {
  const type = baseTypeOf(field);
  return fieldPhrase(
    settings,
    type === "select" ? "field.choose" : type === "file" ? "field.addFile" : "field.required",
  );
}

/** What is wrong with a value, in words for the user. It may be any JSON. */
export function checkValue(value: unknown, context: FieldContext): string | undefined {
  const { field, settings } = context;
  const isBlank = isEmptyValue(value) || (typeof value === "string" && value.trim() === "");
  if (isBlank && field.required) return missingValueMessage(field, settings);
  if (value === undefined || value === null || (value === "" && holdsText(field))) return undefined;

  const { check } = fieldTypeOf(field);
  if (!field.list) return check(value, context);
  if (!Array.isArray(value)) return fieldPhrase(settings, "field.notList");
  if (value.length > MAX_LIST_LENGTH)
    return fieldPhrase(settings, "field.tooMany", { count: MAX_LIST_LENGTH });
  return value.reduce<string | undefined>((problem, item) => problem ?? check(item, context), undefined);
}

/** The text to put in a control. */
export function inputTextOf(value: unknown, context: FieldContext): string {
  return joined(value, (item) => fieldTypeOf(context.field).toInput(item, context));
}

export function formatValue(value: unknown, context: FieldContext): string {
  return joined(value, (item) => fieldTypeOf(context.field).format(item, context));
}

function joined(value: unknown, textOf: (item: unknown) => string): string {
  return isEmptyValue(value) ? "" : toList(value).map(textOf).join(", ");
}

/** Whether two values mean the same. All empty ones do, and so do choices in another order. */
export function isSameValue(first: unknown, second: unknown, field: FieldRules): boolean {
  if (isEmptyValue(first) || isEmptyValue(second)) return isEmptyValue(first) && isEmptyValue(second);
  const { isSame } = fieldTypeOf(field);
  if (!field.list) return isSame(first, second, field);
  const [a, b] = [first, second].map((value) => {
    const ids = toList(value).map(String);
    return JSON.stringify(baseTypeOf(field) === "select" ? ids.sort() : ids);
  });
  return a === b;
}
