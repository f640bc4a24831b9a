import { html, nothing, render, type TemplateResult } from "lit";
import { isEmptyValue } from "../../../../core/fields/values.js";
import { rangePhrase } from "../../../../core/phrases/cells/index.js";
import { formPhrase } from "../../../../core/phrases/writing/index.js";
import { adoptStyles, hasFocus, isTab } from "../../../base/dom.js";
import { placePopover } from "../../../base/place-popover.js";
import type { Cell } from "../../context.js";
import styles from "./cell-note.css";
import type { Grid } from "./grid.js";
import type { ShownStates } from "./shown-states.js";
import type { CellState, CellWrites } from "./writes/cell-writes.js";

interface Trouble extends Cell {
  field: string;
  state: CellState;
}

/** Says beside the cursor's cell why it is not saved. In a conflict it shows both values to choose from. */
export class CellNote {
  readonly #element = document.createElement("div");
  readonly #grid: Pick<Grid, "view" | "table" | "cursor" | "focus">;
  readonly #writes: CellWrites;
  readonly #states: ShownStates;
  #placed?: { cell: HTMLElement; side: string; stop(): void };

  constructor(
    grid: Pick<Grid, "view" | "table" | "cursor" | "focus">,
    writes: CellWrites,
    states: ShownStates,
  ) {
    this.#grid = grid;
    this.#writes = writes;
    this.#states = states;
    const element = this.#element;
    Object.assign(element, { className: "cell-note popover", popover: "manual", role: "group" });
    element.setAttribute("aria-labelledby", "cell-note-text");
    element.addEventListener("mousedown", (event) => event.preventDefault());
    element.addEventListener("keydown", (event) => this.#onKey(event));
  }

  get #trouble(): Trouble | undefined {
    const { table, cursor, focus } = this.#grid;
    const row = cursor.at && table.lineAt(cursor.at.row)?.row;
    const column = cursor.at && table.columns[cursor.at.column];
    const element = focus.cell;
    if (!row || !column?.field || !element) return undefined;
    const state = this.#writes.stateOf(row, column.field);
    return state?.problem === undefined ? undefined : { row, column, element, field: column.field, state };
  }

  draw(isAllowed: boolean): void {
    const { view, focus, cursor } = this.#grid;
    const element = this.#element;
    const isWanted = isAllowed && !cursor.hasRange && (focus.isOnCell || hasFocus(element));
    const trouble = isWanted ? this.#trouble : undefined;
    if (trouble?.element !== this.#placed?.cell) this.hide();
    if (!trouble) return;
    render(this.#render(trouble), element);
    if (!this.#placed) {
      adoptStyles(view.host.shadowRoot!, styles);
      view.host.shadowRoot!.append(element);
      element.showPopover();
    }
    // The bar may come after the note.
    const cell = trouble.element;
    const side = this.#wouldCoverBar(cell) ? "top" : "bottom";
    if (side === this.#placed?.side) return;
    this.#placed?.stop();
    this.#placed = { cell, side, stop: placePopover(element, cell, `${side}-start`) };
  }

  /** Whether the note, below its cell, would lie over the bar and its buttons. */
  #wouldCoverBar(cell: HTMLElement): boolean {
    const bar = this.#grid.view.host.shadowRoot!.querySelector("[part=cell-bar]");
    const bottom = cell.getBoundingClientRect().bottom + this.#element.offsetHeight;
    return bar !== null && bottom > bar.getBoundingClientRect().top;
  }

  hide(): void {
    const placed = this.#placed;
    this.#placed = undefined;
    placed?.stop();
    if (hasFocus(this.#element)) this.#grid.focus.take();
    if (placed) this.#element.remove();
  }

  /** In a conflict, moves the focus to the choice. */
  offerChoice(): boolean {
    const button =
      this.#placed && this.#trouble?.state.status === "conflict" && this.#element.querySelector("button");
    if (button) button.focus();
    return Boolean(button);
  }

  /** Gives up the cursor's entry, if that is not saved. */
  readonly discard = (): boolean => {
    const trouble = this.#trouble;
    if (trouble?.state.status === "conflict") void this.#writes.resolve(trouble.row, trouble.field, "theirs");
    else if (trouble) this.#writes.discard(trouble.row, trouble.field);
    return Boolean(trouble);
  };

  #render(trouble: Trouble): TemplateResult {
    const { settings } = this.#grid.view;
    const { state, row, field, column } = trouble;
    const choice = (whose: "mine" | "theirs", value: unknown): TemplateResult => {
      const element = document.createElement("div");
      // Templates and a page's own content are styled for the table, not for here.
      const plain = { ...column, template: undefined, renderCell: undefined };
      const content = isEmptyValue(value)
        ? formPhrase(settings, "record.empty")
        : this.#states.contentOf({ row, column: plain, element }, { value });
      return html`<div id="cell-note-${whose}">
          <span>${formPhrase(settings, `record.${whose}`)}</span> <bdi>${content}</bdi>
        </div>
        <button
          type="button"
          class="button"
          aria-describedby="cell-note-${whose}"
          @click=${() => this.#writes.resolve(row, field, whose)}
        >
          ${formPhrase(settings, whose === "mine" ? "record.keepMine" : "record.takeTheirs")}
        </button>`;
    };
    const isConflict = state.status === "conflict";
    return html`<p id="cell-note-text" class=${isConflict ? "conflict" : nothing}>${state.problem}</p>
      ${
        isConflict
          ? [choice("mine", state.value), choice("theirs", state.theirs)]
          : html`<button type="button" class="button quiet" tabindex="-1" @click=${this.discard}>
              ${rangePhrase(settings, "range.discard")}
            </button>`
      }`;
  }

  #onKey(event: KeyboardEvent): void {
    event.stopPropagation();
    if (event.key === "Escape") this.#grid.focus.take();
    else if (isTab(event) || event.key.startsWith("Arrow"))
      [...this.#element.querySelectorAll("button")].find((button) => !hasFocus(button))?.focus();
    else return;
    event.preventDefault();
  }
}
