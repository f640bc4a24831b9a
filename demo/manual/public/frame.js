// Runs before an example does.

// Saved views and columns are kept apart from the showcase's own.
globalThis.SuiteElements?.configure({ storageScope: "manual" });

const root = document.documentElement;

addEventListener("DOMContentLoaded", () => {
  for (const element of document.querySelectorAll("[data-style]"))
    element.style.cssText = element.dataset.style;
  if (frameElement)
    new ResizeObserver(() => (frameElement.style.height = `${root.offsetHeight}px`)).observe(root);
});

// The frame grows for a dialog, a menu or a picker's list, which cannot reach beyond it.
addEventListener("focusin", (event) => {
  const isIn = (selector) => event.composedPath().some((node) => node.matches?.(selector));
  if (isIn(":modal")) root.dataset.room = "dialog";
  else if (isIn(":popover-open, [role=combobox]")) root.dataset.room ??= "list";
});
