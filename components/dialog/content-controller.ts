import type { ReactiveController } from "lit";
import { messageOf } from "../../core/values.js";
import { adoptStyles } from "../base/dom.js";
import contentStyles from "./content.css";
import type { WoltlabCoreDialogElement } from "./dialog-element.js";
import "./index.js";
import { guardNativeClose } from "./native-close.js";
import stateStyles from "./states.css";
import { isImplicitSubmit, reportValidity } from "./submission.js";

/** A body that scrolls must be reachable by keyboard. */
function watchOverflow(body: HTMLElement): void {
  const mark = (): void => void (body.tabIndex = body.scrollHeight > body.clientHeight ? 0 : -1);
  // The mark changes the body's padding, which an observer may not do within its callback.
  new ResizeObserver(() => requestAnimationFrame(mark)).observe(body);
}

/**
 * All that a dialog does for its content: its look, `src`, validation, Enter and the close confirmation.
 * None of it is needed to show a dialog, so it loads while the first one opens.
 */
export class ContentController implements ReactiveController {
  readonly #host: WoltlabCoreDialogElement;
  #source?: { src?: string; showing?: AbortController; superseded: AbortController };
  #isAsking = false;

  constructor(host: WoltlabCoreDialogElement) {
    this.#host = host;
    const { dialog } = host;
    adoptStyles(dialog.getRootNode(), stateStyles);
    guardNativeClose(host);

    watchOverflow(dialog.querySelector("[part=body]")!);
    host.addEventListener("submit", (event) => this.#onSubmit(event));
    host.addController(this);
    this.hostUpdated();
  }

  hostConnected(): void {
    adoptStyles(this.#host.getRootNode(), contentStyles);
  }

  /** Loads `src` anew each time the dialog opens or the address changes. */
  hostUpdated(): void {
    const host = this.#host;
    const { src, showing } = host;
    const previous = this.#source;
    if (previous?.src === src && previous?.showing === showing) return;
    previous?.superseded.abort();
    const { signal } = (this.#source = { src, showing, superseded: new AbortController() }).superseded;
    if (previous?.src) host.placeholder = undefined;
    if (!src || !showing) return;
    import("./source.js").then(
      ({ loadSource }) => (signal.aborted ? undefined : loadSource(host, src, signal)),
      (error: unknown) => (host.error = messageOf(error)),
    );
  }

  async submit(): Promise<void> {
    const host = this.#host;
    if (!host.showing || host.incomplete || host.validating || host.placeholder) return;
    host.error = undefined;
    const checks: Promise<unknown>[] = [];
    const validate = new CustomEvent("validate", { cancelable: true, detail: checks });
    if (!reportValidity(host) || !host.dispatchEvent(validate) || !host.showing) return;
    if (checks.length === 0 || (await this.#allPass(checks, host.showing.signal))) host.conclude("primary");
  }

  onKeyDown(event: KeyboardEvent): void {
    if (typeof this.#host.primaryLabel !== "string" || !isImplicitSubmit(event, this.#host)) return;
    event.preventDefault();
    void this.submit();
  }

  async askToDismiss(): Promise<void> {
    const host = this.#host;
    const { showing, closeConfirmMessage: question } = host;
    if (this.#isAsking || !showing) return;
    this.#isAsking = true;
    const confirmed = await import("./confirmation.js")
      .then(
        async ({ confirm }) => (await confirm({ question, context: host, signal: showing.signal })).result,
      )
      // Where the module cannot be fetched, the user must still be able to leave.
      .catch(() => window.confirm(question));
    this.#isAsking = false;
    if (confirmed) host.conclude("cancel");
  }

  async #allPass(checks: Promise<unknown>[], closed: AbortSignal): Promise<boolean> {
    const host = this.#host;
    const stopWaiting = (): void => void (host.validating = host.incomplete = false);
    host.validating = host.incomplete = true;
    closed.addEventListener("abort", stopWaiting);
    try {
      return !(await Promise.all(checks)).includes(false) && !closed.aborted;
    } catch (error) {
      if (!closed.aborted) host.error = messageOf(error);
      return false;
    } finally {
      closed.removeEventListener("abort", stopWaiting);
      if (!closed.aborted) stopWaiting();
    }
  }

  /** The browser looks for the dialog of a `<form method="dialog">` among its ancestors, not through slots. */
  #onSubmit(event: SubmitEvent): void {
    const form = event.target as Element;
    const isOwn = form.matches("[method=dialog i]") && form.closest(this.#host.localName) === this.#host;
    if (!isOwn || event.defaultPrevented) return;
    event.preventDefault();
    if (event.submitter?.hasAttribute("formnovalidate")) this.#host.conclude("cancel");
    else void this.submit();
  }
}
