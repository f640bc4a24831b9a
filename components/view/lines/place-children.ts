import { hasFocus } from "../../base/dom.js";

/**
 * Makes `wanted` the children of `parent`, in order. The child that holds the focus is never moved,
 * since moving a node would blur it; the others move around it.
 */
export function placeChildren(parent: Element, wanted: Element[]): void {
  if (!parent.firstChild) return wanted.forEach((child) => parent.append(child));
  const keep = new Set(wanted);
  for (const child of [...parent.children]) if (!keep.has(child)) child.remove();

  let next: Element | null = null;
  for (const child of wanted.toReversed()) {
    const isPlaced = child.parentNode === parent && (child.nextElementSibling === next || hasFocus(child));
    if (!isPlaced) parent.insertBefore(child, next);
    next = child;
  }
}
