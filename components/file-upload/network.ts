export const OFFLINE_PROBE_INTERVAL = 15_000;

export function pause(milliseconds: number, signal: AbortSignal, untilOnline: boolean): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      removeEventListener("online", end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal.addEventListener("abort", end);
    if (untilOnline) addEventListener("online", end);
  });
}

/**
 * Whether the code that loads on demand is out of reach. Ask before importing it: some browsers remember a failed
 * import until the page is reloaded. A browser that is offline may still reach a server on its own machine.
 */
export async function isCutOff({ transport }: { transport?: unknown }): Promise<boolean> {
  // A page's own transport may need no network.
  if (transport || navigator.onLine) return false;
  const probe = (): Promise<unknown> =>
    fetch(import.meta.url, { method: "HEAD", mode: "no-cors", cache: "no-store" });
  return !(await probe().catch(() => false)) && !navigator.onLine;
}
