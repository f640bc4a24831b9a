import * as elements from "suite-elements/dialog";
import { wrap, type Component } from "./wrap.js";

export const WoltlabCoreDialog: Component<"woltlab-core-dialog"> = wrap(
  "woltlab-core-dialog",
  elements.WoltlabCoreDialogElement,
);
