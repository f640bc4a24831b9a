import { html, nothing, type LitElement, type ReactiveController, type TemplateResult } from "lit";
import { commonPhrase, listPhrase } from "../../core/phrases/index.js";
import type { Option } from "../../core/query/query.js";
import type { Settings } from "../../core/settings.js";
import { messageOf } from "../../core/values.js";
import { isComposing } from "../base/dom.js";

const TYPING_PAUSE = 150;
/** Suggestions are drawn this many at a time, as the user nears the end of the list. */
const BATCH_SIZE = 100;

let listCount = 0;

export interface Suggestion extends Option {
  /** How many options stand above it in a tree. */
  depth?: number;
}

export interface Suggestions {
  options: readonly Suggestion[];
  /** Whether the server has more than it gave. */
  hasMore?: boolean;
}

interface ComboboxRules {
  /** The text to look for. */
  search(): string;
  find(search: string, signal: AbortSignal): Suggestions | Promise<Suggestions>;
  /** The suggestion that Enter takes in a new list, or -1 for none. Default: the first. */
  firstActive?(drawn: readonly Suggestion[]): number;
  choose(option: Suggestion): void;
}

/** Finds suggestions for the text of an element's `<input>`, and moves through them. Filters and forms share it. */
export class Combobox implements ReactiveController {
  readonly listId = `suggestions-${listCount++}`;
  /** Unset while there is no list. */
  found?: Suggestions;
  problem?: string;
  /** Whether suggestions for the present text are yet to come. */
  isPending = false;

  readonly #host: LitElement;
  readonly #rules: ComboboxRules;
  #drawnCount = 0;
  #activeIndex = -1;
  #reveals?: "list" | "option";
  #timer?: ReturnType<typeof setTimeout>;
  #request?: AbortController;

  constructor(host: LitElement, rules: ComboboxRules) {
    this.#host = host;
    this.#rules = rules;
    host.addController(this);
  }

  get hasOptions(): boolean {
    return this.#drawnCount > 0;
  }

  get activeId(): string | undefined {
    return this.#active && `${this.listId}-${this.#activeIndex}`;
  }

  get #active(): Suggestion | undefined {
    return this.found?.options[this.#activeIndex];
  }

  hostDisconnected(): void {
    this.close();
  }

  hostUpdated(): void {
    // A list that has only grown stays where the user has scrolled it.
    if (!this.#reveals) return;
    const list = this.#host.querySelector("[role=listbox]")!;
    if (this.#reveals === "list") list.scrollTop = 0;
    if (this.#reveals === "list" && !list.matches("[popover] > *")) list.scrollIntoView({ block: "nearest" });
    this.#reveals = undefined;
    this.#revealActive();
  }

  #revealActive(): void {
    const option = this.#host.querySelector("[role=option].active");
    if (!option) return;
    const list = option.parentElement!;
    if (!list.matches("[popover] > *")) return option.scrollIntoView({ block: "nearest" });
    // A popover may not have its place yet, and the page must not scroll to where it was.
    const [inner, outer] = [option.getBoundingClientRect(), list.getBoundingClientRect()];
    list.scrollTop += Math.min(0, inner.top - outer.top) + Math.max(0, inner.bottom - outer.bottom);
  }

  /** Resolves to the suggestions, unless they fail or newer ones are asked for. */
  readonly suggest = async (): Promise<Suggestions | undefined> => {
    this.#supersede(true);
    const { signal } = (this.#request = new AbortController());
    try {
      const finding = this.#rules.find(this.#rules.search(), signal);
      // Listed options show at once, so that the next key finds them.
      const found = finding instanceof Promise ? await finding : finding;
      if (signal.aborted) return undefined;
      this.#show(found);
      return found;
    } catch (error) {
      if (!signal.aborted) this.#show(undefined, messageOf(error));
      return undefined;
    }
  };

  /** Waits for a pause in the typing. */
  suggestSoon(): void {
    this.#supersede(true);
    this.#timer = setTimeout(() => void this.suggest(), TYPING_PAUSE);
  }

  readonly close = (): void => {
    this.#supersede(false);
    this.#show(undefined);
  };

  /** Returns whether the key was one for the list. */
  takeKey(event: KeyboardEvent): boolean {
    if (isComposing(event)) return false;
    const { key } = event;
    if (key === "ArrowDown" || key === "ArrowUp") {
      if (this.hasOptions) this.#step(key === "ArrowDown" ? 1 : -1);
      else void this.suggest();
    } else if (key === "Enter" && this.#active) this.#rules.choose(this.#active);
    else if (key === "Escape" && (this.found || this.problem)) this.close();
    else return false;
    return true;
  }

  /** What the list holds, in words. */
  status(settings: Settings): string {
    if (this.problem) return this.problem;
    if (!this.found) return this.isPending ? commonPhrase(settings, "common.loading") : "";
    const count = this.found.options.length;
    if (this.found.hasMore) return listPhrase(settings, "filter.moreSuggestions");
    return listPhrase(settings, count ? "filter.suggestions" : "filter.noSuggestions", { count });
  }

  renderList(look: {
    settings: Settings;
    label: string;
    /** Set where several can be chosen, and stay in the list. Otherwise the active one counts as selected. */
    isTicked?: (option: Suggestion) => boolean;
    content(option: Suggestion): unknown;
  }): TemplateResult {
    const item = (option: Suggestion, index: number): TemplateResult =>
      html`<li
        id="${this.listId}-${index}"
        class=${index === this.#activeIndex ? "active" : nothing}
        role="option"
        aria-selected=${look.isTicked?.(option) ?? index === this.#activeIndex}
        @click=${() => this.#rules.choose(option)}
      >
        ${look.content(option)}
      </li>`;
    const isCut = this.found?.hasMore && this.#drawnCount === this.found.options.length;
    return html`<ul
      id=${this.listId}
      class="suggestions"
      role="listbox"
      tabindex="-1"
      aria-label=${look.label}
      aria-multiselectable=${look.isTicked ? "true" : nothing}
      ?hidden=${!this.hasOptions}
      @scroll=${this.#onScroll}
      @mousedown=${(event: Event) => event.preventDefault()}
    >
      ${this.found?.options.slice(0, this.#drawnCount).map(item)}
      ${isCut ? html`<li class="hint" role="presentation" aria-hidden="true">${this.status(look.settings)}</li>` : nothing}
    </ul>`;
  }

  #supersede(isPending: boolean): void {
    clearTimeout(this.#timer);
    this.#request?.abort();
    this.isPending = isPending;
    this.#host.requestUpdate();
  }

  #show(found: Suggestions | undefined, problem?: string): void {
    const drawn = found?.options.slice(0, BATCH_SIZE) ?? [];
    this.found = found;
    this.problem = problem;
    this.isPending = false;
    this.#drawnCount = drawn.length;
    this.#activeIndex = this.#rules.firstActive?.(drawn) ?? 0;
    this.#reveals = found && "list";
    this.#host.requestUpdate();
  }

  #step(by: 1 | -1): void {
    const count = this.#drawnCount;
    this.#activeIndex =
      this.#activeIndex < 0 && by < 0 ? count - 1 : (this.#activeIndex + count + by) % count;
    if (this.#activeIndex === count - 1) this.#drawMore();
    this.#reveals ??= "option";
    this.#host.requestUpdate();
  }

  readonly #onScroll = (event: Event): void => {
    const { scrollTop, scrollHeight, clientHeight } = event.target as Element;
    if (scrollTop + 2 * clientHeight >= scrollHeight) this.#drawMore();
  };

  #drawMore(): void {
    this.#drawnCount = Math.min(this.#drawnCount + BATCH_SIZE, this.found?.options.length ?? 0);
    this.#host.requestUpdate();
  }
}
