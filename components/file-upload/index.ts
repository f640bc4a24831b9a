import { define } from "../base/define.js";
import { FileUploadElement } from "./file-upload.js";
import { FileElement } from "./file.js";

// In this order, a file finds the upload that it stands in.
define("woltlab-core-file-upload", FileUploadElement);
define("woltlab-core-file", FileElement);

declare global {
  interface HTMLElementTagNameMap {
    "woltlab-core-file-upload": FileUploadElement;
    "woltlab-core-file": FileElement;
  }
  interface GlobalEventHandlersEventMap {
    "file-remove": CustomEvent<{ file: FileElement }>;
    shouldUpload: CustomEvent<File>;
    "upload:error": CustomEvent<{ file: File; message: string }>;
    "upload:files": CustomEvent<{ files: File[] }>;
    uploadProgress: CustomEvent<number>;
    uploadStart: CustomEvent<FileElement>;
  }
}

export { FileElement, FileUploadElement };
export { deleteFile } from "./delete-file.js";
export type { ResizeConfiguration, Thumbnail } from "../../core/files/rules.js";
export type { Transport, UploadResult, UploadTask } from "./transports/transport.js";
