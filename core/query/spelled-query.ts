import { expandText, expandUrl } from "../placeholders.js";
import { toText } from "../values.js";
import { splitRange } from "./filter-types.js";
import { formatSort, type Query, type SortKey } from "./query.js";
import type { ViewRequest } from "./view-request.js";

const QUERY_PLACEHOLDER =
  /\{(page|pageIndex|pageSize|offset|cursor|sort|sortField|sortOrder|search|ids|(?:filters|filterModes|view)\.[^{}*]+)\*?\}/g;

/** What an endpoint may need beside the query. */
interface Spelling {
  /** How each key of `{sort}` is written, from `{field}`, `{order}` and `{ORDER}`. */
  sortFormat?: string;
  cursor?: string;
  ids?: string[];
}

/** The names of the placeholders by which an endpoint spells the query its own way. */
export function queryPlaceholders(endpoint: string): string[] {
  return [...endpoint.matchAll(QUERY_PLACEHOLDER)].map(([, name]) => name!);
}

function known(values: Record<string, unknown>, name: string, where: string, others = ""): unknown {
  if (Object.hasOwn(values, name)) return values[name];
  throw new RangeError(`{${name}} in ${where} is unknown. Use ${Object.keys(values).join(", ")}${others}.`);
}

function spellKey(key: SortKey, format?: string): string {
  const parts = { field: key.field, order: key.order.toLowerCase(), ORDER: key.order };
  return format ? expandText(format, (name) => known(parts, name, "sort-format")) : formatSort([key]);
}

function valueFor(
  { page, pageSize, sort, search, filters, filterModes, view }: Query,
  spelling: Spelling,
  name: string,
): unknown {
  if (name.startsWith("view.")) return view?.[name.slice("view.".length) as keyof ViewRequest];
  if (name.startsWith("filterModes.")) return filterModes?.[name.slice("filterModes.".length)];
  if (name.startsWith("filters.")) {
    const id = name.slice("filters.".length);
    const [, range, side] = /^(.+)\.(from|to)$/.exec(id) ?? [];
    return filters[id] ?? (range && splitRange(toText(filters[range]))[side === "to" ? 1 : 0]);
  }
  const values = {
    page,
    pageIndex: page - 1,
    pageSize,
    offset: (page - 1) * pageSize,
    cursor: spelling.cursor,
    sort: sort.map((key) => spellKey(key, spelling.sortFormat)),
    sortField: sort.map(({ field }) => field),
    sortOrder: sort.map(({ order }) => order),
    search,
    ...(spelling.ids && { ids: spelling.ids }),
  };
  return known(values, name, "the endpoint", " or filters.ID");
}

/**
 * The endpoint as written, less its empty parameters. Several values are joined by commas, but those of a filter, or
 * of a placeholder with a `*`, repeat their parameter.
 */
export function spellQuery(endpoint: string, query: Query, spelling: Spelling = {}): string {
  const valueOf = (name: string): unknown => valueFor(query, spelling, name);
  const joined = (name: string): unknown => {
    const value = valueOf(name);
    return Array.isArray(value) && !name.startsWith("filters.") ? value.join(",") : value;
  };
  const [path = "", search = ""] = endpoint.split(/\?(.*)/s);
  const pairs = search.split("&").flatMap((written) => {
    const pair = `?${written.replace("*}", "}")}`;
    const names = queryPlaceholders(pair);
    const values = names.map(written.includes("*}") ? valueOf : joined);
    if (values.length > 0 && values.every((value) => toText(value) === "")) return [];
    const [only] = values;
    const repeats = values.length === 1 && Array.isArray(only);
    return repeats
      ? only.map((item: unknown) => expandUrl(pair, () => item).slice(1))
      : expandUrl(pair, joined).slice(1);
  });
  const kept = pairs.filter(Boolean).join("&");
  return expandUrl(path, joined) + (kept && `?${kept}`);
}
