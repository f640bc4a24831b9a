import { sql } from "kysely";
import type { SortKey } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import { foldedColumn, orderColumn } from "../sqlite/prepare-columns.js";
import { caseSql, foldSql, inlineLookup, orderSql, type Sql } from "../sqlite/text-sql.js";
import { numberSql, timeSql } from "../sqlite/value-sql.js";
import type { ResolvedColumn } from "./fields.js";

export function valueSql({ column }: Pick<ResolvedColumn, "column">): Sql {
  return typeof column === "string" ? sql.ref(column) : sql`(${column})`;
}

/** Where folded text begins in a column, counted from 1; 0 if it is not there. No character of it is a wildcard. */
export function positionSql(source: ResolvedColumn, folded: string): Sql {
  const text = source.prepared
    ? sql.ref(foldedColumn(source.column as string))
    : foldSql(valueSql(source), inlineLookup("en"));
  return sql`instr(${text}, ${folded})`;
}

/** The terms of ORDER BY for one key, with blanks last. */
export function sortSql(source: ResolvedColumn, order: SortKey["order"], locale: string): Sql[] {
  const value = valueSql(source);
  const term = (key: Sql): Sql =>
    order === "DESC" ? sql`${key} DESC NULLS LAST` : sql`${key} ASC NULLS LAST`;
  switch (source.type) {
    case "raw":
      return [term(value)];
    case "number":
      return [term(numberSql(value))];
    case "time":
      return [term(timeSql(value))];
    case "text": {
      const key = source.prepared
        ? sql.ref(orderColumn(source.column as string))
        : orderSql(value, inlineLookup(locale));
      return [term(key), order === "DESC" ? sql`${caseSql(value)} ASC` : sql`${caseSql(value)} DESC`];
    }
  }
}

/** Removes the pairs of helper columns that `selectAll()` lets into a row. */
export function dropHelperColumns(row: Row): void {
  for (const key of Object.keys(row)) {
    const name = key.slice(0, -foldedColumn("").length);
    if (key !== foldedColumn(name) || !(orderColumn(name) in row)) continue;
    delete row[key];
    delete row[orderColumn(name)];
  }
}
