import { ownScriptUrl } from "../base/trusted-html.js";
import type { JobMessage, JobReply, jobs } from "./extras/upload-worker.js";
import { nativeSha256 } from "./native-sha256.js";

type Jobs = typeof jobs;
type InputOf<Name extends keyof Jobs> =
  Parameters<Jobs[Name]> extends [AbortSignal, ...infer Input] ? Input : never;

/** Hashing this much takes a few milliseconds, and is not worth loading a worker. */
const MAX_HASHED_IN_PAGE = 2 ** 20;

const waiting = new Map<number, (reply: JobReply) => void>();
const blobIds = new WeakMap<Blob, number>();
let started: Promise<Worker | undefined> | undefined;
let lastId = 0;

/** Rejects where the page's policy, another origin or the way it was bundled rules a worker out. */
function connect(workerUrl: () => string): Promise<Worker> {
  return new Promise((resolve, reject) => {
    // A bundler has merged the worker's code into the page's.
    if (workerUrl() === import.meta.url) throw new Error();
    const worker = new Worker(ownScriptUrl(workerUrl()), { type: "module" });
    worker.onerror = reject;
    worker.onmessage = ({ data }: MessageEvent<JobReply>) => {
      resolve(worker);
      waiting.get(data.id)?.(data);
      waiting.delete(data.id);
    };
  });
}

/** Runs a job in the worker, or in the page if there can be none. */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  signal: AbortSignal,
  ...input: InputOf<Name>
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  type Result = Awaited<ReturnType<Jobs[Name]>>;
  const { jobs, workerUrl } = await import("./extras/upload-worker.js");
  const worker = await (started ??= connect(workerUrl).catch(() => undefined));
  signal.throwIfAborted();
  if (!worker) return (await (jobs[name] as (...input: unknown[]) => unknown)(signal, ...input)) as Result;

  const id = ++lastId;
  const post = (message: JobMessage): void => worker.postMessage(message);
  const abort = (): void => post({ id });
  signal.addEventListener("abort", abort);
  post({ id, name, input });
  const { result, error } = await new Promise<JobReply>((resolve) => waiting.set(id, resolve));
  signal.removeEventListener("abort", abort);
  if (error) throw error;
  return result as Result;
}

/** Of the blob from `start` up to `end`, in lowercase hex. Memory use does not grow with the blob. */
export function sha256(blob: Blob, signal: AbortSignal, [start, end] = [0, blob.size]): Promise<string> {
  const hashInPage = (): Promise<string> => blob.slice(start, end).arrayBuffer().then(nativeSha256);
  if (crypto.subtle && end - start <= MAX_HASHED_IN_PAGE) return hashInPage();
  if (!blobIds.has(blob)) blobIds.set(blob, ++lastId);
  return runJob("hashRange", signal, { blob, blobId: blobIds.get(blob)!, start, end }).catch(
    (error: unknown) => {
      // The import has failed: the page serves the script without the files beside it.
      if (error instanceof TypeError && crypto.subtle) return hashInPage();
      throw error;
    },
  );
}
