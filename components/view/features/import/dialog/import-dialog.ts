import { render } from "lit";
import { fullMessageOf } from "../../../../../core/http/error-text.js";
import { viewPhrase } from "../../../../../core/phrases/index.js";
import { labelText } from "../../../../../core/phrases/translate.js";
import base from "../../../../../styles/base.css";
import { adoptStyles, hasFocus } from "../../../../base/dom.js";
import { survivePageTranslation } from "../../../../base/translated-text.js";
import { createDialog, showUntilClosed } from "../../../../dialog/create-dialog.js";
import "../../../../dialog/define.js";
import type { WoltlabCoreDialogElement } from "../../../../dialog/dialog-element.js";
import { openNotice } from "../../../../notice/index.js";
import type { ViewContext } from "../../../context.js";
import { importFields } from "../import-fields.js";
import type { ImportPeers } from "../plan-import.js";
import type { FileFacts } from "../plan.js";
import { needsAttention } from "./columns.js";
import { FileIntake } from "./file-intake.js";
import { buttonsOf, renderFrame } from "./frame.js";
import styles from "./import-dialog.css";
import { resultCounts, verdictOf } from "./result-step.js";
import reviewStyles from "./review.css";
import { describeCounts, type Screen } from "./screen.js";
import { ImportSession, type Step } from "./session.js";
import { wordsOf } from "./words.js";

const isAboutFile = (error?: Error): boolean => error?.name === "ImportError";
const warnOfLeaving = (event: Event): void => event.preventDefault();

/** The second click of a double click may meet another button than the first. */
function ignoreSecondClick(event: MouseEvent): void {
  const isOnButton = event.composedPath().some((target) => (target as Element).localName === "button");
  if (event.detail > 1 && isOnButton) event.stopPropagation();
}

/** Draws an import's session into a dialog, and gives it the dialog's buttons. */
export class ImportDialog {
  readonly #session: ImportSession;
  readonly #dialog: WoltlabCoreDialogElement;
  readonly #root: ShadowRoot;
  readonly #intake: FileIntake;
  readonly #lengths = new WeakMap<object, number>();
  #drawn: { step?: Step; file?: File; facts?: FileFacts } = {};
  #isDrawDue = false;

  constructor(view: ViewContext, peers: ImportPeers) {
    const session = (this.#session = new ImportSession(view, peers, this.#drawSoon));
    const dialog = (this.#dialog = createDialog({ context: view.host }));
    const label = labelText(view.settings, view.host.label ?? "");
    dialog.label = label ? wordsOf(view)("title", { label }) : viewPhrase(view.settings, "import.button");
    dialog.checksItself = true;
    dialog.style.setProperty("--_width", "46rem");
    this.#root = dialog.appendChild(document.createElement("div")).attachShadow({ mode: "open" });
    for (const sheet of [base, styles, reviewStyles]) adoptStyles(this.#root, sheet);
    survivePageTranslation(this.#root);

    this.#intake = new FileIntake(dialog, {
      isReady: () => session.takesFiles,
      take: (files) => this.#take(files),
      onDrag: this.#drawSoon,
    });
    this.#root.append(this.#intake.input);
    dialog.addEventListener("click", ignoreSecondClick, { capture: true });
    // Enter on an answer must not start the writing.
    this.#root.addEventListener(
      "keydown",
      (event) => (event as KeyboardEvent).key === "Enter" && event.stopPropagation(),
    );
    dialog.addEventListener("validate", (event) => {
      if (session.step === "result" && !session.canContinue) return;
      event.preventDefault();
      void session.run();
    });
    // While lines are written, every way out stops that, and the dialog stays to tell how far it came.
    dialog.addEventListener("cancel", (event) => {
      if (session.step !== "running") return;
      event.preventDefault();
      session.stop();
    });
  }

  async show(signal: AbortSignal): Promise<void> {
    const closed = showUntilClosed(this.#dialog, signal);
    this.#draw();
    await closed;
    this.#dialog.remove();
    this.#session.stop();
  }

  get #screen(): Screen {
    const session = this.#session;
    const { view } = session;
    return {
      session,
      settings: view.settings,
      say: wordsOf(view),
      fields: importFields(view),
      lengths: this.#lengths,
      isDraggedOver: this.#intake.isDraggedOver,
      chooseFile: () => this.#intake.input.click(),
      attempt: (saving) => {
        this.#dialog.error = undefined;
        saving.catch((error: unknown) => (this.#dialog.error = fullMessageOf(error)));
      },
    };
  }

  #take([file, second]: File[]): void {
    this.#dialog.error = second && wordsOf(this.#session.view)("oneFile");
    if (!second) this.#session.open(file!);
  }

  readonly #drawSoon = (): void => {
    if (this.#isDrawDue) return;
    this.#isDrawDue = true;
    queueMicrotask(() => {
      this.#isDrawDue = false;
      this.#draw();
    });
  };

  #draw(): void {
    const { step, file, facts, error } = this.#session;
    const [dialog, root, screen, before] = [this.#dialog, this.#root, this.#screen, this.#drawn];
    this.#drawn = { step, file, facts };
    if (step === "running") addEventListener("beforeunload", warnOfLeaving);
    else removeEventListener("beforeunload", warnOfLeaving);
    if (!dialog.open) return before.step === "running" && step === "result" ? this.#tellResult() : undefined;

    const hadFocus = hasFocus(root.host);
    render(renderFrame(screen), root);
    Object.assign(dialog, buttonsOf(screen), { noBackdropClose: step !== "file" });
    const columns = root.querySelector("details");
    if (columns && facts && facts !== before.facts)
      columns.open ||=
        Boolean(facts.isEncodingGuessed) || facts.columns.some(needsAttention) || isAboutFile(error);
    if (step !== before.step || file !== before.file || (hadFocus && !root.activeElement))
      root.querySelector<HTMLElement>("[data-start], h3")?.focus();
  }

  /** The page has taken the view or the dialog away while lines were written. */
  #tellResult(): void {
    const [screen, result] = [this.#screen, this.#session.result!];
    const verdict = verdictOf(result);
    openNotice(`${screen.say(verdict)}. ${describeCounts(screen, resultCounts(result))}`, {
      kind: verdict === "finished" ? "success" : "error",
    });
  }
}
