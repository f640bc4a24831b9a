import { html, nothing } from "lit";
import { summaryPhrase } from "../../../../core/phrases/summaries/index.js";
import { setAttribute } from "../../../base/dom.js";
import { drawCells } from "../../../grid-view/cells.js";
import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";
import type { Column } from "../../schema/fields.js";
import { drawSummary, withKind } from "../../summaries/draw.js";
import { figureIn, type SummaryColumn } from "../../summaries/wanted.js";
import type { Totals } from "./totals.js";

/** Keeps the line's height while its figure is on the way. */
const PENDING = html`<span class="suite-summary-pending"></span>`;

/** The `<tr>` of totals. It has a cell for each column, which the column tools arrange like any other. */
export class TotalsRow {
  readonly #view: ViewContext;
  readonly #row = Object.assign(document.createElement("tr"), { className: "suite-totals suite-added" });
  readonly #sizes = new ResizeObserver(() => requestAnimationFrame(() => this.#fit()));
  #ownFoot?: HTMLElement;
  #drawn?: unknown[];
  #isFitted = false;

  constructor(view: ViewContext) {
    this.#view = view;
  }

  draw(columns: SummaryColumn[], { answer, error }: Totals): void {
    const view = this.#view;
    const { schema, settings, layout, status } = view;
    const table = layout.frame.table!;
    if (this.#row.parentNode !== table.tFoot || !table.tFoot) {
      (table.tFoot ?? (this.#ownFoot = table.createTFoot())).append(this.#row);
      this.#drawn = undefined;
    }
    const isPending = !answer && !error && !(status.loadError && !status.isLoading);
    const basis = [schema, settings, answer, isPending, layout.columnWindow];
    if (!differ(basis, this.#drawn)) return;
    this.#drawn = basis;

    const unknown = html`<span class="suite-summary-unknown"
      >${summaryPhrase(settings, "summary.unknown")}</span
    >`;
    const contentOf = (column: Column): unknown => {
      const own = columns.find((one) => one === column);
      if (!own) return nothing;
      const figure = figureIn(answer?.summary, own);
      if (figure !== undefined) return drawSummary(view, own, figure);
      return withKind(view, own, isPending ? PENDING : unknown);
    };
    drawCells(view, this.#row, "td", contentOf);
    setAttribute(this.#row, "aria-busy", isPending ? "true" : undefined);
    this.#isFitted = false;
  }

  /** New figures are measured before they are painted, and again whenever their room changes. */
  afterDraw(): void {
    if (this.#isFitted || !this.#row.isConnected) return;
    this.#isFitted = true;
    this.#sizes.disconnect();
    for (const box of this.#boxes) this.#sizes.observe(box);
    this.#fit();
  }

  remove(): void {
    if (!this.#row.parentNode) return;
    this.#sizes.disconnect();
    this.#row.remove();
    if (this.#ownFoot?.childElementCount === 0) this.#ownFoot.remove();
    this.#view.box.style.scrollPaddingBlockEnd = "";
  }

  get #boxes(): HTMLElement[] {
    return [...this.#row.querySelectorAll<HTMLElement>(".suite-summary")];
  }

  /** A figure asks the table for no room, so that its coming moves no column. Only one that does not fit widens its own. */
  #fit(): void {
    if (!this.#row.isConnected) return;
    const needs = this.#boxes.map((box) => {
      const cut = [...box.children].filter((line) => line.scrollWidth > line.clientWidth);
      return { box, width: Math.max(0, ...cut.map((line) => line.scrollWidth + 1)) };
    });
    // Keeps a focused row from under the totals.
    this.#view.box.style.scrollPaddingBlockEnd = `${this.#row.parentElement!.offsetHeight}px`;
    for (const { box, width } of needs) if (width > 0) box.style.setProperty("--_needed", `${width}px`);
  }
}
