import { baseTypeOf } from "../../../../core/fields/registry.js";
import { interactionPhrase } from "../../../../core/phrases/index.js";
import { writingPhrase } from "../../../../core/phrases/writing/index.js";
import { keyFields } from "../../../../core/record-id.js";
import { valueAt, type Row } from "../../../../core/values.js";
import type { Change } from "../../../../core/writing/target.js";
import type { RecordForm } from "../../../form/index.js";
import { objectionOf } from "../../../form/record-dialog.js";
import { changedFields } from "../../../interaction/run/send.js";
import { describeObjects } from "../../../interaction/run/wording.js";
import { mayExecute } from "../../../interaction/start.js";
import type { Action } from "../../../interaction/types.js";
import type { ViewContext } from "../../context.js";
import type { BulkTask, BulkOutcome, RowSubject } from "../../offers.js";
import type { Scope } from "../../rows/row-store.js";
import { serverRowOf } from "../../rows/server-rows.js";
import { expectScope } from "../../sources/all-pages.js";
import { lockFinder } from "../../writing/locks.js";
import { writerFor } from "../../writing/view-writer.js";
import { labelsOf, writeRecords } from "../../writing/write-records.js";
import { askForValues, type BulkEntries, type BulkField, type ListMode } from "./bulk-form.js";
import { sharedBy, valuesFor } from "./bulk-values.js";
import { formFor } from "./column-fields.js";

/** A key or a file belongs to one record alone. */
function fieldsOf(view: ViewContext, form: RecordForm): BulkField[] {
  const key = keyFields(view.store.identity.field);
  return [...form.querySelectorAll("record-field")]
    .filter((field) => field.closest("record-form") === form && !field.hidden && !field.isDisabled)
    .map(({ declaration }) => declaration)
    .filter(
      (field) => field.field && !field.readonly && !key.includes(field.field) && baseTypeOf(field) !== "file",
    );
}

/** Choices can be added to a list, or taken from it, only where each row has that list. */
function listModesFor(subjects: RowSubject[], { field }: BulkField): ListMode[] {
  const areKnown = subjects.every(
    ({ object }) => !serverRowOf(object) && Array.isArray(valueAt(object, field)),
  );
  return areKnown ? ["add", "remove", "replace"] : ["replace"];
}

/** Sets the same values on many rows. */
export class BulkEdit {
  readonly #view: ViewContext;
  /** The values of the last run, while some of its rows do not have them. */
  #unsaved?: { scope: Scope; entries: BulkEntries };

  constructor(view: ViewContext) {
    this.#view = view;
  }

  async run(action: Action, subjects: RowSubject[], task: BulkTask): Promise<BulkOutcome | undefined> {
    const view = this.#view;
    const { settings } = view;
    const { scope } = subjects[0]!.ref;
    expectScope(view, scope);
    const form = formFor(view, action);
    const fields = fieldsOf(view, form);
    const writer = writerFor(view, fields, form);
    const what = describeObjects(settings, subjects.length);
    const title = interactionPhrase(settings, "interaction.title", { label: action.label, what });
    const entries = await askForValues(view, {
      title,
      notes: task.notes,
      fields,
      entries: this.#unsaved?.scope === scope ? this.#unsaved.entries : undefined,
      modesOf: (field) => listModesFor(subjects, field),
      shared: sharedBy(subjects.map(({ object }) => object)),
      parameters: form.parametersOver(view.parameters),
    });
    this.#unsaved = entries && { scope, entries };
    if (!entries) return undefined;
    expectScope(view, scope);

    const chosen = fields.filter(({ field }) => Object.hasOwn(entries.values, field));
    const outcome: BulkOutcome = { done: [], failed: [], left: [] };
    const planned = this.#plan(action, subjects, chosen, entries, outcome);
    const changes = planned.map(({ change }) => change);
    const results = await writeRecords(view, writer, changes, task);
    for (const [index, { subject }] of planned.entries()) {
      const { saved, error } = results[index] ?? {};
      if (error) outcome.failed.push({ subject, error });
      else if (!saved) outcome.left.push(subject);
      else outcome.done.push({ subject, fields: changedFields(action, subject, { reply: saved.record }) });
    }
    if (outcome.failed.length + outcome.left.length === 0) this.#unsaved = undefined;
    return outcome;
  }

  /** The changes to send. Rows that get none are noted in `outcome`. */
  #plan(
    action: Action,
    subjects: RowSubject[],
    chosen: BulkField[],
    entries: BulkEntries,
    outcome: BulkOutcome,
  ): { subject: RowSubject; change: Change }[] {
    const view = this.#view;
    const { host, settings } = view;
    const lockedIn = lockFinder(view, chosen, entries.values);
    const refusalFor = (record: Row): string | undefined => {
      const locked = lockedIn(record);
      return locked && writingPhrase(settings, "write.notEditable", { label: labelsOf(view, [locked]) });
    };
    // A row has the values of its columns, but perhaps not those of a form's other fields.
    const areColumns = chosen.every(({ field }) =>
      view.schema.columns.some((column) => column.field === field),
    );

    return subjects.flatMap((subject) => {
      const { id, object } = subject;
      // A server's markup has its values as they are shown, which cannot be compared with a record's.
      const record = serverRowOf(object) && !host.save ? {} : object;
      const own = valuesFor(view, chosen, entries, record);
      const refusal = refusalFor(object);
      if (refusal) outcome.failed.push({ subject, error: new Error(refusal) });
      else if (!mayExecute(host, action, object)) outcome.left.push(subject);
      else {
        const unavailable = objectionOf(host, action, object);
        const objection = (fresh: Row): string | undefined =>
          unavailable(fresh) ?? refusalFor({ ...object, ...fresh });
        const isBaseComplete = areColumns && record === object;
        return { subject, change: { id, values: own, base: { record }, isBaseComplete, objection } };
      }
      return [];
    });
  }
}
