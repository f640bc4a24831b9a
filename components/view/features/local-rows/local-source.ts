import type { LoadedPage } from "../../../../core/query/loaded-page.js";
import { filterKey, isNarrowed, type Query } from "../../../../core/query/query.js";
import type { Row } from "../../../../core/values.js";
import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";
import type { PageSource } from "../../sources/source.js";
import { criteriaFor, fieldsToIndex, type LocalPeers } from "./criteria.js";
import { showFirstMatches } from "./first-matches.js";
import { LetterIndex } from "./letter-index.js";
import { findMatches, planSearch, rowsAt, type Matches } from "./matches.js";
import { SortedRows, type SortedSlice } from "./sorted-rows.js";

/** Up to this share of an order, matches are sorted sooner than they are picked out of it. */
const FEW_MATCHES = 0.01;

const LANDMARK_COUNT = 32;

/** All that is known of the rows goes by their places. These few show whether the page has sorted or shifted its array. */
const landmarksOf = (rows: readonly Row[]): unknown[] =>
  Array.from({ length: LANDMARK_COUNT }, (_, one) => rows[Math.floor((one * rows.length) / LANDMARK_COUNT)]);

interface Found extends Matches {
  key: string;
  /** The indexes of the earlier matches that these were found among. */
  among?: Uint32Array;
  rows?: readonly Row[];
}

/** The orders for one sort. That of all rows outlives each filter. */
interface Orders {
  sort: string;
  ofAll?: SortedRows;
  ofMatches?: { indexes: Uint32Array; sorted: SortedRows };
}

/** What has been worked out for one set of rows, so that a new page, a new sort or a further letter repeats no work. */
interface Known {
  basis: unknown[];
  allRows: readonly Row[];
  index: LetterIndex;
  found?: Found;
  orders?: Orders;
}

/** Sorts, filters and pages rows in the browser. The given array is never changed. */
export class LocalSource implements PageSource {
  allRows: readonly Row[];
  readonly #view: ViewContext;
  readonly #peers: LocalPeers;
  #known?: Known;

  constructor(view: ViewContext, peers: LocalPeers, rows: readonly Row[]) {
    this.#view = view;
    this.#peers = peers;
    this.allRows = rows;
  }

  async load(query: Query, signal: AbortSignal): Promise<LoadedPage> {
    // A load that is overtaken goes on with the rows and the orders that it began with.
    const known = this.#currentKnown();
    const { allRows } = known;
    const sort = JSON.stringify(query.sort);
    const orders = known.orders?.sort === sort ? known.orders : (known.orders = { sort });

    let { found } = known;
    if (found?.key !== filterKey(query)) {
      found = await this.#find(known, query, orders, signal);
      // Counts are for filters that the user may never apply, so the matches on screen stay known.
      if (!query.view?.facets) known.found = found;
    }
    const { indexes } = found;
    const total = (indexes ?? allRows).length;
    // Those who ask for more than rows work it out from the matches.
    if (query.view)
      return { rows: [], total, matching: (found.rows ??= indexes ? rowsAt(allRows, indexes) : allRows) };

    const [from, to] = [(query.page - 1) * query.pageSize, query.page * query.pageSize];
    if (query.sort.length === 0)
      return { rows: indexes ? rowsAt(allRows, indexes.subarray(from, to)) : allRows.slice(from, to), total };
    const sorted = await this.#sort(allRows, query, found, orders, signal);
    return { rows: await sorted.slice(from, to, signal), total };
  }

  #currentKnown(): Known {
    const { allRows } = this;
    const view = this.#view;
    const basis = [view.schema, view.settings, allRows, allRows.length, ...landmarksOf(allRows)];
    if (this.#known && !differ(basis, this.#known.basis)) return this.#known;

    const known: Known = (this.#known = { basis, allRows, index: new LetterIndex(allRows) });
    known.index.fillLater(fieldsToIndex(view), () => this.#isInUse() && this.#known === known);
    return known;
  }

  #isInUse(): boolean {
    return this.#view.store.source === this && this.#view.host.isConnected;
  }

  async #find(
    { allRows, index, found: earlier }: Known,
    query: Query,
    { ofAll }: Orders,
    signal: AbortSignal,
  ): Promise<Found> {
    const key = filterKey(query);
    const narrowing = { view: this.#view, peers: this.#peers, allRows, index, signal };
    const criteria = isNarrowed(query) ? await criteriaFor(narrowing, query) : [];
    // A search may consist of invisible characters.
    if (criteria.length === 0) return { key, criteria };

    const { candidates, passes } = planSearch(criteria, earlier);
    const inOrder: SortedSlice | undefined =
      query.sort.length > 0 ? ofAll?.slice : (from, to) => allRows.slice(from, to);
    if (inOrder && !candidates)
      await showFirstMatches(this.#view, this.#peers.get("scroll"), query, inOrder, passes, signal);
    const indexes = await findMatches(allRows, candidates, passes, signal);
    signal.throwIfAborted();
    return { key, criteria, indexes, among: candidates };
  }

  async #sort(
    allRows: readonly Row[],
    { sort }: Query,
    { indexes, among }: Found,
    orders: Orders,
    signal: AbortSignal,
  ): Promise<SortedRows> {
    const view = this.#view;
    const { ofAll, ofMatches } = orders;
    if (!indexes) orders.ofMatches = undefined;
    if (!indexes && ofAll) return ofAll;
    if (indexes && ofMatches?.indexes === indexes) return ofMatches.sorted;

    const wider = among && ofMatches?.indexes === among ? ofMatches.sorted : ofAll;
    const sorted =
      indexes && wider && indexes.length > wider.length * FEW_MATCHES
        ? wider.only(indexes)
        : await SortedRows.of({ view, peers: this.#peers, allRows, signal }, indexes, sort);
    if (indexes) orders.ofMatches = { indexes, sorted };
    else orders.ofAll = sorted;

    const isKept = (): boolean =>
      this.#known?.orders === orders && (indexes ? orders.ofMatches?.sorted : orders.ofAll) === sorted;
    sorted.finishLater(() => this.#isInUse() && isKept());
    return sorted;
  }
}
