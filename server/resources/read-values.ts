// Checks the values of a request, one field at a time.
import { toDecimal } from "../../core/decimal.js";
import { baseTypeOf } from "../../core/fields/registry.js";
import { checkValue, emptyValueOf, isEmptyValue } from "../../core/fields/values.js";
import { fieldPhrase } from "../../core/phrases/writing/index.js";
import type { LocaleSettings } from "../../core/settings.js";
import { toDay, toIsoText, toMomentIn } from "../../core/time.js";
import { isRecord, toNumber, toText, type Row } from "../../core/values.js";
import { mayBeRounded } from "../sql/expressions.js";
import type { Capacity, Storable } from "../sql/writes.js";
import type { ResourceDefinition } from "./definition.js";
import type { Field, Fields } from "./fields.js";
import { resourcePhrase } from "./phrases.js";
import { refuseAny, type Problems } from "./refusals.js";
import { isNumberField, isTime, toStorable, type Destination, type Fit } from "./storable.js";
import { NUMERIC_KINDS } from "./stored-times.js";
import { valueOf, type Table } from "./table.js";

/** A reply names no more unknown keys than this, and no more characters of each. */
const MOST_NAMED = 100;

export interface Value {
  field: Field;
  /** As guards and hooks see it. */
  value: unknown;
  /** For a field with links, this is unset. */
  stored?: Storable;
}

/** The keys and values of a body, in which the field `a.b` may be `{a: {b}}`. */
function entriesIn(body: Row, fields: Fields, prefix = ""): [string, unknown][] {
  return Object.entries(body).flatMap(([key, value]) => {
    const path = `${prefix}${key}.`;
    const isNested = isRecord(value) && fields.all.some(({ name }) => name.startsWith(path));
    return isNested ? entriesIn(value, fields, path) : [[prefix + key, value]];
  });
}

/** Like `toStorable`. A time takes the form that the row has in that column, or else that of another row. */
export async function fitInto(
  table: Table,
  name: string,
  value: unknown,
  { row = {}, ...to }: Omit<Destination, "column" | "sample"> & { row?: Row },
): Promise<Fit> {
  const column = await table.column(name);
  if (column.isGenerated) throw new TypeError(`${table.name}.${name} is generated, and cannot be written.`);
  const hasForms =
    value !== null && isTime(value, { ...to, column }) && !/day|instant/.test(column.holds.kind);
  const sample = hasForms ? valueOf(row, name) || (await table.sample(name)) : undefined;
  return toStorable(value, { ...to, column, sample });
}

/** One spelling for each value, so that a guard which refuses `3` cannot be passed with `"3"` or `"03"`. */
function canonical(value: unknown, stored: Storable, field: Field, holds: Capacity): unknown {
  const type = baseTypeOf(field);
  if (stored === null) return null;
  if (type === "boolean") return Boolean(value);
  if (type === "date") return toIsoText(toDay(value, field.timeUnit)!);
  if (type === "time" && toNumber(stored) === undefined)
    return new Date(toMomentIn(field.timeUnit, value)!.time).toJSON();
  if (Array.isArray(stored) && holds.kind === "array")
    return stored.map((id) => canonical(id, id, field, holds.of));
  // A list is stored as its JSON, and options may be true and false where the column has 1 and 0.
  if (Array.isArray(value) || (typeof value === "boolean" && field.options)) return value;
  const isNumber = isNumberField(field) || typeof stored !== "string" || NUMERIC_KINDS.includes(holds.kind);
  const decimal = isNumber ? toDecimal(stored) : undefined;
  if (decimal === undefined) return stored;
  if (!isNumberField(field) && !["select", "file", "time"].includes(type!)) return decimal;
  return toDecimal(Number(decimal)) === decimal && !mayBeRounded(Number(decimal)) ? Number(decimal) : decimal;
}

async function readValue(
  { table }: ResourceDefinition,
  field: Field,
  given: unknown,
  { settings, row }: { settings: LocaleSettings; row?: Row },
): Promise<Value | string> {
  const problem = checkValue(given, { field, settings });
  if (problem) return problem;
  const value = given === "" || (field.list && isEmptyValue(given)) ? emptyValueOf(field) : given;
  const { links } = field;
  // No address could name a record with such a key.
  if (field.isKey && /^\.{0,2}$/.test(toText(value)))
    return toText(value)
      ? resourcePhrase(settings, "resource.notAllowed")
      : fieldPhrase(settings, "field.required");
  if (!links) {
    const unique = Array.isArray(value) ? [...new Map(value.map((id) => [toText(id), id])).values()] : value;
    const fit = await fitInto(table, field.ownColumn!, unique, { field, settings, row });
    if ("problem" in fit) return fit.problem;
    const column = await table.column(field.ownColumn!);
    return { field, stored: fit.stored, value: canonical(unique, fit.stored, field, column.holds) };
  }

  const column = await links.table.column(links.to);
  const ids = new Set<unknown>();
  for (const id of value as unknown[]) {
    const fit = toStorable(id, { column, field, settings });
    if ("problem" in fit) return fieldPhrase(settings, "field.notChoice");
    ids.add(canonical(id, fit.stored, field, column.holds));
  }
  return { field, value: [...ids] };
}

/** Throws a 422 unless each key is a writable field, and each value one that it can hold. `row` is unset on create. */
export async function readValues(
  definition: ResourceDefinition,
  body: Row,
  context: { settings: LocaleSettings; row?: Row },
): Promise<Value[]> {
  const { settings, row } = context;
  const values = new Map<string, Value>();
  const problems: Problems = new Map();
  for (const [name, given] of entriesIn(body, definition.fields)) {
    const field = definition.fields.byName.get(name);
    if (!field?.writable) {
      const problem = resourcePhrase(settings, "resource.notWritable");
      if (problems.size < MOST_NAMED) problems.set(name.slice(0, MOST_NAMED), problem);
      continue;
    }
    const read =
      field.isKey && row
        ? resourcePhrase(settings, "resource.key")
        : await readValue(definition, field, given, context);
    if (typeof read === "string") problems.set(name, read);
    else values.set(name, read);
  }
  refuseAny(settings, problems);
  return [...values.values()];
}
