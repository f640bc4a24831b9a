import * as elements from "suite-elements/file-upload";
import { wrap, type Component } from "./wrap.js";

export const WoltlabCoreFileUpload: Component<"woltlab-core-file-upload"> = wrap(
  "woltlab-core-file-upload",
  elements.WoltlabCoreFileUploadElement,
);
export const WoltlabCoreFile: Component<"woltlab-core-file"> = wrap(
  "woltlab-core-file",
  elements.WoltlabCoreFileElement,
);
