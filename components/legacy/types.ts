import type { WoltlabCoreDialogElement } from "../dialog/index.js";

export interface DialogCallbacks {
  /** Replaces closing by the user: it has to close the dialog itself. */
  onBeforeClose: ((id: string) => void) | null;
  /** Runs while the dialog is still visible. */
  onClose: ((id: string) => void) | null;
  /** Runs each time the dialog has become visible. */
  onShow: ((content: HTMLElement) => void) | null;
}

export interface DialogOptions extends Partial<DialogCallbacks> {
  backdropCloseOnClick?: boolean;
  closable?: boolean;
  closeButtonLabel?: string;
  closeConfirmMessage?: string;
  disableContentPadding?: boolean;
  title?: string;
  /** Runs once, before the dialog first shows. */
  onSetup?: ((content: HTMLElement) => void) | null;
}

export interface AjaxSource {
  /** The DBO action: `actionName`, `className`, `objectIDs`, `parameters`. */
  data: Record<string, unknown>;
  /** Default: the Ajax proxy under `WSC_API_URL`. */
  url?: string;
  after?(content: HTMLElement, responseData: Record<string, unknown>): void;
}

export interface DialogSetup {
  id: string;
  source?: string | DocumentFragment | AjaxSource | (() => void) | null;
  options?: DialogOptions;
}

export interface CallbackObject {
  _dialogSetup(): DialogSetup;
  _dialogSubmit?(): void;
}

/** What `getDialog()` hands out by reference. Changes to it take effect. */
export interface DialogData extends DialogCallbacks {
  backdropCloseOnClick: boolean;
  closable: boolean;
  content: HTMLElement;
  dialog: WoltlabCoreDialogElement;
}
