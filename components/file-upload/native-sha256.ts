export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

export async function nativeSha256(blob: Blob): Promise<string> {
  const buffer: ArrayBuffer & { transfer?(length: number): unknown } = await blob.arrayBuffer();
  const digest = await crypto.subtle.digest("SHA-256", buffer);
  // This frees the memory now. The collector would let hundreds of megabytes pile up first.
  buffer.transfer?.(0);
  return toHex(new Uint8Array(digest));
}
