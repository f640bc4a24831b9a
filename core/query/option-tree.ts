import { toText } from "../values.js";
import type { Option } from "./query.js";

/** Options by the value of their parent. Those whose parent is not among them stand under `undefined`. */
export function childrenByParent(options: readonly Option[]): Map<string | undefined, Option[]> {
  const known = new Set(options.map(({ value }) => toText(value)));
  const children = new Map<string | undefined, Option[]>();
  for (const option of options) {
    const parent = toText(option.parent);
    const key = parent && known.has(parent) && parent !== toText(option.value) ? parent : undefined;
    if (!children.has(key)) children.set(key, []);
    children.get(key)!.push(option);
  }
  return children;
}

/** The given values and all that lie below them. */
export function withDescendants(values: string[], options: readonly Option[]): string[] {
  const children = childrenByParent(options);
  // A Set visits what is added during the loop, and each value once, so a cycle ends.
  const found = new Set(values);
  for (const value of found) for (const child of children.get(value) ?? []) found.add(toText(child.value));
  return [...found];
}
