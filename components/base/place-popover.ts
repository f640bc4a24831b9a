import {
  autoUpdate,
  computePosition,
  flip,
  offset,
  shift,
  size,
  type Placement,
  type ReferenceElement,
} from "@floating-ui/dom";

const VIEWPORT_MARGIN = 8;

/** Keeps an open popover beside its anchor and inside the viewport, until the returned function is called. */
export function placePopover(
  popover: HTMLElement,
  anchor: ReferenceElement,
  placement: Placement,
  gap = 4,
): () => void {
  const padding = VIEWPORT_MARGIN;
  const middleware = [
    offset(gap),
    flip({ padding, crossAxis: "alignment" }),
    shift({ padding }),
    size({
      padding,
      apply: ({ availableHeight }) =>
        popover.style.setProperty("--_available-height", `${availableHeight}px`),
    }),
  ];
  const update = async (): Promise<void> => {
    const { x, y } = await computePosition(anchor, popover, { strategy: "fixed", placement, middleware });
    Object.assign(popover.style, { left: `${x}px`, top: `${y}px` });
  };
  return autoUpdate(anchor, popover, () => void update());
}
