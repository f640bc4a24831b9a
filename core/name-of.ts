import { toText, type Row } from "./values.js";

/** What an object calls itself. */
export function nameOf(object: Row): string {
  return toText(object.objectName ?? object.title ?? object.name ?? object.label ?? object.username).trim();
}
