import { sql } from "kysely";
import type { Row } from "../../core/values.js";
import { isCarried, mayBeRounded, type AnySelect, type Sql } from "../sql/expressions.js";
import { withoutHelperColumns } from "../sql/helper-columns.js";
import { exactName, spellingsOf } from "../sql/names.js";
import type { Notes } from "../sql/notes.js";
import { keysWhere } from "../sql/row-keys.js";
import { rowsBeside } from "../sql/selects.js";
import { readFoldedColumns } from "./catalog.js";

const LARGEST_INTEGER = 2 ** 63;

const isSuspect = (value: unknown): boolean => mayBeRounded(value) && Math.abs(value) <= LARGEST_INTEGER;
const exactKey = (index: number): string => `suiteexact${index}`;

const inexact = (key: string, cause: string): Error =>
  new Error(`"${key}" holds a number beyond 2^53, which cannot be read exactly while ${cause}.`);

/** The column of the result that a key of the rows stands for. A plugin may have made `ref1` of `ref_1`. */
async function columnFor(select: AnySelect, key: string): Promise<Sql> {
  for (const candidate of spellingsOf(select, key)) {
    const column = exactName("suite_result", candidate);
    const probe = rowsBeside(select, sql`SELECT ${column} FROM ${select} AS suite_result LIMIT 0`);
    if (await probe.catch(() => false)) return column;
  }
  throw inexact(key, "its column has another name. Select it with an alias");
}

/** Drivers round integers beyond 2^53 unless they are told otherwise. This reads the rows again, with those as text. */
async function withExactIntegers(select: AnySelect, keys: string[]): Promise<Row[]> {
  const texts: Sql[] = [];
  for (const [index, key] of keys.entries()) {
    const column = await columnFor(select, key);
    texts.push(
      sql`CASE WHEN typeof(${column}) = 'integer' THEN CAST(${column} AS TEXT) END AS ${exactName(exactKey(index))}`,
    );
  }
  const rows = await rowsBeside(select, sql`SELECT *, ${sql.join(texts)} FROM ${select} AS suite_result`);
  // A subquery calls the second of two columns with one name `id:1`, and a driver keeps the last of them.
  const repeats = Object.keys(rows[0] ?? {}).flatMap((renamed) => {
    const [, key] = /^(.+):\d+$/.exec(renamed) ?? [];
    return key && key in rows[0]! ? { renamed, key } : [];
  });
  const unclear = repeats.find(({ key }) => keys.includes(key));
  if (unclear) throw inexact(unclear.key, `the query selects "${unclear.key}" twice. Give one an alias`);

  for (const row of rows) {
    for (const { renamed, key } of repeats) {
      row[key] = row[renamed];
      delete row[renamed];
    }
    for (const [index, key] of keys.entries()) {
      const exact = row[exactKey(index)];
      // A cursor has to tell an integer from a text.
      if (isSuspect(row[key]) && typeof exact === "string") row[key] = isCarried(key) ? BigInt(exact) : exact;
      delete row[exactKey(index)];
    }
  }
  return rows;
}

export async function fetchRows(select: AnySelect, notes?: Notes): Promise<Row[]> {
  let rows = await select.execute();
  const suspect = keysWhere(rows, isSuspect);
  if (suspect.length > 0) rows = await withExactIntegers(select, suspect);
  return withoutHelperColumns(select, rows, readFoldedColumns, notes);
}
