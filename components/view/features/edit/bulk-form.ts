// The dialog in which the user picks fields, and gives each one value for all selected rows.
import type { NamedField } from "../../../../core/fields/field.js";
import { writingPhrase } from "../../../../core/phrases/writing/index.js";
import type { Row } from "../../../../core/values.js";
import { holdsChoices, withValues } from "../../../../core/writing/merge.js";
import { adoptStyles } from "../../../base/dom.js";
import { submitChecked } from "../../../dialog/conclusion.js";
import { showUntilClosed } from "../../../dialog/create-dialog.js";
import type { FieldDeclaration } from "../../../fields/declaration.js";
import type { RecordField } from "../../../form/index.js";
import { createSaveDialog } from "../../../form/record-dialog.js";
import type { ViewContext } from "../../context.js";
import styles from "./bulk-form.css";

export type BulkField = FieldDeclaration & NamedField;

/** What becomes of the choices that a row has already. */
export type ListMode = "add" | "remove" | "replace";

export interface BulkEntries {
  values: Row;
  /** By field. */
  modes: Record<string, ListMode>;
}

interface BulkForm {
  title: string;
  notes: string[];
  fields: BulkField[];
  /** What the form starts with. These fields are ticked. */
  entries?: BulkEntries;
  /** The modes that a field of several choices is offered in. */
  modesOf(this: void, field: BulkField): ListMode[];
  /** What all the rows have in common. Choices may depend on it. */
  shared: Row;
  /** They go along with requests for options. */
  parameters: Row;
}

interface Choice {
  checkbox: HTMLInputElement;
  field: RecordField;
  mode?: HTMLSelectElement;
}

function modeSelect(
  { settings }: ViewContext,
  label: string,
  modes: ListMode[],
  chosen?: ListMode,
): HTMLSelectElement {
  const select = Object.assign(document.createElement("select"), { className: "suite-field" });
  select.ariaLabel = writingPhrase(settings, "write.listMode", { label });
  select.append(
    ...modes.map(
      (mode) => new Option(writingPhrase(settings, `write.${mode}`), mode, false, mode === chosen),
    ),
  );
  return select;
}

function addChoice(
  view: ViewContext,
  list: Element,
  declaration: BulkField,
  { entries: { values, modes } = { values: {}, modes: {} }, modesOf, parameters }: BulkForm,
): Choice {
  const checkbox = Object.assign(document.createElement("input"), { type: "checkbox" });
  const field = document.createElement("record-field");
  // Conditions are about each row, and a default is for new ones.
  field.declaration = { ...declaration, editableIf: undefined, visibleIf: undefined, default: undefined };
  field.parameters = parameters;
  list.append(checkbox, field);
  const label = field.labelText || field.key;
  checkbox.ariaLabel = writingPhrase(view.settings, "write.change", { label });
  checkbox.checked = Object.hasOwn(values, field.key);
  if (checkbox.checked) field.value = values[field.key];
  const mode = holdsChoices(declaration)
    ? list.appendChild(modeSelect(view, label, modesOf(declaration), modes[field.key]))
    : undefined;

  const follow = (): void => {
    field.required = checkbox.checked && Boolean(declaration.required);
    if (!checkbox.checked) field.formResetCallback();
  };
  const tick = (): void => {
    checkbox.checked = true;
    follow();
  };
  checkbox.addEventListener("change", follow);
  // The field tells only of entries that are values, but a refused one must not be passed over in silence.
  field.addEventListener("input", tick, { capture: true });
  field.addEventListener("keyup", () => field.isRefused && tick());
  follow();
  return { checkbox, field, mode };
}

/** Gives nothing if the user leaves. */
export async function askForValues(view: ViewContext, form: BulkForm): Promise<BulkEntries | undefined> {
  const { title, notes, fields, shared } = form;
  const { host, settings } = view;
  const dialog = createSaveDialog(host, title);
  adoptStyles(dialog.getRootNode(), styles);
  dialog
    .appendChild(document.createElement("p"))
    .append([writingPhrase(settings, "write.manyHint"), ...notes].join(" "));
  // A form of its own makes Enter in a field save.
  const list = Object.assign(document.createElement("form"), {
    className: "suite-bulk-fields",
    noValidate: true,
  });
  dialog.append(list);
  const choices = fields.map((declaration) => addChoice(view, list, declaration, form));
  const ticked = (): RecordField[] =>
    choices.filter(({ checkbox }) => checkbox.checked).map(({ field }) => field);
  const values = (): Row => Object.fromEntries(ticked().map(({ key, value }) => [key, value]));

  const shareValues = (): void => {
    const record = withValues(shared, values());
    for (const { field } of choices) field.record = record;
  };
  shareValues();
  for (const type of ["input", "change"]) list.addEventListener(type, shareValues);
  list.addEventListener("submit", (event) => {
    event.preventDefault();
    void submitChecked(dialog);
  });
  dialog.hasUnsavedChanges = () => ticked().length > 0;
  dialog.addEventListener("validate", (event) => {
    // From the last to the first, so that the focus ends at the first error.
    const invalid = ticked()
      .reverse()
      .filter((field) => !field.reportValidity());
    if (ticked().length === 0) dialog.error = writingPhrase(settings, "write.chooseFields");
    if (ticked().length === 0 || invalid.length > 0) event.preventDefault();
  });

  const modes = (): BulkEntries["modes"] =>
    Object.fromEntries(
      choices.flatMap(({ field, mode }) => (mode ? [[field.key, mode.value as ListMode]] : [])),
    );
  const chosen = (await showUntilClosed(dialog)) ? { values: values(), modes: modes() } : undefined;
  dialog.remove();
  return chosen;
}
