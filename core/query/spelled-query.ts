import { expandUrl } from "../placeholders.js";
import { toList, toText } from "../values.js";
import { splitRange } from "./filter-types.js";
import { formatSort, type Query } from "./query.js";

const QUERY_PLACEHOLDER = /\{(page|pageSize|offset|sort|sortField|sortOrder|search|filters\.[^{}]+)\}/g;

/** The names of the placeholders by which an endpoint spells the query its own way. */
export function queryPlaceholders(endpoint: string): string[] {
  return [...endpoint.matchAll(QUERY_PLACEHOLDER)].map(([, name]) => name!);
}

function valueFor({ page, pageSize, sort, search, filters }: Query, name: string): unknown {
  if (name.startsWith("filters.")) {
    const id = name.slice("filters.".length);
    const [, range, side] = /^(.+)\.(from|to)$/.exec(id) ?? [];
    return filters[id] ?? (range && splitRange(toText(filters[range]))[side === "to" ? 1 : 0]);
  }
  const sortField = sort.map(({ field }) => field).join(",");
  const sortOrder = sort.map(({ order }) => order).join(",");
  const values: Record<string, unknown> = {
    page,
    pageSize,
    offset: (page - 1) * pageSize,
    sort: formatSort(sort),
    sortField,
    sortOrder,
    search,
  };
  if (!Object.hasOwn(values, name)) {
    throw new RangeError(
      `{${name}} in the endpoint is unknown. Use ${Object.keys(values).join(", ")} or filters.ID.`,
    );
  }
  return values[name];
}

/** The endpoint as written, less its empty parameters. A filter with several values repeats its parameter. */
export function spellQuery(endpoint: string, query: Query): string {
  const [path = "", search = ""] = endpoint.split(/\?(.*)/s);
  const pairs = search.split("&").flatMap((pair) => {
    const values = queryPlaceholders(pair).map((name) => valueFor(query, name));
    if (values.length > 0 && values.every((value) => toText(value) === "")) return [];
    if (values.length === 1 && Array.isArray(values[0]))
      return toList(values[0]).map((item) => expandUrl(`?${pair}`, () => item).slice(1));
    return expandUrl(`?${pair}`, (name) => valueFor(query, name)).slice(1);
  });
  const kept = pairs.filter(Boolean).join("&");
  return expandUrl(path, (name) => valueFor(query, name)) + (kept && `?${kept}`);
}
