// Writes the lines of a plan, in as many goes as the user takes.
import { ApiError } from "../../../../../core/http/api-error.js";
import { allowWaiting } from "../../../../../core/http/rate-limit.js";
import { toText, type Row } from "../../../../../core/values.js";
import { isUnknownOutcome } from "../../../../../core/writing/errors.js";
import type { Write } from "../../../../../core/writing/write-many.js";
import { serverRowOf } from "../../../rows/server-rows.js";
import type { ApplyOptions, ImportOutcome, LineError } from "../../../spreadsheet/import-types.js";
import { eachInSlices } from "../../../slices.js";
import { writeRecords, type WriteResult } from "../../../writing/write-records.js";
import { say, type Job } from "../job.js";
import type { LineRules } from "../line-rules.js";
import type { ImportPlan, PlannedLine } from "../plan.js";
import { GivenRows } from "./given-rows.js";

function errorsOf({ line }: PlannedLine, error: Error): LineError[] {
  const byField = Object.entries((error instanceof ApiError && error.fieldErrors) || {});
  if (byField.length === 0) return [{ line, message: error.message }];
  return byField.map(([field, messages]) => ({ line, field, message: toText(messages) }));
}

/** A change may be sent again, since it sets the same values. */
function isDue({ outcome, id }: PlannedLine): boolean {
  return !outcome || outcome.state === "failed" || (outcome.state === "unknown" && id !== undefined);
}

export class ImportRun {
  readonly #job: Job;
  readonly #rules: LineRules;
  /** Changes come first, since one may free a value that a new record takes. */
  readonly #lines: PlannedLine[];
  #last: Promise<unknown> = Promise.resolve();

  constructor(job: Job, rules: LineRules, { changes, creations }: Pick<ImportPlan, "changes" | "creations">) {
    this.#job = job;
    this.#rules = rules;
    this.#lines = changes.concat(creations);
  }

  /** Each call waits for the one before, so that it knows what is left. */
  apply(options: ApplyOptions = {}): Promise<ImportOutcome> {
    const running = this.#last.then(() => this.#write(options)).then(() => this.#outcome());
    this.#last = running.catch(() => undefined);
    return running;
  }

  async #write({ signal = new AbortController().signal, onProgress, onWait }: ApplyOptions): Promise<void> {
    const job = this.#job;
    const lines = this.#lines.filter(isDue);
    if (lines.length === 0) return;
    allowWaiting(signal, (milliseconds) => onWait?.(milliseconds));
    const given = await GivenRows.of(job);
    const writes: Write[] = [];
    await eachInSlices(lines, (line) => writes.push(this.#writeOf(line)));

    let hasWritten = false;
    try {
      await writeRecords(job.view, given?.writer ?? job.writer, writes, {
        signal,
        onProgress: (done, total) => onProgress?.({ done, total }),
        onResults: (results) => {
          for (const result of results) {
            const line = lines[result.index]!;
            line.outcome = this.#outcomeOf(line, result);
            hasWritten ||= Boolean(result.saved) || line.outcome.state === "unknown";
            if (result.saved) given?.note(line, result.saved);
          }
        },
      });
    } finally {
      given?.commit();
      if (hasWritten) await (given ? job.view.settled() : job.view.reload());
    }
  }

  #writeOf({ id, values, record }: PlannedLine): Write {
    if (id === undefined) return { values };
    // A server's markup has its values as they are shown, which cannot be compared with a record's.
    const isShownOnly = serverRowOf(record!) && !this.#job.writer.target.save;
    const objection = (fresh: Row): string | undefined =>
      this.#rules.lockIn(values, { ...record, ...fresh })?.message;
    return {
      id,
      values,
      base: { record: isShownOnly ? {} : record! },
      isBaseComplete: !isShownOnly,
      objection,
    };
  }

  #outcomeOf(planned: PlannedLine, { saved, error }: WriteResult): NonNullable<PlannedLine["outcome"]> {
    if (saved && !error) return { state: "saved" };
    if (!error)
      return { state: "failed", errors: [{ line: planned.line, message: say(this.#job, "line.vetoed") }] };
    return { state: isUnknownOutcome(error) ? "unknown" : "failed", errors: errorsOf(planned, error) };
  }

  #outcome(): ImportOutcome {
    const total: ImportOutcome = { created: 0, updated: 0, failed: [], unknown: [], left: 0 };
    for (const { id, outcome } of this.#lines) {
      if (!outcome) total.left++;
      else if (outcome.state === "saved") total[id === undefined ? "created" : "updated"]++;
      else total[outcome.state].push(...outcome.errors);
    }
    for (const errors of [total.failed, total.unknown]) errors.sort((a, b) => a.line - b.line);
    return total;
  }
}
