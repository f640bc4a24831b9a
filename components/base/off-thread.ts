// Runs work that must not hold up the page in a worker, or in the page if there can be none.
import type { LocaleSettings } from "../../core/settings.js";
import type { OnDemand } from "./on-demand.js";
import { ownScriptUrl } from "./trusted-html.js";
import type { JobMessage, JobReply, Jobs, WorkerModule } from "./worker-jobs.js";

type InputOf<Job> = Job extends (signal: AbortSignal, ...input: infer Input) => unknown ? Input : never;

type RunJob<Own extends Jobs> = <Name extends keyof Own & string>(
  name: Name,
  task: { signal: AbortSignal; settings: LocaleSettings },
  ...input: InputOf<Own[Name]>
) => Promise<Awaited<ReturnType<Own[Name]>>>;

/** Rejects where the page's policy, another origin or the way it was bundled rules a worker out. */
function connect(workerUrl: () => string, onReply: (reply: JobReply) => void): Promise<Worker> {
  return new Promise((resolve, reject) => {
    // A bundler has merged the worker's code into the page's.
    if (workerUrl() === import.meta.url) throw new Error();
    const worker = new Worker(ownScriptUrl(workerUrl()), { type: "module" });
    worker.onerror = reject;
    worker.onmessage = ({ data }: MessageEvent<JobReply>) => {
      resolve(worker);
      onReply(data);
    };
  });
}

/** All jobs of one module run in the same place, so a job may leave something for the next. */
export function offThread<Own extends Jobs>(code: OnDemand<WorkerModule<Own>>): RunJob<Own> {
  const waiting = new Map<number, (reply: JobReply) => void>();
  let started: Promise<Worker | undefined> | undefined;
  let lastId = 0;

  function onReply(reply: JobReply): void {
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
  }

  const runJob: RunJob<Jobs> = async (name, { signal, settings }, ...input) => {
    const { jobs, workerUrl } = await code.load(settings);
    const worker = await (started ??= connect(workerUrl, onReply).catch(() => undefined));
    signal.throwIfAborted();
    if (!worker) return jobs[name]!(signal, ...input);

    const id = ++lastId;
    const post = (message: JobMessage): void => worker.postMessage(message);
    const abort = (): void => post({ id });
    signal.addEventListener("abort", abort);
    post({ id, name, input });
    const { result, error } = await new Promise<JobReply>((resolve) => waiting.set(id, resolve));
    signal.removeEventListener("abort", abort);
    if (error) throw error;
    return result;
  };
  return runJob;
}
