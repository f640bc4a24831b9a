import { sql } from "kysely";
import { isRecord, messageOf, type Row } from "../../core/values.js";
import type { SortTerm } from "../sql/dialect.js";
import { mayBeRounded, type AnySelect, type Sql } from "../sql/expressions.js";
import { spellingsOf } from "../sql/names.js";
import type { Notes } from "../sql/notes.js";
import { keysWhere, withOnly } from "../sql/row-keys.js";
import { rowsBeside } from "../sql/selects.js";
import { sortedRows } from "../sql/sort-keys.js";
import { isNumberSql } from "./kinds.js";
import { exactName } from "./literals.js";

const LONGEST_BIT_FIELD = 8;
const exactKey = (index: number): string => `suiteexact${index}`;

/** MySQL has no NULLS LAST, and counts NULL as the least. */
export function termSql({ key, order, anyNulls }: SortTerm): Sql {
  return anyNulls || order === "DESC" ? sql`${key} ${sql.raw(order)}` : sql`(${key}) IS NULL, ${key} ASC`;
}

/** The driver rounds a large integer, reads a date in the zone of the process, and gives a BIT as bytes. */
const isSuspect = (value: unknown): boolean =>
  mayBeRounded(value) ||
  value instanceof Date ||
  (Buffer.isBuffer(value) && value.length <= LONGEST_BIT_FIELD);

/** A date stays on its day, a time is UTC, and one with a part that is zero is no date. */
function exactTime(text: string): Date | string | null {
  if (/^0000|-00/.test(text)) return null;
  return text.includes(":") ? new Date(`${text.replace(" ", "T")}Z`) : text;
}

function mended(value: unknown, text: string): unknown {
  if (value instanceof Date) return exactTime(text);
  // A large float is spelled with an exponent.
  if (!/^-?[\d.]+$/.test(text)) return value;
  return mayBeRounded(Number(text)) ? text : Number(text);
}

/** The column of the result that a key of the rows stands for. */
async function columnFor(select: AnySelect, key: string): Promise<Sql> {
  const columns = spellingsOf(select, key).map((name) => exactName("suiteresult", name));
  for (const column of columns.slice(0, -1)) {
    const probe = rowsBeside(select, sql`SELECT ${column} FROM ${select} AS suiteresult LIMIT 0`);
    if (await probe.catch(() => false)) return column;
  }
  return columns.at(-1)!;
}

/** The value behind a key, in a form that has a text. */
async function exactValue(select: AnySelect, key: string, sample: Row[]): Promise<Sql> {
  const column = await columnFor(select, key);
  const isBytes = sample.some((row) => Buffer.isBuffer(row[key]));
  return isBytes ? sql`CASE WHEN ${isNumberSql(column)} THEN ${column} + 0 END` : column;
}

/** Reads the rows with these values as text too. A subquery that has a limit keeps its order. */
async function withExactValues(select: AnySelect, values: Map<string, Sql>): Promise<Row[]> {
  const keys = [...values.keys()];
  // The letter in front keeps plugins from parsing the text.
  const texts = keys.map(
    (key, index) => sql`CONCAT('x', ${values.get(key)}) AS ${exactName(exactKey(index))}`,
  );
  const again = sql`SELECT suiteresult.*, ${sql.join(texts)} FROM ${select} AS suiteresult`;
  const rows = await rowsBeside(select, again).catch((error: unknown) => {
    if (!isRecord(error) || error.code !== "ER_DUP_FIELDNAME") throw error;
    throw new Error(
      `"${keys[0]}" cannot be read exactly while the query selects a name twice. Give one an alias. ${messageOf(error)}.`,
    );
  });
  for (const row of rows) {
    for (const [index, key] of keys.entries()) {
      const text = row[exactKey(index)];
      if (typeof text === "string" && isSuspect(row[key])) row[key] = mended(row[key], text.slice(1));
    }
  }
  const added = keys.map((_, index) => exactKey(index));
  return withOnly(
    rows,
    Object.keys(rows[0] ?? {}).filter((key) => !added.includes(key)),
  );
}

async function exactRows(select: AnySelect, notes: Notes): Promise<Row[]> {
  const values = new Map(notes.exactValues);
  // A row that was written between two readings may bring another such column.
  for (;;) {
    const rows = await (values.size > 0 ? withExactValues(select, values) : select.execute());
    const fresh = keysWhere(rows, isSuspect).filter((key) => !values.has(key));
    if (fresh.length === 0) {
      notes.exactValues = values;
      return rows;
    }
    for (const key of fresh) values.set(key, await exactValue(select, key, rows));
  }
}

export const fetchRows = (select: AnySelect, terms: SortTerm[] = [], notes: Notes = {}): Promise<Row[]> =>
  sortedRows(select, terms, termSql, (sorted) => exactRows(sorted, notes));
