// Shows what is wrong at the fields, and takes the user to the first of them.
import type { Draft } from "./draft.js";
import { dependenceKey } from "./editors/select-editor/dependence.js";
import { ruleProblem } from "./field/problems.js";
import type { RecordField } from "./field/record-field.js";

export const canShow = (draft: Draft, field: RecordField): boolean =>
  !field.hidden && draft.stateOf(field).isEditable;

export function focusOn(field?: RecordField): void {
  if (!field) return;
  for (let fold = field.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null)
    fold.open = true;
  field.focus({ preventScroll: true });
  field.scrollIntoView({ block: "nearest" });
}

/** Shows each message at its field. Returns those that no field can show, each with its field's name. */
export function showMessages(draft: Draft, messageFor: (field: RecordField) => string | undefined): string[] {
  const concerned = draft.fields.filter(messageFor);
  const unseen = concerned.filter((field) => !canShow(draft, field));
  for (const field of draft.fields) {
    const message = unseen.includes(field) ? undefined : messageFor(field);
    // A field's own problem goes away by itself once it is fixed.
    field.showRemark(message === field.problem?.message ? undefined : message);
    if (message) field.showProblem();
  }
  focusOn(concerned.find((field) => !unseen.includes(field)));
  return unseen.map((field) => `${field.labelText || field.key}: ${messageFor(field)}`);
}

/** Whether these fields have the same choices in two drafts. */
export function hasSameChoices(first: Draft, second: Draft, names: string[]): boolean {
  return first.fields
    .filter(({ key, declaration }) => declaration.optionsEndpoint && names.includes(key))
    .every(
      ({ declaration: field }) =>
        dependenceKey({ field, record: first.record }) === dependenceKey({ field, record: second.record }),
    );
}

/** Whether these fields may be changed in a draft, and nothing there breaks a rule. */
export function canSaveFields(draft: Draft, names: string[]): boolean {
  const editable = draft.fields.filter((field) => !field.isDisabled && draft.stateOf(field).isEditable);
  return (
    names.every((name) => editable.some(({ key }) => key === name)) &&
    editable.every((field) => !ruleProblem(field, draft.stateOf(field)))
  );
}
