// Waiting for a server that has answered 429 with `Retry-After`.
import { commonPhrase } from "../phrases/index.js";
import type { LocaleSettings } from "../settings.js";
import { ApiError } from "./api-error.js";

/** A longer `Retry-After` is a failure, and the user decides when to try again. */
export const MAX_RETRY_AFTER = 5 * 60_000;
/** How often one request is repeated. */
const MAX_WAITS = 5;

/** Told the length of a wait when it begins, and nothing when it ends. */
type WaitListener = (milliseconds?: number) => void;

/** Refusals that have had their waits. An attempt may wait within itself, and is not repeated for those. */
const exhausted = new WeakSet<ApiError>();
const listeners = new WeakMap<AbortSignal, WaitListener>();

/** Milliseconds. A date counts from the server's own clock, since the user's may be wrong. */
export function retryAfterIn(headers: Headers): number | undefined {
  const value = headers.get("Retry-After")?.trim() ?? "";
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  const span = Date.parse(value) - (Date.parse(headers.get("Date") ?? "") || Date.now());
  return Number.isNaN(span) ? undefined : Math.max(0, span);
}

export function isRateLimit(error: unknown): error is ApiError & { retryAfter: number } {
  return error instanceof ApiError && error.status === 429 && error.retryAfter !== undefined;
}

/** Lets the task that this signal stops wait for the server. A task that cannot show a wait fails instead. */
export function allowWaiting(task: AbortSignal, listener: WaitListener): void {
  listeners.set(task, listener);
}

export function describeWait(settings: LocaleSettings, milliseconds: number): string {
  return commonPhrase(settings, "http.waiting", { count: Math.max(1, Math.ceil(milliseconds / 1000)) });
}

function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal.addEventListener("abort", end);
  });
}

/** Repeats `attempt` when the server asks for that. If the task stops meanwhile, it rejects with the signal's reason. */
export async function waitingOutLimits<T>(task: AbortSignal, attempt: () => Promise<T>): Promise<T> {
  for (let waits = 0; ; waits++) {
    try {
      return await attempt();
    } catch (error) {
      const listener = listeners.get(task);
      if (!listener || !isRateLimit(error) || error.retryAfter > MAX_RETRY_AFTER) throw error;
      if (waits === MAX_WAITS) exhausted.add(error);
      if (exhausted.has(error)) throw error;
      task.throwIfAborted();
      listener(error.retryAfter);
      await sleep(error.retryAfter, task);
      listener();
      task.throwIfAborted();
    }
  }
}
