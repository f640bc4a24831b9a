import { warnOfUnknownOptions } from "../unknown-options.js";
import type { CacheStore, Claim } from "./store.js";

interface MemoryStoreOptions {
  /** Default: 1,000. */
  maxEntries?: number;
  /** Of keys and entries together, at two bytes a character. Default: 64 MB. */
  maxBytes?: number;
}

/** Keeps entries in this page or process. Past a limit, those that were used longest ago go. */
export function memoryStore(options: MemoryStoreOptions = {}): CacheStore {
  warnOfUnknownOptions("memoryStore()", options, ["maxEntries", "maxBytes"]);
  const { maxEntries = 1000, maxBytes = 64e6 } = options;
  if (!(maxEntries > 0 && maxBytes > 0)) throw new RangeError("maxEntries and maxBytes must be above 0.");
  // A Map keeps the order of insertion, which serves as the order of use.
  const entries = new Map<string, string>();
  const claims = new Map<string, string>();
  let bytes = 0;

  const idOf = (name: string, key = ""): string => `${name.length}:${name}${key}`;
  const sizeOf = (id: string, text: string): number => 2 * (id.length + text.length);

  function remove(id: string): void {
    const text = entries.get(id);
    if (entries.delete(id)) bytes -= sizeOf(id, text!);
  }

  function read(id: string): string | undefined {
    const text = entries.get(id);
    if (entries.delete(id)) entries.set(id, text!);
    return text;
  }

  function write(id: string, text: string): void {
    remove(id);
    if (sizeOf(id, text) > maxBytes) throw new RangeError(`The entry is larger than maxBytes, ${maxBytes}.`);
    entries.set(id, text);
    bytes += sizeOf(id, text);
    while (entries.size > maxEntries || bytes > maxBytes) remove(entries.keys().next().value!);
  }

  function claim(id: string, holder: string): Claim | undefined {
    if (claims.has(id)) return;
    claims.set(id, holder);
    const stands = (): boolean => claims.get(id) === holder;
    return {
      stands: () => Promise.resolve(stands()),
      renew: () => Promise.resolve(),
      commit: (text) => new Promise((resolve) => resolve(stands() && write(id, text))),
      release: () => Promise.resolve(stands() && claims.delete(id)),
    };
  }

  return {
    slot(name, key) {
      const id = idOf(name, key);
      return {
        id,
        read: () => Promise.resolve(read(id)),
        claim: (holder) => Promise.resolve(claim(id, holder)),
      };
    },
    reset(name, key) {
      const start = idOf(name, key);
      const ids = key ? [start] : [...claims.keys(), ...entries.keys()].filter((id) => id.startsWith(start));
      for (const id of ids) {
        claims.delete(id);
        remove(id);
      }
      return Promise.resolve();
    },
  };
}
