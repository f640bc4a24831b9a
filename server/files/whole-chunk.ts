import { randomUUID } from "node:crypto";
import { open, rm, writeFile, type FileHandle } from "node:fs/promises";
import { join } from "node:path";

/** No more than a connection buffers anyway. */
const SMALL_SIZE = 2 ** 18;
const SLOT_SIZE = 10 * 2 ** 20;
const SLOTS = 5;

/** Slots are reused, since fresh memory for each chunk costs more than hashing it. */
const spareSlots: Buffer[] = [];
let slotsInUse = 0;

async function fill(buffer: Buffer, bytes: AsyncIterable<Uint8Array>): Promise<Buffer> {
  let filled = 0;
  for await (const piece of bytes) {
    buffer.set(piece, filled);
    filled += piece.length;
  }
  return buffer.subarray(0, filled);
}

/**
 * Lends a chunk to `use` once all of it has arrived, so that a bad copy never touches a good one. It waits in
 * memory if there is room, and otherwise in a nameless file in `spoolFolder`.
 */
export async function withWholeChunk<T>(
  bytes: AsyncIterable<Uint8Array>,
  length: number,
  spoolFolder: string,
  use: (chunk: Buffer | FileHandle) => Promise<T>,
): Promise<T> {
  if (length <= SMALL_SIZE) return use(await fill(Buffer.allocUnsafe(length), bytes));

  if (length <= SLOT_SIZE && slotsInUse < SLOTS) {
    const slot = spareSlots.pop() ?? Buffer.allocUnsafeSlow(SLOT_SIZE);
    slotsInUse++;
    try {
      return await use(await fill(slot, bytes));
    } finally {
      slotsInUse--;
      spareSlots.push(slot);
    }
  }

  const path = join(spoolFolder, `suite-chunk-${randomUUID()}`);
  const spool = await open(path, "wx+", 0o600);
  try {
    // Without a name, it goes with the process, however that ends.
    await rm(path, { force: true });
    await writeFile(spool, bytes);
    return await use(spool);
  } finally {
    await spool.close();
  }
}

/** A lent chunk's bytes, from the first. */
export async function* piecesOf(chunk: Buffer | FileHandle): AsyncGenerator<Buffer, void, void> {
  if (Buffer.isBuffer(chunk)) return yield chunk;
  for (let position = 0; ;) {
    const { buffer, bytesRead } = await chunk.read({ buffer: Buffer.allocUnsafe(SMALL_SIZE), position });
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
    position += bytesRead;
  }
}
