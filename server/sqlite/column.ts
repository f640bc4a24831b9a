import { sql } from "kysely";
import type { Condition, TimeBound } from "../../core/query/conditions.js";
import type { Column, ResolvedColumn, SortTerm } from "../sql/dialect.js";
import { idPartSql, rangeSql, valueSql, type Sql } from "../sql/expressions.js";
import { foldedColumn, orderColumn } from "../sql/helper-columns.js";
import { carrier } from "./carrier.js";
import { isBlankSql, measuresOf } from "./measures.js";
import { caseSql, foldSql, inlineLookup, naturalSql, orderSql } from "./text-sql.js";
import {
  daySql,
  displayIpSql,
  isDateOnlySql,
  isOneOfSql,
  listsOneOfSql,
  isTruthySql,
  numberSql,
  textSql,
  timeSql,
} from "./value-sql.js";

/** `isCurrent` says that a prepared column is of today's version. */
export function sqliteColumn(
  { column, type, prepared, timeUnit, isDay, isNatural }: ResolvedColumn,
  locale: string,
  isCurrent = true,
): Column {
  const value = valueSql(column);
  const text = (): Sql => textSql(value);
  const time = (): Sql => (isDay ? daySql : timeSql)(value, timeUnit);

  function folded(): Sql {
    const stored = prepared ? sql.ref(foldedColumn(column as string)) : value;
    return prepared && isCurrent ? stored : foldSql(stored, inlineLookup("en"));
  }

  /** Where folded text begins, counted from 1; 0 if it is not there. No character of it is a wildcard. */
  const position = (text: string): Sql => sql`instr(${folded()}, ${text})`;

  function matches(condition: Condition): Sql {
    switch (condition.kind) {
      case "contains":
        return sql`${position(condition.folded)} > 0`;
      case "oneOf":
        return isOneOfSql(value, condition.values);
      case "boolean":
        return sql`${isTruthySql(value)} = ${Number(condition.expected)}`;
      case "number":
        return rangeSql(type === "raw" ? value : numberSql(value), condition.from, condition.to);
      case "time": {
        const boundSql = (bound?: TimeBound): Sql | undefined =>
          bound && sql`CASE WHEN ${isDateOnlySql(value)} THEN ${bound.day} ELSE ${bound.time} END`;
        return rangeSql(time(), boundSql(condition.from), boundSql(condition.to));
      }
      case "ip":
        return condition.spellings.length > 0
          ? sql`${displayIpSql(value)} IN (${sql.join(condition.spellings)})`
          : sql`instr(${displayIpSql(value)}, ${condition.part}) > 0`;
    }
  }

  function sortTerms(order: SortTerm["order"]): SortTerm[] {
    switch (type) {
      case "raw":
        return [{ key: value, order }];
      case "number":
        return [{ key: numberSql(value), order }];
      case "time":
        return [{ key: time(), order }];
      case "text": {
        const keyOf = (use: (sorted: Sql) => Sql): Sql => (isNatural ? naturalSql(text(), use) : use(value));
        const key = prepared
          ? sql.ref(orderColumn(column as string))
          : keyOf((sorted) => orderSql(sorted, inlineLookup(locale)));
        return [
          { key, order },
          { key: keyOf(caseSql), order: order === "ASC" ? "DESC" : "ASC", anyNulls: true },
        ];
      }
    }
  }

  return {
    value,
    carrier,
    text,
    folded,
    matches,
    sortTerms: (order) => sortTerms(order).map((term) => ({ ...term, carrier })),
    startsWith: (start) => sql`${position(start)} = 1`,
    listsOneOf: (ids) => listsOneOfSql(value, ids),
    isBlank: () => isBlankSql(value),
    measures: () => measuresOf(value, { timeUnit, isDay }),
  };
}

export function containsAll(columns: Column[], texts: string[]): Sql {
  // Folded text has no line break, so no match spans two columns.
  const parts = columns.map((column) => sql`coalesce(${column.folded()}, '')`);
  return sql`(SELECT NOT EXISTS (SELECT 1 FROM json_each(${JSON.stringify(texts)}) WHERE instr(suite_all, value) = 0)
    FROM (SELECT ${sql.join(parts, sql` || char(10) || `)} AS suite_all))`;
}

export function hasJoinedId(columns: Column[], ids: string[]): Sql {
  const parts = columns.map((column) => idPartSql(column.text()));
  return sql`(${sql.join(parts, sql` || ',' || `)}) IN (SELECT value FROM json_each(${JSON.stringify(ids)}))`;
}
