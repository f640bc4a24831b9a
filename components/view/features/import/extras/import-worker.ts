// The reading of a file, which must not hold up the page.
import { FileRefusal, type FileFailure } from "../../../../../core/tabular/file-failure.js";
import type { LineBlock } from "../../../../../core/tabular/line-block.js";
import { readFile, type FileStart, type ReadOptions } from "../../../../../core/tabular/read-file.js";
import { serveJobs } from "../../../../base/worker-jobs.js";
import { giveWay } from "../../../slices.js";

/** Nothing stands for the end of the file. */
type FilePart = FileStart | LineBlock | { failure: FileFailure } | undefined;

const readings = new Map<number, { parts: ReturnType<typeof readFile>; stop: AbortController }>();

function open(_: AbortSignal, id: number, file: Blob, options: ReadOptions): void {
  const stop = new AbortController();
  const isInWorker = "WorkerGlobalScope" in globalThis;
  const pause = (): Promise<void> | void =>
    isInWorker ? stop.signal.throwIfAborted() : giveWay(stop.signal);
  readings.set(id, { parts: readFile(file, options, stop.signal, pause), stop });
}

/** Calls are answered in their order. */
async function next(_: AbortSignal, id: number): Promise<FilePart> {
  try {
    return (await readings.get(id)?.parts.next())?.value ?? undefined;
  } catch (error) {
    if (error instanceof FileRefusal) return { failure: error.failure };
    if (!readings.has(id)) return undefined;
    if (error instanceof DOMException) return { failure: { code: "gone" } };
    throw error;
  }
}

function close(_: AbortSignal, id: number): void {
  readings.get(id)?.stop.abort();
  readings.delete(id);
}

export const jobs = { open, next, close };

/** Where this code is served. webpack hides that from `import.meta`, but copies a file that is named this way. */
export function workerUrl(): string {
  return /^http/.test(import.meta.url)
    ? import.meta.url
    : new URL("./import-worker.js", import.meta.url).href;
}

serveJobs(jobs);
