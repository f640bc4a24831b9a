// Keeps a record's choices true to the fields that their options depend on.
import { baseTypeOf } from "../../../../../core/fields/registry.js";
import { emptyValueOf, isSameValue } from "../../../../../core/fields/values.js";
import { rangePhrase } from "../../../../../core/phrases/cells/index.js";
import { choicePhrase } from "../../../../../core/phrases/writing/index.js";
import { toList, toText, valueAt, type Row } from "../../../../../core/values.js";
import { withValues } from "../../../../../core/writing/merge.js";
import { dependenceKey } from "../../../../form/editors/select-editor/dependence.js";
import { idsOf } from "../../../../form/editors/select-editor/ids.js";
import { lookUp } from "../../../../form/editors/select-editor/source.js";
import { dependenciesOf } from "../../../../picker/options/index.js";
import { labelOf } from "../../../cells/labels.js";
import type { ViewContext } from "../../../context.js";
import type { EditableField } from "../../../writing/editable-fields.js";
import { lockedAmong } from "../../../writing/locks.js";
import { eachInSlices } from "../../../slices.js";
import { labelsOf } from "../../../writing/write-records.js";
import { fieldsOf, isMarkup, type EditedRecords } from "./edited-records.js";
import { planChange, refusal, type Plan } from "./plan-change.js";
import type { Edit, Origin } from "./types.js";

interface Check {
  plan: Plan;
  /** The record before the change, and the values that it is to get. */
  before: Row;
  values: Row;
  drops: Map<string, Edit>;
  notes: string[];
  isRefused?: boolean;
}

const contextOf = (field: EditableField): string[] => dependenciesOf(field.optionsEndpoint);

/** Checks the plans of one origin. A choice that a change rules out is dropped along with it, or holds it back. */
export class DependentChoices {
  readonly #view: ViewContext;
  readonly #records: EditedRecords;
  readonly #origin: Origin;
  readonly #signal: AbortSignal;
  readonly #fields: EditableField[];

  constructor(view: ViewContext, records: EditedRecords, origin: Origin, signal: AbortSignal) {
    this.#view = view;
    this.#records = records;
    this.#origin = origin;
    this.#signal = signal;
    this.#fields = fieldsOf(origin).filter(
      (field) => baseTypeOf(field) === "select" && contextOf(field).length > 0,
    );
  }

  /** Gives the plans that can be sent. The edits of the others are settled here. */
  async fit(plans: Plan[]): Promise<Plan[]> {
    if (this.#fields.length === 0) return plans;
    const checks = new Map<Plan, Check>();
    for (const plan of plans) {
      const { values } = plan.change;
      if (this.#fields.some((field) => this.#concerns(field, values)))
        checks.set(plan, await this.#begin(plan));
    }
    // What is dropped may in turn rule out a further choice.
    const open = [...this.#fields];
    for (const field of open) {
      if (await this.#checkField(field, [...checks.values()]))
        open.push(...this.#fields.filter((other) => contextOf(other).includes(field.field)));
    }
    if (this.#signal.aborted) return plans;
    const fitted: Plan[] = [];
    await eachInSlices(plans, (plan) => {
      const next = checks.has(plan) ? this.#conclude(checks.get(plan)!) : plan;
      if (next) fitted.push(next);
    });
    return fitted;
  }

  #concerns(field: EditableField, values: Row): boolean {
    return [field.field, ...contextOf(field)].some((name) => Object.hasOwn(values, name));
  }

  async #begin(plan: Plan): Promise<Check> {
    const { record, change, start } = plan;
    const check: Check = { plan, before: start, values: { ...change.values }, drops: new Map(), notes: [] };
    if (!isMarkup(record)) return check;
    try {
      check.before = (await this.#origin.writer.read(record.id, this.#signal, record.row)).record;
    } catch {
      this.#refuse(check, choicePhrase(this.#view.settings, "choice.unchecked"));
    }
    return check;
  }

  /** Records with the same options are asked about together. Says whether anything was dropped. */
  async #checkField(field: EditableField, checks: Check[]): Promise<boolean> {
    const { host, settings } = this.#view;
    const groups = new Map<string, { record: Row; members: { check: Check; value: unknown }[] }>();
    await eachInSlices(checks, (check) => {
      // Undo brings back a choice even if that is no longer offered.
      const isRestored = check.plan.edits.some((edit) => edit.isReversal && edit.field.field === field.field);
      if (check.isRefused || isRestored || !this.#concerns(field, check.values)) return;
      const record = withValues(check.before, check.values);
      const key = dependenceKey({ field, record });
      if (!groups.has(key)) groups.set(key, { record, members: [] });
      groups.get(key)!.members.push({ check, value: valueAt(record, field.field) });
    });
    let hasDropped = false;
    for (const { record, members } of groups.values()) {
      const ids = idsOf(members.flatMap(({ value }) => toList(value)));
      const asking = { host, settings, field, record, parameters: this.#origin.parameters };
      const fitting = await lookUp(asking, ids, this.#signal).catch(() => undefined);
      for (const { check, value } of members) {
        const unfit = idsOf(value).filter((id) => !fitting?.has(id));
        if (unfit.length === 0) continue;
        if (!fitting) this.#refuse(check, choicePhrase(settings, "choice.unchecked"));
        else if (this.#drop(check, field, value, unfit)) hasDropped = true;
      }
    }
    return hasDropped;
  }

  /** Refuses the change instead where the user has chosen this, or could not empty the cell either. */
  #drop(check: Check, field: EditableField, value: unknown, unfit: string[]): boolean {
    const view = this.#view;
    const { settings } = view;
    const { plan, before, values } = check;
    const name = field.field;
    const from = valueAt(before, name);
    const chosen = plan.edits.find((edit) => edit.field.field === name);
    const label = chosen?.state.label ?? labelOf(view, field, unfit[0]!, before) ?? unfit[0]!;
    const rest = toList(value).filter((id) => !unfit.includes(toText(id)));
    const kept = rest.length > 0 ? rest : emptyValueOf(field);
    const isFixed = field.readonly || lockedAmong(view, [field], {}, withValues(before, values)).length > 0;
    if (chosen || isFixed || (field.required && rest.length === 0)) {
      const phrase = chosen ? "range.unfit" : "range.wouldNotFit";
      const problem = rangePhrase(settings, phrase, { label, field: labelsOf(view, [field]) });
      this.#refuse(check, problem, [name, ...contextOf(field)]);
      return false;
    }
    values[name] = kept;
    const state = { status: "saving" as const, value: kept };
    const readAt = performance.now();
    check.drops.set(name, { record: plan.record, field, from, readAt, state, isImplied: true });
    const phrase = unfit.length === 1 ? "choice.dropped" : "choice.droppedSeveral";
    check.notes.push(choicePhrase(settings, phrase, { count: unfit.length, label }));
    return true;
  }

  #refuse(check: Check, problem: string, waitsFor?: string[]): void {
    if (this.#signal.aborted) return;
    check.isRefused = true;
    for (const edit of check.plan.edits) {
      edit.waitsFor = waitsFor;
      this.#records.setState(edit, refusal(edit, problem));
    }
  }

  #conclude({ plan: given, before, values, drops, notes, isRefused }: Check): Plan | undefined {
    if (isRefused) return undefined;
    const view = this.#view;
    const plan = planChange(view, this.#records, [...given.edits, ...drops.values()]);
    if (!plan) return undefined;
    // The check holds only for the values that it has seen.
    const seen = this.#fields
      .filter((field) => this.#concerns(field, values))
      .flatMap((field) => [field.field, ...contextOf(field)])
      .filter((name) => !Object.hasOwn(values, name))
      .map((name) => fieldsOf(this.#origin).find(({ field }) => field === name) ?? { field: name });
    const { objection } = plan.change;
    plan.notes = notes;
    plan.change.objection = (fresh) => {
      const changed = seen.filter((field) => {
        const now = valueAt(fresh, field.field);
        return now !== undefined && !isSameValue(now, valueAt(before, field.field), field);
      });
      if (changed.length === 0) return objection?.(fresh);
      return rangePhrase(view.settings, "range.contextChanged", { label: labelsOf(view, changed) });
    };
    return plan;
  }
}
