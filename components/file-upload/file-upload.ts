import type { CSSResultGroup, TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import {
  hasExtension,
  isImageType,
  normalizeExtensions,
  type ResizeConfiguration,
} from "../../core/files/rules.js";
import { uploadPhrase } from "../../core/phrases/upload.js";
import base from "../../styles/base.css";
import { flag } from "../base/attributes.js";
import { hasFocus } from "../base/dom.js";
import { emit } from "../base/events.js";
import { objectFrom, reportMistake } from "../base/mistakes.js";
import { DEFAULT_ENDPOINT } from "./delete-file.js";
import { DropTarget } from "./drop-target.js";
import { unreadableFiles } from "./dropped-files.js";
import { localError, readableError, type LocalCode } from "./errors.js";
import styles from "./file-upload.css";
import { WoltlabCoreFileElement } from "./file.js";
import { FormField } from "./form-field.js";
import { createQueue } from "./queue.js";
import { PROTOCOLS, type Protocol } from "./transports/protocols.js";
import type { Transport } from "./transports/transport.js";
import { UploadJob, type UploadPlan } from "./upload-job.js";
import { renderUpload } from "./zone-template.js";

const FILES_AT_ONCE = 3;
/** HTTP/1.1 gives a page six for each host, and the page needs some for itself. */
const CONNECTIONS = 4;

const takesPlace = ({ state }: WoltlabCoreFileElement): boolean => /^(upload|processing)/.test(state);

/**
 * Takes files by a button, drop or paste, and sends them. As a field of a form it posts their ids.
 *
 * @tag woltlab-core-file-upload
 * @slot - The `<woltlab-core-file>`s: those that are on the server already, and new ones.
 * @fires {CustomEvent<File>} shouldUpload - A file was picked; cancel to skip it. It does not bubble.
 * @fires {CustomEvent<File>} upload - A file has passed the checks. It does not bubble.
 * @fires {CustomEvent<{files: File[]}>} upload:files - All files of one pick that have passed. It does not bubble.
 * @fires {CustomEvent<{file: File, message: string}>} upload:error - A file breaks a limit; cancel to show that yourself. It does not bubble.
 * @fires {CustomEvent<WoltlabCoreFileElement>} uploadStart - Hands over the new file element. If no listener inserts it, it is listed here. It does not bubble.
 * @fires {CustomEvent<{file: WoltlabCoreFileElement}>} file-remove - The user wants a file removed; cancel to keep it, or to ask first.
 * @fires {Event} input - Files were picked.
 * @fires {Event} change - A file has arrived or was deleted.
 * @csspart zone - The drop zone.
 * @csspart button - The button that chooses files.
 * @csspart limits - The text that states the limits.
 * @csspart list - The box around the files.
 */
export class WoltlabCoreFileUploadElement extends FormField {
  static override styles: CSSResultGroup = [base, styles];

  /** The accessible name, where no `<label>` gives one: text, or a phrase key. */
  @property() label?: string;
  /** Takes any number of files, unless `data-maximum-count` says otherwise. */
  @property({ type: Boolean, converter: flag }) multiple = false;
  /** Where files go. Default: `core/files` under `apiBase`. */
  @property() endpoint?: string;
  /** Default: `chunked`, or `woltlab` on a page of WoltLab Suite. */
  @property() protocol?: Protocol;
  /** Your own way to send files, in place of `protocol`. */
  @property({ attribute: false }) transport?: Transport;
  /** Milliseconds to wait before each automatic retry, separated by spaces. Empty turns retries off. */
  @property({ attribute: "retry-delays" }) retryDelays = "300 1000 2000 4000 8000 15000";
  /** Shows each file as a card with a big picture; several make a gallery. */
  @property({ attribute: "big-preview", type: Boolean, converter: flag }) bigPreview = false;
  /** The name of the server's file processor. */
  @property({ attribute: "data-object-type" }) objectType?: string;
  /** Tells the server what the files belong to; JSON in the attribute. */
  @property({ attribute: "data-context" }) context?: Record<string, unknown> | string;
  /** Such as `.jpg,.tar.gz`. Empty allows all. */
  @property({ attribute: "data-file-extensions" }) fileExtensions?: string;
  /** Bytes of one file, after resizing; -1 is unlimited. */
  @property({ attribute: "data-maximum-size", type: Number }) maximumSize = -1;
  /** Scales images down before they are sent; JSON in the attribute. */
  @property({ attribute: "data-resize-configuration" }) resizeConfiguration?:
    Partial<ResizeConfiguration> | string;

  /** How many files it takes; -1 is unlimited. With 1, a new file replaces the old. */
  @property({ attribute: "data-maximum-count", type: Number })
  get maximumCount(): number {
    return this.#maximumCount ?? (this.multiple ? -1 : 1);
  }
  set maximumCount(count: number | undefined) {
    this.#maximumCount = Number.isNaN(count) ? undefined : count;
  }

  #maximumCount?: number;
  /** Files that were added here, wherever the page has put them. */
  readonly #added = new Set<WoltlabCoreFileElement>();
  /** Files on their way, each with the files that were there when it was picked. */
  readonly #arriving = new WeakMap<WoltlabCoreFileElement, WoltlabCoreFileElement[]>();
  /** What each added file was picked for. */
  readonly #targets = new WeakMap<WoltlabCoreFileElement, string>();
  /** Files that have taken the place of one that the page came with, and so outlast a reset. */
  readonly #successors = new WeakSet<WoltlabCoreFileElement>();
  readonly #queue = createQueue(FILES_AT_ONCE);
  readonly #connections = createQueue(CONNECTIONS);
  readonly #dropTarget = new DropTarget(this);
  #isMarkedBusy = false;
  #announcement = "";
  #filesLook = "";

  constructor() {
    super();
    // A click on a `<label>` arrives at the element itself.
    this.addEventListener("click", (event) => event.composedPath()[0] === this && this.showPicker());
  }

  /** The elements of its files, in any state. */
  get files(): WoltlabCoreFileElement[] {
    const elsewhere = [...this.#added].filter((file) => file.isConnected);
    const all = new Set([...this.querySelectorAll("woltlab-core-file"), ...elsewhere]);
    return [...all].filter((file) => file instanceof WoltlabCoreFileElement);
  }

  /** The ids of the files that are on the server. */
  get value(): string[] {
    return this.files.flatMap((file) => (file.fileId && takesPlace(file) ? String(file.fileId) : []));
  }

  /** @internal */
  get extensions(): string[] {
    return normalizeExtensions(this.fileExtensions?.split(/[\s,]+/) ?? []);
  }

  /** Opens the browser's file picker. */
  showPicker(): void {
    this.shadowRoot?.querySelector("input")?.click();
  }

  /** Adds files as if the user had picked them. Returns their elements, also for those that break a limit. */
  uploadFiles(files: Iterable<File>): WoltlabCoreFileElement[] {
    if (this.isDisabled) return [];
    const { maximumCount } = this;
    const isSingle = maximumCount === 1;
    const earlier = this.files;
    let free = maximumCount < 0 ? Infinity : isSingle ? 1 : maximumCount - earlier.filter(takesPlace).length;
    const accepted: File[] = [];

    const elements = [...files].flatMap((file) => {
      if (!this.#tell("shouldUpload", file)) return [];
      const problem = this.#check(file) ?? (free > 0 ? undefined : "tooManyFiles");
      if (problem) return this.#refuse(file, problem);
      free--;
      accepted.push(file);
      return this.#start(file, earlier);
    });
    if (isSingle && elements.length > 0) {
      // A file that is on the server stays until its replacement has arrived.
      const isObsolete = (file: WoltlabCoreFileElement): boolean =>
        !file.fileId && (accepted.length > 0 || file.isFailedUpload());
      for (const file of earlier.filter(isObsolete)) this.#drop(file);
    }
    if (accepted.length > 0) {
      this.#tell("upload:files", { files: accepted });
      this.dispatchEvent(new Event("input", { bubbles: true }));
    }
    this.syncForm();
    return elements;
  }

  /** @internal What a file's Delete or Remove button does. */
  askToRemove(file: WoltlabCoreFileElement): void {
    if (file.state !== "deleting" && emit(this, "file-remove", { file }, { cancelable: true }))
      void this.removeFile(file);
  }

  /** Removes a file, and deletes it on the server, without `file-remove`. Resolves to whether it is gone; if not, it shows why. */
  async removeFile(file: WoltlabCoreFileElement): Promise<boolean> {
    if (file.state === "deleting") return false;
    const { fileId } = file;
    if (fileId) {
      file.job?.stop();
      file.apiError = undefined;
      file.setState("deleting");
      try {
        const plan = await this.#plan();
        await plan.transport.delete?.(fileId, plan);
      } catch (error) {
        file.apiError = readableError(this.settings, error, 0);
        // The code for a file that is gone already.
        if (file.apiError.code !== "empty") {
          file.setState("uploaded");
          return false;
        }
      }
    }
    this.#drop(file);
    this.syncForm();
    if (fileId) this.#tellChange();
    return true;
  }

  /** Holds the form back, as a running upload does, until `markAsReady()`. */
  markAsBusy(): void {
    this.#isMarkedBusy = true;
    this.syncForm();
  }

  /** Ends `markAsBusy()`. */
  markAsReady(): void {
    this.#isMarkedBusy = false;
    this.syncForm();
  }

  /** @internal Deletes nothing on the server, since pages also reset a form that they have just saved. */
  formResetCallback(): void {
    for (const file of this.#added) if (!this.#successors.has(file)) this.#drop(file);
    this.syncForm();
  }

  /** @internal */
  fileChanged(file: WoltlabCoreFileElement): void {
    const { state, apiError } = file;
    if (apiError || state === "uploaded")
      this.#announcement = `${file.filename}: ${apiError?.message ?? uploadPhrase(this.settings, "upload.done")}`;
    this.requestUpdate();
    // A refused file is followed by others of its pick, and one update serves them all.
    if (state === "failed" && !file.job) return;

    const earlier = state === "uploaded" ? this.#arriving.get(file) : undefined;
    if (earlier) this.#arriving.delete(file);
    if (earlier && this.maximumCount === 1) this.#replace(earlier, file);
    this.syncForm();
    if (earlier) this.#tellChange();
  }

  protected get isBusy(): boolean {
    return (
      this.#isMarkedBusy || this.files.some(({ state }) => state === "uploading" || state === "processing")
    );
  }

  protected problem(): [ValidityStateFlags, string] | undefined {
    const { settings, maximumCount, value } = this;
    const custom = (key: "busy" | "hasFailed" | "tooManyFiles"): [ValidityStateFlags, string] => [
      { customError: true },
      uploadPhrase(settings, `upload.${key}`),
    ];
    if (this.isBusy) return custom("busy");
    if (this.required && value.length === 0)
      return [{ valueMissing: true }, uploadPhrase(settings, "upload.required")];
    if (this.files.some(({ state }) => state === "failed")) return custom("hasFailed");
    return maximumCount >= 0 && value.length > maximumCount ? custom("tooManyFiles") : undefined;
  }

  protected override render(): TemplateResult {
    return renderUpload(this, this.#dropTarget.isDraggedOver, this.#announcement);
  }

  protected override updated(): void {
    this.syncForm();
    const look = `${this.isDisabled} ${this.bigPreview}`;
    if (look !== this.#filesLook) for (const file of this.files) file.requestUpdate();
    this.#filesLook = look;
    if (this.protocol && !Object.hasOwn(PROTOCOLS, this.protocol)) reportMistake(this, this.#protocolMistake);
  }

  get #protocolMistake(): string {
    return `"${this.protocol}" is no protocol. Use ${Object.keys(PROTOCOLS).join(", ")}.`;
  }

  get #resize(): UploadPlan["resize"] {
    const resize = objectFrom(this, "data-resize-configuration", this.resizeConfiguration);
    return resize && (resize.maxWidth! > 0 || resize.maxHeight! > 0) ? resize : undefined;
  }

  /** WoltLab's events do not bubble. Returns false if a listener cancelled it. */
  #tell(name: string, detail: unknown): boolean {
    return this.dispatchEvent(new CustomEvent(name, { detail, cancelable: /should|error/.test(name) }));
  }

  #tellChange(): void {
    this.dispatchEvent(new Event("change", { bubbles: true }));
  }

  #check(file: File): LocalCode | undefined {
    if (unreadableFiles.has(file)) return "unreadable";
    if (!hasExtension(file.name, this.extensions)) return "fileExtensionNotPermitted";
    // An image that may yet shrink is measured afterwards.
    const mayShrink = this.#resize && isImageType(file.type);
    return this.maximumSize > 0 && file.size > this.maximumSize && !mayShrink
      ? "fileSizeTooLarge"
      : undefined;
  }

  #createElement(file: File): WoltlabCoreFileElement {
    const element = new WoltlabCoreFileElement();
    element.owner = this;
    element.describe(file);
    this.#added.add(element);
    return element;
  }

  #refuse(file: File, code: LocalCode): WoltlabCoreFileElement {
    const error = localError(this.settings, code, file.size);
    const element = this.#createElement(file);
    element.uploadFailed(error);
    if (this.#tell("upload:error", { file, message: error.message })) this.append(element);
    return element;
  }

  /** A file replaces only those that were there before it, and deletes none that was sent for something else. */
  #replace(earlier: WoltlabCoreFileElement[], file: WoltlabCoreFileElement): void {
    const target = this.#targets.get(file);
    for (const old of this.files.filter((other) => other.fileId && earlier.includes(other))) {
      if (!this.#added.has(old) || this.#successors.has(old)) this.#successors.add(file);
      if ((this.#targets.get(old) ?? target) === target) void this.removeFile(old);
      else this.#drop(old);
    }
  }

  #start(file: File, earlier: WoltlabCoreFileElement[]): WoltlabCoreFileElement {
    const element = this.#createElement(file);
    // Type and context are those of the moment when the file was picked.
    const { objectType = "" } = this;
    const context = objectFrom(this, "data-context", this.context);
    element.job = new UploadJob(element, file, this.#queue, () => this.#plan(context, objectType));
    this.#targets.set(element, JSON.stringify([objectType, context]));
    element.job.start();
    element.dataset.state = "uploading";
    this.#arriving.set(element, earlier);
    this.#tell("upload", file);
    this.#tell("uploadStart", element);
    if (!element.parentNode) this.append(element);
    return element;
  }

  #drop(file: WoltlabCoreFileElement): void {
    if (hasFocus(file)) {
      const { files } = this;
      const index = files.indexOf(file);
      (files[index + 1] ?? files[index - 1] ?? this).focus();
    }
    file.owner = undefined;
    file.cancel();
    if (file.isFailedUpload()) file.job?.discard();
    file.remove();
    this.#added.delete(file);
    this.requestUpdate();
  }

  async #plan(context?: object, objectType = this.objectType ?? ""): Promise<UploadPlan> {
    await this.settingsReady;
    const protocol = this.protocol || ("WSC_RPC_API_URL" in globalThis ? "woltlab" : "chunked");
    if (!this.transport && !Object.hasOwn(PROTOCOLS, protocol)) throw new Error(this.#protocolMistake);
    const replaces = this.maximumCount === 1 && this.value.length > 0;
    return {
      settings: this.settings,
      endpoint: this.endpoint || DEFAULT_ENDPOINT,
      objectType,
      context: JSON.stringify({ ...context, ...(replaces && { __replace: true }) }),
      retryDelays: this.retryDelays?.match(/\d+/g)?.map(Number) ?? [],
      connections: this.#connections,
      extensions: this.extensions,
      maximumSize: this.maximumSize > 0 ? this.maximumSize : Infinity,
      resize: this.#resize,
      transport: this.transport ?? (await PROTOCOLS[protocol]()),
    };
  }
}
