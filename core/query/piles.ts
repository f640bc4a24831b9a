import type { Compare } from "./sort-rows.js";

const ROWS_PER_PILE = 2048;
/** A pile's number fits into a byte. */
const MAX_PILE_COUNT = 256;
const SAMPLES_PER_PILE = 8;
/** Fewer rows than this are quick to sort anyhow. */
export const MIN_ROWS_FOR_PILES = 4096;

/** What spares the dealing most of its comparisons. */
export interface Shortcuts {
  /** Of two rows with different keys, that with the lower one comes first. A key of 0 says nothing. */
  keys: Int32Array;
  /** A number below 65,536 that rows share if they are likely to be neighbours. */
  likeness(index: number): number;
}

/** Rows in an order that is right from pile to pile. `ends` says where each pile ends. */
export interface RoughOrder {
  indexes: Uint32Array;
  ends: number[];
}

/** One row from each of `size` equal parts of a stretch: none is drawn twice, and no pattern in the data misleads. */
export function sampleOf(length: number, size: number): number[] {
  const part = Math.floor(length / size);
  return Array.from({ length: size }, (_, number) => number * part + Math.floor(Math.random() * part));
}

/**
 * Deals rows onto piles, so that a jump anywhere has only one pile left to sort. Collating is dear, so each row
 * first tries the pile of the last one like it: two comparisons in place of a search's six.
 */
export class Piles {
  readonly #compare: Compare;
  readonly #shortcuts: Shortcuts;
  /** The first row of each pile but the first. */
  readonly #bounds: number[];
  readonly #pileOf: Uint8Array;
  readonly #guesses = new Uint8Array(0x10000);
  readonly #sizes: Uint32Array;

  constructor(length: number, compare: Compare, shortcuts: Shortcuts) {
    this.#compare = compare;
    this.#shortcuts = shortcuts;
    this.#pileOf = new Uint8Array(length);
    const pileCount = Math.min(Math.ceil(length / ROWS_PER_PILE), MAX_PILE_COUNT);
    this.#sizes = new Uint32Array(pileCount);
    const sample = sampleOf(length, pileCount * SAMPLES_PER_PILE).sort(compare);
    this.#bounds = sample.filter((_, rank) => rank > 0 && rank % SAMPLES_PER_PILE === 0);
  }

  deal(from: number, to: number): void {
    const bounds = this.#bounds;
    const compare = this.#compare;
    const shortcuts = this.#shortcuts;
    const { keys } = shortcuts;
    const precedes = (index: number, bound: number): boolean => {
      const key = keys[index]!;
      const boundKey = keys[bound]!;
      return key !== boundKey && key !== 0 && boundKey !== 0 ? key < boundKey : compare(index, bound) < 0;
    };
    for (let index = from; index < to; index++) {
      const kind = keys[index] ? (keys[index]! >> 15) & 0xffff : shortcuts.likeness(index);
      const guess = this.#guesses[kind]!;
      let low = guess;
      let high = guess;
      if (guess > 0 && precedes(index, bounds[guess - 1]!)) {
        low = 0;
        high = guess - 1;
      } else if (guess < bounds.length && !precedes(index, bounds[guess]!)) {
        low = guess + 1;
        high = bounds.length;
      }
      while (low < high) {
        const middle = (low + high) >> 1;
        if (precedes(index, bounds[middle]!)) high = middle;
        else low = middle + 1;
      }
      this.#pileOf[index] = this.#guesses[kind] = low;
      this.#sizes[low]!++;
    }
  }

  gather(): RoughOrder {
    const pileOf = this.#pileOf;
    const indexes = new Uint32Array(pileOf.length);
    let taken = 0;
    const ends = Array.from(this.#sizes, (size) => (taken += size) - size);
    for (let index = 0; index < pileOf.length; index++) indexes[ends[pileOf[index]!]!++] = index;
    return { indexes, ends };
  }
}

/** All rows on one pile, as they come. */
export function onePile(length: number): RoughOrder {
  const indexes = new Uint32Array(length);
  for (let index = 0; index < length; index++) indexes[index] = index;
  return { indexes, ends: [length] };
}
