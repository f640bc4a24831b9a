import { hash } from "node:crypto";
import { toText, valueAt, type Row } from "../../core/values.js";

const isAbsent = (value: unknown): boolean => value === undefined || value === null;

/** A field that `mapRows` hides is left out, since its value could be guessed from the hash. */
export function etagOf(fields: Iterable<string>, stored: Row, sent: Row): string {
  const values: [name: string, text: string | string[]][] = [];
  for (const name of fields) {
    const value = valueAt(stored, name);
    if (isAbsent(value) || isAbsent(valueAt(sent, name))) continue;
    values.push([name, Array.isArray(value) ? value.map(toText) : toText(value)]);
  }
  return hash("sha256", JSON.stringify(values)).slice(0, 32);
}

/** Whether `If-Match` names a version. A proxy may have put `W/` before it, or `-gzip` behind it. */
export function isMatch(ifMatch: string, etag: string): boolean {
  return ifMatch.split(",").some((tag) => tag.trim() === "*" || /^\s*(?:W\/)?"?(\w*)/.exec(tag)![1] === etag);
}
