import { fold } from "../../../core/fold.js";

const PAUSE = 700;

/** Finds a menu item by the first letters of its label. */
export class Typeahead {
  #typed = "";
  #typedAt = 0;

  /** Whether a space would continue a label, rather than choose the item. */
  continuesAt(time: number): boolean {
    return this.#typed !== "" && time - this.#typedAt < PAUSE;
  }

  find({ key, timeStamp }: KeyboardEvent, items: HTMLElement[], current: number): HTMLElement | undefined {
    this.#typed = (this.continuesAt(timeStamp) ? this.#typed : "") + fold(key);
    this.#typedAt = timeStamp;
    // One letter, however often it is pressed, steps through the items that start with it.
    const isStepping = new Set(this.#typed).size === 1;
    const start = Math.max(0, current + Number(isStepping));
    const prefix = isStepping ? fold(key) : this.#typed;
    return [...items.slice(start), ...items.slice(0, start)].find((item) =>
      fold(item.textContent.trim()).startsWith(prefix),
    );
  }
}
