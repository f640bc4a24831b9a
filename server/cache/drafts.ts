// On disk a claim is a draft: a file beside the entry, which becomes the entry by a rename.
// A reset removes the draft, and then that rename fails.
import { mkdir, rename, stat, utimes, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { LEASE, type Claim } from "../../core/cache/store.js";
import { encodeFile } from "./entry-file.js";
import { ageOf, pathsIn, remove, unlessMissing } from "./folders.js";

export const isDraft = (path: string): boolean => path.endsWith(".draft");

export async function draftsOf(entry: string): Promise<string[]> {
  return (await pathsIn(dirname(entry))).filter((path) => isDraft(path) && path.startsWith(entry));
}

export async function claimFile(entry: string, holder: string): Promise<Claim | undefined> {
  const draft = `${entry}.${holder}.draft`;
  async function hasRival(): Promise<boolean> {
    const others = (await draftsOf(entry)).filter((path) => path !== draft);
    return (await Promise.all(others.map(ageOf))).some((age) => age < LEASE);
  }

  if (await hasRival()) return;
  await mkdir(dirname(entry), { recursive: true });
  await writeFile(draft, "");
  // Of two that come at once, at least one sees the other now, and gives way.
  if (await hasRival()) return void (await remove(draft));

  return {
    stands: async () => Boolean(await stat(draft).catch(unlessMissing)),
    renew: () => utimes(draft, new Date(), new Date()),
    commit: (text, keepFor) =>
      // "r+" does not bring back a draft that is gone.
      writeFile(draft, encodeFile(text, keepFor), { flag: "r+" })
        .then(() => rename(draft, entry))
        .catch(unlessMissing),
    release: () => remove(draft),
  };
}
