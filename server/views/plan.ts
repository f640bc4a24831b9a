// Turns a query into pieces of SQL. Only a view's own fields ever name a column.
import type { Query } from "../../core/query/query.js";
import type { Context } from "../context.js";
import type { Column, ResolvedColumn, SortTerm } from "../sql/dialect.js";
import type { AnySelect, Sql } from "../sql/expressions.js";
import type { Notes } from "../sql/notes.js";
import { narrowed } from "../sql/selects.js";
import { blankFilter, negated, readFilter, searchFilter, type Filter } from "./filter-sql.js";
import { readSort, type Sort } from "./sort-sql.js";
import type { ViewDefinition } from "./view-definition.js";

export interface Plan {
  /** Every row that the request may see. */
  scope: AnySelect;
  /** Those of the filters, each with its name, and that of the search. */
  conditions: { filter?: string; holds: Sql }[];
  key: Column[];
  terms: SortTerm[];
  /** What the terms are made of, and then the key. */
  sorted: { source: ResolvedColumn; column: Column; ranks?: Sort["ranks"] }[];
  notes: Notes;
}

/** A field whose ids are kept in a table of links. Only the ids that are offered to the user count. */
export interface LinkedList {
  /** Holds for those of these rows that have an id. */
  isFilled(scope: AnySelect): Promise<Sql>;
  /** How many of these rows have each id. */
  counts(select: AnySelect, param: string): Promise<{ value: unknown; count: number }[]>;
}

export const matchingIn = ({ scope, conditions }: Plan): AnySelect =>
  narrowed(
    scope,
    conditions.map(({ holds }) => holds),
  );

async function filtersOf<Parameters, User>(
  view: ViewDefinition<Parameters, User>,
  { filters: values, filterModes = {}, search }: Query,
  scope: AnySelect,
  context: Context<Parameters, User>,
): Promise<(Filter & { name?: string })[]> {
  const modes = new Map(Object.entries(filterModes));
  const filters: (Filter & { name?: string })[] = [];
  for (const [name, value] of Object.entries(values)) {
    const field = await view.filterField(name, context);
    const filter = await readFilter(name, field, value, context, view.options.timeZone ?? "UTC");
    filters.push({ name, ...(modes.has(name) ? negated(filter) : filter) });
  }
  for (const [name, mode] of modes) {
    if (mode === "not") continue;
    const isLinked = await view.linkedList(name, context)?.isFilled(scope);
    const blank = isLinked
      ? negated({ sources: [], toSql: () => isLinked })
      : blankFilter(scope, name, view.field(name)!);
    filters.push({ name, ...(mode === "blank" ? blank : negated(blank)) });
  }
  if (search) filters.push(searchFilter(view.dialect, view.viewFields, search));
  return filters;
}

/** `notesFor` may give what an earlier page of the same query and scope has learnt. */
export async function planOf<Parameters, User>(
  view: ViewDefinition<Parameters, User>,
  query: Query,
  context: Context<Parameters, User>,
  notesFor: (scope: AnySelect) => Notes = () => ({}),
): Promise<Plan> {
  const { locale = "en" } = view.options;
  const scope = await view.visible(context);
  const filters = await filtersOf(view, query, scope, context);
  const sorts: Sort[] = [];
  for (const sortKey of query.sort)
    sorts.push(await readSort(sortKey, view.viewFields, context, locale, view.dialect.rankCarrier));
  // Only a page is ordered by its key.
  const keys = view.key.sources.map((source) => ({
    source: { ...source, isOnlySorted: Boolean(query.place) },
  }));

  const notes = notesFor(scope);
  const sources = [
    ...[...sorts, ...keys].map(({ source }) => source),
    ...filters.flatMap((filter) => filter.sources),
  ];
  const columns = (notes.columns ??= sources.map(await view.inspect(scope, sources)));
  const columnFor = (source: ResolvedColumn): Column => columns[sources.indexOf(source)]!;
  return {
    scope,
    conditions: filters.map(({ name, toSql }) => ({ filter: name, holds: toSql(columnFor) })),
    key: keys.map(({ source }) => columnFor(source)),
    terms: sorts.flatMap(({ source, toTerms }) => toTerms(columnFor(source))),
    sorted: [...sorts, ...keys].map((sort) => ({ ...sort, column: columnFor(sort.source) })),
    notes,
  };
}
