/** The buttons under a dialog. An empty label stands for the default one. */
export interface DialogControls {
  primary?: string;
  /** Without it there is no Cancel button, unless there is an extra one. */
  cancel?: string;
  extra?: string;
  isAlert?: boolean;
}

/** None of these bubbles. */
export interface DialogEventMap extends Omit<HTMLElementEventMap, "cancel" | "close"> {
  /** Push promises into `detail` to make the dialog wait; `false` or a rejection keeps it open. */
  validate: CustomEvent<Promise<unknown>[]>;
  primary: CustomEvent<null>;
  extra: CustomEvent<null>;
  backdrop: CustomEvent<null>;
  cancel: CustomEvent<null>;
  close: CustomEvent<null>;
  afterClose: CustomEvent<null>;
}

export type FormDialogResult<Result = unknown> =
  { ok: true; result: Result } | { ok: false; result: undefined };
