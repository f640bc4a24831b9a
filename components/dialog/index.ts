import { isServer } from "lit";
import { define } from "../base/define.js";
import { SuiteConfig } from "../config/suite-config.js";
import { WoltlabCoreDialogElement } from "./dialog-element.js";

// Through config/index.js, esbuild would put `ApiError` in the first chunk, where no request is made.
define("suite-config", SuiteConfig);
define("woltlab-core-dialog", WoltlabCoreDialogElement);

if (!isServer && !("command" in HTMLButtonElement.prototype)) {
  void import("./commands.js").then(({ supportCommands }) => supportCommands());
}

declare global {
  interface HTMLElementTagNameMap {
    "woltlab-core-dialog": WoltlabCoreDialogElement;
  }
}

export { WoltlabCoreDialogElement };
export { showNotice } from "../notice/show-notice.js";
export { confirmationFactory } from "./confirmation-factory.js";
export { dialogFactory } from "./dialog-factory.js";
export type { Notice, NoticeOptions } from "../notice/types.js";
export type { DialogControls, DialogEventMap, FormDialogResult } from "./types.js";
