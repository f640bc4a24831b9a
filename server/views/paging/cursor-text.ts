// A cursor is `1.` and then, in base64url, a check of 16 bytes and a JSON list. The check covers the query too.
// Without a secret anyone can read and make one. With a secret the check is a signature, and the list is encrypted.
import { createCipheriv, createHmac, hash, timingSafeEqual } from "node:crypto";
import { QueryError } from "../../../core/query/query.js";

const VERSION = "1.";
const CHECK_BYTES = 16;
/** It has to fit a proxy's buffer for headers, and an address. */
const MAX_LENGTH = 2000;
/** An encrypted list is filled up to a multiple of this, so that its length says little of its values. */
const PADDED_BYTES = 128;

interface CursorContent {
  tied: number;
  values: (string | null)[];
}

export const badCursor = (problem = "is damaged, or belongs to another query"): QueryError =>
  new QueryError("view[cursor]", `${problem}. Ask for the page without it`);

function checkOf(bytes: Buffer, subject: string, secret?: string): Buffer {
  const text = `${subject}\0${bytes.toString("latin1")}`;
  const digest = secret
    ? createHmac("sha256", `check ${secret}`).update(text).digest("hex")
    : hash("sha256", text);
  return Buffer.from(digest.slice(0, 2 * CHECK_BYTES), "hex");
}

/** Encrypts, or decrypts. The check of the plain text serves as the nonce. */
function crypted(bytes: Buffer, check: Buffer, secret?: string): Buffer {
  if (!secret) return bytes;
  const key = createHmac("sha256", `key ${secret}`).digest();
  return createCipheriv("aes-256-ctr", key, check).update(bytes);
}

/** Gives nothing if the values are too long. `subject` is the same only for the same query. */
export function writeCursor(
  { tied, values }: CursorContent,
  subject: string,
  secret?: string,
): string | undefined {
  const json = JSON.stringify([tied, ...values]);
  const padding = secret ? PADDED_BYTES - (Buffer.byteLength(json) % PADDED_BYTES) : 0;
  const bytes = Buffer.from(json + " ".repeat(padding));
  const check = checkOf(bytes, subject, secret);
  const cursor = VERSION + Buffer.concat([check, crypted(bytes, check, secret)]).toString("base64url");
  return cursor.length <= MAX_LENGTH ? cursor : undefined;
}

function parsed(json: string): unknown[] {
  try {
    return [JSON.parse(json) as unknown].flat();
  } catch {
    return [];
  }
}

export function readCursor(cursor: string, subject: string, secret?: string): CursorContent {
  if (cursor.length > MAX_LENGTH) throw badCursor(`is longer than ${MAX_LENGTH} characters`);
  if (!cursor.startsWith(VERSION)) throw badCursor("is damaged, or of another version");
  const all = Buffer.from(cursor.slice(VERSION.length), "base64url");
  if (all.length <= CHECK_BYTES) throw badCursor();
  const check = all.subarray(0, CHECK_BYTES);
  const bytes = crypted(all.subarray(CHECK_BYTES), check, secret);
  if (!timingSafeEqual(check, checkOf(bytes, subject, secret))) throw badCursor();

  const [tied, ...values] = parsed(bytes.toString());
  const isValue = (value: unknown): value is string | null =>
    value === null || (typeof value === "string" && !value.includes("\0"));
  if (typeof tied !== "number" || !(tied >= 0) || !values.every(isValue)) throw badCursor();
  return { tied, values };
}
