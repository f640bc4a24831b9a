import { hasFocus } from "../../base/dom.js";
import { placePopover, type Placement } from "../../base/place-popover.js";

const GAP = 6;

/** Keeps a toolbar's popover at the button before it, and starts the focus in it, until the returned function is called. */
export function placePanel(panel: HTMLElement, placement: Placement): () => void {
  // Within `beforetoggle`, the popover cannot be measured or focused yet.
  const frame = requestAnimationFrame(() => {
    stop = placePopover(panel, panel.previousElementSibling!, placement, GAP);
    const first = (panel.shadowRoot ?? panel).querySelector<HTMLElement>("input, select, textarea, button");
    if (!hasFocus(panel)) first?.focus({ preventScroll: true });
  });
  let stop = (): void => cancelAnimationFrame(frame);
  return () => stop();
}
