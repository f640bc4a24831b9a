import { sendMouse } from "@web/test-runner-commands";
import { deepAll, textOf, until } from "../../support/user.js";

const EVENTS = ["validate", "primary", "extra", "backdrop", "cancel", "close", "afterClose"];

export const openDialogs = () => deepAll("woltlab-core-dialog[open]");
export const part = (dialog, name) => dialog.shadowRoot.querySelector(`[part=${name}]`);
export const titleOf = (dialog) => textOf(part(dialog, "title"));
export const isModal = (dialog) => dialog.dialog.matches(":modal");
export const clickBackdrop = () => sendMouse({ type: "click", position: [4, 4] });

/** Waits for the open dialog with this title. */
export const findDialog = (title) =>
  until(() => openDialogs().find((dialog) => titleOf(dialog) === title), `No dialog is titled ${title}`);

/** The names of the events that a dialog fires from now on. */
export function recordEvents(dialog) {
  const names = [];
  for (const name of EVENTS) dialog.addEventListener(name, () => names.push(name));
  return names;
}

// A click must not miss a button that is still sliding in.
document.documentElement.style.setProperty("--suite-duration", "0s");

afterEach(() => {
  for (const dialog of openDialogs()) dialog.close();
});
