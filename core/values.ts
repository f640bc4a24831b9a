/** One record of a view, or the object that an interaction acts on. */
export type Row = Record<string, unknown>;

export function isRecord(value: unknown): value is Row {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Reads `a.b` from an object. A key that itself holds a dot wins over the nested reading. */
export function valueAt(object: unknown, path: string): unknown {
  const direct = (object as Row | null | undefined)?.[path];
  if (direct !== undefined || !path.includes(".")) return direct;
  return path.split(".").reduce((value, key) => (value as Row | null | undefined)?.[key], object);
}

/** What a value reads as: nothing for a missing one, a comma-separated list for an array. */
export function toText(value: unknown): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isNaN(value) ? "" : String(value);
  if (typeof value === "boolean" || typeof value === "bigint") return String(value);
  if (Array.isArray(value)) return value.map(toText).join(", ");
  // A Date's JSON is its ISO text, or null when it is invalid.
  if (value instanceof Date) return value.toJSON() ?? "";
  return isRecord(value) ? JSON.stringify(value) : "";
}

export function isBlank(value: unknown): boolean {
  return toText(value).trim() === "";
}

/** The texts that stand for "no" in the templates of PHP, Python and Ruby. */
export const FALSE_TEXTS = ["", "0", "false", "none", "null"];

export function isTruthy(value: unknown): boolean {
  return !FALSE_TEXTS.includes(toText(value).trim().toLowerCase());
}

export function toList<T>(value: T | readonly T[] | null | undefined): T[] {
  return value === undefined || value === null ? [] : ([value].flat() as T[]);
}

/** A number, also where a backend sent it as text. Anything else is `undefined`. */
export function toNumber(value: unknown): number | undefined {
  const isDecimal = typeof value === "string" && /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(value);
  const number = isDecimal || typeof value === "bigint" ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? number : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : toText(error);
}

export function toError(error: unknown): Error {
  return error instanceof Error ? error : new Error(messageOf(error));
}
