import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";

/** For `catch`: other processes remove files at any time. */
export function unlessMissing(error: unknown): undefined {
  if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
}

export async function pathsIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(unlessMissing);
  return names?.map((name) => join(folder, name)) ?? [];
}

/** The store's subfolders, whose names are hashes, less what a file manager may have left among them. */
export const foldersIn = async (folder: string): Promise<string[]> =>
  (await pathsIn(folder)).filter((path) => /[\\/][\da-f]+$/.test(path));

export const remove = (path: string): Promise<void> => rm(path, { recursive: true, force: true });

/** Milliseconds between now and the file's last change, also if the clock was set back since. */
export async function ageOf(path: string): Promise<number> {
  const stats = await stat(path).catch(unlessMissing);
  return stats ? Math.abs(Date.now() - stats.mtimeMs) : Infinity;
}
