// A record, and what the user has entered over it.
import { emptyValueOf, isSameValue } from "../../core/fields/values.js";
import { keyFields } from "../../core/record-id.js";
import { valueAt, type Row } from "../../core/values.js";
import { holdsChoices, mergeChoices, withValues } from "../../core/writing/merge.js";
import type { Snapshot } from "../../core/writing/target.js";
import { holds } from "./field/conditions.js";
import type { FieldState } from "./field/field-state.js";
import type { RecordField } from "./field/record-field.js";

interface DraftContext {
  fields(): RecordField[];
  idField(): string;
  /** What is known from elsewhere: a view's row, or the values that a new record starts with. */
  known?: Row;
}

export class Draft {
  /** Unset for a new record, and until it is read. */
  base?: Snapshot;
  readonly #context: DraftContext;
  /** By field name, so that they outlive an element that a framework replaces. */
  #entries = new Map<string, unknown>();
  readonly #conflicts = new Set<string>();

  /** Fields of a save with an unknown outcome. The server may have another value than `base` says. */
  #doubted: string[] = [];

  constructor(context: DraftContext, base?: Snapshot) {
    this.#context = context;
    this.base = base;
  }

  get fields(): RecordField[] {
    return this.#context.fields();
  }

  /** The record with the user's changes. */
  get record(): Row {
    return this.#recordWith(this.fields, []);
  }

  /** What a save sends: the changed fields, and for a new record also those that start with a value. */
  get changes(): Row {
    const sent = this.fields
      .filter((field) => this.#isChanged(field) || (!this.base && this.#storedOf(field) !== undefined))
      .filter((field) => this.#isSent(field, []));
    return Object.fromEntries(sent.map((field) => [field.key, this.#enteredIn(field)]));
  }

  get isDirty(): boolean {
    return this.fields.some((field) => this.isPending(field) && this.#isSent(field, []));
  }

  /** Whether a field holds something that is not saved. */
  isPending(field: RecordField): boolean {
    return field.isRefused || this.#isChanged(field);
  }

  stateOf(field: RecordField): FieldState {
    const stored = this.#storedOf(field);
    const isEditable = this.#isEditable(field, []);
    const isChanged = this.#isChanged(field);
    const entered = this.#enteredIn(field);
    return {
      value: (isEditable ? entered : stored) ?? (this.base ? null : emptyValueOf(field.declaration)),
      stored,
      isVisible: this.#holds(field, "visibleIf", []),
      isEditable,
      isAsStored: Boolean(this.base) && !isChanged,
      hasConflict: this.#conflicts.has(field.key) && this.isPending(field),
      unsent: isChanged && !isEditable ? { value: entered } : undefined,
    };
  }

  enter(name: string, value: unknown): void {
    this.#entries.set(name, value);
  }

  settle(name: string, keep: "mine" | "theirs"): void {
    this.#conflicts.delete(name);
    if (keep === "theirs") this.#entries.delete(name);
  }

  doubt(names: string[]): void {
    this.#doubted.push(...names);
  }

  discard(): void {
    this.#entries.clear();
    this.#conflicts.clear();
  }

  /** The same entries on another state of the record. */
  on(record: Row): Draft {
    const trial = new Draft(this.#context, this.base);
    trial.#entries = new Map(this.#entries);
    trial.adopt({ record });
    return trial;
  }

  /**
   * Moves on to a newer state of the record. The user's changes stay, and those that meet someone else's become
   * conflicts. `written` are the user's own values that have led to this state.
   */
  adopt(fresh: Snapshot, written: Row = {}): void {
    const fields = this.fields;
    const before = new Map(fields.map((field) => [field, this.#storedOf(field)]));
    const pending = new Set(fields.filter((field) => this.isPending(field)));
    const earlier = this.base;
    this.base = fresh;
    this.#doubted = [];
    // Without its field, nothing would tell of an entry's conflict.
    for (const name of earlier ? this.#entries.keys() : [])
      if (!fields.some(({ key }) => key === name)) this.settle(name, "theirs");
    for (const field of fields) {
      const { key, declaration } = field;
      if (Object.hasOwn(written, key)) {
        // What was typed during the save is a new change.
        if (isSameValue(this.#entries.get(key), written[key], declaration)) this.#entries.delete(key);
        else if (holdsChoices(declaration)) this.#mergeChoices(field, written[key]);
      } else if (earlier && !(pending.has(field) && this.isPending(field))) {
        this.settle(key, "theirs");
      } else if (earlier && !isSameValue(before.get(field), this.#storedOf(field), declaration)) {
        if (holdsChoices(declaration)) this.#mergeChoices(field, before.get(field));
        else this.#conflicts.add(key);
      }
    }
  }

  #mergeChoices(field: RecordField, before: unknown): void {
    const { key } = field;
    if (this.#entries.has(key))
      this.#entries.set(key, mergeChoices(before, this.#entries.get(key), this.#storedOf(field)));
  }

  /** What the record holds, or what a new one starts with. */
  #storedOf(field: RecordField): unknown {
    const known = valueAt(this.#context.known, field.key);
    if (!this.base) return known ?? field.startValue;
    const own = valueAt(this.base.record, field.key);
    return own === undefined ? known : own;
  }

  #enteredIn(field: RecordField): unknown {
    return this.#entries.has(field.key) ? this.#entries.get(field.key) : this.#storedOf(field);
  }

  #isChanged(field: RecordField): boolean {
    const { key, declaration } = field;
    if (!this.#entries.has(key)) return false;
    return (
      this.#doubted.includes(key) || !isSameValue(this.#entries.get(key), this.#storedOf(field), declaration)
    );
  }

  /** `asking` are the fields whose conditions are being decided. Their own changes do not count, which ends any circle. */
  #holds(field: RecordField, condition: "visibleIf" | "editableIf", asking: RecordField[]): boolean {
    return holds(field, condition, (names) => {
      const read = this.fields.filter(({ key }) => names.includes(key));
      return this.#recordWith(read, [...asking, field]);
    });
  }

  #isEditable(field: RecordField, asking: RecordField[]): boolean {
    const isKey = this.base && keyFields(this.#context.idField()).includes(field.key);
    if (!field.key || field.readonly || isKey || asking.includes(field)) return false;
    return this.#holds(field, "visibleIf", asking) && this.#holds(field, "editableIf", asking);
  }

  #isSent(field: RecordField, asking: RecordField[]): boolean {
    return !field.isDisabled && this.#isEditable(field, asking);
  }

  #recordWith(fields: RecordField[], asking: RecordField[]): Row {
    const values = fields.flatMap((field): [string, unknown][] => {
      if (this.#isChanged(field) && this.#isSent(field, asking)) return [[field.key, this.#enteredIn(field)]];
      const start = this.base ? undefined : this.#storedOf(field);
      return start === undefined ? [] : [[field.key, start]];
    });
    return withValues(this.#storedRecord, Object.fromEntries(values));
  }

  get #storedRecord(): Row {
    const { known } = this.#context;
    const record = this.base?.record;
    if (!known || !record || known === record) return record ?? known ?? {};
    // A row's label is for the id that the row has.
    const outdated = this.fields
      .filter(({ labelField }) => labelField && valueAt(record, labelField) === undefined)
      .filter((field) => !isSameValue(valueAt(known, field.key), this.#storedOf(field), field.declaration))
      .map(({ labelField }): [string, undefined] => [labelField!, undefined]);
    return withValues({ ...known, ...record }, Object.fromEntries(outdated));
  }
}
