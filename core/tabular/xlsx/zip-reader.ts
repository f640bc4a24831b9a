// Unpacks a zip file's entries piece by piece, within bounds that hold whatever the file states.
import { damaged, Refusal, unpacksTooLarge } from "./failure.js";
import { entryKey, readZipDirectory, type ZipEntry } from "./zip-directory.js";
import {
  DEFLATED,
  GZIP_HEADER,
  littleEndian,
  LOCAL_HEADER,
  STORED,
  storedBlockHeader,
  viewOf,
  type Bytes,
} from "./zip-format.js";

/** Of all entries that are read, together. */
const MAX_UNPACKED_BYTES = 1e9;
/** Real sheets shrink to a tenth or a fiftieth. An entry may unpack to 200 times its size, and a little more. */
const MAX_RATIO = 200;
const ALLOWANCE = 2 ** 22;
/** Deflate grows at most 1,032 times, so one piece never unpacks to more than 34 MB. */
const PIECE_SIZE = 2 ** 15;

/** The entry as gzip. Bytes that were stored as they are become blocks of deflate that say so. */
async function* gzipOf(data: Blob, { method, checksum, size }: ZipEntry): AsyncGenerator<Bytes> {
  yield GZIP_HEADER.slice();
  for (let start = 0; start < data.size; start += PIECE_SIZE) {
    const piece = new Uint8Array(await data.slice(start, start + PIECE_SIZE).arrayBuffer());
    const isLast = start + PIECE_SIZE >= data.size;
    if (method === STORED) yield storedBlockHeader(piece.length, isLast);
    yield piece;
  }
  yield littleEndian([4, checksum], [4, size]);
}

function inflate(pieces: AsyncGenerator<Bytes>): ReadableStreamDefaultReader<Bytes> {
  const packed = new ReadableStream<BufferSource>({
    async pull(controller) {
      const next = await pieces.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  return packed.pipeThrough(new DecompressionStream("gzip")).getReader();
}

export class ZipReader {
  readonly #file: Blob;
  readonly #entries: Map<string, ZipEntry>;
  readonly #signal?: AbortSignal;
  #room = MAX_UNPACKED_BYTES;

  static async open(file: Blob, signal?: AbortSignal): Promise<ZipReader> {
    return new ZipReader(file, await readZipDirectory(file), signal);
  }

  private constructor(file: Blob, entries: Map<string, ZipEntry>, signal?: AbortSignal) {
    this.#file = file;
    this.#entries = entries;
    this.#signal = signal;
  }

  has(name: string): boolean {
    return this.#entries.has(entryKey(name));
  }

  /** The checksum is known only at the end, so nothing that was made of the pieces counts before then. */
  async *read(name: string): AsyncGenerator<Bytes> {
    const entry = this.#entries.get(entryKey(name));
    if (!entry) throw damaged();
    const data = await this.#dataOf(entry);
    if (entry.size > Math.min(this.#room, data.size * MAX_RATIO + ALLOWANCE)) throw unpacksTooLarge();

    const reader = inflate(gzipOf(data, entry));
    let size = 0;
    try {
      for (;;) {
        const { value } = await reader.read().catch(() => Promise.reject(damaged()));
        this.#signal?.throwIfAborted();
        if (!value) break;
        size += value.length;
        // A little more than was stated is damage, which the checksum will show.
        if (size > entry.size + ALLOWANCE) throw unpacksTooLarge();
        if (size <= entry.size) yield value;
      }
    } finally {
      reader.cancel().catch(() => {});
    }
    if (size !== entry.size) throw damaged();
    this.#room -= size;
  }

  async #dataOf({ isEncrypted, method, offset, packedSize }: ZipEntry): Promise<Blob> {
    const file = this.#file;
    if (offset + LOCAL_HEADER.size > file.size) throw damaged();
    const header = await viewOf(file, offset, offset + LOCAL_HEADER.size);
    if (header.getUint32(0, true) !== LOCAL_HEADER.signature) throw damaged();
    if (isEncrypted) throw new Refusal({ code: "password" });
    const start = offset + LOCAL_HEADER.size + header.getUint16(26, true) + header.getUint16(28, true);
    if (start + packedSize > file.size || (method !== STORED && method !== DEFLATED)) throw damaged();
    return file.slice(start, start + packedSize);
  }
}
