import { isNarrowed, type Page, type Query } from "../../../core/query/query.js";
import type { Row } from "../../../core/values.js";
import { differ } from "../differ.js";
import type { Engine } from "../engine.js";
import { narrowing, PREFETCH_DELAY, sorting } from "../extras.js";
import type { SortedSlice } from "./sort-in-slices.js";
import type { PageSource } from "./source.js";

/** Sorts, filters and pages rows in the browser. The given array is never changed. */
export class LocalSource implements PageSource {
  allRows: readonly Row[];
  readonly #engine: Engine;
  /** The last results with what they were made from, so that a new page or sort repeats no work. */
  #matching?: { basis: unknown[]; rows: readonly Row[] };
  #sorted?: { basis: unknown[]; slice: SortedSlice };

  constructor(engine: Engine, rows: readonly Row[]) {
    this.#engine = engine;
    this.allRows = rows;
    // Rows in the browser should sort and filter at once, and also when the network has gone.
    setTimeout(() => void Promise.allSettled([sorting.load(), narrowing.load()]), PREFETCH_DELAY);
  }

  async load(query: Query, signal: AbortSignal): Promise<Page> {
    const engine = this.#engine;
    const { allRows } = this;
    const { page, pageSize, search, sort, filters } = query;

    const basis = [
      engine.schema,
      engine.settings,
      allRows,
      JSON.stringify([search, filters, allRows.length]),
    ];
    if (differ(basis, this.#matching?.basis)) {
      const rows = isNarrowed(query)
        ? await (await narrowing.load()).narrowRows(engine, allRows, query, signal)
        : allRows;
      signal.throwIfAborted();
      this.#matching = { basis, rows };
    }
    const { rows } = this.#matching!;
    const to = page * pageSize;
    if (sort.length === 0) return { rows: rows.slice(to - pageSize, to), total: rows.length };

    const sortBasis = [this.#matching, JSON.stringify(sort)];
    if (differ(sortBasis, this.#sorted?.basis)) {
      const slice = await (await sorting.load()).sortInSlices(engine, rows, allRows, sort, signal);
      signal.throwIfAborted();
      this.#sorted = { basis: sortBasis, slice };
    }
    return { rows: await this.#sorted!.slice(to - pageSize, to, signal), total: rows.length };
  }
}
