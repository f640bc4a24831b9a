import { selectionPhrase } from "../../../core/phrases/selection.js";
import type { Query } from "../../../core/query/query.js";
import type { Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import { collectRows, largestPage } from "../sources/several-pages.js";

/** The most rows that are fetched from a server to find out what "all matching" means. */
const MAX_FETCHED_ROWS = 50_000;

export function tooMany({ settings }: Engine, count: number): RangeError {
  return new RangeError(selectionPhrase(settings, "selection.tooMany", { count }));
}

/** Every row that matches, from the view's own source and so within its parameters, or as many as `isEnough` needs. */
export async function matchingRows(
  engine: Engine,
  query: Query,
  signal: AbortSignal,
  isEnough?: (rows: Row[]) => boolean,
): Promise<Row[]> {
  await engine.settled();
  const { source, error } = engine.loader;
  if (!source) throw error ?? new Error("The view has not loaded.");
  const { rows } = await collectRows(
    engine,
    source,
    largestPage(engine, source, query),
    signal,
    ({ rows, total = 0 }) => {
      if (isEnough?.(rows)) return true;
      if (rows.length >= MAX_FETCHED_ROWS || (!isEnough && total > MAX_FETCHED_ROWS))
        throw tooMany(engine, MAX_FETCHED_ROWS);
      return false;
    },
  );
  return rows;
}

/** The rows of a scrolling view from one index to another, both included. */
export async function rowsBetween(
  engine: Engine,
  first: number,
  last: number,
  signal: AbortSignal,
): Promise<Row[]> {
  const { loader, scroller, state } = engine;
  const source = loader.source!;
  const query = state.current;
  if (!source.allRows && last - first >= MAX_FETCHED_ROWS) throw tooMany(engine, MAX_FETCHED_ROWS);
  const pageSize = scroller?.blockSize ?? query.pageSize;
  const found: Row[] = [];
  for (let page = Math.floor(first / pageSize); page * pageSize <= last; page++) {
    const { rows } = await source.load({ ...query, page: page + 1, pageSize }, signal);
    signal.throwIfAborted();
    found.push(...rows.slice(Math.max(0, first - page * pageSize), last + 1 - page * pageSize));
  }
  return found;
}
