import { define } from "../base/define.js";
import { WoltlabCoreFileUploadElement } from "./file-upload.js";
import { WoltlabCoreFileElement } from "./file.js";

// In this order, a file finds the upload that it stands in.
define("woltlab-core-file-upload", WoltlabCoreFileUploadElement);
define("woltlab-core-file", WoltlabCoreFileElement);

declare global {
  interface HTMLElementTagNameMap {
    "woltlab-core-file-upload": WoltlabCoreFileUploadElement;
    "woltlab-core-file": WoltlabCoreFileElement;
  }
  interface GlobalEventHandlersEventMap {
    "file-remove": CustomEvent<{ file: WoltlabCoreFileElement }>;
    shouldUpload: CustomEvent<File>;
    upload: CustomEvent<File>;
    "upload:error": CustomEvent<{ file: File; message: string }>;
    "upload:files": CustomEvent<{ files: File[] }>;
    uploadProgress: CustomEvent<number>;
    uploadStart: CustomEvent<WoltlabCoreFileElement>;
  }
}

export { WoltlabCoreFileElement, WoltlabCoreFileUploadElement };
export { deleteFile } from "./delete-file.js";
export type { ResizeConfiguration, Thumbnail } from "../../core/files/rules.js";
export type { Transport, UploadResult, UploadTask } from "./transports/transport.js";
