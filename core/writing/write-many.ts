// Many writes, each of which stands or fails alone.
import { ApiError } from "../http/api-error.js";
import { apiErrorFrom } from "../http/error-bodies.js";
import { isRateLimit } from "../http/rate-limit.js";
import { signInUrlOf } from "../http/sign-in.js";
import { commonPhrase } from "../phrases/index.js";
import { idOf } from "../record-id.js";
import { isRecord, toError, toList, toNumber, valueAt, type Row } from "../values.js";
import { addressWithParameters } from "./addresses.js";
import { unknownOutcome } from "./errors.js";
import { withValues } from "./merge.js";
import { sendWrite } from "./record-requests.js";
import type { RecordWriter } from "./record-writer.js";
import { SetupError } from "./setup-error.js";
import { MAX_BATCH_SIZE, type Change, type Creation, type Saved, type Snapshot } from "./target.js";

/** A batch is closed at this many bytes, to stay below the megabyte that many servers allow. */
const MAX_BATCH_BYTES = 900_000;

export type Write = Creation | Change;
export type WriteOutcome = { saved: Saved } | { error: Error };

interface WriteManyOptions {
  /** Stops before the next request. */
  signal: AbortSignal;
  /** Called as each write is settled, with its place in the list. */
  onOutcome?(this: void, outcome: WriteOutcome, index: number): void;
  /** Awaited between writes, so that those which need no request do not hold up a page. */
  giveWay?(this: void): Promise<void>;
}

/** A write on its way into a batch. */
interface Entry {
  index: number;
  write: Write;
  start?: Snapshot;
  body: Row;
}

/** Whether every further write would fail in the same way. */
export function isHopeless(error: Error): boolean {
  const isUnanswered = error instanceof ApiError && error.status === 0;
  return (
    isUnanswered || error instanceof SetupError || isRateLimit(error) || signInUrlOf(error) !== undefined
  );
}

async function entryOf(
  writer: RecordWriter,
  write: Write,
  index: number,
  signal: AbortSignal,
): Promise<Entry> {
  if (write.id === undefined) return { index, write, body: { values: withValues({}, write.values) } };
  writer.refuseKeyFields(write);
  const start = writer.hasVersion(write.base) ? write.base : await writer.rebase(write, signal);
  const body = { id: write.id, values: writer.valuesOf(write, start), etag: writer.etagOf(start) };
  return { index, write, start, body };
}

/** For each entry, the row that answers it, or why there is none. */
async function sendBatch(
  writer: RecordWriter,
  entries: Entry[],
  signal: AbortSignal,
): Promise<(Row | Error)[]> {
  const { settings, target } = writer;
  const { json } = await sendWrite(
    settings,
    target,
    addressWithParameters(settings, target, target.batchEndpoint!),
    {
      method: "POST",
      json: { changes: entries.map(({ body }) => body) },
      signal,
    },
  );
  const rows = toList(valueAt(json, "rows"));
  const failures = new Map(
    toList(valueAt(json, "failed"))
      .filter(isRecord)
      .map((failure) => [toNumber(failure.index), failure]),
  );
  return entries.map(({ write }, place) => {
    const failure = failures.get(place);
    if (failure) {
      const status = toNumber(failure.status) ?? 422;
      return apiErrorFrom(settings, failure, commonPhrase(settings, "http.status", { status }), { status });
    }
    const row = rows.length === entries.length ? rows[place] : undefined;
    const isAnswer = isRecord(row) && (write.id === undefined || idOf(row, target.idField) === write.id);
    return isAnswer ? row : unknownOutcome(settings);
  });
}

async function conclude(
  writer: RecordWriter,
  entry: Entry,
  answer: Row | Error,
  signal: AbortSignal,
): Promise<Saved> {
  const { write, start } = entry;
  if (write.id !== undefined) {
    return answer instanceof Error
      ? writer.changeAfter(answer, write, start!, signal)
      : writer.outcomeOf(write, start!, { record: answer });
  }
  if (answer instanceof Error) throw answer;
  return { id: idOf(answer, writer.target.idField), record: answer, ignored: [] };
}

/** Gives an outcome for each write, and none for one that was not tried: after a stop, or a failure that all would share. */
export async function writeMany(
  writer: RecordWriter,
  writes: readonly Write[],
  { signal, onOutcome, giveWay }: WriteManyOptions,
): Promise<(WriteOutcome | undefined)[]> {
  const outcomes = new Array<WriteOutcome | undefined>(writes.length).fill(undefined);
  let hasGivenUp = false;

  function settle(index: number, outcome: WriteOutcome): void {
    outcomes[index] = outcome;
    onOutcome?.(outcome, index);
  }
  function fail(index: number, thrown: unknown): void {
    if (signal.aborted && thrown === signal.reason) return;
    const error = toError(thrown);
    hasGivenUp ||= isHopeless(error);
    settle(index, { error });
  }
  const attempt = (index: number, saving: Promise<Saved>): Promise<void> =>
    saving.then(
      (saved) => settle(index, { saved }),
      (error: unknown) => fail(index, error),
    );

  let batch: Entry[] = [];
  let bytes = 0;
  async function flush(): Promise<void> {
    const entries = batch;
    [batch, bytes] = [[], 0];
    if (entries.length === 0 || hasGivenUp) return;
    try {
      const answers = await sendBatch(writer, entries, signal);
      for (const [place, entry] of entries.entries()) {
        await attempt(entry.index, conclude(writer, entry, answers[place]!, signal));
        await giveWay?.();
      }
    } catch (error) {
      for (const { index } of entries) fail(index, error);
    }
  }

  const { batchEndpoint, save } = writer.target;
  for (const [index, write] of writes.entries()) {
    if (index > 0) await giveWay?.();
    if (signal.aborted || hasGivenUp) break;
    if (!batchEndpoint || save) {
      await attempt(index, writer.write(write, signal));
      continue;
    }
    const entry = await entryOf(writer, write, index, signal).catch((error: unknown) => fail(index, error));
    if (!entry) continue;
    const size = new TextEncoder().encode(JSON.stringify(entry.body)).length;
    if (batch.length === MAX_BATCH_SIZE || bytes + size > MAX_BATCH_BYTES) await flush();
    batch.push(entry);
    bytes += size;
  }
  await flush();
  return outcomes;
}
