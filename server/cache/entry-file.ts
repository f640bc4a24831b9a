// An entry on disk: its CRC-32, the time after which it may be swept, a line break, and its text.
import { open } from "node:fs/promises";
import { crc32 } from "node:zlib";

const CHECKSUM_LENGTH = 8;
const HEADER_LENGTH = 26;

export function encodeFile(text: string, keepFor: number): Buffer {
  const expires = Math.min(Math.ceil(Date.now() + keepFor), Number.MAX_SAFE_INTEGER);
  const file = Buffer.from(`${String(expires).padStart(HEADER_LENGTH - 1)}\n${text}`);
  file.write(crc32(file.subarray(CHECKSUM_LENGTH)).toString(16).padStart(CHECKSUM_LENGTH, "0"));
  return file;
}

export function decodeFile(file: Buffer, path: string): string {
  if (parseInt(file.toString("latin1", 0, CHECKSUM_LENGTH), 16) !== crc32(file.subarray(CHECKSUM_LENGTH)))
    throw new Error(`${path} is corrupt.`);
  return file.toString("utf8", HEADER_LENGTH);
}

/** A file without a readable time counts as expired. */
export async function isExpired(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(HEADER_LENGTH));
    return !(Number(buffer.toString("latin1", CHECKSUM_LENGTH)) > Date.now());
  } finally {
    await file.close();
  }
}
