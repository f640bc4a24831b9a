// What a view does around many writes: the page's veto, its events, the words for a failure, and progress.
import type { NamedField } from "../../../core/fields/field.js";
import { ApiError } from "../../../core/http/api-error.js";
import { labelText } from "../../../core/phrases/translate.js";
import { writingPhrase } from "../../../core/phrases/writing/index.js";
import { ConflictError } from "../../../core/writing/errors.js";
import type { RecordWriter } from "../../../core/writing/record-writer.js";
import type { Saved } from "../../../core/writing/target.js";
import { writeMany, type Write, type WriteOutcome } from "../../../core/writing/write-many.js";
import { emit } from "../../base/events.js";
import { errorForUsers, maySave } from "../../fields/writing.js";
import type { ViewContext } from "../context.js";
import { giveWay } from "../slices.js";

/** Each report redraws the view, so results are gathered for this many milliseconds, or up to this number. */
const REPORT_INTERVAL = 200;
const MAX_REPORTED = 500;

export interface WriteResult {
  /** Its place among the writes. */
  index: number;
  saved?: Saved;
  /** In words for the user. Beside `saved`, it names the fields that the server has ignored. */
  error?: Error;
  /** Set where someone else's change stands against this one. */
  conflict?: ConflictError;
  /** A listener has cancelled `record-save`, so nothing was sent. */
  isVetoed?: boolean;
}

export interface WriteOptions {
  /** Stops before the next request. */
  signal: AbortSignal;
  onProgress?(this: void, done: number, total: number): void;
  /** Gets each result once, in groups, before the page hears of them. */
  onResults?(this: void, results: WriteResult[]): void;
}

export function labelsOf({ settings }: ViewContext, fields: (NamedField & { label?: string })[]): string {
  return fields.map(({ field, label }) => labelText(settings, label || field)).join(", ");
}

function resultOf(
  view: ViewContext,
  writer: RecordWriter,
  outcome: WriteOutcome,
  index: number,
): WriteResult {
  const naming = (phrase: "write.ignoredField" | "write.conflictingField", names: string[]): string => {
    const fields = names.map(
      (name) => writer.target.fields?.find(({ field }) => field === name) ?? { field: name },
    );
    return writingPhrase(view.settings, phrase, { label: labelsOf(view, fields) });
  };
  if ("saved" in outcome) {
    const { saved } = outcome;
    const error =
      saved.ignored.length > 0 ? new Error(naming("write.ignoredField", saved.ignored)) : undefined;
    return { index, saved, error };
  }
  const error = errorForUsers(view.host, outcome.error);
  if (!(error instanceof ConflictError)) return { index, error };
  const names = error.conflicts.map(({ field }) => field);
  const message = names.length > 0 ? naming("write.conflictingField", names) : error.message;
  const { status, code } = error;
  return { index, error: new ApiError(message, { status, code, cause: error }), conflict: error };
}

/** Gives a result for each write, and none for one that was not tried: after a stop, or a failure that all would share. */
export async function writeRecords(
  view: ViewContext,
  writer: RecordWriter,
  writes: readonly Write[],
  { signal, onProgress, onResults }: WriteOptions,
): Promise<(WriteResult | undefined)[]> {
  const { host } = view;
  const results = new Array<WriteResult | undefined>(writes.length).fill(undefined);
  let unreported: WriteResult[] = [];
  let done = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function report(): void {
    const group = unreported;
    clearTimeout(timer);
    [unreported, timer] = [[], undefined];
    if (group.length === 0) return;
    onResults?.(group);
    for (const { index, saved, error, conflict } of group) {
      if (saved) emit(host, "record-saved", { id: saved.id, record: saved.record });
      else if (error) emit(host, "record-error", { id: writes[index]!.id, error: conflict ?? error });
    }
    onProgress?.((done += group.length), writes.length);
  }
  function note(result: WriteResult): void {
    results[result.index] = result;
    if (unreported.push(result) >= MAX_REPORTED) report();
    else timer ??= setTimeout(report, REPORT_INTERVAL);
  }

  onProgress?.(0, writes.length);
  const allowed: number[] = [];
  for (const [index, { id, values }] of writes.entries()) {
    if (signal.aborted) break;
    if (maySave(host, id, values)) allowed.push(index);
    else note({ index, isVetoed: true });
    await giveWay();
  }
  await writeMany(
    writer,
    allowed.map((index) => writes[index]!),
    {
      signal,
      giveWay,
      onOutcome: (outcome, place) => note(resultOf(view, writer, outcome, allowed[place]!)),
    },
  );
  report();
  return results;
}
