import type { Config } from "../../core/settings.js";
import { pageConfig } from "./page-defaults.js";

/** Every stored key starts with this. The scope is encoded so that no scope is a prefix of another. */
export function storagePrefix({ storageScope = "" }: Config): string {
  return `suite-elements:${encodeURIComponent(storageScope)}:`;
}

/** A database for each scope, so that erasing one takes none of the caches' code. */
export function cacheDatabaseName(config: Config): string {
  return `${storagePrefix(config)}cache:1`;
}

function deleteDatabase(name: string): Promise<unknown> {
  return new Promise((resolve) => {
    const request = indexedDB.deleteDatabase(name);
    // A deletion that a frozen tab blocks goes through when that wakes, and before any other use.
    request.onsuccess = request.onblocked = request.onerror = resolve;
  });
}

/** Erases what the elements have stored under a scope, by default the configured one. Call it on sign-out. */
export async function clearStorage(
  storageScope: string | undefined = pageConfig.storageScope,
): Promise<void> {
  const prefix = storagePrefix({ storageScope });
  for (const name of ["localStorage", "sessionStorage"] as const) {
    try {
      const storage = globalThis[name];
      for (const key of Object.keys(storage)) if (key.startsWith(prefix)) storage.removeItem(key);
    } catch {
      // Where the browser denies storage, nothing was stored.
    }
  }
  await deleteDatabase(cacheDatabaseName({ storageScope })).catch(() => undefined);
}
