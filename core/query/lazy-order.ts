import { sampleOf, type RoughOrder } from "./piles.js";
import type { Compare } from "./sort-rows.js";

/** A stretch of at most this many rows is sorted in one step. */
const SMALL = 512;
/** The comparisons in one step of a split. */
const STEP = 4096;
const MAX_SAMPLE_SIZE = 127;

/** Places that hold the right rows, though not yet in their order. */
interface Stretch {
  start: number;
  end: number;
  /** A split under way: of the rows before `next`, those that precede `pivot` are before `boundary`. */
  split?: { pivot: number; boundary: number; next: number };
}

/** Returns the next free place. `target` needs one to spare: each index is written, kept or not, which saves a branch. */
function copyKept(indexes: Uint32Array, isKept: Uint8Array, target: Uint32Array, place: number): number {
  for (let next = 0; next < indexes.length; next++) place += isKept[(target[place] = indexes[next]!)]!;
  return place;
}

/**
 * A quicksort that works only on the places that are asked for, in short steps which may be taken in any
 * order. A window thus costs one to two comparisons a row, where a whole sort of a million rows costs twenty.
 */
export class LazyOrder {
  /** The index of the row at each place. */
  readonly indexes: Uint32Array;
  readonly #unsorted: Stretch[];
  #compare?: Compare;

  constructor({ indexes, ends }: RoughOrder, compare?: Compare) {
    this.indexes = indexes;
    this.#unsorted = ends.map((end, pile) => ({ start: ends[pile - 1] ?? 0, end }));
    this.#compare = compare;
  }

  /** The order of those `count` rows whose index `isKept`, as far as it is known. */
  only(isKept: Uint8Array, count: number): LazyOrder {
    const { indexes } = this;
    const kept = new Uint32Array(count + 1);
    let [next, taken] = [0, 0];
    const takeUpTo = (end: number): number => {
      taken = copyKept(indexes.subarray(next, (next = end)), isKept, kept, taken);
      return taken;
    };
    const stretches = this.#unsorted.map(({ start, end }) => ({
      start: takeUpTo(start),
      end: takeUpTo(end),
    }));
    takeUpTo(indexes.length);

    const order = new LazyOrder({ indexes: kept.subarray(0, count), ends: [] });
    order.#unsorted.push(...stretches.filter(({ start, end }) => end - start > 1));
    if (order.#unsorted.length > 0) order.#compare = this.#compare;
    return order;
  }

  /** Takes one step towards the places `from` up to `to`. Returns true once they are right. */
  stepTowards(from: number, to: number): boolean {
    const stretch = this.#unsorted.find(({ start, end }) => start < to && end > from);
    if (stretch) this.#step(stretch, from, to);
    return !stretch;
  }

  /** Takes one step on the longest stretch, where a jump would cost most. Returns true once all is sorted. */
  stepAnywhere(): boolean {
    if (this.#unsorted.length === 0) return true;
    const longest = this.#unsorted.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
    this.#step(longest, longest.start, longest.end);
    return false;
  }

  #step(stretch: Stretch, from: number, to: number): void {
    const { indexes } = this;
    const { start, end } = stretch;
    const compare = this.#compare!;
    if (end - start <= SMALL) {
      indexes.subarray(start, end).sort(compare);
      return this.#replace(stretch);
    }

    stretch.split ??= { pivot: this.#pivotFor(stretch, from, to), boundary: start, next: start };
    const { pivot } = stretch.split;
    let { boundary, next } = stretch.split;
    for (const stop = Math.min(next + STEP, end); next < stop; next++) {
      const index = indexes[next]!;
      if (compare(index, pivot) >= 0) continue;
      indexes[next] = indexes[boundary]!;
      indexes[boundary++] = index;
    }
    stretch.split = { pivot, boundary, next };
    if (next === end) this.#replace(stretch, { start, end: boundary }, { start: boundary, end });
  }

  /** A row just past the wanted places, seen from the nearer end, so that they fall into a short part. */
  #pivotFor({ start, end }: Stretch, from: number, to: number): number {
    const length = end - start;
    const size = Math.min(MAX_SAMPLE_SIZE, Math.floor(Math.sqrt(length)));
    const sample = sampleOf(length, size)
      .map((place) => this.indexes[start + place]!)
      .sort(this.#compare);

    const reach = Math.min(to - start, end - from) / length;
    const margin = Math.sqrt(size * reach) + 2;
    const rank = Math.floor(Math.min(size * reach + margin, size / 2));
    return sample[to - start <= end - from ? rank : size - 1 - rank]!;
  }

  #replace(stretch: Stretch, ...parts: Stretch[]): void {
    this.#unsorted.splice(this.#unsorted.indexOf(stretch), 1, ...parts);
    // The comparison holds every row's sort values.
    if (this.#unsorted.length === 0) this.#compare = undefined;
  }
}
