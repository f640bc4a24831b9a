import { legacyPhrase } from "../../core/phrases/index.js";
import { isComposing } from "../base/dom.js";
import { dialogFactory } from "../dialog/index.js";
import { elInnerError, elShow } from "./helpers.js";
import type { CallbackObject, DialogData, DialogOptions } from "./types.js";

const SUBMIT_BUTTON = ".formSubmit > input[type=submit], .formSubmit > button[data-type=submit]";
const TEXT_TYPES = ["number", "password", "search", "tel", "text", "url"];

/** One dialog of the legacy API: an element that is kept, with its content, from one opening to the next. */
export class LegacyDialog {
  readonly data: DialogData;
  /** The object whose `_dialogSetup()` describes this dialog, if one does. */
  owner?: CallbackObject;

  readonly #id: string;
  /** True from showing until `onClose` is called, which thus happens once. */
  #owesOnClose = false;

  constructor(id: string, content: HTMLElement, options: DialogOptions) {
    const { closable = true, backdropCloseOnClick = true, closeConfirmMessage } = options;
    const dialog = dialogFactory().fromElement(content).withoutControls();
    this.#id = id;
    this.data = {
      backdropCloseOnClick: closable && backdropCloseOnClick,
      closable,
      content,
      dialog,
      onBeforeClose: closeConfirmMessage ? null : (options.onBeforeClose ?? null),
      onClose: options.onClose ?? null,
      onShow: options.onShow ?? null,
    };

    elShow(content);
    content.hidden = false;
    content.classList.remove("jsStaticDialogContent");
    dialog.label = options.title;
    dialog.closeLabel = options.closeButtonLabel;
    dialog.closeConfirmMessage = closeConfirmMessage;
    if (options.disableContentPadding) dialog.style.setProperty("--suite-dialog-padding", "0px");

    dialog.addEventListener("backdrop", (event) => this.data.backdropCloseOnClick || event.preventDefault());
    dialog.addEventListener("cancel", (event) => this.#onDismiss(event));
    dialog.addEventListener("afterClose", () => this.#notifyClose());
    dialog.addEventListener("click", (event) => this.#onClick(event));
    dialog.addEventListener("keydown", (event) => this.#onKeyDown(event));
    document.body.append(dialog);
  }

  show(): void {
    const { dialog, content } = this.data;
    if (!dialog.isConnected) document.body.append(dialog);
    if (!dialog.open) {
      this.#owesOnClose = true;
      this.rebuild();
      // `show()` would insist on a title.
      dialog.open = true;
      dialog.focusContent();
      this.data.onShow?.(content);
    }
    this.rebuild();
  }

  /** Heights and overflow follow the content by themselves, so only changes to `data` are left to apply. */
  rebuild(): void {
    this.data.dialog.noClose = !this.data.closable;
  }

  close(): void {
    try {
      this.#notifyClose();
    } finally {
      this.data.dialog.close();
    }
  }

  submit(): void {
    if (!this.owner?._dialogSubmit) {
      throw new Error(`UiDialog.submit(): the object of the dialog "${this.#id}" has no _dialogSubmit().`);
    }
    const message = legacyPhrase(this.data.dialog.settings, "legacy.required");
    const required = this.#submittingFields().filter((field) => field.required);
    const blank = required.filter((field) => !field.value.trim());
    for (const field of required) elInnerError(field, blank.includes(field) && message);
    if (blank[0]) blank[0].focus();
    else this.owner._dialogSubmit();
  }

  #submittingFields(): HTMLInputElement[] {
    const fields = this.data.content.querySelectorAll<HTMLInputElement>(
      "input[data-dialog-submit-on-enter=true]",
    );
    return [...fields].filter((field) => TEXT_TYPES.includes(field.type));
  }

  #notifyClose(): void {
    if (!this.#owesOnClose) return;
    this.#owesOnClose = false;
    this.data.onClose?.(this.#id);
  }

  #onDismiss(event: Event): void {
    event.preventDefault();
    if (!this.data.closable) return;
    if (this.data.onBeforeClose) this.data.onBeforeClose(this.#id);
    else this.close();
  }

  #onClick(event: Event): void {
    if (!this.owner?._dialogSubmit || !(event.target as Element).closest(SUBMIT_BUTTON)) return;
    event.preventDefault();
    this.submit();
  }

  #onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Enter" || isComposing(event) || !this.owner?._dialogSubmit) return;
    const button = this.data.content.querySelector(SUBMIT_BUTTON);
    if (!button || !this.#submittingFields().includes(event.target as HTMLInputElement)) return;
    event.preventDefault();
    if (!button.matches(":disabled")) this.submit();
  }
}
