// The rules that concern a whole line: defaults, required fields, and fields that are locked.
import { checkValue, isEmptyValue } from "../../../../core/fields/values.js";
import { writingPhrase } from "../../../../core/phrases/writing/index.js";
import type { Row } from "../../../../core/values.js";
import { withValues } from "../../../../core/writing/merge.js";
import { attributeValue } from "../../../form/field/attribute-value.js";
import { editableFields } from "../../writing/editable-fields.js";
import { lockFinder } from "../../writing/locks.js";
import { sampleOf } from "./values/column-reader.js";
import { idFieldsOf, importKeyOf } from "./import-fields.js";
import { say, type Draft, type Job } from "./job.js";
import type { ImportField } from "./plan.js";
import { inStoredForm } from "../../writing/stored-form.js";

export class LineRules {
  readonly #job: Job;
  readonly #defaults: [string, unknown][];
  readonly #required: ImportField[];
  readonly #conditional: ImportField[];
  /** Those that a record keeps for good. */
  readonly #fixed: ImportField[];
  /** Those that a new record does not get from the file. */
  readonly #unsent: ImportField[];
  /** By the fields that are set. Each reads its `values`, so that conditions are compiled once. */
  readonly #lockFinders = new Map<string, { values: Row; find(record: Row): ImportField | undefined }>();

  constructor(job: Job) {
    const { view, fields, settings } = job;
    const [id, key] = [idFieldsOf(view), importKeyOf(view)];
    this.#job = job;
    this.#defaults = editableFields(view, job.samples).flatMap((field): [string, unknown][] => {
      const value = attributeValue(field.default, field);
      const stored = field.type === "select" ? sampleOf(job, field.field) : undefined;
      return value === undefined ? [] : [[field.field, inStoredForm(value, { field, settings, stored })]];
    });
    this.#required = fields.filter(({ required, isWritable }) => required && isWritable);
    this.#conditional = fields.filter(({ editableIf, visibleIf }) => editableIf ?? visibleIf);
    this.#fixed = fields.filter(({ field, isWritable }) => !isWritable || id.includes(field));
    this.#unsent = fields.filter(({ field, isWritable }) => !isWritable && !key.includes(field));
  }

  /** The first of these values that may not be set on the record, and why. */
  lockIn(values: Row, record: Row): { field: string; message: string } | undefined {
    const set = this.#conditional.filter(({ field }) => field in values);
    const locked = set.length > 0 ? this.#lockedAmong(set, values, record) : undefined;
    return locked && { field: locked.field, message: this.#notEditable(locked) };
  }

  checkChange(draft: Draft, values: Row): void {
    const record = draft.record!;
    const { identity } = this.#job.scope;
    for (const field of this.#fixed)
      if (field.field in values) draft.refuse(field.field, this.#notEditable(field));
    const problem =
      draft.doubt ?? this.lockIn(values, record === draft.shown ? record : { ...draft.shown, ...record });
    if (problem) draft.refuse(problem.field, problem.message);
    if (!identity.isUsable(identity.idOf(draft.shown!))) draft.refuse(undefined, say(this.#job, "line.noId"));
  }

  /** Also adds the defaults to `values`. */
  checkCreation(draft: Draft, values: Row): void {
    for (const field of this.#unsent)
      if (field.field in values) draft.refuse(field.field, this.#notEditable(field));
    if (this.#conditional.length > 0) {
      const lock = this.lockIn(values, withValues({}, Object.fromEntries(this.#defaults)));
      if (lock) draft.refuse(lock.field, lock.message);
    }
    for (const [name, value] of this.#defaults)
      values[name] ??= Array.isArray(value) ? [...(value as unknown[])] : value;
    for (const field of this.#required)
      if (isEmptyValue(values[field.field])) this.#refuseMissing(draft, values, field);
  }

  #refuseMissing(draft: Draft, values: Row, field: ImportField): void {
    const name = field.field;
    if (draft.errors?.some((error) => error.field === name)) return;
    // As in a form, a field that cannot be filled in is not required.
    if (!this.lockIn({ [name]: null }, withValues({}, values)))
      draft.refuse(name, checkValue(null, { field, settings: this.#job.settings })!);
  }

  #lockedAmong(set: ImportField[], values: Row, record: Row): ImportField | undefined {
    const key = set.map(({ field }) => field).join("\0");
    if (!this.#lockFinders.has(key)) {
      const own: Row = {};
      this.#lockFinders.set(key, { values: own, find: lockFinder(this.#job.view, set, own) });
    }
    const finder = this.#lockFinders.get(key)!;
    const free = Object.entries(values).filter(([name]) => !set.some(({ field }) => field === name));
    for (const { field } of set) finder.values[field] = values[field];
    return finder.find(withValues(record, Object.fromEntries(free)));
  }

  #notEditable({ title }: ImportField): string {
    return writingPhrase(this.#job.settings, "write.notEditable", { label: title });
  }
}
