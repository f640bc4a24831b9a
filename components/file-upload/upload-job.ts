import type { ResizeConfiguration } from "../../core/files/rules.js";
import { readableError } from "./errors.js";
import type { WoltlabCoreFileElement } from "./file.js";
import type { Queue } from "./queue.js";
import type { Transport, UploadTask } from "./transports/transport.js";

/** How a file is to be sent. It is asked for anew at each attempt, so that it follows the element's attributes. */
export interface UploadPlan extends Pick<
  UploadTask,
  "settings" | "endpoint" | "objectType" | "context" | "retryDelays" | "connections"
> {
  transport: Transport;
  extensions: string[];
  maximumSize: number;
  resize?: Partial<ResizeConfiguration>;
}

/** One file's way to the server, over any number of attempts. */
export class UploadJob {
  readonly element: WoltlabCoreFileElement;
  readonly partial: UploadTask["partial"] = {};
  file: File;
  /** A retry must send the same bytes, so resizing happens once. */
  isResized = false;
  /** What the job is doing or waiting for, if it is not sending. */
  note?: "waiting" | "preparing" | "retrying" | "offline";
  sent = 0;
  /** 0 while unknown. */
  secondsLeft = 0;

  readonly #queue: Queue;
  readonly #plan: () => Promise<UploadPlan>;
  #controller?: AbortController;
  /** Each attempt, and the discarding, waits until the one before has let go. */
  #previous: Promise<unknown> = Promise.resolve();

  constructor(element: WoltlabCoreFileElement, file: File, queue: Queue, plan: () => Promise<UploadPlan>) {
    this.element = element;
    this.file = file;
    this.#queue = queue;
    this.#plan = plan;
  }

  start(): void {
    const { element } = this;
    const { signal } = (this.#controller = new AbortController());
    const attempt = async (): Promise<void> => {
      signal.throwIfAborted();
      this.setNote("preparing");
      const [{ runUpload }, plan] = await Promise.all([import("./run-upload.js"), this.#plan()]);
      await runUpload(this, plan, signal);
    };
    this.sent = this.secondsLeft = 0;
    this.setNote("waiting");
    this.#previous = this.#previous
      .then(() => this.#queue(attempt))
      .catch((error: unknown) => {
        if (!signal.aborted) element.uploadFailed(readableError(element.settings, error, this.file.size));
      });
  }

  /** What the server has stays there, for a later attempt. */
  stop(): void {
    this.#controller?.abort();
  }

  /** Stops, and tells the server once. If that fails, the server sweeps the upload away in time. */
  discard(): void {
    this.stop();
    this.#previous = this.#previous.then(async () => {
      const { discard } = this.partial;
      this.partial.discard = this.partial.state = undefined;
      await discard?.().catch(() => {});
    });
  }

  setNote(note?: UploadJob["note"]): void {
    this.note = note;
    this.element.requestUpdate();
  }
}
