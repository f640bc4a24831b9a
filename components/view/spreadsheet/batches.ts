import type { SheetValue } from "../../../core/tabular/sheet-value.js";
import { giveWay } from "../slices.js";

/** A batch is read and written in a few milliseconds, however wide its rows or long its texts. */
const MAX_ROWS = 1024;
const MAX_CELLS = 4096;
const CHARACTERS_PER_CELL = 64;
/** Milliseconds. It is short, since the last batch is written after it, in the page where there is no worker. */
const SLICE = 8;

export type SheetRow = readonly SheetValue[];
export type Batches = AsyncIterable<SheetRow[]>;

/** The items' values, a few at a time. No items are one empty batch. */
export async function* inBatches<Item>(
  items: readonly Item[],
  valuesOf: (item: Item) => SheetRow,
  signal: AbortSignal,
): AsyncGenerator<SheetRow[]> {
  let next = 0;
  do {
    await giveWay(signal, SLICE);
    signal.throwIfAborted();
    const batch: SheetRow[] = [];
    for (let cells = 0; next < items.length && batch.length < MAX_ROWS && cells < MAX_CELLS;) {
      const row = valuesOf(items[next++]!);
      batch.push(row);
      for (const value of row)
        cells += typeof value === "string" ? 1 + Math.floor(value.length / CHARACTERS_PER_CELL) : 1;
    }
    yield batch;
  } while (next < items.length);
}
