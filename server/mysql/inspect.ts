// The SQL for a column depends on its type. Kysely passes on no types, so they are told by what MySQL makes of a NULL.
import { sql } from "kysely";
import type { ResolvedColumn } from "../sql/dialect.js";
import { valueSql, type AnySelect, type Sql } from "../sql/expressions.js";
import { aliased, spelled } from "../sql/names.js";
import { evaluate, keepingOnly } from "../sql/selects.js";
import { mayBeEnumSql } from "./carriers.js";
import { keyColumn } from "./helpers.js";
import { isNoStringSql, isNumberSql, type Kind, type Typed } from "./kinds.js";
import { exactName } from "./literals.js";
import { checkVersion, collationFor } from "./server.js";
import { IS_UTC, refuseShiftedTimestamps } from "./time-zone.js";

/** A NULL of the type that a value has in the query's tables. No row is read. */
function blankSql(select: AnySelect, value: Sql): Sql {
  const empty = select
    .clearWhere()
    .where(sql<boolean>`FALSE`)
    .limit(0);
  return keepingOnly(empty, "with", "from", "joins", "where", "limit").select(sql`${value}`.as("value"));
}

/** Whether the query's tables have a column. If not, its name is found in the outer query, in a character set of 1982. */
function hasColumnSql(select: AnySelect, column: string): Sql {
  const parts = column
    .split(".")
    .slice(-2)
    .map((part) => spelled(select, part));
  const [name, table = "suiteouter"] = parts.toReversed();
  return sql`(SELECT CHARSET(${blankSql(select, exactName(...parts))}) <> 'swe7'
    FROM (SELECT CONVERT('' USING swe7) AS ${exactName(name!)}) AS ${exactName(table)})`;
}

/** Tells numbers and times apart by the type that each has in common with a decimal, a date and a time of day. */
function kindSql(blank: Sql): Sql {
  const common = (other: Sql): Sql => sql`COALESCE(${blank}, ${other})`;
  return sql`CASE
    WHEN ${isNumberSql(blank)} THEN CASE
      WHEN CHARSET(CONCAT(${blank})) = 'binary' THEN 'bit'
      WHEN CONCAT(${common(sql`0.0`)}) LIKE '%.%' THEN 'exact' ELSE 'float' END
    WHEN NOT (${isNoStringSql(blank)}) THEN 'other'
    WHEN CONCAT(${common(sql`DATE '2000-01-01'`)}) NOT LIKE '%:%' THEN 'date'
    WHEN CONCAT(${common(sql`TIME '00:00:00'`)}) LIKE '%-%' THEN 'datetime' ELSE 'other' END`;
}

/** Answers each question that is one, in one query. */
async function answers(select: AnySelect, questions: (Sql | undefined)[]): Promise<(string | undefined)[]> {
  const asked = questions.filter((question) => question !== undefined);
  const given = asked.length > 0 ? await evaluate(select, asked) : [];
  return questions.map((question) => question && String(given.shift()));
}

async function typesOf(select: AnySelect, values: Sql[], sources: ResolvedColumn[]): Promise<Typed[]> {
  const blanks = values.map((value) => blankSql(select, value));
  const collations = await answers(
    select,
    blanks.map((blank) => sql`COLLATION(${blank})`),
  );
  // Some texts, such as MariaDB's UUID, have no type in common with a number, and must not be asked for one.
  const isText = (index: number): boolean => collations[index] !== "binary";
  const found = await answers(
    select,
    sources.map(({ column, type, isOnlySorted }, index) => {
      if (!isText(index)) return kindSql(blanks[index]!);
      return type === "raw" && isOnlySorted ? mayBeEnumSql(select, column) : undefined;
    }),
  );
  return values.map((value, index) =>
    isText(index)
      ? { value, kind: "text", collation: collations[index], isEnum: found[index] !== "0" }
      : { value, kind: found[index] as Kind },
  );
}

interface Inspection {
  types: Map<ResolvedColumn, Typed>;
  /** The sources whose helper columns the query reaches. Behind a subquery or a SQL view it does not. */
  helped: Set<ResolvedColumn>;
  collation: string;
}

/** Finds the types of columns that a query could filter or sort by. */
export async function inspect(
  select: AnySelect,
  sources: ResolvedColumn[],
  locale: string,
): Promise<Inspection> {
  const names = sources.map(({ column }) => (typeof column === "string" ? column : undefined));
  const aliases = names.map((name) => (name ? aliased(select, name) : undefined));
  // With ONLY_FULL_GROUP_BY, a query that is grouped by a column may not be ordered by its helper.
  const isGrouped = Boolean(select.toOperationNode().groupBy);
  const helpers = sources.map(({ type, prepared }, index) =>
    names[index] && !isGrouped && (type === "text" ? prepared : type !== "raw")
      ? keyColumn(names[index], type)
      : undefined,
  );
  const [version, isUtc, ...found] = await answers(select, [
    sql`VERSION()`,
    IS_UTC,
    ...names.map((name, index) => aliases[index] && hasColumnSql(select, name!)),
    ...helpers.map((helper) => (helper ? hasColumnSql(select, helper) : undefined)),
  ]);
  checkVersion(version!);
  if (isUtc !== "1") await refuseShiftedTimestamps(select, sources);

  // As in SQLite, a name that no table has may be an alias.
  const values = sources.map(({ column }, index) =>
    valueSql(found[index] === "0" ? aliases[index]! : column),
  );
  const types = await typesOf(select, values, sources);
  return {
    types: new Map(sources.map((source, index) => [source, types[index]!])),
    helped: new Set(sources.filter((_, index) => found[sources.length + index] === "1")),
    collation: collationFor(version!, locale),
  };
}
