// Mistakes in a view's options are reported when it is made, and not by the first request that meets them.
import { checkConfig } from "../../core/check-config.js";
import { SORT_AS } from "../../core/fields/reading.js";
import { baseTypeOf, BUILT_IN_TYPE_NAMES } from "../../core/fields/registry.js";
import { FILTER_TYPES, isFilterType } from "../../core/query/filter-types.js";
import { warn } from "../../core/unknown-options.js";
import { isRecord, toList, type Row } from "../../core/values.js";
import { ACCESS_OPTIONS, checkAccessOptions } from "../context.js";
import { checkHook, requireFunction, wrongOption } from "../hooks.js";
import { requireKysely, warnOfUnknownOptions } from "../options.js";
import { filterTypeOf, type ViewField } from "./fields.js";
import type { ViewExtension, ViewOptions } from "./view-options.js";

export const COLUMN_OPTIONS = ["column", "type", "timeUnit", "prepared"];
export const TOTALS_FLAGS = ["summary", "groupable", "facet", "filterModes"] as const;
export const FIELD_OPTIONS = [
  ...COLUMN_OPTIONS,
  ...TOTALS_FLAGS,
  "sortable",
  "sortBy",
  "sortAs",
  "labelField",
  "searchable",
  "filter",
  "options",
  "descendants",
  "phrases",
];
const EXTENSION_OPTIONS = ["fields", "query", "mapRows", "mapRowsOnlyAdds"];
export const VIEW_OPTIONS = [
  ...ACCESS_OPTIONS,
  ...EXTENSION_OPTIONS,
  "db",
  "idColumn",
  "idField",
  "defaultSort",
  "pageSize",
  "locale",
  "timeZone",
  "answersIds",
  "parentColumn",
  "cursorSecret",
];

const SHORTEST_SECRET = 32;

/** A function, or the text "false", would count as true. */
function checkFlag(subject: string, value: unknown): void {
  if (typeof (value ?? false) !== "boolean") throw wrongOption(subject, "true or false", value);
}

function checkField<Context>(name: string, field: ViewField<Context>): void {
  if (typeof field !== "object" || !field) throw wrongOption(`The field "${name}"`, "an object", field);
  warnOfUnknownOptions(`The field "${name}"`, field, FIELD_OPTIONS);
  const { filter, options, type, sortAs, timeUnit } = field;
  // A function would count as true, whatever it returns.
  for (const flag of ["sortable", "searchable", "descendants", "prepared"] as const) {
    const value: unknown = field[flag];
    if (typeof value === "function" || value instanceof Promise)
      throw wrongOption(`${flag} of "${name}"`, "true or false", value);
  }
  for (const flag of TOTALS_FLAGS) checkFlag(`${flag} of "${name}"`, field[flag]);
  if (type && type !== "raw" && !baseTypeOf(field))
    warn(`The type of "${name}" must be one of ${BUILT_IN_TYPE_NAMES.join(", ")}, raw, or a registered one.`);
  if (filter && typeof filter !== "function" && !isFilterType(filterTypeOf(field) ?? ""))
    throw new TypeError(
      `The filter of "${name}" must be a function, or one of ${FILTER_TYPES.join(", ")}; or true for that of its type.`,
    );
  if (timeUnit && !["s", "ms"].includes(timeUnit))
    throw wrongOption(`timeUnit of "${name}"`, "s or ms", timeUnit);
  if (sortAs && !SORT_AS.includes(sortAs))
    throw wrongOption(`sortAs of "${name}"`, "natural or label", sortAs);
  if (sortAs === "label" && !(options ?? field.labelField ?? field.sortBy))
    throw new TypeError(`The field "${name}" needs labelField or options to be sorted by its labels.`);
  if (options !== undefined && typeof options !== "function" && !Array.isArray(options))
    throw wrongOption(`options of "${name}"`, "a list or a function", options);
  if (field.descendants && !options)
    throw new TypeError(`The field "${name}" needs options to find descendants.`);
  if (isRecord(field.sortBy)) warnOfUnknownOptions(`sortBy of "${name}"`, field.sortBy, COLUMN_OPTIONS);
  checkHook(`phrases of "${name}"`, field.phrases);
}

export function checkExtension<Parameters, User>(extension: ViewExtension<Parameters, User>): void {
  warnOfUnknownOptions("extend()", extension, EXTENSION_OPTIONS);
  // `isEnabled && narrow` is a way to leave it out.
  checkHook("query", extension.query || undefined);
  checkHook("mapRows", extension.mapRows);
  checkFlag("mapRowsOnlyAdds", extension.mapRowsOnlyAdds);
  for (const [name, field] of Object.entries(extension.fields ?? {})) checkField(name, field);
}

export function checkViewOptions<Parameters, User>(
  options: ViewOptions<Record<string, Row>, string, Row, Parameters, User>,
): void {
  requireKysely();
  const idColumns = toList(options.idColumn ?? "id");
  if (idColumns.length === 0 || !idColumns.every((name) => typeof name === "string" && /^[^,]+$/.test(name)))
    throw wrongOption("idColumn", "the name of a column, or a list of names", options.idColumn);
  warnOfUnknownOptions("createView()", options, VIEW_OPTIONS);
  checkConfig(options);
  checkAccessOptions(options);
  if (typeof options.db?.selectFrom !== "function") throw wrongOption("db", "a Kysely", options.db);
  requireFunction("query", options.query);
  const { pageSize = 1, parentColumn, cursorSecret } = options;
  if (parentColumn !== undefined && (typeof parentColumn !== "string" || !parentColumn))
    throw wrongOption("parentColumn", "the name of a column", parentColumn);
  // The message must not show the secret.
  if (
    cursorSecret !== undefined &&
    (typeof cursorSecret !== "string" || cursorSecret.length < SHORTEST_SECRET)
  )
    throw new TypeError(`cursorSecret must be a random text of ${SHORTEST_SECRET} characters or more.`);
  // To SQLite, a negative limit is none.
  if (!Number.isInteger(Number(pageSize)) || pageSize < 1)
    throw new RangeError(`pageSize must be a whole number, 1 or more, not "${pageSize}".`);
}
