import { access, mkdir, open, rename, rm, statfs, writeFile, type FileHandle } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { checkedKey, filePath, LAYOUT_VERSION, toWebStream, type FileStorage } from "./storage.js";
import { piecesOf, withWholeChunk } from "./whole-chunk.js";

const READ_SIZE = 2 ** 18;
/**
 * Linux caches a larger write in huge blocks of memory. A virtual machine hands free ones back to its host, and to
 * fetch them again takes several times as long as the write itself.
 */
const WRITE_SIZE = 2 ** 18;

async function withFile<T>(path: string, flags: string, use: (file: FileHandle) => Promise<T>): Promise<T> {
  const file = await open(path, flags);
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

/** A new name survives a power cut only once its folder is flushed. Windows neither can nor needs to. */
async function flushFolders(...folders: string[]): Promise<void> {
  if (process.platform === "win32") return;
  await Promise.all(folders.map((folder) => withFile(folder, "r", (handle) => handle.sync())));
}

async function writeAt(target: FileHandle, offset: number, chunk: Buffer | FileHandle): Promise<void> {
  for await (const piece of piecesOf(chunk)) {
    for (let done = 0; done < piece.length;) {
      const size = Math.min(piece.length - done, WRITE_SIZE);
      done += (await target.write(piece, done, size, offset + done)).bytesWritten;
    }
    offset += piece.length;
  }
  await target.datasync();
}

/** Keeps files in a folder, which no web server should serve: `v1/files/` when whole, `v1/partial/` until then. */
export function folderStorage(folder: string): FileStorage {
  if (typeof folder !== "string") throw new TypeError("folderStorage needs the path of a folder.");
  const root = resolve(folder, LAYOUT_VERSION);
  const workFolder = (key: string): string => join(root, "partial", checkedKey(key));
  const partialPath = (key: string): string => join(workFolder(key), "data");
  const finalPath = (key: string): string => join(dirname(root), filePath(key));
  const removeWorkFolder = (key: string): Promise<void> =>
    rm(workFolder(key), { recursive: true, force: true, maxRetries: 3 });

  async function publish(key: string, put: (path: string) => Promise<void>): Promise<void> {
    const shelf = dirname(finalPath(key));
    await mkdir(shelf, { recursive: true });
    await put(finalPath(key));
    await flushFolders(shelf, dirname(shelf), root);
  }

  return {
    async begin(key, fileSize) {
      await mkdir(workFolder(key), { recursive: true });
      const { bavail, bsize } = await statfs(root);
      if (bavail * bsize < fileSize) throw Object.assign(new Error("The disk is full."), { code: "ENOSPC" });
      await writeFile(partialPath(key), "");
      await flushFolders(workFolder(key), dirname(workFolder(key)), root);
      return "";
    },

    // Each chunk goes to its place in one file, which spares the last request from joining them.
    async writeChunk({ key }, { offset, length }, bytes) {
      await withWholeChunk(bytes, length, workFolder(key), (chunk) =>
        withFile(partialPath(key), "r+", (target) => writeAt(target, offset, chunk)),
      );
      return "";
    },

    async finish({ key }) {
      // After a crash the file may be in its place already.
      await publish(key, (path) => access(path).catch(() => rename(partialPath(key), path)));
      await removeWorkFolder(key);
    },

    write: (key, bytes) => publish(key, (path) => writeFile(path, bytes, { flush: true })),

    async read(key, start, end) {
      if (end <= start) return new Blob().stream();
      const file = await open(finalPath(key));
      return toWebStream(file.createReadStream({ start, end: end - 1, highWaterMark: READ_SIZE }));
    },

    async delete(key) {
      await removeWorkFolder(key);
      await rm(finalPath(key), { force: true });
    },
  };
}
