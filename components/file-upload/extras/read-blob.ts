import { createQueue } from "../queue.js";

export interface Range {
  blob: Blob;
  /** The same for every copy of the blob that a message has made. */
  blobId: number;
  start: number;
  end: number;
}

type Bytes = Uint8Array<ArrayBuffer>;

interface Cursor {
  reader: ReadableStreamBYOBReader;
  position: number;
  expiry: ReturnType<typeof setTimeout>;
}

const KEEP_FOR = 5000;

/** Opening a stream costs as much as reading a chunk from it, so each stays open for the range that follows. */
const cursors = new Map<number, Cursor>();
/** Fresh memory for each chunk would cost more time than hashing it, and pile up until it is collected. */
let spare: ArrayBuffer | undefined;
let spareExpiry: ReturnType<typeof setTimeout>;
const inTurn = createQueue(1);

const close = (reader?: ReadableStreamBYOBReader): void => void reader?.cancel().catch(() => {});

function takeCursor(blobId: number): Cursor | undefined {
  const cursor = cursors.get(blobId);
  cursors.delete(blobId);
  clearTimeout(cursor?.expiry);
  return cursor;
}

function readerAt({ blob, blobId, start }: Range): ReadableStreamBYOBReader {
  const cursor = takeCursor(blobId);
  if (cursor?.position === start) return cursor.reader;
  close(cursor?.reader);
  return blob.slice(start).stream().getReader({ mode: "byob" });
}

async function readIntoSpare(range: Range): Promise<Bytes> {
  const { blob, blobId, start, end } = range;
  const size = end - start;
  const reader = readerAt(range);
  let buffer = spare && spare.byteLength >= size ? spare : new ArrayBuffer(size);
  spare = undefined;
  for (let filled = 0; filled < size;) {
    const piece: ReadableStreamReadResult<Bytes> = await reader.read(
      new Uint8Array(buffer, filled, size - filled),
    );
    if (piece.done) throw new RangeError();
    buffer = piece.value.buffer;
    filled += piece.value.length;
  }

  if (end < blob.size) {
    const expiry = setTimeout(() => close(takeCursor(blobId)?.reader), KEEP_FOR);
    cursors.set(blobId, { reader, position: end, expiry });
  } else close(reader);
  spare = buffer;
  clearTimeout(spareExpiry);
  spareExpiry = setTimeout(() => (spare = undefined), KEEP_FOR);
  return new Uint8Array(buffer, 0, size);
}

/** Lends a range's bytes to `use`, in memory that the next call will overwrite. */
export function withBytes<T>(
  range: Range,
  signal: AbortSignal,
  use: (bytes: Bytes) => T | Promise<T>,
): Promise<T> {
  // This way works in every browser, and rejects with the cause, such as a file that has changed.
  const readPlainly = async (): Promise<Bytes> =>
    new Uint8Array(await range.blob.slice(range.start, range.end).arrayBuffer());
  return inTurn(async () => {
    signal.throwIfAborted();
    return use(await readIntoSpare(range).catch(readPlainly));
  });
}
