import { QueryError } from "../../core/query/query.js";
import { isRecord, toText, type Row } from "../../core/values.js";
import { MAX_BATCH_SIZE } from "../../core/writing/target.js";
import { HttpError } from "../http.js";
import { mayBeRounded } from "../sql/expressions.js";
import type { Wanted, Writing } from "./change.js";
import { refusal } from "./refusals.js";
import { writeChanges, type ChangeOutcome } from "./transactions.js";

interface Failure {
  index: number;
  status: number;
  code: string;
  message: string;
  fieldErrors: Record<string, string>;
}

function readChange(change: unknown, index: number): Wanted | QueryError {
  const problem = (key: string, text: string): QueryError => new QueryError(`changes[${index}]${key}`, text);
  if (!isRecord(change)) return problem("", "must be an object");
  const { id, values, etag = null, ...others } = change;
  // A misspelled `id` would make a new record, and a misspelled `etag` would overwrite someone's change.
  if (Object.keys(others).length > 0) return problem("", "may hold only id, values and etag");
  if (!isRecord(values)) return problem(".values", "must be an object");
  if (etag !== null && typeof etag !== "string") return problem(".etag", "must be a text");
  if (id === undefined) return { action: "create", body: values };
  if (typeof id !== "string" && (typeof id !== "number" || mayBeRounded(id)))
    return problem(".id", "must be a text, or a number below 2^53");
  return { action: "update", id: toText(id), body: values, ifMatch: etag ?? undefined };
}

/** Answers `{changes: [{id?, values, etag?}]}`. */
export async function writeBatch(
  writing: Writing,
  { changes }: Row,
): Promise<{ rows: (Row | null)[]; failed: Failure[] }> {
  if (!Array.isArray(changes)) throw new QueryError("changes", "must be a list");
  if (changes.length > MAX_BATCH_SIZE)
    throw new HttpError(413, "too_many", `A batch holds at most ${MAX_BATCH_SIZE} changes.`);
  const read = changes.map(readChange);
  const written = await writeChanges(
    writing,
    read.filter((change): change is Wanted => !(change instanceof QueryError)),
  );
  const outcomes = read.map((change): ChangeOutcome =>
    change instanceof QueryError ? { error: change } : written.shift()!,
  );

  let isLogged = false;
  function refusalFor(error: unknown): HttpError {
    if (error instanceof HttpError) return error;
    if (error instanceof QueryError) return new HttpError(400, "invalid", error.message);
    // The other changes are written, so this cannot be thrown on for the framework to log.
    if (!isLogged) console.error("suite-elements: a change of a batch failed.", error);
    isLogged = true;
    return refusal(writing.settings, "failed");
  }

  return {
    rows: outcomes.map((outcome) => ("error" in outcome ? null : outcome.row!)),
    failed: outcomes.flatMap((outcome, index) => {
      if (!("error" in outcome)) return [];
      const { status, code, message, fieldErrors = {} } = refusalFor(outcome.error);
      return { index, status, code, message, fieldErrors };
    }),
  };
}
