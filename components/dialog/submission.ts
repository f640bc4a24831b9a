import { isComposing } from "../base/dom.js";

export const SUBMIT_BUTTONS = "[type=submit], button:not([type])";

/** The browser's own validation, for a dialog's fields with or without a form. Nested dialogs do not count. */
export function reportValidity(dialog: Element): boolean {
  const invalid = [...dialog.querySelectorAll<HTMLInputElement>(":invalid:not(form,fieldset)")].find(
    (field) =>
      field.closest(dialog.localName) === dialog &&
      (!field.closest("form")?.noValidate || field.matches(":state(busy)")),
  );
  // A form-associated custom element need not have the method.
  invalid?.reportValidity?.();
  return !invalid;
}

/** Whether this is Enter in a one-line field that has no submit button of its own inside the dialog. */
export function isImplicitSubmit(event: KeyboardEvent, dialog: Element): boolean {
  const field = event.target as HTMLInputElement;
  return (
    event.key === "Enter" &&
    !isComposing(event) &&
    !event.defaultPrevented &&
    field.localName === "input" &&
    !/button|color|file|image|reset|submit/.test(field.type) &&
    field.closest(dialog.localName) === dialog &&
    !(dialog.contains(field.form) && field.form!.querySelector(SUBMIT_BUTTONS))
  );
}
