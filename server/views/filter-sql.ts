import { sql } from "kysely";
import { parseCondition, type TimeBound } from "../../core/query/conditions.js";
import { withDescendants } from "../../core/query/option-tree.js";
import { QueryError, type FilterValue } from "../../core/query/query.js";
import { fold } from "../../core/fold.js";
import { toText } from "../../core/values.js";
import { reading } from "../context.js";
import type { Sql } from "../sqlite/text-sql.js";
import {
  displayIpSql,
  isDateOnlySql,
  isOneOfSql,
  isTruthySql,
  numberSql,
  timeSql,
} from "../sqlite/value-sql.js";
import { positionSql, valueSql } from "./column-sql.js";
import { columnOf, type ViewField } from "./fields.js";

function rangeSql(value: Sql, from: unknown, to: unknown): Sql {
  const bounds = [from !== undefined && sql`${value} >= ${from}`, to !== undefined && sql`${value} <= ${to}`];
  return sql.join(bounds.filter(Boolean), sql` AND `);
}

/** The condition for one filter: the twin of `core/query/matchers.ts`. Values are bound, never spliced in. */
export async function filterSql<Context>(
  name: string,
  field: ViewField<Context>,
  filterValue: FilterValue,
  context: Context,
  timeZone: string,
): Promise<Sql> {
  const { filter = "text" } = field;
  const param = `filters[${name}]`;
  if (typeof filter === "function") return reading(param, () => filter(filterValue, context));

  const source = columnOf(name, field);
  const value = valueSql(source);
  const condition = parseCondition(filter, filterValue, timeZone);
  switch (condition.kind) {
    case "contains": {
      const phrases = Object.entries((condition.translated && (await field.phrases?.(context))) || {});
      const keys = phrases.filter(([, text]) => fold(text).includes(condition.folded)).map(([key]) => key);
      const contains = sql`${positionSql(source, condition.folded)} > 0`;
      return keys.length > 0 ? sql`${contains} OR ${isOneOfSql(value, keys)}` : contains;
    }
    case "oneOf": {
      const options = typeof field.options === "function" ? await field.options(context) : field.options;
      const offered = new Set(options?.map((option) => toText(option.value)));
      if (options && !condition.values.every((text) => offered.has(text)))
        throw new QueryError(param, "is not one of the offered values");
      return isOneOfSql(
        value,
        field.descendants ? withDescendants(condition.values, options ?? []) : condition.values,
      );
    }
    case "boolean":
      return sql`${isTruthySql(value)} = ${Number(condition.expected)}`;
    case "number":
      return rangeSql(source.type === "raw" ? value : numberSql(value), condition.from, condition.to);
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
