import { isRecord, toList, toText, type Row } from "../values.js";
import {
  formatSort,
  MAX_PAGE_SIZE,
  MAX_VALUE_COUNT,
  MAX_VALUE_LENGTH,
  QueryError,
  withoutBlanks,
  type FilterValue,
  type Query,
  type SortKey,
} from "./query.js";

const FILTER_NAME = /^filters\[([^\]]+)\](\[\d*\])?$/;

export function isQueryParameter(name: string, prefix = ""): boolean {
  return (
    name.startsWith(prefix) &&
    /^(pageNo$|pageSize$|sortField$|sortOrder$|search$|filters\[)/.test(name.slice(prefix.length))
  );
}

/** Spells nested values as PHP, Rails and Express read them: `a[b]=1`, `c[]=2`. */
export function encodeParameters(parameters: Row, params = new URLSearchParams()): URLSearchParams {
  const add = (name: string, value: unknown): void => {
    if (Array.isArray(value)) {
      value.forEach((item, index) => add(`${name}[${typeof item === "object" ? index : ""}]`, item));
    } else if (isRecord(value) && !(value instanceof Date)) {
      for (const [key, item] of Object.entries(value)) add(`${name}[${key}]`, item);
    } else if (value !== undefined && value !== null) {
      params.append(name, toText(typeof value === "boolean" ? Number(value) : value));
    }
  };
  for (const [name, value] of Object.entries(parameters)) add(name, value);
  return params;
}

/** The query as parameters, less those that equal `defaults`. */
export function encodeQuery(query: Query, defaults?: Query, prefix = ""): URLSearchParams {
  const { page, pageSize, sort, search, filters } = query;
  const parameters: Row = {};
  if (page !== defaults?.page) parameters[`${prefix}pageNo`] = page;
  if (pageSize !== defaults?.pageSize) parameters[`${prefix}pageSize`] = pageSize;
  if (sort.length > 0 && formatSort(sort) !== formatSort(defaults?.sort ?? [])) {
    parameters[`${prefix}sortField`] = sort.map(({ field }) => field).join(",");
    parameters[`${prefix}sortOrder`] = sort.map(({ order }) => order).join(",");
  }
  if (search) parameters[`${prefix}search`] = search;
  parameters[`${prefix}filters`] = filters;
  return encodeParameters(parameters);
}

export interface QueryRules {
  defaults: Query;
  prefix?: string;
  /** The name to sort by; `undefined` if the field is not sortable. */
  sortField(field: string): string | undefined;
  /** What is wrong with a filter's value, if anything. */
  filterProblem(id: string, value: FilterValue): string | undefined;
}

export function lengthProblem(value: FilterValue): string | undefined {
  const values = toList(value);
  if (values.length > MAX_VALUE_COUNT) return `has more than ${MAX_VALUE_COUNT} values`;
  if (values.some((text) => text.length > MAX_VALUE_LENGTH))
    return `is longer than ${MAX_VALUE_LENGTH} characters`;
  return values.some((text) => text.includes("\0")) ? "holds a null character" : undefined;
}

function filtersIn(
  params: URLSearchParams,
  prefix: string,
  refuse: (name: string, problem: string) => void,
): Query["filters"] {
  const filters = new Map<string, FilterValue>();
  for (const [fullName, value] of params) {
    if (!fullName.startsWith(`${prefix}filters[`)) continue;
    const name = fullName.slice(prefix.length);
    const [, id, isList] = FILTER_NAME.exec(name) ?? [];
    if (!id) refuse(name, "must be spelled filters[id] or filters[id][]");
    else filters.set(id, isList || filters.has(id) ? [...toList(filters.get(id)), value] : value);
  }
  return withoutBlanks(Object.fromEntries(filters));
}

/** Reads the nearest valid query from parameters, and lists what it had to leave out to get there. */
export function decodeQuery(
  params: URLSearchParams,
  rules: QueryRules,
): { query: Query; errors: QueryError[] } {
  const { defaults, prefix = "" } = rules;
  const errors: QueryError[] = [];
  const refuse = (name: string, problem: string): void =>
    void errors.push(new QueryError(prefix + name, problem));
  const accepts = (name: string, problem?: string): boolean => {
    if (problem) refuse(name, problem);
    return !problem;
  };
  const text = (name: string): string => params.get(prefix + name)?.trim() ?? "";
  const list = (name: string): string[] => (text(name) ? text(name).split(/\s*,\s*/) : []);

  const count = (name: string, fallback: number, maximum: number): number => {
    const number = /^\d+$/.test(text(name)) ? Number(text(name)) : 0;
    if (text(name) && (number < 1 || number > maximum))
      refuse(name, `must be a whole number from 1 to ${maximum}`);
    return Math.min(number, maximum) || fallback;
  };

  const sort: SortKey[] = [];
  const orders = list("sortOrder").map((order) => order.toUpperCase());
  if (orders.some((order) => order !== "ASC" && order !== "DESC")) refuse("sortOrder", "must be ASC or DESC");
  // WoltLab leaves the field out when only the order differs from the default.
  const named =
    text("sortField") || !orders.length ? list("sortField") : defaults.sort.map(({ field }) => field);
  for (const [index, name] of named.entries()) {
    const field = rules.sortField(name);
    if (!field) refuse("sortField", `"${name.slice(0, 50)}" is not a sortable field`);
    else if (!sort.some((key) => key.field === field))
      sort.push({ field, order: orders[index] === "DESC" ? "DESC" : "ASC" });
  }

  const filters = Object.entries(filtersIn(params, prefix, refuse)).filter(([id, value]) =>
    accepts(`filters[${id.slice(0, 50)}]`, lengthProblem(value) ?? rules.filterProblem(id, value)),
  );

  const query: Query = {
    page: count("pageNo", 1, 1e9),
    pageSize: count("pageSize", defaults.pageSize, MAX_PAGE_SIZE),
    search: accepts("search", lengthProblem(text("search"))) ? text("search") : "",
    sort: sort.length > 0 ? sort : defaults.sort,
    filters: Object.fromEntries(filters),
  };
  return { query, errors };
}
