import { LazyOrder } from "../../../../core/query/lazy-order.js";
import { MIN_ROWS_FOR_PILES, onePile, Piles } from "../../../../core/query/piles.js";
import type { SortKey } from "../../../../core/query/query.js";
import { compareBy, type SortColumn } from "../../../../core/query/sort-rows.js";
import type { Row } from "../../../../core/values.js";
import { inIdleTime, inRanges, inSlices } from "../../slices.js";
import { rowsAt } from "./matches.js";
import { sortColumnsFor, type Sorting } from "./sort-columns.js";

/** The rows at the places `from` up to `to` of a result. */
export type SortedSlice = (from: number, to: number, signal: AbortSignal) => Row[] | Promise<Row[]>;

/** Rows in an order, of which each slice is worked out when it is asked for. */
export class SortedRows {
  /** The rows that the order was first made for, and where those stand among all rows, if they are not all. */
  readonly #rows: readonly Row[];
  readonly #origins?: Uint32Array;
  readonly #order: LazyOrder;

  private constructor(rows: readonly Row[], origins: Uint32Array | undefined, order: LazyOrder) {
    this.#rows = rows;
    this.#origins = origins;
    this.#order = order;
  }

  /** Sorts the rows at these indexes, or else all. */
  static async of(
    given: Omit<Sorting, "rows">,
    indexes: Uint32Array | undefined,
    sort: SortKey[],
  ): Promise<SortedRows> {
    const rows = indexes ? rowsAt(given.allRows, indexes) : given.allRows;
    const columns: SortColumn[] = [];
    for (const key of sort) columns.push(...(await sortColumnsFor({ ...given, rows }, key)));

    const compare = compareBy(columns);
    const { shortcuts } = columns[0]!;
    const piles =
      shortcuts && rows.length >= MIN_ROWS_FOR_PILES ? new Piles(rows.length, compare, shortcuts) : undefined;
    if (piles) await inRanges(rows.length, (from, to) => piles.deal(from, to), given.signal);
    return new SortedRows(rows, indexes, new LazyOrder(piles?.gather() ?? onePile(rows.length), compare));
  }

  get length(): number {
    return this.#order.indexes.length;
  }

  readonly slice: SortedSlice = async (from, to, signal) => {
    const order = this.#order;
    await inSlices(() => order.stepTowards(from, to), signal);
    return rowsAt(this.#rows, order.indexes.subarray(from, to));
  };

  /** Some of these rows, by their ascending indexes among all rows. What has been sorted so far stays sorted. */
  only(indexes: Uint32Array): SortedRows {
    const origins = this.#origins;
    const isKept = new Uint8Array(this.#rows.length);
    for (let place = 0, own = 0; place < indexes.length; place++) {
      const index = indexes[place]!;
      if (origins) while (origins[own]! < index) own++;
      isKept[origins ? own : index] = 1;
    }
    return new SortedRows(this.#rows, origins, this.#order.only(isKept, indexes.length));
  }

  /** Sorts the rest in idle time, for as long as the order `isWanted`. */
  finishLater(isWanted: () => boolean): void {
    inIdleTime(() => !isWanted() || this.#order.stepAnywhere());
  }
}
