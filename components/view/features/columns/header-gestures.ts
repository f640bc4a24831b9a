import type { ViewContext } from "../../context.js";
import type { ArrangedColumn, Arrangement } from "./arrangement.js";
import { toWidth } from "./choices.js";
import type { TableCells } from "./table-cells.js";

/** Pixels: the reach of a column's edge, and how far a heading is pulled before it moves. */
const GRIP = 10;
const DRAG_THRESHOLD = 6;

interface Heading extends ArrangedColumn {
  cell: HTMLElement;
}

/** Follows a pointer until it is lifted. Escape cancels. */
function drag(
  start: PointerEvent,
  onMove: (event: PointerEvent) => void,
  onEnd: (isCancelled: boolean) => void,
): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const end = (isCancelled: boolean): void => {
    listening.abort();
    onEnd(isCancelled);
  };
  addEventListener("pointermove", (event) => event.pointerId === start.pointerId && onMove(event), options);
  addEventListener("pointerup", () => end(false), options);
  addEventListener("pointercancel", () => end(true), options);
  addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Escape") return;
      event.preventDefault();
      end(true);
    },
    options,
  );
  // A heading may be a link, or hold text that would be selected.
  for (const type of ["dragstart", "selectstart"])
    addEventListener(type, (event) => event.preventDefault(), options);
}

/** Dragging a heading's edge resizes its column, and dragging the heading moves it. The panel does both by keyboard. */
export class HeaderGestures {
  readonly #view: ViewContext;
  readonly #arrangement: Arrangement;
  readonly #cells: TableCells;
  #hasDragged = false;

  constructor(view: ViewContext, arrangement: Arrangement, cells: TableCells) {
    this.#view = view;
    this.#arrangement = arrangement;
    this.#cells = cells;
    const { host } = view;
    host.addEventListener("pointerdown", this.#onPointerDown);
    host.addEventListener("dblclick", (event) => {
      const heading = this.#headingAt(event);
      if (heading && this.#isOnEdge(heading, event)) arrangement.set(heading.key, { width: undefined });
    });
    // The click that ends a drag must not sort.
    host.addEventListener(
      "click",
      (event) => {
        if (!this.#hasDragged || event.detail === 0) return;
        event.preventDefault();
        event.stopPropagation();
      },
      { capture: true },
    );
  }

  get #headings(): Heading[] {
    const { layout, internals } = this.#view;
    if (!layout.frame.header || !internals.states.has("arrangeable")) return [];
    const cells = this.#cells.of(layout.frame.header);
    return this.#arrangement.shown.flatMap((column) =>
      cells[column.index] ? { ...column, cell: cells[column.index]! } : [],
    );
  }

  get #direction(): number {
    return this.#view.host.matches(":dir(rtl)") ? -1 : 1;
  }

  #headingAt({ target }: Event): Heading | undefined {
    return this.#headings.find(({ cell }) => cell.contains(target as Node));
  }

  #isOnEdge({ cell }: Heading, { clientX }: MouseEvent): boolean {
    const { left, right } = cell.getBoundingClientRect();
    return !cell.matches(".suite-last") && Math.abs(clientX - (this.#direction > 0 ? right : left)) <= GRIP;
  }

  readonly #onPointerDown = (event: PointerEvent): void => {
    this.#hasDragged = false;
    const heading = event.button === 0 && this.#headingAt(event);
    if (!heading) return;
    if (this.#isOnEdge(heading, event)) this.#resize(heading, event);
    // A finger on a heading scrolls.
    else if (event.pointerType !== "touch") this.#reorder(heading, event);
  };

  #resize({ key, cell, width }: Heading, start: PointerEvent): void {
    const arrangement = this.#arrangement;
    const headings = this.#headings;
    const earlier = headings.slice(
      0,
      headings.findIndex((heading) => heading.key === key),
    );
    const widths = earlier.map((heading) => heading.cell.getBoundingClientRect().width);
    const startWidth = cell.getBoundingClientRect().width;
    cell.setPointerCapture(start.pointerId);
    drag(
      start,
      ({ clientX }) => {
        if (!this.#hasDragged && clientX === start.clientX) return;
        // The columns before it must hold still, or the edge would not follow the pointer.
        if (!this.#hasDragged)
          earlier.forEach((heading, index) =>
            arrangement.set(heading.key, { width: toWidth(widths[index]!) }),
          );
        this.#hasDragged = true;
        arrangement.set(key, { width: toWidth(startWidth + (clientX - start.clientX) * this.#direction) });
      },
      (isCancelled) => {
        if (isCancelled && this.#hasDragged)
          for (const before of [...earlier, { key, width }])
            arrangement.set(before.key, { width: before.width });
      },
    );
  }

  #reorder(heading: Heading, start: PointerEvent): void {
    const order = this.#arrangement.shown.map(({ key }) => key);
    let target: Heading | undefined;
    const aimAt = (next?: Heading): void => {
      target?.cell.removeAttribute("data-suite-drop");
      target = next?.key === heading.key ? undefined : next;
      const isLater = target && order.indexOf(target.key) > order.indexOf(heading.key);
      target?.cell.setAttribute("data-suite-drop", isLater ? "after" : "before");
    };
    drag(
      start,
      ({ clientX }) => {
        this.#hasDragged ||= Math.abs(clientX - start.clientX) > DRAG_THRESHOLD;
        if (!this.#hasDragged) return;
        heading.cell.classList.add("suite-dragged");
        aimAt(
          this.#headings.find(({ cell }) => {
            const { left, right } = cell.getBoundingClientRect();
            return clientX >= left && clientX < right;
          }),
        );
      },
      (isCancelled) => {
        if (target && !isCancelled) this.#arrangement.move(heading.key, target.key);
        heading.cell.classList.remove("suite-dragged");
        aimAt(undefined);
      },
    );
  }
}
