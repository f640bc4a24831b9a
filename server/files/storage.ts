import { Readable } from "node:stream";

/** A file whose chunks are still arriving. */
interface PartialFile {
  /** 40 random hex digits. Nothing that a user wrote is part of it. */
  key: string;
  /** What `begin` returned. */
  handle: string;
}

interface ChunkPlace {
  sequenceNo: number;
  offset: number;
  length: number;
}

/** What storage demands that keeps each chunk as a part, and joins the parts by their receipts. */
export interface PartRules {
  /** Bytes of each part but the last. */
  minSize: number;
  maxSize: number;
  maxCount: number;
}

/**
 * Where the bytes live. A write is durable once it resolves, any process may make any call, and each call but
 * `begin` may be repeated. An error with the code `ENOSPC` tells the user that storage is full, and
 * `ENOENT` that the file is gone.
 */
export interface FileStorage {
  /** The kit holds its limits to these, and never writes a part twice at once, which could void a receipt. */
  partRules?: PartRules;
  /** Prepares for chunks. Returns what later calls need, such as the id of a multipart upload. */
  begin(key: string, fileSize: number): Promise<string>;
  /** Stores a chunk, or nothing at all if `bytes` throws. Returns a receipt, such as the part's ETag. */
  writeChunk(file: PartialFile, place: ChunkPlace, bytes: AsyncIterable<Uint8Array>): Promise<string>;
  /** Makes the chunks readable as one file. The receipts are in order. */
  finish(file: PartialFile, receipts: string[]): Promise<void>;
  /** Stores a small file at once. */
  write(key: string, bytes: Uint8Array): Promise<void>;
  /** The bytes from `start` up to, but not including, `end`. */
  read(key: string, start: number, end: number): Promise<ReadableStream<Uint8Array>>;
  /** Removes a file, finished or not. `handle` is given where it may be unfinished. */
  delete(key: string, handle?: string): Promise<void>;
}

export const LAYOUT_VERSION = "v1";

export function checkedKey(key: string): string {
  if (!/^[\da-f]{40}$/.test(key)) throw new RangeError(`"${key}" is no storage key.`);
  return key;
}

/** Where a whole file is kept. It is the same in a folder and in a bucket, so that one can be copied to the other. */
export const filePath = (key: string): string =>
  `${LAYOUT_VERSION}/files/${checkedKey(key).slice(0, 2)}/${key}`;

export const isMissing = (error: unknown): boolean =>
  (error as { code?: string } | undefined)?.code === "ENOENT";

/** Left to itself, the adapter counts pieces against a mark meant for bytes, and buffers the whole file. */
export function toWebStream(stream: Readable): ReadableStream<Uint8Array> {
  return Readable.toWeb(stream, { strategy: { highWaterMark: 2 } }) as ReadableStream<Uint8Array>;
}
