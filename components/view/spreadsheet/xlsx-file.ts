// The page's side of writing xlsx: it hands rows to the worker, and words what goes wrong.
import { xlsxPhrase } from "../../../core/phrases/spreadsheets/index.js";
import type { LocaleSettings } from "../../../core/settings.js";
import type { SheetPlan } from "../../../core/tabular/sheet-plan.js";
import { packRows } from "../../../core/tabular/xlsx/packed-rows.js";
import { offThread } from "../../base/off-thread.js";
import { onDemand } from "../../base/on-demand.js";
import type { Batches } from "./batches.js";
import type { WorkerReply } from "./extras/xlsx-worker.js";

export const CLASSIC_PART = "xlsx";

/** Enough to keep the worker busy while the page draws, and few enough to take no memory to speak of. */
const BATCHES_UNDER_WAY = 8;

const runJob = offThread(onDemand(() => import("./extras/xlsx-worker.js")));
let lastId = 0;

export async function xlsxFile(
  plan: SheetPlan,
  batches: Batches,
  task: { signal: AbortSignal; settings: LocaleSettings },
): Promise<Blob> {
  const { settings, signal } = task;
  async function resultOf<Result>(job: Promise<WorkerReply<Result>>): Promise<Result> {
    const outcome = await job;
    signal.throwIfAborted();
    if ("result" in outcome) return outcome.result;
    const { code, ...details } = outcome.failure;
    throw new RangeError(
      xlsxPhrase(settings, code === "text-too-long" ? "xlsx.textTooLong" : "xlsx.tooLarge", details),
    );
  }

  const id = ++lastId;
  const begun = await runJob("begin", task, id, plan);
  try {
    await resultOf(Promise.resolve(begun));
    const underWay: Promise<void>[] = [];
    for await (const rows of batches) {
      const written = resultOf(runJob("write", task, id, packRows(rows, plan.columns.length)));
      // Its failure is met further down, or else in the outcome of a later job.
      written.catch(() => {});
      if (underWay.push(written) > BATCHES_UNDER_WAY) await underWay.shift();
    }
    await Promise.all(underWay);
    return await resultOf(runJob("finish", task, id));
  } finally {
    await runJob("forget", { settings, signal: new AbortController().signal }, id);
  }
}
