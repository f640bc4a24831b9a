import { lengthProblem } from "./query-string.js";
import {
  cleanFilters,
  cleanFilterText,
  FILTER_MODES,
  MAX_PAGE_SIZE,
  MAX_VALUE_COUNT,
  QueryError,
  type FilterMode,
  type FilterValue,
  type Query,
  type SortKey,
} from "./query.js";

const FILTER_NAME = /^filters\[([^\]]+)\](\[\d*\])?$/;
/** An error costs far more than the parameter that causes it, and an address can hold thousands of those. */
const MAX_ERRORS = 10;

interface QueryRules {
  defaults: Query;
  prefix?: string;
  /** The name to sort by; `undefined` if the field is not sortable. */
  sortField(field: string): string | undefined;
  /** What is wrong with a filter's value, if anything. */
  filterProblem(id: string, value: FilterValue): string | undefined;
  /** Whether a filter takes "is not", "is empty" and "is not empty". */
  hasModes?(id: string): boolean;
  /** Whether the user may group by `country`, or by `placedAt:month`. It counts only with `defaults.groupBy`. */
  isGroupLevel?(level: string): boolean;
}

function modesIn(
  params: URLSearchParams,
  rules: QueryRules,
  refuse: (name: string, problem: string) => void,
): Map<string, FilterMode> {
  const start = `${rules.prefix ?? ""}filterModes[`;
  const modes = new Map<string, FilterMode>();
  for (const [fullName, value] of params) {
    if (!fullName.startsWith(start) || !value) continue;
    const id = fullName.slice(start.length, -1);
    const mode = FILTER_MODES.find((known) => known === value);
    const name = `filterModes[${id.slice(0, 50)}]`;
    if (!fullName.endsWith("]") || !rules.hasModes?.(id)) refuse(name, "is not a filter with modes");
    else if (mode) modes.set(id, mode);
    else refuse(name, `must be one of ${FILTER_MODES.join(", ")}`);
  }
  return modes;
}

/** The values of each filter, less the blank ones. */
function filtersIn(
  params: URLSearchParams,
  prefix: string,
  refuse: (name: string, problem: string) => void,
): Map<string, FilterValue> {
  const filters = new Map<string, FilterValue>();
  for (const [fullName, value] of params) {
    if (!fullName.startsWith(`${prefix}filters[`)) continue;
    const name = fullName.slice(prefix.length);
    const [, id, isList] = FILTER_NAME.exec(name) ?? [];
    if (!id) {
      refuse(name.slice(0, 100), "must be spelled filters[id] or filters[id][]");
      continue;
    }
    const text = cleanFilterText(value);
    const earlier = filters.get(id);
    if (earlier === undefined && !isList) filters.set(id, text);
    else if (!Array.isArray(earlier)) filters.set(id, [earlier ?? "", text].filter(Boolean));
    // One value too many is enough to refuse the filter.
    else if (text && earlier.length <= MAX_VALUE_COUNT) earlier.push(text);
  }
  return filters;
}

/** Reads the nearest valid query from parameters, and lists the first things that it had to leave out. */
export function decodeQuery(
  params: URLSearchParams,
  rules: QueryRules,
): { query: Query; errors: QueryError[] } {
  const { defaults, prefix = "" } = rules;
  const errors: QueryError[] = [];
  const refuse = (name: string, problem: string): void => {
    if (errors.length < MAX_ERRORS) errors.push(new QueryError(prefix + name, problem));
  };
  const accepts = (name: string, problem?: string): boolean => {
    if (problem) refuse(name, problem);
    return !problem;
  };
  const text = (name: string): string => params.get(prefix + name)?.trim() ?? "";
  const list = (name: string): string[] => {
    const items = text(name)
      ? text(name)
          .split(",", MAX_VALUE_COUNT + 1)
          .map((item) => item.trim())
      : [];
    return accepts(name, lengthProblem(items)) ? items : [];
  };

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

  const filters = [...filtersIn(params, prefix, refuse)].filter(
    ([id, value]) =>
      value.length > 0 &&
      accepts(`filters[${id.slice(0, 50)}]`, lengthProblem(value) ?? rules.filterProblem(id, value)),
  );

  // A filter whose mode is refused would give the opposite rows.
  const modes = modesIn(params, rules, refuse);
  const understood = filters.filter(([id]) => modes.has(id) || !params.get(`${prefix}filterModes[${id}]`));

  const isLevel = (level: string): boolean =>
    defaults.groupBy!.includes(level) ||
    accepts("groupBy", rules.isGroupLevel?.(level) ? undefined : `"${level.slice(0, 50)}" is not groupable`);
  const groupBy =
    defaults.groupBy && params.has(`${prefix}groupBy`)
      ? [...new Set(list("groupBy"))].filter(isLevel)
      : defaults.groupBy;

  const query: Query = {
    page: count("pageNo", 1, 1e9),
    pageSize: count("pageSize", defaults.pageSize, MAX_PAGE_SIZE),
    search: accepts("search", lengthProblem(text("search"))) ? text("search") : "",
    sort: sort.length > 0 ? sort : defaults.sort,
    ...cleanFilters(Object.fromEntries(understood), Object.fromEntries(modes)),
    ...(groupBy && { groupBy }),
  };
  return { query, errors };
}
