// What a driver makes of some types depends on the zone of the process and on the application's own parsers.
// So PostgreSQL sends those values a second time, as JSON, which has one spelling.
import { sql } from "kysely";
import { isRecord, type Row } from "../../core/values.js";
import { mayBeRounded, type AnySelect, type Sql } from "../sql/expressions.js";
import { looseName } from "../sql/names.js";
import type { Notes } from "../sql/notes.js";
import { keysWhere } from "../sql/row-keys.js";
import { rowsBeside } from "../sql/selects.js";

/** No plugin changes this name, and JSON never holds the separator. */
const EXACT = "suiteexact";
const SEPARATOR = "\u0001";
const DOUBTFUL_TYPES = ["timestamp", "date", "interval", "int8", "numeric"].flatMap((type) => [
  type,
  `${type}[]`,
]);
/** Types from here on are the database's own, such as enums. Drivers give an array of those as one text. */
const FIRST_OWN_TYPE = 16384;

/** The names of a query's columns, in order and with repeats. The query is not run. */
async function columnNames(select: AnySelect): Promise<string[]> {
  const blank = sql`SELECT suite_result.* FROM (SELECT) AS suite_one LEFT JOIN ${select} AS suite_result ON false`;
  const rows = await rowsBeside<{ name: string }>(
    select,
    sql`SELECT json_object_keys(row_to_json(suite_blank)) AS name FROM (${blank}) AS suite_blank`,
  );
  return rows.map(({ name }) => name);
}

function jsonIfDoubtfulSql(column: Sql): Sql {
  // With `coalesce`, a domain gives the type beneath it.
  const type = sql`pg_typeof(coalesce(${column}, NULL))`;
  return sql`CASE WHEN ${type} = ANY(${sql.lit(`{${DOUBTFUL_TYPES.join()}}`)}::regtype[])
    OR ${type}::oid >= ${sql.lit(FIRST_OWN_TYPE)} AND ${type}::text LIKE '%[]' THEN to_json(${column})::text END`;
}

/** Reads JSON with its numbers as text, so that they keep their digits. */
function parseExactly(json: string): unknown {
  return JSON.parse(
    json.replace(/"(?:\\.|[^"\\])*"|(-?\d[\d.e+-]*)/gi, (all, number) => (number ? `"${all}"` : all)),
  );
}

/** A date stays on its day, and a time without a zone is UTC. */
function exactTime(text: string): Date | string | undefined {
  const [, digits, rest, isBc] = /^(\d+)(-[\d:.T-]+)( BC)?$/.exec(text) ?? [];
  if (!rest) return undefined;
  const year = isBc ? 1 - Number(digits) : Number(digits);
  const longYear = `${year < 0 ? "-" : "+"}${String(Math.abs(year)).padStart(6, "0")}`;
  if (rest.includes("T")) return new Date(`${longYear}${rest}Z`);
  return (year > 0 && year <= 9999 ? digits! : longYear) + rest;
}

const mayNeedMending = (value: unknown): boolean =>
  (typeof value === "object" && value !== null) ||
  mayBeRounded(value) ||
  (typeof value === "string" && value.endsWith("}"));

/** The driver's value, or the exact one where that is wrong or of no use to a page. */
function mended(value: unknown, exact: unknown): unknown {
  if (Array.isArray(exact)) {
    if (typeof value === "string") return exact;
    return Array.isArray(value) ? value.map((item, index) => mended(item, exact[index])) : value;
  }
  if (typeof exact !== "string") return value;
  if (value instanceof Date) return exactTime(exact) ?? value;
  // The driver's object for an interval would show as JSON.
  return mayBeRounded(value) || (isRecord(value) && "toPostgres" in value) ? exact : value;
}

/** For each key of a row, the position of its column. Of two columns with one name, drivers keep the last. */
function positionsOf(keys: string[], names: string[]): [key: string, position: number][] {
  return keys.map((key) => [
    key,
    names.includes(key)
      ? names.lastIndexOf(key)
      : names.findLastIndex((name) => !keys.includes(name) && looseName(name) === looseName(key)),
  ]);
}

async function mendedRows(select: AnySelect, notes: Notes): Promise<Row[]> {
  const names = (notes.columnNames ??= await columnNames(select));
  // By position, since a name may stand twice.
  const columns = names.map((_, index) => sql.raw(`suite_${index}`));
  const rows = await rowsBeside(
    select,
    sql`SELECT suite_result.*, (
      SELECT chr(1) || array_to_string(ARRAY[${sql.join(columns.map(jsonIfDoubtfulSql))}], chr(1), '')
      FROM (SELECT suite_result.*) AS suite_positions (${sql.join(columns)})
    ) AS ${sql.raw(EXACT)} FROM ${select} AS suite_result`,
  );

  const keys = Object.keys(rows[0] ?? {}).filter((key) => key !== EXACT);
  if (keys.length > 0 && (notes.rowKeys ??= keys.join()) !== keys.join()) {
    // The table has changed, and the old positions would give a column the value of another.
    notes.columnNames = notes.rowKeys = undefined;
    return mendedRows(select, notes);
  }
  const positions = positionsOf(keys, names);
  notes.isDriverExact ??= keysWhere(rows, mayNeedMending).length === 0;
  return rows.map(({ [EXACT]: joined, ...row }) => {
    // The separator in front keeps plugins from taking the text for JSON.
    const texts = String(joined).split(SEPARATOR).slice(1);
    for (const [key, position] of positions) {
      const json = texts[position];
      if (json && mayNeedMending(row[key])) row[key] = mended(row[key], parseExactly(json));
    }
    return row;
  });
}

export async function exactRows(select: AnySelect, notes: Notes): Promise<Row[]> {
  if (notes.isDriverExact) {
    const rows = await select.execute();
    if (keysWhere(rows, mayNeedMending).length === 0) return rows;
    notes.isDriverExact = false;
  }
  return mendedRows(select, notes);
}
