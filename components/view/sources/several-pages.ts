import { ApiError } from "../../../core/http/api-error.js";
import { pagesPhrase } from "../../../core/phrases/pages.js";
import { MAX_PAGE_SIZE, rowOrder, type Query } from "../../../core/query/query.js";
import type { Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import type { Result } from "../loader.js";
import type { LoadedPage, PageSource } from "./source.js";

export { renderMoreButton } from "../chrome/more-button.js";

/** With `paging="none"`, a server is asked for no more rows than this. */
const MAX_UNPAGED_ROWS = 10_000;

/** Adds the rows that are new. Pages shift when others write, so a row may come twice. */
function append({ rows }: Engine, earlier: Row[], added: Row[]): Row[] {
  const known = new Set(earlier.map((row) => rows.idOf(row)).filter(Boolean));
  return earlier.concat(added.filter((row) => !known.has(rows.idOf(row))));
}

/** The result page by page, each row once, until it ends. */
export async function* pagesOf(
  engine: Engine,
  source: PageSource,
  query: Query,
  signal: AbortSignal,
): AsyncGenerator<LoadedPage, void, void> {
  const { scope, settings } = engine;
  const known = new Set<string>();
  let { pageSize } = query;
  let lastTotal: number | undefined;
  let farthestPage = 0;
  for (let page = 1; ; page++) {
    const loaded = await source.load({ ...query, page, pageSize }, signal).catch((error: unknown) => {
      const ownSize = engine.state.current.pageSize;
      const maybeTooLarge =
        error instanceof ApiError && [400, 422].includes(error.status) && farthestPage === 0;
      if (!maybeTooLarge || pageSize <= ownSize) throw error;
      return source.load({ ...query, page, pageSize: (pageSize = ownSize) }, signal);
    });
    signal.throwIfAborted();
    // The next page would be one of another set.
    if (engine.scope !== scope) throw new Error(pagesPhrase(settings, "pages.otherRows"));
    const { length } = loaded.rows;
    const { total = Infinity } = loaded;
    if (page === 1 && length >= total && known.size === 0) return yield loaded;

    const ids = loaded.rows.map((row) => engine.rows.idOf(row));
    const rows = loaded.rows.filter((_, index) => !ids[index] || !known.has(ids[index]));
    for (const id of ids) known.add(id);
    yield { ...loaded, rows };
    // A server may give fewer rows than were asked for; an offset would then skip the others.
    if (farthestPage === 0) pageSize = Math.min(pageSize, length);
    const deleted = lastTotal === undefined ? 0 : lastTotal - total;
    const isFarthest = page > farthestPage;
    farthestPage = Math.max(farthestPage, page);
    lastTotal = loaded.total;
    // Deletions by others pull later rows into pages that have been read.
    if (deleted > 0 && ids[0] !== "") page = Math.max(0, page - 1 - Math.ceil(deleted / pageSize));
    else if (length === 0 || (page - 1) * Math.max(pageSize, length) + length >= total) return;
    // A server that ignores the page number would be asked for ever.
    else if (rows.length === 0 && isFarthest && deleted === 0) return;
  }
}

/** Loads pages from the first on, until the result ends or `isEnough` says so. */
export async function collectRows(
  engine: Engine,
  source: PageSource,
  query: Query,
  signal: AbortSignal,
  isEnough: (loaded: LoadedPage, page: number) => boolean,
): Promise<LoadedPage> {
  let all: LoadedPage = { rows: [] };
  let page = 0;
  for await (const loaded of pagesOf(engine, source, query, signal)) {
    all = { ...loaded, rows: all.rows.concat(loaded.rows) };
    if (all.rows.length < (all.total ?? Infinity) && loaded.rows.length > 0 && isEnough(all, ++page)) break;
  }
  return all;
}

/** The largest page that is worth asking this source for. */
export function largestPage(engine: Engine, source: PageSource, query: Query): Query {
  // An API that gives no total shows its end by a short page, so it is asked for a size that it is known to serve.
  const isSizeKnown = engine.loader.result && engine.loader.result.total === undefined;
  return { ...query, pageSize: source.allRows?.length || (isSizeKnown ? query.pageSize : MAX_PAGE_SIZE) };
}

/** All rows for `paging="none"`, or those up to the query's page for `paging="more"`. */
export async function loadFromStart(
  engine: Engine,
  source: PageSource,
  query: Query,
  signal: AbortSignal,
  shown?: Result,
): Promise<LoadedPage> {
  if (engine.paging === "none") {
    return collectRows(
      engine,
      source,
      largestPage(engine, source, query),
      signal,
      ({ rows }) => rows.length >= MAX_UNPAGED_ROWS,
    );
  }
  if (source.allRows)
    return source.load({ ...query, page: 1, pageSize: query.page * query.pageSize }, signal);
  if (shown?.query.page === query.page - 1 && rowOrder(shown.query) === rowOrder(query)) {
    const next = await source.load(query, signal);
    return { ...next, rows: append(engine, shown.rows, next.rows) };
  }
  return collectRows(engine, source, query, signal, (_, page) => page >= query.page);
}
