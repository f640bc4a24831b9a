import { hash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { resolve, sep } from "node:path";
import type { CacheStore } from "../../core/cache/store.js";
import { claimFile, draftsOf, isDraft } from "./drafts.js";
import { decodeFile } from "./entry-file.js";
import { foldersIn, pathsIn, remove, unlessMissing } from "./folders.js";
import { sweeper } from "./sweeper.js";

/** Drafts go first: one that becomes an entry meanwhile is caught by the second pass. */
async function emptyShard(shard: string): Promise<void> {
  await Promise.all((await pathsIn(shard)).filter(isDraft).map(remove));
  await Promise.all((await pathsIn(shard)).filter((path) => !isDraft(path)).map(remove));
}

/** Keeps entries as files, for all processes of one machine. The folder is made when it is needed. */
export function diskStore(folder: string): CacheStore {
  if (!folder || typeof folder !== "string") throw new TypeError("diskStore() needs the path of a folder.");
  const root = resolve(folder, "caches-v1");
  const sweepIfDue = sweeper(root);

  // Hashes make safe file names of any text. Shards keep the folder short that each claim lists.
  const folderOf = (name: string): string => root + sep + hash("sha256", name);
  function pathOf(name: string, key: string): string {
    const digest = hash("sha256", key);
    return folderOf(name) + sep + digest.slice(0, 2) + sep + digest;
  }

  return {
    slot(name, key) {
      const path = pathOf(name, key);
      return {
        id: key,
        read: () => readFile(path).then((file) => decodeFile(file, path), unlessMissing),
        claim: (holder) => claimFile(path, holder).finally(sweepIfDue),
      };
    },
    async reset(name, key) {
      if (key) {
        const path = pathOf(name, key);
        await Promise.all((await draftsOf(path)).map(remove));
        await remove(path);
      } else {
        for (const shard of await foldersIn(folderOf(name))) await emptyShard(shard);
      }
    },
  };
}
