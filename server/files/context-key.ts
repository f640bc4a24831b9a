import { createHash } from "node:crypto";
import { isRecord } from "../../core/values.js";

/** JSON in which the order of keys does not matter. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    isRecord(item) ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))) : item,
  );
}

export function contextKey(objectType: string, context: object): string {
  return createHash("sha256")
    .update(canonicalJson([objectType, context]))
    .digest("hex");
}

/** Parts the page's context from `__replace`, with which it announces that an older file is about to go. */
export function parseContext(json: string): { context: Record<string, unknown>; replaces: boolean } {
  const { __replace, ...context } = JSON.parse(json) as Record<string, unknown>;
  return { context, replaces: __replace === true };
}
