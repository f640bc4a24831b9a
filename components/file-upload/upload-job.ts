import type { ResizeConfiguration } from "../../core/files/rules.js";
import { localError, readableError } from "./errors.js";
import type { FileElement } from "./file.js";
import type { Queue } from "./queue.js";
import { TimeLeft } from "./time-left.js";
import type { Transport, UploadTask } from "./transports/transport.js";

/** How a file is to be sent. It is asked for anew at each attempt, so that it follows the element's attributes. */
export interface UploadPlan
  extends Pick<UploadTask, "settings" | "endpoint" | "objectType" | "context" | "retryDelays" | "connections"> {
  transport: Transport;
  extensions: string[];
  maximumSize: number;
  resize?: Partial<ResizeConfiguration>;
}

/** Takes one file through the queue, resizing, the transport and thumbnails, and keeps its element informed. */
export class UploadJob {
  /** What the job is doing or waiting for, if it is not sending. */
  note?: "waiting" | "preparing" | "retrying" | "offline";
  sent = 0;
  timeLeft = new TimeLeft();

  readonly #element: FileElement;
  readonly #queue: Queue;
  readonly #plan: () => Promise<UploadPlan>;
  readonly #partial: UploadTask["partial"] = {};
  #file: File;
  #isPrepared = false;
  #controller?: AbortController;
  /** Each attempt, and the discarding, waits until the one before has let go. */
  #previous: Promise<unknown> = Promise.resolve();

  constructor(element: FileElement, file: File, queue: Queue, plan: () => Promise<UploadPlan>) {
    this.#element = element;
    this.#file = file;
    this.#queue = queue;
    this.#plan = plan;
  }

  start(): void {
    const { signal } = (this.#controller = new AbortController());
    this.note = "waiting";
    this.sent = 0;
    this.timeLeft = new TimeLeft();
    this.#previous = this.#previous
      .then(() => this.#queue(() => this.#run(signal)))
      .catch((error: unknown) => {
        const element = this.#element;
        if (!signal.aborted) element.uploadFailed(readableError(element.settings, error, this.#file.size));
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
      const { discard } = this.#partial;
      this.#partial.discard = this.#partial.state = undefined;
      await discard?.().catch(() => {});
    });
  }

  #setNote(note: UploadJob["note"]): void {
    this.note = note;
    this.#element.requestUpdate();
  }

  async #prepare({ resize, extensions, maximumSize, settings }: UploadPlan, signal: AbortSignal): Promise<void> {
    if (resize && !this.#isPrepared) {
      const resized = await import("./off-thread.js")
        .then(({ runJob }) => runJob("resizeImage", signal, this.#file, resize, extensions))
        // Whatever went wrong, the original is still right.
        .catch(() => undefined);
      signal.throwIfAborted();
      // A smaller picture can be a larger file.
      if (resized && (resized.size <= maximumSize || this.#file.size > maximumSize)) this.#file = resized;
    }
    this.#isPrepared = true;
    this.#element.describe(this.#file);
    if (this.#file.size > maximumSize) throw localError(settings, "fileSizeTooLarge", this.#file.size);
  }

  async #run(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    this.#setNote("preparing");
    const plan = await this.#plan();
    await this.#prepare(plan, signal);
    signal.throwIfAborted();

    const element = this.#element;
    const { transport } = plan;
    const file = this.#file;
    let percent: number | undefined;
    const task: UploadTask = {
      ...plan,
      file,
      signal,
      partial: this.#partial,
      onWait: (reason) => signal.aborted || this.#setNote(reason),
      onProgress: (bytes) => {
        if (signal.aborted) return;
        this.sent = Math.min(Math.round(bytes), file.size);
        this.timeLeft.record(this.sent);
        this.#setNote(undefined);
        const detail = file.size ? Math.floor((this.sent / file.size) * 100) : 100;
        if (detail !== percent) element.dispatchEvent(new CustomEvent("uploadProgress", { detail: (percent = detail) }));
      },
    };
    const result = await transport.upload(task);
    signal.throwIfAborted();
    this.#partial.discard = this.#partial.state = undefined;
    if (!result?.fileId) throw localError(plan.settings, "unconfirmed");

    const { fileId, mimeType = file.type, link, data, generateThumbnails } = result;
    const hasThumbnails = Boolean(generateThumbnails && transport.generateThumbnails);
    element.uploadCompleted(fileId, mimeType, link, data, hasThumbnails);
    if (!hasThumbnails) return;
    try {
      const { thumbnails, filename, fileSize, mimeType } = await transport.generateThumbnails!(fileId, task);
      element.filename = filename ?? element.filename;
      element.fileSize = fileSize ?? element.fileSize;
      element.mimeType = mimeType ?? element.mimeType;
      element.setThumbnails(thumbnails);
    } catch (error) {
      // The file itself has arrived.
      if (!signal.aborted) element.apiError = readableError(plan.settings, error, file.size);
      element.setThumbnails([]);
    }
  }
}
