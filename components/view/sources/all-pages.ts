import { fingerprint } from "../../../core/fingerprint.js";
import { waitingOutLimits } from "../../../core/http/rate-limit.js";
import { listPhrase, viewPhrase } from "../../../core/phrases/index.js";
import type { LoadedPage } from "../../../core/query/loaded-page.js";
import { TOTAL_OFFER, type Place } from "../../../core/query/place.js";
import { MAX_PAGE_SIZE, type Query } from "../../../core/query/query.js";
import type { Row } from "../../../core/values.js";
import type { ViewContext } from "../context.js";
import type { RowIdentity } from "../rows/row-identity.js";
import type { Scope } from "../rows/row-store.js";
import { CursorWalk } from "./cursor-walk.js";
import { PageReader, type LoadPage } from "./page-reader.js";
import { isRefusal } from "./places.js";
import type { PageSource } from "./source.js";

export type Pages<End = void> = AsyncGenerator<LoadedPage, End, void>;

/** How the reading of a result has ended. */
interface Reading {
  /** Set if the server gave fewer rows than it has. */
  shortfall?: { done: number; total: number };
  isLost?: boolean;
  problem?: Error;
  /** Whether rows were read that others added meanwhile. */
  hasLatecomers?: boolean;
}

export function expectScope({ store, settings }: ViewContext, scope: Scope): void {
  if (store.scope !== scope) throw new Error(viewPhrase(settings, "pages.otherRows"));
}

/** Loads pages of one result, for as long as the view stays in its scope. */
export function pageLoader(
  view: ViewContext,
  source: PageSource,
  query: Query,
  signal: AbortSignal,
): (page: number, pageSize: number, place?: Place) => Promise<LoadedPage> {
  const { store } = view;
  const { scope } = store;
  return async (page, pageSize, place) => {
    const asked = { ...query, page, pageSize, ...(place && { place }) };
    const loaded = await waitingOutLimits(signal, () => source.load(asked, signal));
    signal.throwIfAborted();
    expectScope(view, scope);
    return loaded;
  };
}

/** The rows from `first` on, where each reply leads to the next. */
export async function* followChain(
  view: ViewContext,
  first: LoadedPage,
  signal: AbortSignal,
): Pages<Reading> {
  const { scope } = view.store;
  const { identity } = scope;
  /** A row that was edited may come again further on. Rows that differ are both kept, since they may be two records. */
  const contents = new Map<string, number>();
  let hasLatecomers = false;
  let count = 0;
  const isNew = (row: Row): boolean => {
    const id = identity.idOf(row);
    const [earlier, content] = [contents.get(id), fingerprint(row)];
    if (id) contents.set(id, content);
    hasLatecomers ||= earlier !== undefined && earlier !== content;
    return earlier !== content;
  };
  const pageWith = (given: Row[]): LoadedPage => {
    const rows = given.filter(isNew);
    count += rows.length;
    return { rows, total: count > first.total! ? undefined : first.total };
  };

  const pages = first.onward!(signal);
  for (;;) {
    const step = await pages.next();
    expectScope(view, scope);
    if (step.done)
      return { problem: step.value, hasLatecomers: hasLatecomers || count > (first.total ?? Infinity) };
    yield pageWith(step.value);
  }
}

/** As much of the result as the source gives: page by page, each row once. */
export async function* availablePages(
  view: ViewContext,
  source: PageSource,
  query: Query,
  signal: AbortSignal,
): Pages<Reading> {
  const { identity } = view.store.scope;
  const load = pageLoader(view, source, query, signal);
  let size = query.pageSize;
  const first = await load(1, size).catch((error: unknown) => {
    // A server that refuses a large page is asked for the view's own page size.
    const ownSize = view.queryState.current.pageSize;
    if (!isRefusal(error) || size <= ownSize) throw error;
    return load(1, (size = ownSize));
  });
  if (first.onward) return yield* followChain(view, first, signal);
  if (!first.offers?.includes(TOTAL_OFFER) && !first.nextCursor)
    return yield* numberedPages(identity, load, first);

  // This reading keeps its own place, whatever the view asks for meanwhile, and needs a total to be checked against.
  const restart = (): Promise<LoadedPage> => load(1, size, {});
  const counted = first.isUncounted ? await restart() : first;
  const walk = new CursorWalk(identity, load, size, counted);
  return yield* counted.nextCursor
    ? walkedPages(identity, walk, counted, restart)
    : numberedPages(identity, walk.loadByNumber, counted);
}

/** The rows from `first` on, by their cursors as far as those go. */
async function* walkedPages(
  identity: RowIdentity,
  walk: CursorWalk,
  first: LoadedPage,
  restart: () => Promise<LoadedPage>,
): Pages<Reading> {
  let { total: expected = Infinity } = first;
  yield* walk.pages(first);
  if (walk.isAtEnd && walk.passed < expected) {
    // The rows that did not come have been deleted, or an edit has moved them into the part that had been read.
    const again = await restart();
    expected = walk.count;
    if (walk.passed < (again.total ?? 0)) yield* walk.pages(again);
  }
  if (walk.isAtEnd) return { hasLatecomers: walk.count > expected };

  // Where the cursors break off, only a new start can show that no row is left out.
  const pages = numberedPages(identity, walk.loadByNumber, await restart());
  for (let { count } = walk; ;) {
    const step = await pages.next();
    if (step.done) return { ...step.value, hasLatecomers: step.value.hasLatecomers || count > expected };
    const rows = walk.notGiven(step.value.rows);
    count += rows.length;
    yield { ...step.value, rows };
  }
}

/** The rows from `first` on, by the numbers of their pages. */
async function* numberedPages(identity: RowIdentity, load: LoadPage, first: LoadedPage): Pages<Reading> {
  if (first.rows.length === 0 || first.rows.length >= (first.total ?? Infinity)) {
    yield first;
    return first.rows.length === 0 && first.total ? { shortfall: { done: 0, total: first.total } } : {};
  }

  // A server may give another number of rows than was asked for.
  const reader = new PageReader(load, identity, first.rows.length);
  let { total } = first;
  /** How many rows were there from the first page on, and still are. */
  let lasting = total ?? 0;
  yield reader.begin(first);
  while (!reader.isAtEnd) {
    const page = await reader.next();
    lasting -= Math.max(0, (total ?? 0) - (page.total ?? Infinity));
    total = page.total;
    yield page;
  }
  const { count, isIrregular, isLost, hasLatecomer } = reader;
  return {
    shortfall: isIrregular && count < lasting ? { done: count, total: lasting } : undefined,
    isLost,
    hasLatecomers: hasLatecomer || count > (first.total ?? Infinity),
  };
}

/**
 * Every row that matches throughout, or an error. What is read in order to act on it has to be `exact`: it also
 * fails rather than hold a row that came later.
 */
export async function* pagesOf(
  view: ViewContext,
  source: PageSource,
  query: Query,
  signal: AbortSignal,
  { exact = false } = {},
): Pages {
  const problem = problemOf(view, yield* availablePages(view, source, query, signal), exact);
  if (problem) throw problem;
}

export function problemOf(
  { settings }: ViewContext,
  { shortfall, isLost, hasLatecomers, problem }: Reading,
  exact = false,
): Error | undefined {
  if (isLost || (exact && hasLatecomers)) return new Error(listPhrase(settings, "pages.changed"));
  return shortfall ? new Error(viewPhrase(settings, "pages.repeated", shortfall)) : problem;
}

/** Joins pages, until they end or `isEnough` says so. Where they have ended, their number is the total. */
export async function collectRows<End>(
  pages: Pages<End>,
  isEnough: (loaded: LoadedPage) => boolean,
): Promise<LoadedPage & { end?: End }> {
  let all: LoadedPage = { rows: [] };
  for (;;) {
    const step = await pages.next();
    if (step.done) return { ...all, total: all.total ?? all.rows.length, end: step.value };
    const { rows, total, filterLabels } = step.value;
    all = { rows: all.rows.concat(rows), total, filterLabels };
    if (all.rows.length < (total ?? Infinity) && rows.length > 0 && isEnough(all)) return all;
  }
}

/** The largest page that is worth asking this source for. */
export function largestPage(view: ViewContext, source: PageSource, query: Query): Query {
  // Beside reading all rows, counting them costs little.
  if (view.store.result?.isUncounted)
    return { ...query, pageSize: MAX_PAGE_SIZE, place: { counting: "exact" } };
  // An API that gives no total shows its end by a short page, so it is asked for a size that it is known to serve.
  const isSizeKnown = view.store.result && view.store.result.total === undefined;
  return { ...query, pageSize: source.allRows?.length || (isSizeKnown ? query.pageSize : MAX_PAGE_SIZE) };
}

/** The most rows that are fetched from a server to find out what "all matching" means. */
export const MAX_FETCHED_ROWS = 50_000;

export function tooMany({ settings }: ViewContext, count: number): RangeError {
  return new RangeError(viewPhrase(settings, "selection.tooMany", { count }));
}

/** Every row that matches, from the view's own source and so within its parameters, or as many as `isEnough` needs. */
export async function matchingRows(
  view: ViewContext,
  query: Query,
  signal: AbortSignal,
  isEnough?: (rows: Row[]) => boolean,
): Promise<Row[]> {
  const { scope } = view.store;
  await view.settled();
  expectScope(view, scope);
  const { source } = view.store;
  if (!source) throw view.status.error ?? new Error("The view has not loaded.");
  const pages = pagesOf(view, source, largestPage(view, source, query), signal, { exact: !isEnough });
  const { rows } = await collectRows(pages, ({ rows, total = 0 }) => {
    if (isEnough?.(rows)) return true;
    if (rows.length >= MAX_FETCHED_ROWS || (!isEnough && total > MAX_FETCHED_ROWS))
      throw tooMany(view, MAX_FETCHED_ROWS);
    return false;
  });
  return rows;
}
