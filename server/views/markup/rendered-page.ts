import { withParameters } from "../../../core/http/urls.js";
import { viewPhrase } from "../../../core/phrases/index.js";
import { pageNumbers } from "../../../core/query/page-numbers.js";
import { encodeQuery, isQueryParameter } from "../../../core/query/query-string.js";
import {
  cleanFilters,
  formatSort,
  pageCount,
  QueryError,
  type Page,
  type Query,
} from "../../../core/query/query.js";
import type { LocaleSettings } from "../../../core/settings.js";
import { isRecord, toText, type Row } from "../../../core/values.js";
import { ETAG_FIELD } from "../../../core/writing/target.js";
import { admit, type Context } from "../../context.js";
import { attributes, html, type Attributes, type Html } from "../../html.js";
import { readPage } from "../paging/read-page.js";
import type { ViewDefinition } from "../view-definition.js";

export interface MarkupOptions {
  /** The element's id, by which it finds itself in the next page that it fetches. */
  id: string;
  label: string;
  /** More attributes for the element, or others: `{ interactions: "city-actions" }`. */
  attributes?: Attributes;
  /** More children, such as `<view-filter>`s. */
  children?: Html;
  urlPrefix?: string;
  /** For numbers, times and the pager. Default: the view's. */
  locale?: string;
  timeZone?: string;
}

export const MARKUP_OPTIONS = ["id", "label", "attributes", "children", "urlPrefix", "locale", "timeZone"];

export interface RenderedView {
  /** The whole element. */
  markup: Html;
  /** The rows alone, for the reply `{template, total}`. */
  template: string;
  total: number;
  /** The modes that were applied, if any. That reply has to repeat them. */
  filterModes?: Query["filterModes"];
}

/** One page of a view, with what its markup needs. */
export interface RenderedPage extends Page {
  query: Query;
  settings: LocaleSettings;
  linkTo: (change: Partial<Query>) => string;
  /** A row's id, and the fields that no cell holds, as `data-*` attributes. */
  rowAttributes: (row: Row, inCells?: string[]) => Html;
  /** Wraps a table or list in its element, with a pager that works without scripts. */
  finish: (tag: string, content: Html, rows: Html[], own?: Attributes) => RenderedView;
}

/** The page nearest to the query: a filter that is refused is dropped, and a page past the end becomes the last. */
async function nearestPage<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  query: Query,
  context: Context<Parameters, User>,
): Promise<Page & { query: Query }> {
  try {
    const page = (await readPage(definition, query, context)) as Page;
    const lastPage = pageCount(page.total, query.pageSize);
    return query.page > lastPage
      ? await nearestPage(definition, { ...query, page: lastPage }, context)
      : { ...page, query };
  } catch (error) {
    const kept = Object.entries(query.filters).filter(
      ([id]) => !(error instanceof QueryError && error.param === `filters[${id}]`),
    );
    if (kept.length === Object.keys(query.filters).length) throw error;
    const cleaned = cleanFilters(Object.fromEntries(kept), query.filterModes);
    return nearestPage(definition, { ...query, filterModes: undefined, ...cleaned }, context);
  }
}

function renderPager(
  { query, rows, total, settings, linkTo }: RenderedPage,
  label: string,
): Html | undefined {
  if (total === 0) return undefined;
  const { page, pageSize } = query;
  const pages = pageCount(total, pageSize);
  const skipped = (page - 1) * pageSize;
  const link = (target: number, text: string, more: Attributes): Html =>
    html`<a${attributes({ href: linkTo({ page: target }), ...more })}>${text}</a>`;
  const step = (target: number, text: string, rel: "prev" | "next"): Html | false =>
    target >= 1 &&
    target <= pages &&
    link(target, text, {
      rel,
      "aria-label": viewPhrase(settings, rel === "prev" ? "view.previousPage" : "view.nextPage"),
    });
  const numbers = pageNumbers(page, pages).map((target) =>
    target
      ? link(target, target.toLocaleString(settings.locale), { "aria-current": target === page && "page" })
      : html`<span>…</span>`,
  );
  return html`<nav aria-label="${viewPhrase(settings, "view.pagination", { label })}">
    <span data-range>${viewPhrase(settings, "view.range", { from: skipped + 1, to: skipped + rows.length, total })}</span>
    ${pages > 1 && [step(page - 1, "‹", "prev"), numbers, step(page + 1, "›", "next")]}
  </nav>`;
}

function dataAttributes(row: Row, except: string[]): Attributes {
  const fields = Object.entries(row).filter(
    ([name, value]) =>
      !except.includes(name) && (name === ETAG_FIELD || /^[a-z]\w*$/i.test(name)) && !isRecord(value),
  );
  return Object.fromEntries(
    fields.map(([name, value]) => [
      `data-${name.replace(/(?<=[a-z\d])[A-Z]/g, "-$&").toLowerCase()}`,
      toText(value),
    ]),
  );
}

export async function loadRenderedPage<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  request: Request,
  options: MarkupOptions,
): Promise<RenderedPage> {
  const {
    id,
    label,
    urlPrefix = "",
    locale = definition.options.locale ?? "en",
    timeZone = definition.options.timeZone ?? "UTC",
  } = options;
  const { defaults, idField, key } = definition;
  const { searchParams, search } = new URL(request.url);
  const context = await admit(definition.options, request, searchParams);
  const loaded = await nearestPage(definition, definition.decode(searchParams, urlPrefix).query, context);

  const absent = key.fields.find((field) => loaded.rows.some((row) => row[field] === undefined));
  if (absent) definition.warnOnce(`The view's rows have no "${absent}". Select it, or set idField.`);
  const others = withParameters(search, new URLSearchParams(), (name) =>
    isQueryParameter(name, urlPrefix),
  ).slice(1);

  const { filterModes } = loaded.query;
  const page: RenderedPage = {
    ...loaded,
    settings: { locale, timeZone },
    // A link of only a query keeps the path, wherever the application is mounted.
    linkTo(change) {
      const own = encodeQuery({ ...loaded.query, ...change }, defaults, urlPrefix).toString();
      return `?${[others, own].filter(Boolean).join("&")}`;
    },
    rowAttributes: (row, inCells = []) =>
      attributes({ ...dataAttributes(row, [...key.fields, ...inCells]), "data-object-id": key.idOf(row) }),
    finish(tag, content, rows, own) {
      const all = attributes({
        id,
        label,
        endpoint: "self",
        total: loaded.total,
        "page-size": defaults.pageSize,
        "default-sort": formatSort(defaults.sort) || undefined,
        "id-field": idField === "id" ? undefined : idField,
        searchable: definition.isSearchable,
        "url-state": true,
        "url-prefix": urlPrefix || undefined,
        "data-filter-modes": filterModes && JSON.stringify(filterModes),
        ...own,
        ...options.attributes,
      });
      const markup = html`<${tag}${all}>${options.children}${content}${renderPager(page, label)}</${tag}>`;
      return {
        markup,
        template: html`${rows}`.toString(),
        total: loaded.total,
        ...(filterModes && { filterModes }),
      };
    },
  };
  return page;
}
