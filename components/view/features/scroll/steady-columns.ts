import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";

/** A table sizes its columns by the rows in it. This holds the widths of the first ones, so that scrolling moves no column. */
export class SteadyColumns {
  readonly #view: ViewContext;
  #basis: unknown[] = [];

  constructor(view: ViewContext) {
    this.#view = view;
  }

  hold(): void {
    const { layout, lines, schema, host, internals } = this.#view;
    // A wide grid holds its own.
    if (layout.columnWindow) return;
    const cells = [...(layout.frame.header?.children ?? [])] as HTMLElement[];
    const shown = cells.filter((cell) => cell.checkVisibility());
    const basis = [schema, host.clientWidth, internals.states.has("cards"), shown.length, ...shown];
    if (lines.rows.length === 0 || !differ(basis, this.#basis)) return;
    this.release();
    this.#basis = basis;
    // The last one takes what is left.
    const held = shown.filter((cell) => !cell.matches(".suite-select, .suite-actions")).slice(0, -1);
    const widths = held.map((cell) => cell.getBoundingClientRect().width);
    held.forEach((cell, index) => cell.style.setProperty("--_steady-width", `${widths[index]}px`));
  }

  release(): void {
    this.#basis = [];
    for (const cell of this.#view.layout.frame.header?.children ?? [])
      (cell as HTMLElement).style.removeProperty("--_steady-width");
  }
}
