import { buffer } from "node:stream/consumers";
import type { FileStorage } from "suite-elements/server";

/** Keeps what is uploaded to an example until the data is reset, and leaves nothing on disk. */
export function memoryStorage(): FileStorage {
  const chunks = new Map<string, Uint8Array[]>();
  return {
    begin(key) {
      chunks.set(key, []);
      return Promise.resolve("");
    },
    async writeChunk({ key }, { sequenceNo }, bytes) {
      chunks.get(key)![sequenceNo] = await buffer(bytes);
      return "";
    },
    finish: () => Promise.resolve(),
    write: (key, bytes) => Promise.resolve(void chunks.set(key, [bytes])),
    read: (key, start, end) =>
      chunks.has(key)
        ? Promise.resolve(new Blob([Buffer.concat(chunks.get(key)!).subarray(start, end)]).stream())
        : Promise.reject(Object.assign(new Error("The file is gone."), { code: "ENOENT" })),
    delete: (key) => Promise.resolve(void chunks.delete(key)),
  };
}
