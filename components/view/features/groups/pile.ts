import type { Row } from "../../../../core/values.js";

/**
 * The rows of one group, as a chain through all rows. Most groups are never opened, and a list of its own for
 * each would keep the garbage collector busy for longer than the grouping takes.
 */
export class Pile {
  count = 0;
  readonly #all: readonly Row[];
  /** For each row, the one before it in its group. All piles of these rows share it. */
  readonly #previous: Uint32Array;
  readonly #first: number;
  #last: number;
  #rows?: Row[];

  constructor(all: readonly Row[], previous: Uint32Array, first: number) {
    this.#all = all;
    this.#previous = previous;
    this.#first = this.#last = first;
  }

  get firstRow(): Row {
    return this.#all[this.#first]!;
  }

  get rows(): readonly Row[] {
    if (this.#rows) return this.#rows;
    const rows = new Array<Row>(this.count);
    for (let place = this.count - 1, index = this.#last; place >= 0; place--, index = this.#previous[index]!)
      rows[place] = this.#all[index]!;
    return (this.#rows = rows);
  }

  add(index: number): void {
    this.#previous[index] = this.#last;
    this.#last = index;
    this.count++;
  }
}
