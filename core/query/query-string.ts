import { isRecord, toList, toText, type Row } from "../values.js";
import { formatSort, MAX_VALUE_COUNT, MAX_VALUE_LENGTH, type FilterValue, type Query } from "./query.js";

/** `groupBy` counts only in a view that groups, since other pages may have a parameter of that name. */
export function isQueryParameter(name: string, prefix = "", defaults?: Query): boolean {
  if (name === `${prefix}groupBy`) return defaults?.groupBy !== undefined;
  return (
    name.startsWith(prefix) &&
    /^(pageNo$|pageSize$|sortField$|sortOrder$|search$|filters\[|filterModes\[)/.test(
      name.slice(prefix.length),
    )
  );
}

/** Spells nested values as PHP, Rails and Express read them: `a[b]=1`, `c[]=2`. A name that is not wanted is left out with all below it. */
export function encodeParameters(
  parameters: Row,
  params = new URLSearchParams(),
  isWanted: (name: string) => boolean = () => true,
): URLSearchParams {
  const add = (name: string, value: unknown): void => {
    if (!isWanted(name)) return;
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

/** The query as parameters. With `defaults` they are those of a page's address, which leaves the usual ones out. */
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
  parameters[`${prefix}filterModes`] = query.filterModes;
  if (defaults?.groupBy && query.groupBy && query.groupBy.join() !== defaults.groupBy.join())
    parameters[`${prefix}groupBy`] = query.groupBy.join();
  parameters[`${prefix}view`] = { ...query.view, ...query.place };
  return encodeParameters(parameters);
}

export function lengthProblem(value: FilterValue): string | undefined {
  const values = Array.isArray(value) ? value : toList(value);
  if (values.length > MAX_VALUE_COUNT) return `has more than ${MAX_VALUE_COUNT} values`;
  if (values.some((text) => text.length > MAX_VALUE_LENGTH))
    return `is longer than ${MAX_VALUE_LENGTH} characters`;
  return values.some((text) => text.includes("\0")) ? "holds a null character" : undefined;
}
