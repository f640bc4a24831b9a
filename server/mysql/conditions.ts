// MySQL takes "abc" for 0, "1x" for 1 and mostly "a" for "A ". So no comparison here is left to its conversions.
import { sql } from "kysely";
import type { TimeBound } from "../../core/query/conditions.js";
import { rangeSql, type Sql } from "../sql/expressions.js";
import { jsonSpellings } from "../sql/lists.js";
import type { Typed } from "./kinds.js";
import { bound, inCollation } from "./literals.js";
import { textSql } from "./text-sql.js";
import { timeSql } from "./value-sql.js";

/** More texts than this are not spelled a second time for an index, so that a statement fits `max_allowed_packet`. */
const MOST_INDEXED_TEXTS = 1000;
const [FIRST_TIME, LAST_TIME] = [Date.parse("0001-01-01T00:00Z"), Date.parse("9999-12-31T23:59:59.999Z")];

const isDecimal = (text: string): boolean => /^-?\d{1,35}(\.\d{1,30})?$/.test(text);

/** A wider test than that of the bytes, which an index can serve. */
function mayBeOneOfSql({ value, kind, collation }: Typed, texts: string[]): Sql {
  if (kind === "exact") {
    const numbers = texts.filter(isDecimal);
    return numbers.length > 0 ? sql`${value} IN (${sql.raw(numbers.join())})` : sql`FALSE`;
  }
  if (!collation || texts.length > MOST_INDEXED_TEXTS) return sql`TRUE`;
  return sql`${value} IN (${sql.join(texts.map((text) => inCollation(text, collation)))})`;
}

/** Compares as text, as ids do, and byte by byte. */
export function isOneOfSql(typed: Typed, texts: string[]): Sql {
  if (texts.length === 0) return sql`FALSE`;
  const bytes = texts.map((text) => Buffer.from(text));
  return sql`(${mayBeOneOfSql(typed, texts)} AND CAST(${textSql(typed)} AS BINARY) IN (${bytes}))`;
}

export function listsOneOfSql(typed: Typed, ids: string[]): Sql {
  const text = textSql(typed);
  const tests = jsonSpellings(ids).map((json) => sql`JSON_CONTAINS(${text}, ${bound(json)})`);
  return sql`CASE WHEN ${text} LIKE '[%' AND JSON_VALID(${text}) THEN ${sql.join(tests, sql` OR `)} END`;
}

/** For a DATE, DATETIME or TIMESTAMP, which is taken to be in UTC. */
export function isDateWithinSql(typed: Typed, from?: TimeBound, to?: TimeBound): Sql {
  const unit = typed.kind === "date" ? "day" : "time";
  const [start, end] = [
    Math.max(from?.[unit] ?? -Infinity, FIRST_TIME),
    Math.min(to?.[unit] ?? Infinity, LAST_TIME),
  ];
  if (start > end) return sql`FALSE`;
  const boundSql = (time: number, microseconds: string): Sql =>
    sql`CAST(${new Date(time).toISOString().replace("T", " ").replace("Z", microseconds)} AS DATETIME(6))`;
  // An end takes in its whole millisecond.
  return sql`${rangeSql(typed.value, boundSql(start, "000"), boundSql(end, "999"))} AND ${timeSql(typed)} IS NOT NULL`;
}
