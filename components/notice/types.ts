export type NoticeKind = "success" | "error" | "progress";

export interface NoticeOptions {
  /** A success leaves by itself; an error and a progress stay. Default: `success`. */
  kind?: NoticeKind;
  /** A button. Using it closes the notice, unless that shows a progress. */
  action?: { label: string; run: () => unknown };
  /** How far a progress has come, from 0 to 1. */
  progress?: number;
}

export type NoticeChanges = NoticeOptions & { text?: string };

/** A notice that was shown. */
export interface Notice {
  /** Changes what is given. A new `kind` drops the action and the progress, unless they are given too. */
  update(changes: NoticeChanges): void;
  close(): void;
}
