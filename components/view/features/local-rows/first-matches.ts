import { filterKey, type Query } from "../../../../core/query/query.js";
import type { Row } from "../../../../core/values.js";
import type { ViewContext } from "../../context.js";
import type { ScrollOffer } from "../../offers.js";
import { MANY_ROWS } from "./letter-index.js";
import type { RowTest } from "./matches.js";
import type { SortedSlice } from "./sorted-rows.js";

/** Where matches are so rare that these do not fill the view, a head start gains too little. */
const MAX_TESTED = 16_384;
const ROWS_PER_STEP = 512;

/** How many rows would fill the view, if it is waiting for the first ones of `query`. */
function awaitedCount(
  { store, status, queryState, schema, paging }: ViewContext,
  scroller: ScrollOffer | undefined,
  query: Query,
): number {
  const isAwaited =
    status.isLoading &&
    query.page === 1 &&
    !query.view &&
    filterKey(query) === filterKey(queryState.current) &&
    store.result &&
    !store.result.outline &&
    filterKey(query) !== filterKey(store.result.query);
  // Rows that wait for their labels would show bare ids.
  if (!isAwaited || schema.asksForLabels) return 0;
  // Until the count is known, the text below the rows stays as it is, so the view has to be as full as before.
  const { rows, total = 0 } = store.result;
  if (scroller?.isOn) return total >= scroller.rowsInSight ? scroller.rowsInSight : 0;
  return paging === "pages" && rows.length === query.pageSize ? query.pageSize : 0;
}

/**
 * Counting the matches takes a look at every row; filling the view takes far fewer. So those are drawn first,
 * as part of the old result. They are painted as soon as the counting gives way.
 */
export async function showFirstMatches(
  view: ViewContext,
  scroller: ScrollOffer | undefined,
  query: Query,
  inOrder: SortedSlice,
  passes: RowTest,
  signal: AbortSignal,
): Promise<void> {
  const { store, host } = view;
  const count = (store.allRows?.length ?? 0) < MANY_ROWS ? 0 : awaitedCount(view, scroller, query);
  if (count === 0) return;

  const rows: Row[] = [];
  for (let from = 0; rows.length < count; from += ROWS_PER_STEP) {
    if (from >= MAX_TESTED) return;
    rows.push(...(await inOrder(from, from + ROWS_PER_STEP, signal)).filter((row) => passes(row)));
  }
  signal.throwIfAborted();
  if (!store.result) return;
  view.store.show({ ...store.result, rows: rows.slice(0, count), start: scroller?.isOn ? 0 : undefined });
  scroller?.returnToTop();
  host.requestUpdate();
  await host.updateComplete;
  signal.throwIfAborted();
}
