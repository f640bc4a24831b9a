import { sql } from "kysely";
import type { Condition, TimeBound } from "../../core/query/conditions.js";
import type { Column, ResolvedColumn, SortTerm } from "../sql/dialect.js";
import { rangeSql, valueSql, type Sql } from "../sql/expressions.js";
import { foldedColumn, orderColumn } from "../sql/helper-columns.js";
import { caseSql, foldSql, inlineLookup, orderSql } from "./text-sql.js";
import { displayIpSql, isDateOnlySql, isOneOfSql, isTruthySql, numberSql, timeSql } from "./value-sql.js";

export function sqliteColumn({ column, type, prepared }: ResolvedColumn, locale: string): Column {
  const value = valueSql(column);

  /** Where folded text begins, counted from 1; 0 if it is not there. No character of it is a wildcard. */
  function position(folded: string): Sql {
    const text = prepared ? sql.ref(foldedColumn(column as string)) : foldSql(value, inlineLookup("en"));
    return sql`instr(${text}, ${folded})`;
  }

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
        return rangeSql(timeSql(value), boundSql(condition.from), boundSql(condition.to));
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
        return [{ key: timeSql(value), order }];
      case "text": {
        const key = prepared ? sql.ref(orderColumn(column as string)) : orderSql(value, inlineLookup(locale));
        return [
          { key, order },
          { key: caseSql(value), order: order === "ASC" ? "DESC" : "ASC", anyNulls: true },
        ];
      }
    }
  }

  return { value, matches, sortTerms, startsWith: (folded) => sql`${position(folded)} = 1` };
}
