import type { CSSResultGroup, TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { isImageType, type Thumbnail } from "../../core/files/rules.js";
import type { ApiError } from "../../core/http/api-error.js";
import { toList } from "../../core/values.js";
import base from "../../styles/base.css";
import { SuiteElement } from "../base/suite-element.js";
import { ownSelector } from "../base/woltlab-tags.js";
import { localError } from "./errors.js";
import { iconNameFor, type FILE_ICONS } from "./file-icons.js";
import { FilePreview } from "./file-preview.js";
import { renderFile } from "./file-template.js";
import styles from "./file.css";
import type { FileTarget } from "./sender.js";
import type { FileId } from "./transports/transport.js";
import type { UploadJob } from "./upload-job.js";

/** `processing` means that the file has arrived, and its thumbnails are being made. */
type FileState = "uploading" | "processing" | "uploaded" | "failed" | "cancelled" | "deleting";

/** @internal What held at the moment when a file was picked. */
interface FilePick {
  target: FileTarget;
  /** The files that were there. They are forgotten once this one has arrived. */
  earlier?: WoltlabCoreFileElement[];
  /** It has taken the place of a file that the page came with. */
  outlastsReset?: boolean;
}

/** What a file needs of the upload that lists it. */
export interface FileOwner extends HTMLElement {
  readonly isDisabled: boolean;
  readonly bigPreview: boolean;
  readonly collection: {
    add(file: WoltlabCoreFileElement): void;
    forget(file: WoltlabCoreFileElement): void;
    hasRoomFor(file: WoltlabCoreFileElement): boolean;
  };
  readonly intake: { start(element: WoltlabCoreFileElement, file: File): void };
  askToRemove(file: WoltlabCoreFileElement): void;
  fileChanged(file: WoltlabCoreFileElement): void;
  fileIdChanged(file: WoltlabCoreFileElement): void;
  syncForm(): void;
  requestUpdate(): void;
}

const toFileId = (text: string | null): FileId | undefined =>
  /^[1-9]\d{0,14}$/.test(text ?? "") ? Number(text) : text || undefined;

/**
 * One file: on its way, failed, or on the server.
 *
 * @tag woltlab-core-file
 * @slot actions - Your own buttons, before Delete.
 * @fires {CustomEvent<number>} uploadProgress - The whole percent sent has changed. It does not bubble.
 * @cssprop [--suite-preview-ratio=3 / 2] - The shape of a big preview.
 * @csspart file - The row, or the card of a big preview.
 * @csspart preview - The box around the picture or icon.
 * @csspart name - The file's name.
 * @csspart status - Size, progress and time left.
 * @csspart error - The error message.
 * @csspart progress - The progress bar.
 * @csspart retry - The Retry button.
 * @csspart remove - The button that cancels, removes or deletes.
 */
export class WoltlabCoreFileElement extends SuiteElement {
  static override styles: CSSResultGroup = [base, styles];

  /** @internal Counts how often any file has joined or left the page or an upload. */
  static moves = 0;

  /** The id on the server, once the file has arrived. */
  @property({ attribute: "file-id", reflect: true, converter: toFileId }) fileId?: FileId;
  /** The name, which resizing or the server may have changed. */
  @property({ attribute: "data-filename", reflect: true }) filename?: string;
  /** In bytes. */
  @property({ attribute: "data-file-size", reflect: true, type: Number }) fileSize?: number;
  /** The browser's guess at first, then what the server found. */
  @property({ attribute: "data-mime-type", reflect: true }) mimeType?: string;
  /** Where the file can be downloaded. */
  @property({ attribute: "data-link", reflect: true }) link?: string;
  /** Each with `identifier` and `link`; JSON in the attribute. The first is the preview. */
  @property({ attribute: "data-thumbnails", reflect: true, useDefault: true, type: Array })
  thumbnails: Thumbnail[] = [];
  /** The `data` of the server's reply; JSON in the attribute. */
  @property({ attribute: "data-meta-data", reflect: true, type: Object }) data?: Record<string, unknown>;
  /** A picture to show in place of the first thumbnail. */
  @property({ attribute: "data-preview-url" }) previewUrl?: string;
  /** Shows a big preview. In HTML: `dimensions="unbounded"`. */
  @property({ attribute: "dimensions", converter: (value) => value === "unbounded" }) unbounded = false;
  /** Why the upload, its thumbnails or deleting failed. */
  @property({ attribute: false }) apiError?: ApiError;

  /** @internal */
  job?: UploadJob;
  /** @internal */
  pick?: FilePick;
  /** @internal The upload that it stands in, or else the last one that had it. */
  owner?: FileOwner;

  #state?: FileState;
  #ready?: Promise<void>;
  #settle?: (succeeded: boolean) => void;
  #source?: File;
  readonly #preview = new FilePreview(this);

  /** Where the file stands. */
  get state(): FileState {
    return this.#state ?? (this.fileId ? "uploaded" : "uploading");
  }

  /** Resolves once the file and its thumbnails are on the server; rejects, without a value, if it fails or is cancelled. */
  get ready(): Promise<void> {
    if (!this.#ready) {
      this.#ready = new Promise((resolve, reject) => {
        this.#settle = (succeeded) => (succeeded ? resolve : reject)();
      });
      // The element shows the error, so a page need not listen.
      this.#ready.catch(() => {});
      this.#settleReady();
    }
    return this.#ready;
  }

  /** The name of an icon for the file's type, such as `file-image`. */
  get iconName(): keyof typeof FILE_ICONS {
    return iconNameFor(this.mimeType);
  }

  /** The thumbnail that is shown. */
  get thumbnail(): Thumbnail | undefined {
    return toList(this.thumbnails).find(({ link }) => link === (this.previewUrl ?? link));
  }
  set thumbnail(thumbnail: Thumbnail | undefined) {
    this.previewUrl = thumbnail?.link;
  }

  /** Whether it is a GIF, JPEG, PNG or WebP. */
  isImage(): boolean {
    return isImageType(this.mimeType);
  }

  /** Whether the upload has failed or was cancelled. */
  isFailedUpload(): boolean {
    return this.state === "failed" || this.state === "cancelled";
  }

  /** Stops a running upload, and has the server discard what it has. */
  cancel(): void {
    if (this.state !== "uploading") return;
    this.job?.discard();
    this.#showCancelled();
  }

  /** @internal */
  get canRetry(): boolean {
    return (
      this.isFailedUpload() && Boolean(this.pick && (this.owner?.collection.hasRoomFor(this) ?? this.job))
    );
  }

  /** Carries on with a failed upload, or starts a cancelled one again, if there is room. `ready` is then a new promise. */
  retry(): void {
    if (!this.canRetry) return;
    this.#ready = this.#settle = this.apiError = this.#state = undefined;
    if (this.job) this.job.start();
    else this.owner!.intake.start(this, this.#source!);
    this.setState("uploading");
  }

  /** Shows the upload as failed. */
  uploadFailed(error: ApiError): void {
    this.job?.stop();
    this.apiError = error;
    this.setState("failed");
  }

  /** Shows the upload as finished. With `hasThumbnails`, `ready` waits for `setThumbnails()`. */
  uploadCompleted(
    fileId: FileId,
    mimeType?: string,
    link?: string,
    data?: Record<string, unknown>,
    hasThumbnails = false,
  ): void {
    Object.assign(this, { fileId, mimeType, link, data });
    this.setState(hasThumbnails ? "processing" : "uploaded");
  }

  /** Takes the thumbnails that the server has made. */
  setThumbnails(thumbnails: Thumbnail[]): void {
    this.thumbnails = toList(thumbnails);
    if (this.state === "processing") this.setState("uploaded");
  }

  /** Moves the focus to the button that cancels, removes or deletes. */
  override focus(options?: FocusOptions): void {
    this.shadowRoot?.querySelector<HTMLElement>("[part=remove]")?.focus(options);
  }

  /** @internal */
  describe(file: File): void {
    Object.assign(this, { filename: file.name, fileSize: file.size, mimeType: file.type });
    if (file !== this.#source) this.#preview.release();
    this.#source = file;
  }

  /** @internal */
  setState(state: FileState): void {
    // A page's own markup gets no attribute from us, since a framework may be about to hydrate it.
    if (this.#source) this.dataset.state = state;
    this.#state = state;
    this.requestUpdate();
    this.owner?.fileChanged(this);
    this.#settleReady();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    // A page that morphs its markup has made this the element of another file.
    if (name === "file-id" && value && value !== String(this.fileId)) {
      this.job?.stop();
      this.job = this.pick = this.apiError = this.#state = this.#source = undefined;
    }
    super.attributeChangedCallback(name, old, value);
  }

  override connectedCallback(): void {
    WoltlabCoreFileElement.moves++;
    super.connectedCallback();
    const { owner } = this;
    const home = this.closest<FileOwner>(`${ownSelector("file-upload")}:defined`);
    if (!this.#source) this.owner = home ?? undefined;
    else if (home && home !== owner) home.collection.add(this);
    if (owner && owner !== this.owner) for (const upload of [owner, home]) upload?.syncForm();
    // A copy of an element that had not finished, as in a page restored from a snapshot, has no file to send.
    if (this.dataset.state && !this.#source && !this.#state && !this.hasAttribute("file-id"))
      this.uploadFailed(localError(this.settings, "unreadable"));
    this.owner?.requestUpdate();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    WoltlabCoreFileElement.moves++;
    super.disconnectedCallback();
    this.#preview.release();
    this.owner?.requestUpdate();
    // An element that is only being moved is back by then.
    setTimeout(() => {
      if (this.isConnected || this.state !== "uploading" || !this.job) return;
      this.job.stop();
      this.#showCancelled();
    });
  }

  protected override updated(changed: Map<string, unknown>): void {
    if (!changed.has("fileId")) return;
    this.owner?.fileIdChanged(this);
    this.#settleReady();
  }

  protected override render(): TemplateResult {
    const url = this.#preview.urlFor(this.#source);
    return renderFile(this, url, () => this.#preview.markBroken(url));
  }

  #showCancelled(): void {
    this.apiError = localError(this.settings, "cancelled");
    this.setState("cancelled");
  }

  #settleReady(): void {
    if (this.state !== "uploading" && this.state !== "processing") this.#settle?.(!this.isFailedUpload());
  }
}
