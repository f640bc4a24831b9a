import { randomUUID } from "node:crypto";
import { access, mkdir, open, rename, rm, statfs, writeFile, type FileHandle } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { FileStorage } from "./storage.js";

const LAYOUT_VERSION = "v1";
const BLOCK_SIZE = 1 << 20;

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

async function copyInto(
  target: FileHandle,
  offset: number,
  source: FileHandle,
  length: number,
): Promise<void> {
  const block = Buffer.allocUnsafe(Math.min(length, BLOCK_SIZE));
  for (let done = 0; done < length;) {
    const { bytesRead } = await source.read(block, 0, block.length, done);
    if (bytesRead === 0) throw new Error("A chunk's temporary file was cut short.");
    done += (await target.write(block, 0, bytesRead, offset + done)).bytesWritten;
  }
  await target.datasync();
}

/** Keeps files in a folder, which no web server should serve: `v1/files/` when whole, `v1/partial/` until then. */
export function folderStorage(folder: string): FileStorage {
  const root = resolve(folder, LAYOUT_VERSION);
  const checked = (key: string): string => {
    if (!/^[\da-f]{40}$/.test(key)) throw new RangeError(`"${key}" is no storage key.`);
    return key;
  };
  const workFolder = (key: string): string => join(root, "partial", checked(key));
  const partialPath = (key: string): string => join(workFolder(key), "data");
  const finalPath = (key: string): string => join(root, "files", checked(key).slice(0, 2), key);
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

    // Bytes go to their place only once all have passed the checksum, so a bad repeat cannot spoil a good chunk.
    // The detour stays in the page cache, and spares the last request from joining the whole file.
    async writeChunk({ key }, { offset, length }, bytes) {
      const spoolPath = join(workFolder(key), randomUUID());
      try {
        const spool = await open(spoolPath, "wx");
        await pipeline(bytes, spool.createWriteStream({ highWaterMark: BLOCK_SIZE }));
        await withFile(spoolPath, "r", (source) =>
          withFile(partialPath(key), "r+", (target) => copyInto(target, offset, source, length)),
        );
      } finally {
        await rm(spoolPath, { force: true });
      }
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
      const stream = file.createReadStream({ start, end: end - 1, highWaterMark: BLOCK_SIZE / 4 });
      // Left to itself, the adapter counts pieces against a mark meant for bytes, and buffers the whole file.
      return Readable.toWeb(stream, { strategy: { highWaterMark: 2 } }) as ReadableStream<Uint8Array>;
    },

    async delete(key) {
      await removeWorkFolder(key);
      await rm(finalPath(key), { force: true });
    },
  };
}
