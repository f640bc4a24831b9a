import { hasFocus } from "../base/dom.js";

export const FIELDS = "input:not([type=hidden]),select,textarea";

/** Focuses the first of these that can take the focus. */
export function focusFirst(candidates: Iterable<HTMLElement | null | undefined>): void {
  for (const candidate of candidates) {
    candidate?.focus();
    if (hasFocus(candidate)) return;
  }
}
