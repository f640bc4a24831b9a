import type { TemplateResult } from "lit";
import { toText } from "../../core/values.js";

/** What the page's code may give to be drawn. A string is always shown as text. */
export type Content = string | number | Node | TemplateResult | null | undefined;

export function isMarkup(value: unknown): value is Node | TemplateResult {
  // Parsed JSON can imitate the rest of a Lit template, but cannot give an array a `raw` property.
  const strings = (value as TemplateResult | null | undefined)?.strings;
  return value instanceof Node || (Array.isArray(strings) && "raw" in strings);
}

/** Markup stays markup, and anything else becomes text. */
export function toContent(value: unknown): Content {
  return isMarkup(value) ? value : toText(value);
}
