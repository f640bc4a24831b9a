// Writes xlsx files, so that the page need not. Several may be under way, each under its own id.
import type { SheetPlan } from "../../../../core/tabular/sheet-plan.js";
import { Refusal, type WriteFailure } from "../../../../core/tabular/xlsx/failure.js";
import type { PackedRows } from "../../../../core/tabular/xlsx/packed-rows.js";
import { XlsxWriter } from "../../../../core/tabular/xlsx/write-xlsx.js";
import { serveJobs } from "../../../base/worker-jobs.js";

/** Each job waits for the one before it. After a failure, all that follow have the same. */
const files = new Map<number, { writer?: XlsxWriter; last: Promise<unknown> }>();

export type WorkerReply<Result> = { result: Result } | { failure: WriteFailure };

async function inTurn<Result>(
  id: number,
  step: (writer: XlsxWriter) => Result | Promise<Result>,
): Promise<WorkerReply<Result>> {
  const file = files.get(id)!;
  const done = file.last.then(() => step(file.writer!));
  file.last = done;
  try {
    return { result: await done };
  } catch (error) {
    if (error instanceof Refusal) return { failure: error.failure as WriteFailure };
    throw error;
  }
}

export const jobs = {
  begin(_: AbortSignal, id: number, plan: SheetPlan): Promise<WorkerReply<void>> {
    files.set(id, { last: Promise.resolve() });
    return inTurn(id, () => void (files.get(id)!.writer = new XlsxWriter(plan)));
  },
  write: (_: AbortSignal, id: number, rows: PackedRows) => inTurn(id, (writer) => writer.write(rows)),
  finish: (_: AbortSignal, id: number) => inTurn(id, (writer) => writer.finish()),
  /** Frees what a file holds, finished or not. */
  forget(_: AbortSignal, id: number): void {
    files.get(id)?.writer?.discard();
    files.delete(id);
  },
};

/** Where this code is served. webpack hides that from `import.meta`, but copies a file that is named this way. */
export function workerUrl(): string {
  return /^http/.test(import.meta.url) ? import.meta.url : new URL("./xlsx-worker.js", import.meta.url).href;
}

serveJobs(jobs);
