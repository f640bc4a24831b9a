const isChoice = (field: Element): boolean => field.matches("[type=checkbox], [type=radio]");

/** The fields that a user fills in, by a key that is the same in each rendering of the form. */
function fieldsByKey(form: Element): Map<string, Element> {
  const fields = new Map<string, Element>();
  for (const field of form.querySelectorAll("[name]:not([type=hidden], [type=submit], button, fieldset)")) {
    let key = `${field.localName} ${field.getAttribute("name")} ${isChoice(field) ? field.getAttribute("value") : ""}`;
    while (fields.has(key)) key += "+";
    fields.set(key, field);
  }
  return fields;
}

function copyEntry(from: Element, to: Element): void {
  if (from instanceof HTMLSelectElement) {
    const chosen = [...from.selectedOptions].map(({ value }) => value);
    for (const option of (to as HTMLSelectElement).options) option.selected = chosen.includes(option.value);
  } else if (from.matches("input, textarea")) {
    const [old, field] = [from, to] as [HTMLInputElement, HTMLInputElement];
    if (isChoice(old)) field.checked = old.checked;
    else if (field.type === "file") field.files = old.files;
    else field.value = old.value;
  } else if (from.localName.includes("-")) {
    // Only a custom element itself knows its state.
    to.replaceWith(from);
  }
}

/** Carries what the user entered into a new rendering of the form: servers never echo files or passwords. */
export function keepEntries(oldForm: Element, newForm: Element): void {
  const oldFields = fieldsByKey(oldForm);
  for (const [key, field] of fieldsByKey(newForm)) {
    const oldField = oldFields.get(key);
    if (oldField) copyEntry(oldField, field);
  }
}
