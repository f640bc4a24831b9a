import { isRecord } from "../../core/values.js";

const reported = new WeakMap<Element, Set<string>>();

/** Logs a mistake in the page's markup, once for each element. The message names the cause and says how to fix it. */
export function reportMistake(element: Element, message: string, level: "error" | "warn" = "error"): void {
  const messages = reported.get(element) ?? new Set();
  if (messages.has(message)) return;
  reported.set(element, messages.add(message));
  console[level](`<${element.localName}${element.id && ` id="${element.id}"`}>: ${message}`, element);
}

/** The value of a property that takes an object, or JSON from its attribute. */
export function objectFrom<T extends object>(
  element: Element,
  name: string,
  value?: T | string | null,
): T | undefined {
  if (typeof value !== "string") return value ?? undefined;
  if (!value) return undefined;
  try {
    const parsed: unknown = JSON.parse(value);
    // PHP writes an empty map as [].
    if (isRecord(parsed) || value === "[]") return parsed as T;
  } catch {
    // Reported below, like any other value that is no object.
  }
  reportMistake(element, `${name} is not a JSON object. Write it like ${name}='{"key": "value"}'.`);
  return undefined;
}
