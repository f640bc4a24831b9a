import { isComposing } from "../../base/dom.js";

function isSubmitKey(event: KeyboardEvent): boolean {
  if (event.key !== "Enter" || event.defaultPrevented || isComposing(event)) return false;
  const { localName } = event.composedPath()[0] as Element;
  return localName === "input" || (localName === "textarea" && (event.ctrlKey || event.metaKey));
}

/** Listens to whichever editor is drawn in a field's shadow root. */
export function listenToControl(root: Node, on: { change(): void; submitKey(event: Event): void }): void {
  root.addEventListener("keydown", (event) => isSubmitKey(event as KeyboardEvent) && on.submitKey(event));
  for (const type of ["input", "change"]) {
    root.addEventListener(type, (event) => {
      // The field fires its own, and a picker's search is no change at all.
      if (root.contains(event.target as Node)) event.stopPropagation();
      if (type === "change") on.change();
    });
  }
}
