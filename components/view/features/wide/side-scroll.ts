import type { Sight } from "./ruler.js";

/** How far the box is scrolled from its first column, whichever side that is on. */
export class SideScroll {
  readonly #box: HTMLElement;
  #distance = 0;
  #width?: number;
  /** The room of the checkboxes. */
  #lead = 0;
  #isReturning = false;

  constructor(box: HTMLElement) {
    this.#box = box;
  }

  /** Until then there is nothing to read, and reading would lay the page out. */
  get hasMoved(): boolean {
    return this.#distance > 0;
  }

  get sight(): Sight {
    return { start: this.#distance - this.#lead, width: this.#width ?? innerWidth };
  }

  read(): void {
    if (!this.#isReturning) this.#distance = Math.abs(this.#box.scrollLeft);
  }

  measure(lead: number): void {
    this.#lead = lead;
    this.#width = this.#box.clientWidth;
  }

  /** Has the next draw go back to the place that was read last. */
  returnOnce(): void {
    this.#isReturning = true;
  }

  /** Follows columns that have moved by `shift`. A table that was narrower for a moment has also moved the box. */
  restore(shift: number): void {
    const box = this.#box;
    const distance = Math.max(0, this.#distance + shift);
    this.#isReturning = false;
    if (!this.hasMoved) return;
    if (Math.abs(Math.abs(box.scrollLeft) - distance) >= 1) {
      const isRightToLeft = getComputedStyle(box).direction === "rtl";
      box.scrollTo({ left: isRightToLeft ? -distance : distance, behavior: "instant" });
    }
    this.read();
  }
}
