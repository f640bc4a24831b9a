import { toList } from "../values.js";
import { lengthProblem } from "./query-string.js";
import {
  MAX_PAGE_SIZE,
  QueryError,
  withoutBlanks,
  type FilterValue,
  type Query,
  type SortKey,
} from "./query.js";

const FILTER_NAME = /^filters\[([^\]]+)\](\[\d*\])?$/;

export interface QueryRules {
  defaults: Query;
  prefix?: string;
  /** The name to sort by; `undefined` if the field is not sortable. */
  sortField(field: string): string | undefined;
  /** What is wrong with a filter's value, if anything. */
  filterProblem(id: string, value: FilterValue): string | undefined;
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
