// Finds the lines of a file that are no records, and those whose cells cannot be trusted.
import { headingKey } from "../../../../../core/tabular/headings.js";
import type { FileLine } from "../../../../../core/tabular/line-block.js";
import { ColumnSum, isAmount, isTotalWord } from "../../../../../core/tabular/total-row.js";
import { Draft, say, visitAll, type Job } from "../job.js";
import type { FileColumn } from "../plan.js";
import type { Table } from "./read-table.js";

/** So many lines at the end may be notes. */
const MAX_NOTES = 10;

const isFilled = (text: string): boolean => text.trim() !== "";

function firstText(line: FileLine): string {
  for (let column = 0; column < line.filledWidth; column++) {
    const text = line.text(column);
    if (text) return text;
  }
  return "";
}

/**
 * Reads the table to its end, and makes a draft for each line. `onDrafts` gets them in groups while the worker reads
 * on, with the number of lines from the top that will not turn out to be totals or notes. `totals` are those that start with a word such as "Total".
 */
export async function draftsOf(
  job: Job,
  table: Table,
  columns: FileColumn[],
  onDrafts: (added: Draft[], all: Draft[], recordCount: number) => Promise<void>,
): Promise<{ drafts: Draft[]; totals: Draft[] }> {
  const { headings, lines, facts } = table;
  const read = columns.filter(({ field, heading }) => field && heading).map(({ index }) => index);
  const probe = read.at(-1) ?? 0;
  const probeText = headings.text(probe);
  const repeatsHeadings = (line: FileLine): boolean =>
    line.text(probe) === probeText &&
    read.length > 0 &&
    read.every((index) => headingKey(line.text(index)) === headingKey(headings.text(index)));
  const width = facts.format === "text" ? headings.width : Infinity;

  const drafts: Draft[] = [];
  const totals: Draft[] = [];
  let firstTotal = Infinity;
  const add = (line: FileLine): void => {
    const draft = new Draft(line);
    drafts.push(draft);
    if (line.isBroken) draft.refuse(undefined, say(job, "line.brokenQuote"));
    else if (repeatsHeadings(line)) draft.skipped = "heading";
    else if (line.filledWidth > width && line.cells.slice(width).some(isFilled))
      draft.refuse(undefined, say(job, "line.tooLong"));
    else if (isTotalWord(firstText(line))) {
      totals.push(draft);
      firstTotal = Math.min(firstTotal, drafts.length - 1);
    }
  };
  do {
    const start = drafts.length;
    await visitAll(job, lines.slice(start), add);
    await onDrafts(drafts.slice(start), drafts, Math.min(firstTotal, drafts.length - MAX_NOTES));
  } while (await table.readOn());
  return { drafts, totals };
}

/** Sums up the lines above some totals: since the start, and since the total before. */
async function findAddingUp(job: Job, drafts: Draft[], totals: Set<Draft>): Promise<Map<Draft, number>> {
  const columns = new Set(
    [...totals].flatMap(({ line }) => line.cells.flatMap((text, column) => (isAmount(text) ? column : []))),
  );
  const start = (): { count: number; sums: Map<number, ColumnSum> } => ({
    count: 0,
    sums: new Map([...columns].map((column) => [column, new ColumnSum()])),
  });
  const parts = [start(), start()];
  const counts = new Map<Draft, number>();
  const visit = (draft: Draft): void => {
    if (draft.skipped) return;
    if (!totals.has(draft)) {
      for (const part of totals.size > 1 ? parts : parts.slice(0, 1)) {
        part.count++;
        for (const [column, sum] of part.sums) sum.add(draft.line.text(column));
      }
      return;
    }
    const summed = parts.find(({ sums }) =>
      [...sums].some(([column, sum]) => sum.equals(draft.line.text(column))),
    );
    if (summed) counts.set(draft, summed.count);
    parts[1] = start();
  };
  if (columns.size > 0) await visitAll(job, drafts, visit, columns.size);
  return counts;
}

/**
 * Of the lines that would be new records, skips those that say "Total" and add up. It refuses those that only look
 * like a total, since one of them may be a record.
 */
export async function setTotalsAside(
  job: Job,
  drafts: Draft[],
  worded: Draft[],
  columns: FileColumn[],
): Promise<void> {
  const totals = new Set(worded.filter(({ record }) => !record));
  const textsIn = ({ line }: Draft): number =>
    line.cells.filter((text) => isFilled(text) && !isAmount(text)).length;
  const last = drafts.at(-1);
  const hasGaps = ({ line }: Draft): boolean =>
    columns.some(({ index, samples }) => !isFilled(line.text(index)) && !samples.every(isAmount));
  const unworded = last?.isOpen && !last.record && textsIn(last) === 0 && hasGaps(last) ? last : undefined;
  const counts = await findAddingUp(job, drafts, unworded ? new Set([...totals, unworded]) : totals);

  const refuse = (draft: Draft): void => {
    draft.errors = undefined;
    draft.refuse(undefined, say(job, "line.total"));
  };
  await visitAll(job, [...totals], (draft) => {
    const [count = 0, isBare] = [counts.get(draft), textsIn(draft) === 1];
    if (isBare && count > 1) draft.skipped = "total";
    else if (isBare || count > 1) refuse(draft);
  });
  if (unworded && (counts.get(unworded) ?? 0) > 1) refuse(unworded);
}

/** Lines of one cell that stand apart at the end, such as "Printed on Monday", would each be a new record. */
export function refuseNotes(job: Job, drafts: Draft[], columns: FileColumn[]): void {
  if (columns.length < 2) return;
  for (let index = drafts.length - 1; index >= Math.max(1, drafts.length - MAX_NOTES); index--) {
    const [draft, above] = [drafts[index]!, drafts[index - 1]!];
    if (draft.record || draft.line.cells.filter(isFilled).length > 1) return;
    if (draft.line.number === above.line.number + 1 && above.skipped !== "total") continue;
    for (const note of drafts.slice(index).filter(({ isOpen }) => isOpen))
      note.refuse(undefined, say(job, "line.note"));
  }
}
