import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { labelText } from "../../../core/phrases/translate.js";
import { viewPhrase } from "../../../core/phrases/view.js";
import type { FilterValue, Query } from "../../../core/query/query.js";
import { CLOSE, FILTER, icon } from "../../base/icons.js";
import type { Engine } from "../engine.js";
import { describeFilter } from "./describe-filter.js";
import { SearchField } from "./search-field.js";

/** Search, the filter button, and a chip for each active filter. */
export class Toolbar {
  readonly #engine: Engine;
  readonly #search: SearchField;
  #isPanelOpen = false;
  #hasSlotted = false;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#search = new SearchField(engine);
  }

  render(): TemplateResult {
    const { host, schema, state } = this.#engine;
    const active = Object.entries(state.current.filters).filter(([id]) => schema.filters.has(id));
    const hasFilters = schema.filters.size > 0;
    return html`<div
      class="toolbar"
      part="toolbar"
      ?hidden=${!host.searchable && !hasFilters && !this.#hasSlotted}
    >
      ${host.searchable ? this.#search.render() : nothing}
      ${hasFilters ? this.#renderFilterButton(active.length) : nothing}
      <slot name="toolbar" @slotchange=${this.#onSlotChange}></slot>
      ${active.length > 0 ? this.#renderChips(active) : nothing}
    </div>`;
  }

  #renderFilterButton(activeCount: number): TemplateResult {
    const label = viewPhrase(this.#engine.settings, "view.filter");
    return html`<button
        class="button filter-button"
        part="filter-button"
        type="button"
        popovertarget="filters"
        aria-label=${label}
        aria-haspopup="dialog"
        aria-expanded=${this.#isPanelOpen}
      >
        ${icon(FILTER)}${label}${activeCount > 0 ? html`<span class="count">${activeCount}</span>` : nothing}
      </button>
      <suite-filter-panel
        id="filters"
        part="filter-panel"
        popover
        role="dialog"
        aria-label=${label}
        .engine=${this.#engine}
        .open=${this.#isPanelOpen}
        @beforetoggle=${this.#onToggle}
      ></suite-filter-panel>`;
  }

  #renderChips(active: [string, FilterValue][]): TemplateResult {
    const { settings, schema } = this.#engine;
    const chip = ([id, value]: [string, FilterValue]): TemplateResult => {
      const filter = schema.filters.get(id)!;
      const name = labelText(settings, filter.label || id);
      const text = describeFilter(this.#engine, filter, value);
      const label = viewPhrase(settings, "view.removeFilter", { filter: `${name}: ${text}` });
      return html`<span class="chip" part="chip">
        <span class="chip-text" title=${text}>${name}: <bdi>${text}</bdi></span>
        <button type="button" aria-label=${label} @click=${() => this.#remove([id])}>${icon(CLOSE)}</button>
      </span>`;
    };
    const clear = html`<button
      class="clear"
      type="button"
      @click=${() => this.#remove(active.map(([id]) => id))}
    >
      ${viewPhrase(settings, "view.clearFilters")}
    </button>`;
    return html`<div class="chips" role="group" aria-label=${viewPhrase(settings, "view.activeFilters")}>
      ${repeat(active, ([id]) => id, chip)} ${active.length > 1 ? clear : nothing}
    </div>`;
  }

  #remove(ids: string[]): void {
    const { host, state } = this.#engine;
    const filters: Query["filters"] = state.current.filters;
    for (const id of ids) delete filters[id];
    host.shadowRoot!.querySelector<HTMLElement>(".filter-button")!.focus();
    state.change({ filters });
  }

  readonly #onToggle = (event: ToggleEvent): void => {
    this.#isPanelOpen = event.newState === "open";
    this.#engine.host.requestUpdate();
    // The controls are most of a view's code, and are fetched when they are first wanted.
    void import("../filter-panel/index.js");
  };

  readonly #onSlotChange = (event: Event): void => {
    this.#hasSlotted = (event.target as HTMLSlotElement).assignedElements().length > 0;
    this.#engine.host.requestUpdate();
  };
}
