import { ABANDONED_AFTER } from "../../core/cache/store.js";
import { isDraft } from "./drafts.js";
import { isExpired } from "./entry-file.js";
import { ageOf, foldersIn, pathsIn, remove, unlessMissing } from "./folders.js";

const SHORTEST_REST = 1000;
const REST_AFTER_FAILURE = 600_000;
/** However many files there are, sweeping takes a hundredth of the time at most. */
const REST_FACTOR = 100;

async function sweepShard(shard: string): Promise<void> {
  const paths = await pathsIn(shard);
  const drafts = paths.filter(isDraft);
  for (const draft of drafts) if ((await ageOf(draft)) > ABANDONED_AFTER) await remove(draft);
  // An entry with a draft may be replaced between the look at it and its removal.
  const entries = paths.filter((path) => !drafts.some((draft) => draft.startsWith(path)));
  for (const entry of entries) if (await isExpired(entry).catch(unlessMissing)) await remove(entry);
}

/** Gives a function that starts removing what has expired under `root`, unless that was done lately. */
export function sweeper(root: string): () => void {
  let dueAt = 0;

  async function sweep(): Promise<void> {
    const start = performance.now();
    dueAt = Infinity;
    try {
      for (const cache of await foldersIn(root))
        for (const shard of await foldersIn(cache)) await sweepShard(shard);
      const end = performance.now();
      dueAt = end + Math.max(SHORTEST_REST, (end - start) * REST_FACTOR);
    } catch (error) {
      console.warn(`suite-elements: sweeping ${root} failed.`, error);
      dueAt = start + REST_AFTER_FAILURE;
    }
  }

  return () => {
    if (performance.now() >= dueAt) void sweep();
  };
}
