// The fields that users may change through a view: in its form, in its cells, and by import.
import type { NamedField } from "../../../core/fields/field.js";
import { valueAt, type Row } from "../../../core/values.js";
import { hasLabels } from "../cells/labels.js";
import type { ViewContext } from "../context.js";
import { isEditable } from "../editable.js";
import { rendererNames, type Column } from "../schema/fields.js";
import type { Schema } from "../schema/schema.js";

export type EditableField = Column & NamedField;

const TYPES_BY_RENDERER = new Map(
  Object.entries({
    currency: "currency",
    date: "date",
    email: "email",
    filesize: "integer",
    number: "number",
    time: "time",
    "truncated-text": "long-text",
  }),
);

/** A column without a type is edited as it is shown, so that a number does not come back as text. */
function typeOf(column: EditableField, rows: readonly Row[]): string {
  if (column.type) return column.type;
  if (hasLabels(column)) return "select";
  const shown = rendererNames(column.renderer).flatMap((name) => TYPES_BY_RENDERER.get(name) ?? []);
  const sample = valueAt(
    rows.find((row) => valueAt(row, column.field) !== null),
    column.field,
  );
  const held = column.filter === "boolean" ? "boolean" : typeof sample;
  return shown[0] ?? (held === "number" || held === "boolean" ? held : "text");
}

/** Each draw asks for these, and a wide grid has hundreds. */
const fieldsBySchema = new WeakMap<Schema, Map<string, EditableField>>();

/** One field may fill several columns, of which the first counts. */
export function editableFields(view: ViewContext, rows = view.store.result?.rows ?? []): EditableField[] {
  const known = fieldsBySchema.get(view.schema);
  const fields = new Map<string, EditableField>();
  for (const column of view.schema.columns.filter(isEditable)) {
    if (fields.has(column.field)) continue;
    const type = typeOf(column, rows);
    const before = known?.get(column.field);
    fields.set(column.field, before?.type === type ? before : { ...column, type });
  }
  fieldsBySchema.set(view.schema, fields);
  return [...fields.values()];
}
