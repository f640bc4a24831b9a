import { listPhrase } from "../../../../core/phrases/index.js";
import type { LoadedPage } from "../../../../core/query/loaded-page.js";
import { TOTAL_OFFER } from "../../../../core/query/place.js";
import type { Row } from "../../../../core/values.js";
import type { ViewContext } from "../../context.js";
import { matchesIn, readLines } from "../../lines/outline.js";
import {
  availablePages,
  followChain,
  largestPage,
  MAX_FETCHED_ROWS,
  pageLoader,
  tooMany,
  type Pages,
} from "../../sources/all-pages.js";
import { PageReader, type LoadPage } from "../../sources/page-reader.js";

/** How many rows may have come or gone before the ends of a range, since they were clicked. */
const MAX_SHIFT = 100;

/** A row, and where it stood among all when it was clicked. */
export interface RangeEnd {
  id: string;
  index: number;
}

/** A range of more blocks than this is worth a request that finds out how large a page may be. */
const FEW_BLOCKS = 4;

async function pageSizeFor(
  view: ViewContext,
  blockSize: number,
  count: number,
  signal: AbortSignal,
): Promise<number> {
  const { store, queryState } = view;
  const source = store.source!;
  if (source.allRows || store.result?.onward || count <= FEW_BLOCKS * blockSize) return blockSize;
  const pages = availablePages(view, source, largestPage(view, source, queryState.current), signal);
  for await (const { rows } of pages) return Math.max(blockSize, rows.length);
  return blockSize;
}

async function* numberedFrom(view: ViewContext, reader: PageReader, start: LoadedPage, from: number): Pages {
  yield reader.begin(start, from);
  while (!reader.isAtEnd) {
    const page = await reader.next();
    if (reader.isLost) throw new Error(listPhrase(view.settings, "pages.changed"));
    yield page;
  }
}

/** The rows of a scrolling view from one to another, both included; none if one of them is no longer there. */
export async function rowsBetween(
  view: ViewContext,
  ends: RangeEnd[],
  blockSize: number | undefined,
  signal: AbortSignal,
): Promise<Row[]> {
  const { store, queryState } = view;
  const source = store.source!;
  const query = queryState.current;
  const indexes = ends.map(({ index }) => index);
  const [first, last] = [Math.min(...indexes), Math.max(...indexes)];
  if (!source.allRows && last - first >= MAX_FETCHED_ROWS) throw tooMany(view, MAX_FETCHED_ROWS);

  const outline = store.result?.outline?.whole;
  if (outline) {
    const around = { from: Math.max(0, first - MAX_SHIFT), to: last + MAX_SHIFT };
    return between(view, ends, matchesIn(await readLines(outline, around, signal)));
  }
  const pageSize = await pageSizeFor(view, blockSize ?? query.pageSize, last - first, signal);
  const loadAt = pageLoader(view, source, query, signal);
  // The reader goes by positions, which the view's cursors may have drifted from.
  const { offers, total } = store.result ?? {};
  const place = offers?.includes(TOTAL_OFFER) ? { total, counting: "none" as const } : undefined;
  const load: LoadPage = (page, size) => loadAt(page, size, place);
  const skippedPages = Math.floor(Math.max(0, first - MAX_SHIFT) / pageSize);
  const from = skippedPages * pageSize;
  const start = await load(skippedPages + 1, pageSize);
  const found: Row[] = [];
  for await (const { rows } of start.onward
    ? followChain(view, start, signal)
    : numberedFrom(view, new PageReader(load, store.scope.identity, pageSize), start, from)) {
    found.push(...rows);
    if (from + found.length > last + MAX_SHIFT) break;
  }
  return between(view, ends, found);
}

function between({ store }: ViewContext, ends: RangeEnd[], found: Row[]): Row[] {
  const places = ends.map(({ id }) => found.findIndex((row) => store.identity.idOf(row) === id));
  return places.includes(-1) ? [] : found.slice(Math.min(...places), Math.max(...places) + 1);
}
