import { sql } from "kysely";
import { parseCondition, type Condition } from "../../core/query/conditions.js";
import { withDescendants } from "../../core/query/option-tree.js";
import { QueryError, type FilterValue } from "../../core/query/query.js";
import { searchTerms } from "../../core/query/search.js";
import { DAY } from "../../core/time.js";
import { fold } from "../../core/fold.js";
import type { Column, Dialect, ResolvedColumn } from "../sql/dialect.js";
import { failsSql, type AnySelect, type Sql } from "../sql/expressions.js";
import { keysHolding } from "../sql/names.js";
import { optionsOffering, ownCondition } from "./field-hooks.js";
import {
  columnOf,
  filteredColumnOf,
  filterTypeOf,
  HOLDS_LIST,
  isEmptySql,
  type ViewField,
} from "./fields.js";

/** A filter whose value has been checked. Its SQL waits until the dialect has inspected its sources. */
export interface Filter {
  sources: ResolvedColumn[];
  toSql: (columnFor: (source: ResolvedColumn) => Column) => Sql;
}

/** Holds where any of the sources meets any of the conditions. */
function anyOf(sources: ResolvedColumn[], conditions: Condition[]): Filter {
  return {
    sources,
    toSql: (columnFor) =>
      sql.join(
        sources.flatMap((source) => conditions.map((condition) => columnFor(source).matches(condition))),
        sql` OR `,
      ),
  };
}

/** A list's column holds JSON, an array of PostgreSQL, or a single id. */
function listFilter(source: ResolvedColumn, condition: Condition & { kind: "oneOf" }): Filter {
  return {
    sources: [source],
    toSql(columnFor) {
      const column = columnFor(source);
      return sql`${column.matches(condition)} OR ${column.listsOneOf(condition.values)}`;
    },
  };
}

export function negated({ sources, toSql }: Filter): Filter {
  return { sources, toSql: (columnFor) => failsSql(toSql(columnFor)) };
}

export function blankFilter<Context>(scope: AnySelect, name: string, field: ViewField<Context>): Filter {
  const source = filteredColumnOf(scope, name, field);
  // A filter of the application's own need not have a column.
  const { column } = source;
  if (
    typeof field.filter === "function" &&
    typeof column === "string" &&
    keysHolding(scope, column).length === 0
  )
    throw new QueryError(
      `filterModes[${name}]`,
      "can only be not, since the view's query does not select this field",
    );
  return { sources: [source], toSql: (columnFor) => isEmptySql(columnFor(source), field) };
}

/** This many words get conditions of their own, which an index can serve. The others share one. */
const SEPARATE_TERMS = 3;

export function searchFilter<Context>(
  dialect: Dialect,
  fields: ReadonlyMap<string, ViewField<Context>>,
  search: string,
): Filter {
  const sources = [...fields].flatMap(([name, field]) => (field.searchable ? columnOf(name, field) : []));
  const terms = searchTerms(search);
  const others = terms.slice(SEPARATE_TERMS);
  const separate = terms
    .slice(0, SEPARATE_TERMS)
    .map((folded) => anyOf(sources, [{ kind: "contains", folded, translated: false }]));
  return {
    sources,
    toSql(columnFor) {
      const conditions: Sql[] = separate.map((filter) => sql`(${filter.toSql(columnFor)})`);
      if (others.length > 0) conditions.push(dialect.containsAll(sources.map(columnFor), others));
      return conditions.length > 0 ? sql.join(conditions, sql` AND `) : sql`1 = 1`;
    },
  };
}

export async function readFilter<Context>(
  name: string,
  field: ViewField<Context>,
  filterValue: FilterValue,
  context: Context,
  timeZone: string,
): Promise<Filter> {
  const { filter } = field;
  if (typeof filter === "function") {
    await optionsOffering(name, field, filterValue, context);
    const own = await ownCondition(name, () => filter(filterValue, context));
    return { sources: [], toSql: () => own };
  }

  const type = filterTypeOf(field) ?? "text";
  const source = columnOf(name, field);
  source.isDay ||= type === "date";
  const sources = [source];
  const condition = parseCondition(type, filterValue, timeZone);
  if (condition.kind === "time" && source.isDay) {
    // A day that is stored as a time is that of UTC, whatever the view's zone.
    if (condition.from) condition.from.time = condition.from.day;
    if (condition.to) condition.to.time = condition.to.day + DAY - 1;
  } else if (condition.kind === "contains" && condition.translated) {
    const phrases = Object.entries((await field.phrases?.(context)) ?? {});
    const keys = phrases.filter(([, text]) => fold(text).includes(condition.folded)).map(([key]) => key);
    if (keys.length > 0) return anyOf(sources, [condition, { kind: "oneOf", values: keys }]);
  } else if (condition.kind === "oneOf") {
    const options = await optionsOffering(name, field, condition.values, context);
    if (field.descendants) condition.values = withDescendants(condition.values, options);
    if (field[HOLDS_LIST]) return listFilter(source, condition);
  }
  return anyOf(sources, [condition]);
}
