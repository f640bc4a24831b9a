import { isNarrowed, narrowingOf, type Page, type Query } from "../../../core/query/query.js";
import type { Row } from "../../../core/values.js";
import { differ } from "../differ.js";
import type { Engine } from "../engine.js";
import { narrowing, PREFETCH_DELAY, sorting } from "../extras.js";
import type { SortedSlice } from "./sort-in-slices.js";
import type { PageSource } from "./source.js";

const asGiven =
  (rows: readonly Row[]): SortedSlice =>
  (from, to) =>
    rows.slice(from, to);

/** Sorts, filters and pages rows in the browser. The given array is never changed. */
export class LocalSource implements PageSource {
  allRows: readonly Row[];
  readonly #engine: Engine;
  /** The last matches with what they were made from, so that a new page or sort repeats no work. */
  #matching?: { basis: unknown[]; rows: readonly Row[] };
  /** The orders of all rows and of the matches. The first outlives each filter. */
  readonly #orders = new Map<readonly Row[], SortedSlice>();
  #sortBasis?: unknown[];

  constructor(engine: Engine, rows: readonly Row[]) {
    this.#engine = engine;
    this.allRows = rows;
    // Rows in the browser should sort and filter at once, and also when the network has gone.
    setTimeout(() => void Promise.allSettled([sorting.load(), narrowing.load()]), PREFETCH_DELAY);
  }

  async load(query: Query, signal: AbortSignal): Promise<Page> {
    const engine = this.#engine;
    const { allRows } = this;
    const { page, pageSize, sort } = query;

    const rowBasis = [engine.schema, engine.settings, allRows, allRows.length];
    const sortBasis = [...rowBasis, JSON.stringify(sort)];
    if (differ(sortBasis, this.#sortBasis)) this.#orders.clear();
    this.#sortBasis = sortBasis;

    const basis = [...rowBasis, narrowingOf(query)];
    if (differ(basis, this.#matching?.basis)) {
      const known = sort.length > 0 ? this.#orders.get(allRows) : asGiven(allRows);
      const rows = isNarrowed(query)
        ? await (await narrowing.load()).narrowRows(engine, allRows, query, signal, known)
        : allRows;
      signal.throwIfAborted();
      for (const sorted of this.#orders.keys()) if (sorted !== allRows) this.#orders.delete(sorted);
      this.#matching = { basis, rows };
    }
    const { rows } = this.#matching!;
    let slice = sort.length > 0 ? this.#orders.get(rows) : asGiven(rows);
    if (!slice) {
      const isKept = (): boolean => engine.loader.source === this && this.#orders.get(rows) === slice;
      slice = await (await sorting.load()).sortInSlices(engine, rows, allRows, sort, signal, isKept);
      // A load for another sort may have begun meanwhile.
      if (!differ(sortBasis, this.#sortBasis)) this.#orders.set(rows, slice);
    }
    return { rows: await slice((page - 1) * pageSize, page * pageSize, signal), total: rows.length };
  }
}
