// Fills in what a table says of its fields, so that an application states only the rest.
import { sql } from "kysely";
import type { BuiltInTypeName } from "../../core/fields/field.js";
import { baseTypeOf } from "../../core/fields/registry.js";
import { TEXT_TYPES } from "../../core/fields/values.js";
import { isRecord, toList } from "../../core/values.js";
import type { Context } from "../context.js";
import { wrongOption } from "../hooks.js";
import type { Capacity, TableColumn } from "../sql/writes.js";
import { lastPartOf } from "./fields.js";
import type { AnyGroupedOptions, FieldDefaults, ShortField } from "./group-options.js";
import type { AnyResourceOptions, ResourceField } from "./options.js";
import type { Table } from "./table.js";

type Field = ResourceField<Context>;

const TYPES: Partial<Record<Capacity["kind"], BuiltInTypeName>> = {
  integer: "integer",
  decimal: "number",
  float: "number",
  text: "text",
  uuid: "text",
  boolean: "boolean",
  day: "date",
  instant: "time",
};
/** SQLite has these only as words in the table's definition. */
const LOOSE_TYPES: [RegExp, BuiltInTypeName][] = [
  [/^(numeric|decimal)/i, "number"],
  [/^bool/i, "boolean"],
  [/^date$/i, "date"],
  [/^(datetime|timestamp)/i, "time"],
];

function typeOf({ holds, type }: TableColumn): BuiltInTypeName | undefined {
  return holds.kind === "loose" ? LOOSE_TYPES.find(([words]) => words.test(type))?.[1] : TYPES[holds.kind];
}

function spelledOut(name: string, field: Exclude<ShortField<Context>, false>): Field {
  if (typeof field === "string" && field) return { type: field };
  if (typeof field === "function") return { options: field };
  // A resource that was not awaited would count as a field without options, which takes any id.
  if (!isRecord(field) || field instanceof Promise)
    throw wrongOption(`The field "${name}"`, "an object, a type, a resource or false", field);
  return field;
}

/** `column` is unset for a field that has none in this table. */
function completed(own: Field, column: TableColumn | undefined, defaults: FieldDefaults): Field {
  const type = own.type ?? (own.options || own.through ? "select" : column && typeOf(column));
  const base = type && baseTypeOf({ type });
  const isText = TEXT_TYPES.includes(base);
  const isComparable = Boolean(type) && base !== "file" && !own.through && !own.list;
  const hasFilter = Boolean(own.filter ?? (isComparable && defaults.filter));
  const field: Field = {
    ...(type && { type }),
    writable: Boolean(own.through) && defaults.writable,
    sortable: isComparable && defaults.sortable,
    filter: isComparable && defaults.filter,
    searchable: isText && (defaults.searchable ?? defaults.filter),
    summary: isComparable && defaults.summary,
    groupable: isComparable && defaults.groupable,
    facet: (base === "select" || base === "boolean") && hasFilter && defaults.facet,
    filterModes: hasFilter && defaults.filterModes,
  };
  if (!column) return { ...field, ...own };

  const { isGenerated, isCounter, isNullable, hasDefault, keyPlace } = column;
  const isSetByDatabase = isGenerated || isCounter || (keyPlace > 0 && hasDefault);
  // The other databases' lengths are checked with the column. SQLite would store any text.
  const length = isText ? /char\w*\s*\(\s*(\d+)\s*\)/i.exec(column.type)?.[1] : undefined;
  return {
    ...field,
    writable: Boolean(type) && !isSetByDatabase && defaults.writable,
    required: !isNullable && !hasDefault && !isSetByDatabase,
    nullable: isNullable,
    ...(length && { maxlength: Number(length) }),
    ...own,
  };
}

/** Under `CamelCasePlugin` rows have `line_1` as `line1`, though a query must still ask for `line_1`. */
async function namesOf(table: Table, { name }: TableColumn): Promise<{ inRows: string; inQueries: string }> {
  const row = await table.db.selectNoFrom(sql`1`.as(name)).executeTakeFirstOrThrow();
  const [inRows = name] = Object.keys(row);
  return { inRows, inQueries: (await table.findColumn(inRows))?.name === name ? inRows : name };
}

async function primaryKeyOf(table: Table): Promise<string[]> {
  const key = (await table.info()).columns.filter(({ keyPlace }) => keyPlace > 0);
  if (key.length === 0) throw new TypeError(`The table "${table.name}" has no primary key. Set idColumn.`);
  const names = [];
  for (const column of key.sort((a, b) => a.keyPlace - b.keyPlace))
    names.push(`${lastPartOf(table.name)}.${(await namesOf(table, column)).inQueries}`);
  return names;
}

/** The key and the fields, as `createResource` takes them. */
export async function readTable(
  table: Table,
  { fields: given = {}, fieldDefaults = {}, allColumns, query, ...options }: AnyGroupedOptions,
): Promise<Pick<AnyResourceOptions, "idColumn" | "fields">> {
  const idColumn = options.idColumn ?? (await primaryKeyOf(table));
  const qualifiers = [undefined, lastPartOf(table.name), String(toList(idColumn)[0]).split(".").at(-2)];
  async function columnOf(name: string, field: Field): Promise<TableColumn | undefined> {
    const { column = name, through, filter } = field;
    if (through || typeof column !== "string" || !qualifiers.includes(column.split(".").at(-2))) return;
    const mayBeMissing = query || typeof filter === "function";
    return mayBeMissing ? table.findColumn(lastPartOf(column)) : table.column(lastPartOf(column));
  }

  const fields = new Map<string, Field>();
  const named = new Set<string | undefined>();
  for (const [name, short] of Object.entries(given)) {
    const own = short === false ? undefined : spelledOut(name, short);
    const column = own ? await columnOf(name, own) : await table.column(name);
    named.add(column?.name);
    if (!own) continue;
    // Such a field has no value to search, sort or count.
    const isOnlyFilter = !query && !column && !own.column && !own.through;
    const defaults = isOnlyFilter ? { filterModes: fieldDefaults.filterModes } : fieldDefaults;
    fields.set(name, completed(own, column, defaults));
  }
  for (const column of allColumns ? (await table.info()).columns : []) {
    if (!typeOf(column) || named.has(column.name)) continue;
    const { inRows, inQueries } = await namesOf(table, column);
    const own = inRows === inQueries ? {} : { column: inQueries };
    if (!fields.has(inRows)) fields.set(inRows, completed(own, column, fieldDefaults));
  }
  return { idColumn, fields: Object.fromEntries(fields) };
}
