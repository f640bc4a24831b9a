import { html, nothing, type CSSResultGroup, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { commonPhrase } from "../../core/phrases/common.js";
import { dialogPhrase } from "../../core/phrases/dialog.js";
import { labelText } from "../../core/phrases/translate.js";
import { messageOf } from "../../core/values.js";
import base from "../../styles/base.css";
import { flag } from "../base/attributes.js";
import { focusedElement } from "../base/dom.js";
import { CLOSE, icon } from "../base/icons.js";
import { SuiteElement } from "../base/suite-element.js";
import type { ContentController } from "./content-controller.js";
import styles from "./dialog.css";
import { FIELDS, focusFirst } from "./fields.js";
import { closeModal, openModal, refuseCloseRequest } from "./modal-stack.js";
import type { DialogControls, DialogEventMap } from "./types.js";

type Listener<Name extends keyof DialogEventMap> = (event: DialogEventMap[Name]) => void;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- it only narrows an inherited method */
export interface WoltlabCoreDialogElement {
  addEventListener<Name extends keyof DialogEventMap>(
    type: Name,
    listener: Listener<Name>,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(...parameters: Parameters<EventTarget["addEventListener"]>): void;
}

/**
 * A modal dialog. A `<button commandfor>` opens it with `command="--show"` and closes it with `--close`.
 *
 * @tag woltlab-core-dialog
 * @slot - The body, which scrolls between the title and the buttons.
 * @fires {CustomEvent<Promise<unknown>[]>} validate - Before `primary`; cancelable. Promises pushed into `detail` are awaited, and `false` or a rejection keeps the dialog open.
 * @fires {CustomEvent} primary - The primary button was used, and the content is valid.
 * @fires {CustomEvent} extra - The extra button was used. The dialog stays open.
 * @fires {CustomEvent} backdrop - The backdrop was clicked; cancelable.
 * @fires {CustomEvent} cancel - The user dismisses the dialog; cancelable.
 * @fires {CustomEvent} close - After `primary` or `cancel`; cancelable.
 * @fires {CustomEvent} afterClose - The dialog has closed, whatever the cause.
 * @csspart dialog - The native `<dialog>`.
 * @csspart header - The title and the close button.
 * @csspart title - The heading.
 * @csspart close - The close button.
 * @csspart body - The scrolling area around the content.
 * @csspart error - The message of a failed validation or request.
 * @csspart controls - The row of buttons.
 * @csspart primary - The primary button.
 * @csspart cancel - The Cancel button.
 * @csspart extra - The extra button.
 * @cssprop [--suite-dialog-width=31rem] - The width, where the screen has room.
 * @cssprop [--suite-dialog-padding=1.5rem] - The space on each side of the content.
 * @cssprop --suite-color-backdrop - The colour laid over the page.
 */
export class WoltlabCoreDialogElement extends SuiteElement {
  static override styles: CSSResultGroup = [base, styles];

  /** The title. */
  @property() label?: string;
  /** Whether the dialog shows. */
  @property({ converter: flag, reflect: true }) open = false;
  /** Adds the primary button; empty gives the default label. */
  @property({ attribute: "primary-label" }) primaryLabel?: string;
  /** Adds the Cancel button; empty gives the default label. */
  @property({ attribute: "cancel-label" }) cancelLabel?: string;
  /** Adds a third button, and with it Cancel. */
  @property({ attribute: "extra-label" }) extraLabel?: string;
  /** Makes it an alert dialog, which has no close button. */
  @property({ converter: flag }) alert = false;
  /** Removes the close button, and ignores Escape and the backdrop. */
  @property({ converter: flag, attribute: "no-close" }) noClose = false;
  /** Ignores clicks on the backdrop. */
  @property({ converter: flag, attribute: "no-backdrop-close" }) noBackdropClose = false;
  /** A question that the user must confirm to dismiss the dialog. */
  @property({ attribute: "close-confirm-message" }) closeConfirmMessage?: string;
  /** The address of the body's HTML, fetched each time the dialog opens. */
  @property() src?: string;
  /** Disables the primary button. It is also set while validation is pending. */
  @property({ converter: flag, reflect: true }) incomplete = false;

  /** @internal Marks the primary button as dangerous, and starts the focus on Cancel. */
  @property({ state: true }) destructive = false;
  /** @internal */
  @property({ state: true }) closeLabel?: string;
  /** @internal Shown in place of content that has not loaded. */
  @property({ state: true }) placeholder?: TemplateResult;
  /** @internal Shown above the buttons. */
  @property({ state: true }) error?: string;

  /** @internal Exists while the dialog shows, and aborts when it closes. */
  showing?: AbortController;

  #contentController?: Promise<ContentController>;
  #opener?: HTMLElement | null;
  #attachedByShow?: boolean;
  #hasControls?: boolean;
  #pressedBackdrop?: boolean;
  #validating?: boolean;

  constructor() {
    super();
    this.addEventListener("command", (event: Event) => {
      const { command, source } = event as CommandEvent;
      if (command === "--close") this.close();
      if (command !== "--show") return;
      // Safari does not focus a clicked button, and the focus has to return to it.
      (source as HTMLElement | null)?.focus();
      this.open = true;
    });
  }

  /** The element that holds the body. That is the dialog element itself, whose children stay in light DOM. */
  get content(): HTMLElement {
    return this;
  }

  /** The native `<dialog>`. */
  get dialog(): HTMLDialogElement {
    if (!this.hasUpdated) this.performUpdate();
    return this.#part("dialog") as HTMLDialogElement;
  }

  /** Opens the dialog. One that is not in the page is added to it, and removed again after closing. */
  show(title: string | undefined = this.label): void {
    if (!title?.trim()) throw new TypeError("A dialog needs a title: pass one to show(), or set its label.");
    this.label = title;
    this.open = true;
    if (!this.isConnected) {
      this.#attachedByShow = true;
      document.body.append(this);
    }
    this.performUpdate();
  }

  /** Closes the dialog without asking. Of the events, only `afterClose` fires. */
  close(): void {
    this.open = false;
    this.performUpdate();
  }

  /** Adds the buttons. It can be called once. */
  attachControls({ primary = "", cancel, extra, isAlert = false }: DialogControls): void {
    if (this.#hasControls) throw new Error("The dialog has its controls already.");
    this.#hasControls = true;
    this.primaryLabel = primary;
    this.cancelLabel = cancel;
    this.extraLabel = extra;
    this.alert = isAlert;
  }

  /** @internal Does what the primary button does. */
  submit(): void {
    if (!this.querySelector(":invalid")) void this.submitChecked();
    else this.#withContent((content) => content.reportValidity() && this.submitChecked());
  }

  /** @internal The same, for content that has passed native validation or may skip it. */
  async submitChecked(): Promise<void> {
    const { showing } = this;
    if (!showing || this.incomplete || this.#validating || this.placeholder) return;
    this.error = undefined;
    const checks: Promise<unknown>[] = [];
    if (!this.#fire("validate", true, checks)) return;

    if (checks.length) {
      this.#validating = this.incomplete = true;
      const verdicts = await Promise.all(checks).catch((error: unknown) => {
        if (this.showing === showing) this.error = messageOf(error);
        return [false];
      });
      if (this.showing !== showing) return;
      this.#validating = this.incomplete = false;
      if (verdicts.includes(false)) return;
    }
    this.conclude("primary");
  }

  /** @internal Fires `primary` or `cancel`, then `close`, and closes unless a listener objects. */
  conclude(outcome: "primary" | "cancel"): void {
    if (this.#fire(outcome, outcome === "cancel") && this.open && this.#fire("close")) this.close();
  }

  /** @internal Moves the focus to where the user starts. */
  focusContent(): void {
    this.performUpdate();
    focusFirst([
      ...this.querySelectorAll<HTMLElement>("[autofocus]"),
      ...this.querySelectorAll<HTMLElement>(FIELDS),
      this.#part(this.destructive ? "cancel" : "primary"),
      this.#part("body"),
    ]);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // The page is freed at once; the update then tells a move from a removal.
    closeModal(this.dialog);
    this.requestUpdate();
  }

  protected override willUpdate(): void {
    if (this.showing && !this.isConnected) this.open = false;
    if (this.#validating && !this.open) this.#validating = this.incomplete = false;
  }

  protected override updated(): void {
    if (!this.open && this.showing) this.#finish();
    else if (this.open && this.isConnected && !this.dialog.open) this.#present();

    if (this.#contentController || !this.#isPlain()) this.#withContent((content) => content.followSource());
  }

  protected override render(): TemplateResult {
    const { settings, alert, primaryLabel, extraLabel, placeholder } = this;
    const hasCancel = typeof this.cancelLabel === "string" || !!extraLabel;
    const hasPrimary = typeof primaryLabel === "string";
    const text = (label?: string): string => labelText(settings, label ?? "");
    const title = text(this.label);
    const closeLabel = text(this.closeLabel) || commonPhrase(settings, "common.close");
    const defaultPrimary = alert ? (hasCancel ? "dialog.confirm" : "dialog.ok") : "dialog.submit";

    return html`<dialog
      part="dialog"
      role=${alert ? "alertdialog" : nothing}
      aria-label=${title || this.ariaLabel || "Dialog"}
      aria-describedby=${alert ? "body" : nothing}
      @cancel=${(event: Event) => this.#onCloseRequest(event)}
      @close=${() => this.#onNativeClose()}
      @keydown=${(event: KeyboardEvent) => this.#withContent((content) => content.onKeyDown(event))}
      @pointerdown=${({ target }: Event) => (this.#pressedBackdrop = target === this.dialog)}
      @click=${(event: Event) => this.#onClick(event)}
    >
      <div part="header">
        <h2 part="title" ?hidden=${!title}>${title}</h2>
        <button
          part="close"
          class="button quiet square"
          aria-label=${closeLabel}
          title=${closeLabel}
          ?hidden=${alert || this.noClose}
          @click=${() => this.#dismiss()}
        >
          ${icon(CLOSE)}
        </button>
      </div>
      <div part="body" id="body" tabindex="-1">
        ${placeholder}<slot ?hidden=${!!placeholder} @slotchange=${() => this.requestUpdate()}></slot>
      </div>
      <div part="error" role="alert" ?hidden=${!this.error}>${this.error}</div>
      <div part="controls" ?hidden=${!hasPrimary && !hasCancel}>
        <button part="extra" class="button" ?hidden=${!extraLabel} @click=${() => this.#fire("extra")}>
          ${text(extraLabel)}
        </button>
        <button part="cancel" class="button" ?hidden=${!hasCancel} @click=${() => this.#dismiss()}>
          ${text(this.cancelLabel) || commonPhrase(settings, "common.cancel")}
        </button>
        <button
          part="primary"
          class="button ${this.destructive ? "danger" : "primary"}"
          aria-disabled=${this.#validating || nothing}
          ?disabled=${(this.incomplete && !this.#validating) || !!placeholder}
          ?hidden=${!hasPrimary}
          @click=${() => this.submit()}
        >
          ${text(primaryLabel) || dialogPhrase(settings, defaultPrimary)}
        </button>
      </div>
    </dialog>`;
  }

  #part(name: string): HTMLElement | null {
    return this.renderRoot.querySelector(`[part=${name}]`);
  }

  #fire(name: keyof DialogEventMap, cancelable = true, detail?: unknown): boolean {
    const event = new CustomEvent(name, { cancelable, detail });
    return this.dispatchEvent(event);
  }

  /** Whether the content is paragraphs that fit, and so needs no controller. */
  #isPlain(): boolean {
    const body = this.#part("body")!;
    const scrolls = this.showing && body.scrollHeight > body.clientHeight;
    return !(this.src || this.error || scrolls || this.querySelector(":not(p)"));
  }

  /** Fetches the controller on first use. Calls made until it arrives are queued. */
  #withContent(use: (content: ContentController) => unknown): void {
    this.#contentController ??= import("./content-controller.js").then(
      ({ ContentController }) => new ContentController(this),
    );
    this.#contentController.then(use, (error: unknown) => (this.error = messageOf(error)));
  }

  #present(): void {
    if (!this.showing) this.#opener = focusedElement();
    this.showing ??= new AbortController();
    openModal(this.dialog);
    this.focusContent();
  }

  #finish(): void {
    this.showing!.abort();
    this.showing = this.error = undefined;
    closeModal(this.dialog);
    this.#opener?.focus({ preventScroll: true });
    if (this.#attachedByShow) this.remove();
    this.#attachedByShow = false;
    this.#fire("afterClose", false);
  }

  #dismiss(): void {
    if (this.closeConfirmMessage) this.#withContent((content) => content.askToDismiss());
    else this.conclude("cancel");
  }

  #onCloseRequest(event: Event): void {
    // A file input's `cancel` bubbles, and would pass for the dialog's own.
    event.stopPropagation();
    if (event.target !== this.dialog) return;
    refuseCloseRequest(event);
    if (!this.noClose) this.#dismiss();
  }

  /** The page's code may close the native dialog itself. */
  #onNativeClose(): void {
    if (!this.dialog.matches("[open],[closedby]")) this.close();
  }

  #onClick({ target }: Event): void {
    // A drag from the content to the backdrop also ends in a click there.
    if (target !== this.dialog || !this.#pressedBackdrop || this.noClose || this.noBackdropClose) return;
    if (this.#fire("backdrop")) this.#dismiss();
  }
}
