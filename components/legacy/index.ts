import "../dialog/index.js";
import { install } from "./install.js";

if (typeof document !== "undefined") install();

declare global {
  interface String {
    hashCode(): number;
  }
}

export * from "./helpers.js";
export { UiDialog } from "./ui-dialog.js";
export type { CallbackObject, DialogData, DialogOptions, DialogSetup } from "./types.js";
