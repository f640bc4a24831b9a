import type { DrawnColumns } from "./drawn-columns.js";
import { gapsIn, keyOfCell } from "./drawn-columns.js";
import type { Ruler } from "./ruler.js";

function setLength(cell: HTMLElement, pixels: number): void {
  const length = `${pixels}px`;
  if (cell.style.getPropertyValue("--_held") !== length) cell.style.setProperty("--_held", length);
}

/** Reads the columns' widths from their headings, and holds them there. A column can grow, but never shrinks. */
export class Widths {
  readonly #held = new Map<string, number>();

  readonly has = (key: string): boolean => this.#held.has(key);

  /** The width of each drawn column by its position, and that of the checkboxes before them. */
  measure(header: HTMLElement, drawn: DrawnColumns): { widths: Map<number, number>; lead: number } {
    const whole = header.getBoundingClientRect().width;
    // `zoom` or a transform around the view enlarges what is measured.
    const scale = Math.abs(whole - header.offsetWidth) > 1 ? whole / header.offsetWidth : 1;
    const widths = new Map<number, number>();
    let lead = 0;
    for (const cell of header.children) {
      const width = cell.getBoundingClientRect().width / scale;
      const position = drawn.positionOf(cell);
      if (position !== undefined) widths.set(position, width);
      else if (cell.matches(".suite-select")) lead = width;
    }
    return { widths, lead };
  }

  /** A width that the user has chosen is not held, nor that of a last column which fills the rest of the grid. */
  hold(header: HTMLElement, drawn: DrawnColumns, ruler: Ruler, isOverflowing: boolean): void {
    for (const cell of header.children) {
      const position = drawn.positionOf(cell);
      if (position === undefined || cell.matches(".suite-sized")) continue;
      if (isOverflowing || position < drawn.shown.keys.length - 1)
        this.#held.set(keyOfCell(cell)!, ruler.widthOf(position));
    }
  }

  write(header: HTMLElement, drawn: DrawnColumns, ruler: Ruler): void {
    for (const cell of header.children) {
      const width = this.#held.get(keyOfCell(cell)!);
      if (width !== undefined) setLength(cell as HTMLElement, width);
    }
    gapsIn(header).forEach((gap, place) => setLength(gap, ruler.roomOf(drawn.gaps[place]!)));
  }
}
