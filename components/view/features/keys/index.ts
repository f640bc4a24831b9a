import { adoptStyles, hasFocus, isTab } from "../../../base/dom.js";
import type { ViewContext } from "../../context.js";
import type { Hooks, Peers } from "../../feature.js";
import type { Line } from "../../lines/line.js";
import type { ScrollOffer } from "../../offers.js";
import styles from "./keys.css";

const FOCUSABLE = "a[href], button, input, select, textarea, summary, [tabindex]";
/** Controls that use the arrow keys themselves. */
const TAKES_ARROWS =
  "input:not([type=checkbox], [type=button]), select, textarea, audio, video, [contenteditable], dialog, [popover], [role]:not([role=switch], [role=button], [role=link], [role=checkbox], [data-suite-rows] > *)";

/** The controls in a row, by their cell, so that a missing one shifts no other. */
function controlsIn(row: Element): Map<string | number, HTMLElement[]> {
  return new Map(
    [...row.children].map((cell, place) => [
      // In a wide grid, a cell's place changes as other columns come and go.
      cell.ariaColIndex ?? place,
      cell.matches(FOCUSABLE) ? [cell as HTMLElement] : [...cell.querySelectorAll<HTMLElement>(FOCUSABLE)],
    ]),
  );
}

function focusRow(box: HTMLElement, row: HTMLElement | undefined, control?: HTMLElement): void {
  if (!row) return;
  if (!control?.matches(TAKES_ARROWS)) control?.focus({ preventScroll: true });
  if (!hasFocus(row)) {
    if (!row.hasAttribute("tabindex")) row.tabIndex = -1;
    row.focus({ preventScroll: true });
  }
  const { scrollLeft } = box;
  row.scrollIntoView({ block: "nearest" });
  box.scrollLeft = scrollLeft;
}

/** Has the Tab that is being pressed pass these rows by. */
function skipOnce(rows: HTMLElement[]): void {
  const skipped = rows.filter((row) => !row.inert);
  for (const row of skipped) row.inert = true;
  setTimeout(() => {
    for (const row of skipped) row.inert = false;
  });
}

/** ↑ and ↓ move the focus by a row, Page Up and Page Down by a screen, Home and End to the first and last. */
export function attach(view: ViewContext, peers: Peers<"scroll">): Hooks {
  const { host, lines } = view;
  const scrolling = (): ScrollOffer | undefined =>
    peers.get("scroll")?.isOn ? peers.get("scroll") : undefined;
  const elements = (): HTMLElement[] =>
    lines.all.filter(({ kind }) => kind !== "detail").map(({ element }) => element);

  function inSight(): HTMLElement[] {
    const { top, bottom } = view.box.getBoundingClientRect();
    const upperEdge = Math.max(0, top, view.layout.frame.header?.getBoundingClientRect().bottom ?? 0);
    return elements().filter((element) => {
      const rect = element.getBoundingClientRect();
      return rect.top >= upperEdge - 1 && rect.top < Math.min(bottom, innerHeight);
    });
  }

  async function move(row: HTMLElement | undefined, target: HTMLElement, distance: number): Promise<void> {
    const [cell = -1, controls = []] =
      [...(row ? controlsIn(row) : [])].find(([, own]) => own.includes(target)) ?? [];
    const scroller = scrolling();
    const indexOf = (element?: HTMLElement): number =>
      lines.all.find((line) => line.element === element)?.index ?? -1;
    const last = (): number => (scroller ? scroller.length - 1 : indexOf(elements().at(-1)));
    const wanted = Math.max(0, indexOf(row) + distance);
    const find = (): HTMLElement | undefined =>
      lines.all.find(({ index }) => index === Math.min(wanted, last()))?.element;
    if (scroller && !find()) await scroller.moveTo(wanted >= last() ? Infinity : wanted);
    // The user may have gone elsewhere while a server answered.
    const next = hasFocus(host) ? (distance === Infinity ? elements().at(-1) : find()) : undefined;
    focusRow(view.box, next, next && controlsIn(next).get(cell)?.[controls.indexOf(target)]);
  }

  function onKey(event: KeyboardEvent, line?: Line): void {
    const target = event.composedPath()[0] as HTMLElement;
    const row = line?.element;
    const isOurs = row ? !row.contains(target.closest(TAKES_ARROWS)) : view.box.tabIndex === 0;
    if (!isOurs || event.defaultPrevented || event.altKey) return;
    // Scrolling rows have no end that Tab could reach.
    if (line && isTab(event) && scrolling())
      skipOnce(lines.all.filter(({ index }) => index !== line.index).map(({ element }) => element));

    if (event.shiftKey) return;
    const isModified = event.ctrlKey || event.metaKey;
    const screen = (): number => Math.max(1, inSight().length - 1);
    const distances: Record<string, (() => number) | false> = {
      ArrowDown: () => (isModified ? Infinity : 1),
      ArrowUp: () => (isModified ? -Infinity : -1),
      PageDown: Boolean(row) && !isModified && screen,
      PageUp: Boolean(row) && !isModified && (() => -screen()),
      Home: () => -Infinity,
      End: () => Infinity,
    };
    const distance = distances[event.key];
    if (!distance) return;
    event.preventDefault();
    adoptStyles(host.getRootNode(), styles);
    if (row || !Number.isFinite(distance())) void move(row, target, distance());
    else focusRow(view.box, inSight()[0]);
  }

  return { onKey };
}
