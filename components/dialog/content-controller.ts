import type { ReactiveController } from "lit";
import { messageOf } from "../../core/values.js";
import controls from "../../styles/controls.css";
import { adoptStyles } from "../base/dom.js";
import contentStyles from "./content.css";
import type { WoltlabCoreDialogElement } from "./dialog-element.js";
import "./index.js";
import { conclude, submitChecked } from "./outcomes.js";
import stateStyles from "./states.css";
import { isImplicitSubmit, reportValidity } from "./submission.js";

/** A body that scrolls must be reachable by keyboard. */
function watchOverflow(body: HTMLElement): void {
  const mark = (): void => void (body.tabIndex = body.scrollHeight > body.clientHeight ? 0 : -1);
  // The mark changes the body's padding, which an observer may not do within its callback.
  new ResizeObserver(() => requestAnimationFrame(mark)).observe(body);
}

/**
 * All that a dialog does for rich content: its look, `src`, native validation, Enter and the close
 * confirmation. A dialog of one paragraph needs none of it, and no dialog waits for it to show.
 */
export class ContentController implements ReactiveController {
  readonly #host: WoltlabCoreDialogElement;
  #source?: { src?: string; showing?: AbortController; superseded: AbortController };
  #isAsking = false;

  constructor(host: WoltlabCoreDialogElement) {
    this.#host = host;
    const { dialog } = host;
    adoptStyles(dialog.getRootNode(), stateStyles);

    watchOverflow(dialog.querySelector("[part=body]")!);
    host.addEventListener("submit", (event) => this.#onSubmit(event));
    host.addController(this);
  }

  hostConnected(): void {
    for (const styles of [contentStyles, controls]) adoptStyles(this.#host.getRootNode(), styles);
  }

  /** Loads `src` anew each time the dialog opens or the address changes. */
  followSource(): void {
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

  /** Shows the first field that is invalid, or else goes on. */
  submit(): void {
    if (reportValidity(this.#host)) void submitChecked(this.#host);
  }

  onKeyDown(event: KeyboardEvent): void {
    if (typeof this.#host.primaryLabel !== "string" || !isImplicitSubmit(event, this.#host)) return;
    event.preventDefault();
    this.submit();
  }

  async askToDismiss(): Promise<void> {
    const host = this.#host;
    const { showing, closeConfirmMessage: question } = host;
    if (this.#isAsking || !showing) return;
    this.#isAsking = true;
    const confirmed = await import("./confirmation.js")
      .then(
        async ({ confirm }) =>
          (await confirm({ question, destructive: true, context: host, signal: showing.signal })).result,
      )
      // Where the module cannot be fetched, the user must still be able to leave.
      .catch(() => window.confirm(question));
    this.#isAsking = false;
    if (confirmed) conclude(host, "cancel");
  }

  /** The browser looks for the dialog of a `<form method="dialog">` among its ancestors, not through slots. */
  #onSubmit(event: SubmitEvent): void {
    const form = event.target as Element;
    const isOwn = form.matches("[method=dialog i]") && form.closest(this.#host.localName) === this.#host;
    if (!isOwn || event.defaultPrevented) return;
    event.preventDefault();
    if (event.submitter?.hasAttribute("formnovalidate")) conclude(this.#host, "cancel");
    else void submitChecked(this.#host);
  }
}
