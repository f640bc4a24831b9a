// What a block of texts means for the cells that it is laid over.
import { baseTypeOf } from "../../../../../core/fields/registry.js";
import { isSameValue } from "../../../../../core/fields/values.js";
import { rangePhrase } from "../../../../../core/phrases/cells/index.js";
import { keyFields } from "../../../../../core/record-id.js";
import { valueAt, type Row } from "../../../../../core/values.js";
import { withValues } from "../../../../../core/writing/merge.js";
import { dependenciesOf } from "../../../../picker/options/index.js";
import type { ViewContext } from "../../../context.js";
import { serverRowOf } from "../../../rows/server-rows.js";
import type { Column } from "../../../schema/fields.js";
import { idsForLabels } from "../../../spreadsheet/label-ids.js";
import { editableFields, type EditableField } from "../../../writing/editable-fields.js";
import { lockedAmong } from "../../../writing/locks.js";
import { eachInSlices } from "../../../slices.js";
import { labelsOf } from "../../../writing/write-records.js";
import type { CellEntry } from "../writes/types.js";
import { ColumnReader, copiedTextReader, type Reading } from "./cell-texts.js";
import { unguarded } from "./table-text.js";

export interface Block {
  rows: Row[];
  columns: readonly Column[];
  /** By the offsets in `rows` and `columns`. A cell without a text is left alone. */
  textAt(this: void, row: number, column: number): string | undefined;
  /** The row whose texts these are, for values that a text would blur: one of two equal labels, a millisecond. */
  model?: Row;
}

export interface Planned {
  entries: CellEntry[];
  /** How many cells would change, and in how many rows. */
  cellCount: number;
  rowCount: number;
  /** What is left out, in words for the user. */
  notes: string[];
}

interface Target {
  row: Row;
  offset: number;
  values: Row;
  entries: CellEntry[];
}

/** A key and a file belong to one record alone. */
function fieldsFor(view: ViewContext, columns: readonly Column[]): (EditableField | undefined)[] {
  const key = keyFields(view.store.identity.field);
  const fields = editableFields(view).filter(
    (field) => !field.readonly && !key.includes(field.field) && baseTypeOf(field) !== "file",
  );
  return columns.map((column) =>
    column.editable ? fields.find(({ field }) => field === column.field) : undefined,
  );
}

async function readColumn(
  view: ViewContext,
  { columns, textAt, model }: Block,
  { field, place }: { field: EditableField; place: number },
  targets: Target[],
  signal: AbortSignal,
): Promise<void> {
  const copiedText = copiedTextReader(view, columns[place]!);
  const reader = new ColumnReader(view, field);
  const isDependent = dependenciesOf(field.optionsEndpoint).length > 0;
  const open: { target: Target; text: string }[] = [];
  const note = ({ row, values, entries }: Target, typed: string, reading: Reading): void => {
    if (Object.hasOwn(values, field.field)) return;
    entries.push({ row, field, typed, ...reading });
    if ("value" in reading) values[field.field] = reading.value;
  };

  await eachInSlices(targets, (target) => {
    const given = textAt(target.offset, place);
    if (given === undefined) return;
    const text = unguarded(given);
    const isMarkup = Boolean(serverRowOf(target.row));
    reader.learn(text);
    const hasNewContext = dependenciesOf(field.optionsEndpoint).some((name) =>
      Object.hasOwn(target.values, name),
    );
    if (model && !isMarkup && !isDependent)
      note(target, text, { value: valueAt(model, field.field) ?? null, label: text });
    else if (hasNewContext || text !== unguarded(copiedText(target.row))) open.push({ target, text });
    else if (!isMarkup) note(target, text, { value: valueAt(target.row, field.field) });
  });

  if (baseTypeOf(field) !== "select")
    return eachInSlices(open, ({ target, text }) => note(target, text, reader.read(text, target.row)));
  const texts = open.map(({ target: { row, values }, text }) => ({
    text,
    record: isDependent ? withValues(row, values) : row,
  }));
  const readings = await idsForLabels(view, field, texts, signal);
  open.forEach(({ target, text }, index) => note(target, text, readings[index]!));
}

export async function planEntries(view: ViewContext, block: Block, signal: AbortSignal): Promise<Planned> {
  const { settings } = view;
  const fields = fieldsFor(view, block.columns);
  const targets = block.rows.map((row, offset): Target => ({ row, offset, values: {}, entries: [] }));
  const open = fields.flatMap((field, place) => (field ? { field, place } : []));
  // A choice is looked up after the fields that it depends on.
  while (open.length > 0) {
    const waits = ({ field }: (typeof open)[number]): boolean =>
      dependenciesOf(field.optionsEndpoint).some((name) => open.some((other) => other.field.field === name));
    const [next] = open.splice(
      Math.max(
        0,
        open.findIndex((column) => !waits(column)),
      ),
      1,
    );
    await readColumn(view, block, next!, targets, signal);
    signal.throwIfAborted();
  }

  const planned: Planned = { entries: [], cellCount: 0, rowCount: 0, notes: [] };
  let lockedCount = 0;
  await eachInSlices(targets, ({ row, values, entries }) => {
    const changed = entries.filter(
      (entry) =>
        !("value" in entry) || !isSameValue(entry.value, valueAt(row, entry.field.field), entry.field),
    );
    // A server's row holds only text, so its record decides once it is read.
    const locked = serverRowOf(row)
      ? []
      : lockedAmong(
          view,
          changed.map(({ field }) => field),
          { ...row, ...values },
          row,
        );
    planned.entries.push(...entries.filter(({ field }) => !locked.includes(field)));
    planned.cellCount += changed.length - locked.length;
    planned.rowCount += Number(changed.length > locked.length);
    lockedCount += locked.length;
  });

  const closed = block.columns
    .filter((_, place) => !fields[place])
    .map(({ field = "", label }) => ({ field, label }));
  if (closed.length > 0)
    planned.notes.push(rangePhrase(settings, "range.notEditable", { label: labelsOf(view, closed) }));
  if (lockedCount > 0) planned.notes.push(rangePhrase(settings, "range.locked", { count: lockedCount }));
  return planned;
}
