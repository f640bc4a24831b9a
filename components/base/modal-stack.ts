interface ModalStack {
  /** The native dialogs that are showing, the top one last. */
  modals: Set<HTMLDialogElement>;
  scrollLock: CSSStyleSheet;
}

/** A modal in an iframe blocks only that frame, so each document has a stack of its own. */
const stacks = new WeakMap<Document, ModalStack>();
/** A dialog may be in another document by the time that it is closed. */
const stackOfModal = new WeakMap<HTMLDialogElement, ModalStack>();

export const modalsIn = (page: Document): HTMLDialogElement[] => [...(stacks.get(page)?.modals ?? [])];

function lockScrolling(view: Window, scrollLock: CSSStyleSheet): void {
  const { documentElement: root, adoptedStyleSheets } = view.document;
  // The viewport takes the body's overflow, unless the root has one of its own.
  const scroller = view.getComputedStyle(root).overflow === "visible" ? "body" : "html";
  const gutter = view.innerWidth > root.clientWidth ? "html{scrollbar-gutter:stable}" : "";
  if (!adoptedStyleSheets.includes(scrollLock)) adoptedStyleSheets.push(scrollLock);
  scrollLock.replaceSync(`${scroller}{overflow:hidden!important}${gutter}`);
}

export function openModal(dialog: HTMLDialogElement): void {
  const page = dialog.ownerDocument;
  const view = page.defaultView;
  // A frame that was removed can show nothing.
  if (!view) return;
  const stack = stacks.get(page) ?? { modals: new Set(), scrollLock: new view.CSSStyleSheet() };
  stacks.set(page, stack);
  stackOfModal.set(dialog, stack);
  if (!stack.modals.size) lockScrolling(view, stack.scrollLock);
  stack.modals.add(dialog);
  // Browsers keep the last answer, so a dismissed dialog would seem to give it again.
  dialog.returnValue = "";
  dialog.showModal();
}

export function closeModal(dialog: HTMLDialogElement): void {
  const stack = stackOfModal.get(dialog);
  if (!stack?.modals.delete(dialog)) return;
  if (!stack.modals.size) stack.scrollLock.replaceSync("");
  dialog.close();
}

/**
 * Keeps the browser from acting on Escape or a back gesture. Cancelling the event is not enough: browsers
 * allow that only once for each click, and close together all dialogs that were opened without one.
 */
export function refuseCloseRequest(event: Event): void {
  event.preventDefault();
  const page = (event.target as Element).ownerDocument;
  for (const dialog of modalsIn(page)) {
    dialog.setAttribute("closedby", "none");
    setTimeout(() => {
      dialog.removeAttribute("closedby");
      // A browser that does not know the attribute has closed it all the same.
      if (modalsIn(page).includes(dialog) && !dialog.open) dialog.showModal();
    });
  }
}
