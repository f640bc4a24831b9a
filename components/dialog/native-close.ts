import type { WoltlabCoreDialogElement } from "./dialog-element.js";
import { modals } from "./modal-stack.js";

/**
 * Cancelling Escape or a back gesture is not enough to keep a dialog open: browsers allow that only once
 * for each click, and close together all dialogs that were opened without one. They do respect `closedby`.
 */
function ignoreThisCloseRequest(): void {
  for (const dialog of modals) {
    dialog.setAttribute("closedby", "none");
    setTimeout(() => dialog.removeAttribute("closedby"));
  }
}

/** Leaves it to the element when its native dialog closes, unless the page's code closes that itself. */
export function guardNativeClose(host: WoltlabCoreDialogElement): void {
  const { dialog } = host;
  let isForced = false;

  dialog.addEventListener("cancel", ({ target, cancelable }) => {
    if (target !== dialog) return;
    ignoreThisCloseRequest();
    isForced = !cancelable && !("closedBy" in HTMLDialogElement.prototype);
  });
  dialog.addEventListener("close", () => {
    // An update shows the dialog again if the element is still open.
    if (isForced) host.requestUpdate();
    else if (!dialog.open) host.close();
    isForced = false;
  });
}
