import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { viewPhrase } from "../../../../core/phrases/index.js";
import { labelText } from "../../../../core/phrases/translate.js";
import { adoptStyles } from "../../../base/dom.js";
import { icon } from "../../../base/icons.js";
import { ToolPanel } from "../../chrome/tool-panel.js";
import type { ViewContext } from "../../context.js";
import type { ArrangedColumn, Arrangement } from "./arrangement.js";
import { DENSITIES, isUntouched, MAX_WIDTH, MIN_WIDTH, toWidth } from "./choices.js";
import styles from "./columns-panel.css";
import type { TableCells } from "./table-cells.js";

const COLUMNS = "M2.25 2.75h11.5v10.5H2.25ZM6 2.75v10.5M10 2.75v10.5";
const PIN = "M5.25 2.25h5.5M6.25 2.25v4L4 9.75h8l-2.25-3.5v-4M8 9.75v4";
const UP = "M4 10l4-4 4 4";
const DOWN = "M4 6l4 4 4-4";
/** Pixels by which ↑ and ↓ change a width. */
/** Where the steps begin for a column that a wide grid has not drawn. */
const UNDRAWN_WIDTH = 130;
const WIDTH_STEP = 10;

/** The button *Columns*, and the popover in which every tool works by keyboard. Changes show at once. */
export class ColumnsPanel {
  readonly #view: ViewContext;
  readonly #arrangement: Arrangement;
  readonly #cells: TableCells;
  readonly #panel: ToolPanel;
  #status = "";

  constructor(view: ViewContext, arrangement: Arrangement, cells: TableCells) {
    this.#view = view;
    this.#arrangement = arrangement;
    this.#cells = cells;
    this.#panel = new ToolPanel(view, () => (this.#status = ""));
    adoptStyles(view.host.shadowRoot!, styles);
  }

  forget(): void {
    this.#panel.forget();
  }

  render(): TemplateResult {
    return this.#panel.render({
      id: "columns",
      buttonPart: "columns-button",
      panelPart: "columns-panel",
      label: viewPhrase(this.#view.settings, "columns.title"),
      iconPath: COLUMNS,
      content: () => this.#renderContent(),
    });
  }

  #renderContent(): TemplateResult {
    const { settings } = this.#view;
    const arrangement = this.#arrangement;
    const { columns, choices } = arrangement;
    const densities = DENSITIES.map(
      (density) =>
        html`<label
          ><input
            type="radio"
            name="density"
            .checked=${live(density === choices.density)}
            @change=${() => arrangement.setDensity(density)}
          />${viewPhrase(settings, `columns.${density}`)}</label
        >`,
    );
    return html`<ul>
        ${columns.map((column, place) => this.#renderColumn(column, place, columns))}
      </ul>
      <div class="density" role="radiogroup" aria-label=${viewPhrase(settings, "columns.density")}>
        ${densities}
      </div>
      <div class="reset">
        <button
          class="button quiet"
          type="button"
          aria-disabled=${isUntouched(choices) ? "true" : nothing}
          @click=${() => arrangement.reset()}
        >
          ${viewPhrase(settings, "columns.reset")}
        </button>
      </div>
      <span class="visually-hidden" aria-live="polite">${this.#status}</span>`;
  }

  #renderColumn(arranged: ArrangedColumn, place: number, columns: ArrangedColumn[]): TemplateResult {
    const { settings } = this.#view;
    const arrangement = this.#arrangement;
    const { column, key, index, hidden, pinned } = arranged;
    const label =
      labelText(settings, column.label ?? column.field ?? "") ||
      viewPhrase(settings, "columns.unnamed", { place: index + 1 });
    const mustStay =
      arrangement.holdsRowLink(column) || (!hidden && columns.filter((other) => !other.hidden).length === 1);
    const toggleShown = (event: Event): void =>
      mustStay ? event.preventDefault() : arrangement.set(key, { hidden: !hidden });

    const button = (
      action: "pin" | "earlier" | "later",
      path: string,
      change?: () => void,
    ): TemplateResult => {
      const name = viewPhrase(settings, `columns.${action}`, { label });
      return html`<button
        class="button quiet square ${action}"
        type="button"
        title=${name}
        aria-label=${name}
        aria-pressed=${action === "pin" ? Boolean(pinned) : nothing}
        aria-disabled=${change ? nothing : "true"}
        @click=${() => change && this.#rearrange(key, label, action, change)}
      >
        ${icon(path)}
      </button>`;
    };
    const moveTo = (other?: ArrangedColumn): (() => void) | undefined =>
      other && (() => arrangement.move(key, other.key));

    return html`<li>
      <label
        ><input
          type="checkbox"
          .checked=${live(!hidden)}
          aria-disabled=${mustStay ? "true" : nothing}
          @click=${toggleShown}
        /><span>${label}</span></label
      >
      ${this.#renderWidth(arranged, label)}
      ${button("pin", PIN, () => arrangement.set(key, { pinned: !pinned }))}
      ${button("earlier", UP, moveTo(columns[place - 1]))}
      ${button("later", DOWN, moveTo(columns[place + 1]))}
    </li>`;
  }

  #renderWidth({ key, index, width }: ArrangedColumn, label: string): TemplateResult {
    const view = this.#view;
    const setWidth = (input: HTMLInputElement, pixels: number): void => {
      const width = Number.isNaN(pixels) ? undefined : toWidth(pixels);
      input.value = String(width ?? "");
      this.#arrangement.set(key, { width });
    };
    const onChange = ({ target }: { target: HTMLInputElement }): void =>
      setWidth(target, target.valueAsNumber);
    // From "auto", the browser's own steps would start at the minimum.
    const onKeyDown = (event: KeyboardEvent): void => {
      const step = { ArrowUp: WIDTH_STEP, ArrowDown: -WIDTH_STEP }[event.key];
      if (!step) return;
      event.preventDefault();
      const input = event.target as HTMLInputElement;
      setWidth(
        input,
        (input.valueAsNumber ||
          (this.#cells.of(view.layout.frame.header!)[index]?.offsetWidth ?? UNDRAWN_WIDTH)) + step,
      );
    };
    return html`<input
      class="suite-field"
      type="number"
      min=${MIN_WIDTH}
      max=${MAX_WIDTH}
      .value=${String(width ?? "")}
      placeholder=${viewPhrase(view.settings, "columns.auto")}
      aria-label=${viewPhrase(view.settings, "columns.width", { label })}
      @change=${onChange}
      @keydown=${onKeyDown}
    />`;
  }

  /** The focus follows a column to its new place in the list. */
  async #rearrange(key: string, label: string, action: string, change: () => void): Promise<void> {
    const { host, settings } = this.#view;
    change();
    const { columns } = this.#arrangement;
    const place = columns.findIndex((column) => column.key === key);
    this.#status = viewPhrase(settings, "columns.moved", {
      label,
      place: place + 1,
      total: columns.length,
    });
    await host.updateComplete;
    host.shadowRoot!.querySelectorAll<HTMLElement>(`#columns .${action}`)[place]?.focus();
  }
}
