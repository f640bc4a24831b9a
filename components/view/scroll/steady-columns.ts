import { differ } from "../differ.js";
import type { Engine } from "../engine.js";

/** A table sizes its columns by the rows in it. This holds the widths of the first ones, so that scrolling moves no column. */
export class SteadyColumns {
  readonly #engine: Engine;
  #basis: unknown[] = [];

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  hold(): void {
    const { layout, rows, schema, host, internals } = this.#engine;
    const cells = [...(layout.header?.children ?? [])] as HTMLElement[];
    const shown = cells.filter((cell) => cell.checkVisibility());
    const basis = [schema, host.clientWidth, internals.states.has("cards"), shown.length, ...shown];
    if (rows.drawn.length === 0 || !differ(basis, this.#basis)) return;
    this.release();
    this.#basis = basis;
    // The last one takes what is left.
    const held = shown.filter((cell) => !cell.matches(".suite-select, .suite-actions")).slice(0, -1);
    const widths = held.map((cell) => cell.getBoundingClientRect().width);
    held.forEach((cell, index) => cell.style.setProperty("--_steady-width", `${widths[index]}px`));
  }

  release(): void {
    this.#basis = [];
    for (const cell of this.#engine.layout.header?.children ?? [])
      (cell as HTMLElement).style.removeProperty("--_steady-width");
  }
}
