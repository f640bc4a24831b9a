import { sql } from "kysely";
import type { AnySelect, Sql } from "../../sql/expressions.js";
import { keepingOnly } from "../../sql/selects.js";

const CLOCK_CALL =
  /\b(?:now|age|rand(?:om)?|cur(?:date|time)|sysdate|timeofday|(?:clock|statement|transaction)_timestamp)\s*\(/i;
const CLOCK_NAME =
  /\b(?:(?:current|utc)_(?:date|time|timestamp)|localtime(?:stamp)?)\b(?!')|'(?:now|today)'/i;
/** Without an argument, these mean the present. */
const BARE_CALL = /\b(?:unix_timestamp|unixepoch|julianday|date|time|datetime)\s*\(\s*\)/i;

/** In seconds since 1970, that is the year 2001. */
const LEAST_TIMESTAMP = 1e9;

function mayBeNow(value: unknown): boolean {
  if (typeof value === "string") return /^(?:now$|\d{4}-\d\d-\d\d)/i.test(value);
  return value instanceof Date || (Object(value) !== value && Number(value) >= LEAST_TIMESTAMP);
}

/**
 * Whether values may change with time alone, as an age does. All rows would then move past a cursor.
 * A value may come from any subquery that the rows are made of.
 */
export function followsClock(select: AnySelect, values: Sql[]): boolean {
  const { sql: text, parameters } = keepingOnly(select, "with", "from", "joins")
    .select(sql`(${sql.join(values)})`.as("sorted"))
    .compile();
  return [CLOCK_CALL, CLOCK_NAME, BARE_CALL].some((form) => form.test(text)) || parameters.some(mayBeNow);
}
