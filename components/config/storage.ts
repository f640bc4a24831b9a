import type { Config } from "../../core/settings.js";
import { settingsAt } from "./page-config.js";

/** Every stored key starts with this. The scope is encoded so that no scope is a prefix of another. */
export function storagePrefix({ storageScope = "" }: Config): string {
  return `suite-elements:${encodeURIComponent(storageScope)}:`;
}

/** Erases what the elements have stored under a scope, by default the configured one. Call it on sign-out. */
export function clearStorage(storageScope: string | undefined = settingsAt().storageScope): Promise<void> {
  const prefix = storagePrefix({ storageScope });
  for (const name of ["localStorage", "sessionStorage"] as const) {
    try {
      const storage = globalThis[name];
      for (const key of Object.keys(storage)) if (key.startsWith(prefix)) storage.removeItem(key);
    } catch {
      // Where the browser denies storage, nothing was stored.
    }
  }
  return Promise.resolve();
}
