import { ApiError } from "../../../core/http/api-error.js";
import { checkRows } from "../../../core/http/reply-shapes.js";
import { answersIn, type LoadedPage } from "../../../core/query/loaded-page.js";
import type { Page, Query } from "../../../core/query/query.js";
import { isRecord, toNumber, type Row } from "../../../core/values.js";

/** The `source` property: the page's own way to get rows. */
export type Source = (
  query: Query,
  context: { signal: AbortSignal; parameters: Row },
) => Page | Promise<Page>;

/** What every kind of source comes down to. Pages, *Show more* and scrolling differ only in the pages that they ask for. */
export interface PageSource {
  load(query: Query, signal: AbortSignal): Promise<LoadedPage>;
  /** Every row, where they are all in the browser. Setting it replaces them. */
  allRows?: readonly Row[];
  /** Changes the rows that it holds back from an earlier reply, if it does. */
  rewrite?(change: (rows: readonly Row[]) => Row[]): void;
}

/** Whether a request is for a summary, counts or matches alone. It has no bearing on the rows, or on their paging. */
export function isForFigures({ view }: Query): boolean {
  return view !== undefined && Object.keys(view).every((name) => name === "summary" || name === "facets");
}

/** A reply in the library's own shape. One with groups or figures needs no rows. */
export function asPage(reply: unknown, query: Query): LoadedPage | undefined {
  if (!isRecord(reply)) return undefined;
  if (isForFigures(query)) return { ...answersIn(reply), rows: [], total: toNumber(reply.total) };
  const rows = reply.rows ?? (query.view?.groupBy && Array.isArray(reply.groups) ? [] : undefined);
  const total = Array.isArray(rows) ? toNumber(reply.total) : undefined;
  const isUncounted =
    total === undefined && Array.isArray(rows) && query.place?.counting && reply.hasMore === true;
  if (total === undefined && !isUncounted) return undefined;
  const rough = isUncounted && { isUncounted, hasMore: true, estimatedTotal: toNumber(reply.estimatedTotal) };
  return { ...answersIn(reply), rows: checkRows(rows, "rows"), total, ...rough };
}

export function isForbidden(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 401 || error.status === 403);
}

/** Whether it is code that could not be fetched, and not rows. */
export function isLoadFailure(error: unknown): boolean {
  return error instanceof ApiError && error.code === "load_failed";
}
