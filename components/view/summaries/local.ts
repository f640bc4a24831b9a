// Summaries of rows that are in the browser.
import { orderOfType } from "../../../core/fields/reading.js";
import { accumulatorFor, type Accumulator } from "../../../core/query/summarize.js";
import type { Summary } from "../../../core/query/view-request.js";
import type { TimeReader } from "../../../core/time.js";
import { valueAt, type Row } from "../../../core/values.js";
import type { ViewContext } from "../context.js";
import { comparedTimeReader } from "../rows/read-times.js";
import { comparable } from "../rows/server-rows.js";
import { holdsDays, usesRenderer, type Column } from "../schema/fields.js";
import { inRanges } from "../slices.js";
import type { SummaryColumn } from "./wanted.js";

export function holdsTimes(column: Column): boolean {
  return (
    holdsDays(column) ||
    orderOfType(column) === "time" ||
    usesRenderer(column, "time") ||
    column.filter === "time" ||
    column.filter === "date"
  );
}

/** The summaries of the rows that have been added. */
class Tally {
  readonly #columns: SummaryColumn[];
  readonly #accumulators: Accumulator[];

  constructor(columns: SummaryColumn[], timeReaders: (TimeReader | undefined)[]) {
    this.#columns = columns;
    this.#accumulators = columns.map(({ summary }, index) => accumulatorFor(summary, timeReaders[index]));
  }

  add(row: Row): void {
    // Of a server's markup, "1,230.50" counts as the number that it is.
    const values = comparable(row);
    for (let index = 0; index < this.#columns.length; index++) {
      const { field, summary } = this.#columns[index]!;
      this.#accumulators[index]!.add(valueAt(summary === "count" ? row : values, field));
    }
  }

  result(): Summary {
    const figures = new Map<string, Summary[string]>();
    for (const [index, { field, summary }] of this.#columns.entries())
      figures.set(field, { ...figures.get(field), [summary]: this.#accumulators[index]!.result() });
    return Object.fromEntries(figures);
  }
}

/** Gives a function that starts a tally, such as one for each group. */
function tallyMaker(view: ViewContext, columns: SummaryColumn[]): () => Tally {
  const timeReaders = columns.map((column) =>
    holdsTimes(column) ? comparedTimeReader(view, column.field, holdsDays(column)) : undefined,
  );
  return () => new Tally(columns, timeReaders);
}

export async function summarizeRows(
  view: ViewContext,
  columns: SummaryColumn[],
  rows: readonly Row[],
  signal: AbortSignal,
): Promise<Summary> {
  const tally = tallyMaker(view, columns)();
  const add = (from: number, to: number): void => {
    for (let index = from; index < to; index++) tally.add(rows[index]!);
  };
  await inRanges(rows.length, add, signal);
  return tally.result();
}
