import { html, nothing, type TemplateResult } from "lit";
import { allowWaiting, describeWait } from "../../../../../core/http/rate-limit.js";
import { commonPhrase, viewPhrase } from "../../../../../core/phrases/index.js";
import { adoptStyles, hasFocus } from "../../../../base/dom.js";
import { CLOSE, icon } from "../../../../base/icons.js";
import type { ViewContext } from "../../../context.js";
import rowStyles from "./above-bar.css";
import styles from "./cell-bar.css";
import type { Edit } from "./types.js";
import { UnsavedList, type UnsavedActions } from "./unsaved-list.js";

/** How many earlier notes stay beside an added one. */
const MAX_NOTES = 4;

type ShowProgress = (text: string, share?: number) => void;

/** The bar under the rows: the progress of a long task, what was left out, and the cells that are not saved. */
export class CellBar {
  /** Puts the focus back on the cells, when the button that had it has gone. */
  returnFocus: () => void;
  readonly #view: ViewContext;
  readonly #list: UnsavedList;
  readonly #tasks = new Map<AbortController, { text: string; share?: number }>();
  /** The rows and the selection's bar keep clear of this bar. */
  readonly #sizes = new ResizeObserver(([entry]) => {
    const bar = entry!.target as HTMLElement;
    for (const other of bar.parentNode?.querySelectorAll<HTMLElement>(".body, .selection") ?? [])
      other.style.setProperty("--_cell-bar-height", `${bar.offsetHeight}px`);
  });
  #notes: string[] = [];
  #announcement = "";

  constructor(view: ViewContext, unsaved: ReadonlySet<Edit>, actions: UnsavedActions) {
    this.#view = view;
    this.#list = new UnsavedList(view, unsaved, actions);
    this.returnFocus = () => view.catchFocus();
  }

  /** Once a task shows its progress, *Stop* aborts its signal. */
  async run<Result>(task: (signal: AbortSignal, show: ShowProgress) => Promise<Result>): Promise<Result> {
    const { host, settings } = this.#view;
    const stop = new AbortController();
    const show: ShowProgress = (text, share) => {
      this.#tasks.set(stop, { text, share });
      host.requestUpdate();
    };
    allowWaiting(stop.signal, (milliseconds) => {
      if (milliseconds !== undefined)
        show(describeWait(settings, milliseconds), this.#tasks.get(stop)?.share);
    });
    try {
      return await task(stop.signal, show);
    } finally {
      if (this.#tasks.delete(stop)) host.requestUpdate();
    }
  }

  /** These stay until they are closed, or others take their place. */
  notify(notes: string[]): void {
    this.#notes = notes;
    this.#view.host.requestUpdate();
  }

  add(note: string): void {
    this.notify([...this.#notes.filter((other) => other !== note).slice(-MAX_NOTES), note]);
  }

  /** For screen readers alone, since others see it in the cells. The same text is said again. */
  announce(text: string): void {
    this.#announcement = text === this.#announcement ? `${text}\u00a0` : text;
    this.#view.host.requestUpdate();
  }

  render(): TemplateResult {
    const { host } = this.#view;
    adoptStyles(host.shadowRoot!, styles);
    this.#keepFocus();
    const [progress] = this.#tasks.values();
    const isShown = Boolean(progress) || this.#notes.length > 0 || !this.#list.isEmpty;
    if (isShown && host.isConnected) this.#makeRoom();
    // Live regions have to be there before they speak.
    return html`<div class="cell-bar ${isShown ? "shown" : ""}" part=${isShown ? "cell-bar" : nothing}>
      <span class="visually-hidden" aria-live="polite">${this.#announcement}</span>
      ${progress ? this.#renderProgress(progress) : nothing} ${this.#renderNotes()} ${this.#list.render()}
    </div>`;
  }

  #makeRoom(): void {
    const { host } = this.#view;
    adoptStyles(host.getRootNode(), rowStyles);
    void host.updateComplete.then(() => this.#element && this.#sizes.observe(this.#element));
  }

  get #element(): Element | null {
    return this.#view.host.shadowRoot!.querySelector(".cell-bar");
  }

  #keepFocus(): void {
    const { host } = this.#view;
    const bar = this.#element;
    if (hasFocus(bar)) void host.updateComplete.then(() => hasFocus(bar) || this.returnFocus());
  }

  #renderProgress({ text, share }: { text: string; share?: number }): TemplateResult {
    const stop = (): void => this.#tasks.forEach((_, task) => task.abort());
    return html`<div class="cell-line">
      <strong>${text}</strong>
      <progress aria-label=${text} value=${share ?? nothing}></progress>
      <button class="button" type="button" @click=${stop}>
        ${viewPhrase(this.#view.settings, "bulk.stop")}
      </button>
    </div>`;
  }

  #renderNotes(): TemplateResult {
    const label = commonPhrase(this.#view.settings, "common.close");
    const close = html`<button
      class="button quiet square"
      type="button"
      aria-label=${label}
      title=${label}
      @click=${() => this.notify([])}
    >
      ${icon(CLOSE)}
    </button>`;
    return html`<div class="cell-line notes">
      <span aria-live="polite">${this.#notes.join(" ")}</span>${this.#notes.length > 0 ? close : nothing}
    </div>`;
  }
}
