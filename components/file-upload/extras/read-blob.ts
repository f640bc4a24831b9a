/** Fresh memory for each chunk would cost more time than hashing it, and pile up until it is collected. */
const spareBuffers: ArrayBuffer[] = [];
const KEEP_SPARE_FOR = 5000;
let release: ReturnType<typeof setTimeout>;

function byobReader(blob: Blob): ReadableStreamBYOBReader | undefined {
  try {
    return blob.stream().getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

/** Lends a blob's bytes to `use`, in memory that the next call will overwrite. */
export async function withBytes<T>(
  blob: Blob,
  use: (bytes: Uint8Array<ArrayBuffer>) => T | Promise<T>,
): Promise<T> {
  const { size } = blob;
  const reader = byobReader(blob);
  if (!reader) return use(new Uint8Array(await blob.arrayBuffer()));

  let buffer = spareBuffers.pop();
  if (!buffer || buffer.byteLength < size) buffer = new ArrayBuffer(size);
  for (let filled = 0; filled < size;) {
    const piece: ReadableStreamReadResult<Uint8Array<ArrayBuffer>> = await reader
      .read(new Uint8Array(buffer, filled, size - filled))
      .catch(() => ({ done: true, value: undefined }));
    // A stream does not say why it failed. This way rejects with the cause, such as a file that has changed.
    if (piece.done) return use(new Uint8Array(await blob.arrayBuffer()));
    buffer = piece.value.buffer;
    filled += piece.value.length;
  }
  const result = await use(new Uint8Array(buffer, 0, size));
  spareBuffers.push(buffer);
  clearTimeout(release);
  release = setTimeout(() => (spareBuffers.length = 0), KEEP_SPARE_FOR);
  return result;
}
