// The SQL for a column depends on its type. Asking for it each time costs one short query, and is never out of date.
import { sql } from "kysely";
import { valueSql, type AnySelect, type Sql } from "../sql/expressions.js";
import { aliased } from "../sql/names.js";
import { evaluate, keepingOnly } from "../sql/selects.js";
import { kindOf, type Typed } from "./kinds.js";

const OLDEST_VERSION = 14;

/** The type of the one column of a subquery, which is not run. With `coalesce`, a domain gives the type beneath it. */
const typeSql = (subquery: Sql): Sql =>
  sql`pg_typeof(CASE WHEN false THEN coalesce(${subquery}, NULL) END)::text`;

/** The name of ICU's collation for the locale, or for the nearest that the server has. */
function collationSql(locale: string): Sql {
  const tags = new Intl.Locale(locale).baseName.split("-");
  const names = [...tags.map((_, dropped) => tags.slice(0, tags.length - dropped).join("-")), "und"];
  const found = names.map((name) => sql`to_regcollation(${`pg_catalog."${name}-x-icu"`})`);
  return sql`coalesce(${sql.join(found)})::text`;
}

interface Inspection {
  types: Map<string | Sql, Typed>;
  /** The collation's name, quoted. */
  collation: string;
}

/** Finds the types of columns that a query could filter or sort by. */
export async function inspect(
  select: AnySelect,
  columns: (string | Sql)[],
  locale: string,
): Promise<Inspection> {
  const tables = keepingOnly(select, "with", "from", "joins");
  const typeOf = (value: Sql): Sql => typeSql(tables.select(sql`${value}`.as("value")));
  const entries = [...new Set(columns)].map((column) => ({
    column,
    value: valueSql(column),
    alias: typeof column === "string" ? aliased(select, column) : undefined,
  }));

  const [version, encoding, collation, ...typeNames] = await evaluate(select, [
    sql`current_setting('server_version')`,
    sql`current_setting('server_encoding')`,
    collationSql(locale),
    // As in SQLite, a name that no table has may be an alias. Such a name is found in the outer query, as void.
    ...entries.map(({ value, alias }) =>
      alias
        ? sql`(SELECT ${typeOf(value)} FROM (SELECT NULL::void AS ${value}) AS suite_outer)`
        : typeOf(value),
    ),
  ]);
  if (parseInt(String(version)) < OLDEST_VERSION)
    throw new Error(`The kit's views need PostgreSQL ${OLDEST_VERSION} or newer, not ${String(version)}.`);
  if (encoding !== "UTF8")
    throw new Error(`The kit's views need a database with the encoding UTF8, not ${String(encoding)}.`);
  if (typeof collation !== "string")
    throw new Error("The kit's views need a PostgreSQL that was built with ICU, to order text.");

  const types: Inspection["types"] = new Map();
  for (const [index, { column, value, alias }] of entries.entries()) {
    const isAlias = alias && typeNames[index] === "void";
    const [typeName] = isAlias ? await evaluate(select, [typeOf(alias)]) : [typeNames[index]];
    types.set(column, { value: isAlias ? valueSql(alias) : value, kind: kindOf(String(typeName)) });
  }
  return { types, collation };
}
