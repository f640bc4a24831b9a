import type { Row } from "../values.js";
import type { Place } from "./place.js";
import type { ViewAnswers, ViewRequest } from "./view-request.js";

export const DEFAULT_PAGE_SIZE = 20;
export const MAX_PAGE_SIZE = 1000;
/** The longest search text or filter value, in characters. */
export const MAX_VALUE_LENGTH = 500;
/** The most values that one filter takes. */
export const MAX_VALUE_COUNT = 200;

export interface SortKey {
  field: string;
  order: "ASC" | "DESC";
}

export type FilterValue = string | string[];

/** Is not, is empty, and is not empty. */
export const FILTER_MODES = ["not", "blank", "filled"] as const;
export type FilterMode = (typeof FILTER_MODES)[number];

/** The keys that are optional are absent until a page uses them. */
export interface Query {
  /** Counted from 1. */
  page: number;
  pageSize: number;
  search: string;
  sort: SortKey[];
  filters: Record<string, FilterValue>;
  filterModes?: Record<string, FilterMode>;
  /** The levels by which the view groups, such as `country` and `placedAt:month`. A source is asked by `view`. */
  groupBy?: string[];
  /** What one request asks beyond rows. It is no part of a view's state. */
  view?: ViewRequest;
  /** What one request knows from the pages before it. It is no part of a view's state either. */
  place?: Place;
}

export interface Page extends ViewAnswers {
  rows: Row[];
  /** How many rows match, on all pages. */
  total: number;
  /** Those of the query, to show that they were understood. */
  filterModes?: Query["filterModes"];
}

/** "All matching" as it is sent to a `bulk-endpoint`. */
export interface Matching extends Pick<Query, "search" | "filters" | "filterModes"> {
  parameters: Row;
  except: string[];
  /** How many rows the user was told of: those that match, less the exceptions. */
  expectedCount: number;
  /** What the view has answered to `view[digest]`, where it offers that. */
  expectedDigest?: string;
}

/** One choice of a select, category or user filter, and the label of that id. */
export interface Option {
  value: string | number;
  label: string;
  /** The value of the option above this one, in a tree. */
  parent?: string | number | null;
}

/** A query that cannot be run. `param` is the parameter at fault, as it is spelled in a request. */
export class QueryError extends RangeError {
  override readonly name = "QueryError";
  readonly param: string;

  constructor(param: string, problem: string) {
    super(`${param} ${problem}.`);
    this.param = param;
  }
}

/** Reads `-time,title`. */
export function parseSort(text: string): SortKey[] {
  const keys = text.split(",").map((key) => key.trim());
  return keys
    .filter(Boolean)
    .map((key) => ({ field: key.replace(/^-/, ""), order: key[0] === "-" ? "DESC" : "ASC" }));
}

export function formatSort(sort: SortKey[]): string {
  return sort.map(({ field, order }) => (order === "DESC" ? `-${field}` : field)).join(",");
}

/** The sort after a click on a field. When `adding`, the field joins the other keys, turns, and then leaves. */
export function toggleSort(sort: SortKey[], field: string, adding: boolean): SortKey[] {
  const current = (adding ? sort : sort.slice(0, 1)).find((key) => key.field === field);
  const next: SortKey = { field, order: current?.order === "ASC" ? "DESC" : "ASC" };
  if (!adding) return [next];
  if (!current) return [...sort, next];
  if (current.order === "DESC" && sort.length > 1) return sort.filter((key) => key !== current);
  return sort.map((key) => (key === current ? next : key));
}

/** A filter's text, trimmed. A range without bounds is blank. */
export function cleanFilterText(text: string | null): string {
  return String(text ?? "")
    .trim()
    .replace(/^;$/, "");
}

/** Filters without their blank values, in an order that makes equal maps serialise alike. */
export function withoutBlanks(filters: Query["filters"]): Query["filters"] {
  const entries = Object.entries(filters).map(([id, value]): [string, FilterValue] => [
    id,
    Array.isArray(value) ? value.map(cleanFilterText).filter(Boolean) : cleanFilterText(value),
  ]);
  return Object.fromEntries(
    entries.filter(([, value]) => value.length > 0).sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}

/** Filters and modes that fit together: "is not" needs a value, and the other modes have none. */
export function cleanFilters(
  filters: Query["filters"],
  modes: Query["filterModes"] = {},
): Pick<Query, "filters" | "filterModes"> {
  const valued = Object.entries(filters).filter(([id]) => !Object.hasOwn(modes, id) || modes[id] === "not");
  const clean = withoutBlanks(Object.fromEntries(valued));
  const kept = Object.entries(modes)
    .filter(([id, mode]) => mode !== "not" || Object.hasOwn(clean, id))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return { filters: clean, ...(kept.length > 0 && { filterModes: Object.fromEntries(kept) }) };
}

/** The filters that have a value or a mode. */
export function filterIds({ filters, filterModes }: Pick<Query, "filters" | "filterModes">): string[] {
  return Object.keys({ ...filters, ...filterModes });
}

export function isNarrowed(query: Query): boolean {
  return query.search !== "" || filterIds(query).length > 0;
}

/** The same query for all rows. */
export function unnarrowed(query: Query): Query {
  const whole = { ...query, search: "", filters: {} };
  delete whole.filterModes;
  return whole;
}

/** Equal for queries that match the same rows. A stored selection holds it, so without modes it must stay as it is. */
export function filterKey({ search, filters, filterModes }: Query): string {
  return JSON.stringify([search, filters, ...(filterModes ? [filterModes] : [])]);
}

export function pageCount(total: number, pageSize: number): number {
  return Math.max(1, Math.ceil(total / pageSize));
}

/** The same for all pages of one result. */
export function resultKey(query: Query): string {
  return filterKey(query) + JSON.stringify([query.sort, query.pageSize, query.groupBy, query.view]);
}
