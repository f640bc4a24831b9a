import { isSameValue } from "../../../../../core/fields/values.js";
import { fingerprint } from "../../../../../core/fingerprint.js";
import { ApiError } from "../../../../../core/http/api-error.js";
import { fullMessageOf, joinMessages } from "../../../../../core/http/error-text.js";
import { signInUrlOf } from "../../../../../core/http/sign-in.js";
import { withChanges } from "../../../../../core/loose-object.js";
import { rangePhrase } from "../../../../../core/phrases/cells/index.js";
import { writingPhrase } from "../../../../../core/phrases/writing/index.js";
import { valueAt, type Row } from "../../../../../core/values.js";
import { isUnknownOutcome } from "../../../../../core/writing/errors.js";
import { SetupError } from "../../../../../core/writing/setup-error.js";
import type { Saved } from "../../../../../core/writing/target.js";
import { isHopeless } from "../../../../../core/writing/write-many.js";
import { errorForUsers } from "../../../../fields/writing.js";
import type { ViewContext } from "../../../context.js";
import type { Peers } from "../../../feature.js";
import { livesInPage, recordTargetOf } from "../../../record-target.js";
import type { RowChange, RowRef } from "../../../rows/row-store.js";
import { serverRowOf, setServerRow } from "../../../rows/server-rows.js";
import { eachInSlices } from "../../../slices.js";
import { sendsRequests } from "../../../writing/view-writer.js";
import { writeRecords, type WriteOptions, type WriteResult } from "../../../writing/write-records.js";
import { DependentChoices } from "./dependent-choices.js";
import { fieldsOf, isMarkup, type EditedRecords } from "./edited-records.js";
import type { HeldOrder } from "./held-order.js";
import { conflict, holdBack, planChange, refusal, type Plan } from "./plan-change.js";
import { RowLabels } from "./row-labels.js";
import type { Edit, EditedRecord, Origin, SavedChange } from "./types.js";

interface SendOptions extends Omit<WriteOptions, "onResults"> {
  onSaved(this: void, change: SavedChange): void;
  /** A save has done more than the user asked for. */
  onNote(this: void, note: string): void;
}

const differs = (first: unknown, second: unknown): boolean =>
  first !== second &&
  (typeof first !== "object" || fingerprint({ value: first }) !== fingerprint({ value: second }));

const enteredIn = ({ edits }: Plan): Edit[] => edits.filter(({ isImplied }) => !isImplied);

function messagesFor(error: Error, field: string): string[] {
  const listed = error instanceof ApiError ? Object.entries(error.fieldErrors) : [];
  return listed.flatMap(([name, texts]) => (name === field || name.startsWith(`${field}.`) ? texts : []));
}

/** Sends edits, one request for each record, and puts what comes of them into cells and rows. */
export class CellSender {
  readonly #view: ViewContext;
  readonly #peers: Peers<"filters">;
  readonly #records: EditedRecords;
  readonly #order: HeldOrder;
  readonly #labels: RowLabels;

  constructor(view: ViewContext, peers: Peers<"filters">, records: EditedRecords, order: HeldOrder) {
    this.#view = view;
    this.#peers = peers;
    this.#records = records;
    this.#order = order;
    this.#labels = new RowLabels(view);
  }

  /** Each group is one record's, and waits for that record's earlier writes. Gives the edits that were stopped. */
  send(groups: Edit[][], options: SendOptions): Promise<Edit[]> {
    const records = groups.map(([edit]) => edit!.record);
    const earlier = new Set(records.flatMap(({ turn }) => turn ?? []));
    const sending = Promise.allSettled(earlier).then(async () => {
      const stopped: Edit[][] = [];
      for (const origin of new Set(records.map((record) => record.origin))) {
        const own = groups.filter(([edit]) => edit!.record.origin === origin);
        stopped.push(await this.#sendTo(origin, own, options));
      }
      return stopped.flat();
    });
    for (const record of records) record.turn = sending;
    return sending;
  }

  async #sendTo(origin: Origin, groups: Edit[][], options: SendOptions): Promise<Edit[]> {
    const { scope, writer } = origin;
    const view = this.#view;
    const { host, settings, store } = view;
    const records = this.#records;
    if (scope === store.scope) store.inspectAll();
    const missing = await records.catchUp(
      scope,
      groups.map(([edit]) => edit!.record),
    );
    const isLocal = !sendsRequests(writer) && livesInPage(view, recordTargetOf(view));

    const obstacleTo = (record: EditedRecord): string | undefined => {
      if (isLocal && missing.has(record)) return rangePhrase(settings, "range.gone");
      if (!sendsRequests(writer) || scope.identity.isUsable(record.id)) return undefined;
      return errorForUsers(
        host,
        new SetupError("a cell is saved by an id that no other row has. Set id-field."),
      ).message;
    };
    const drafts: Plan[] = [];
    await eachInSlices(groups, (edits) => {
      const { record } = edits[0]!;
      const obstacle = obstacleTo(record);
      if (obstacle) return edits.forEach((edit) => records.setState(edit, refusal(edit, obstacle)));
      const plan = planChange(view, records, edits);
      if (plan) drafts.push(plan);
    });
    const fitted = await new DependentChoices(view, records, origin, options.signal).fit(drafts);
    const plans = fitted.map((plan) => {
      const { key, row } = plan.record;
      return Object.assign(plan, { ref: { scope, key, row, time: scope.journal.tick() } });
    });
    host.requestUpdate();

    const onResults = (results: WriteResult[]): void => {
      const changes = results.flatMap((result): RowChange[] => {
        const plan = plans[result.index]!;
        const fields = this.#conclude(plan, result, options);
        return fields ? [{ ref: plan.ref, fields }] : [];
      });
      this.#order.apply(changes);
      this.#fetchLabels();
      host.requestUpdate();
    };
    const changes = plans.map(({ change }) => change);
    const results = await writeRecords(view, writer, changes, { ...options, onResults });
    // Only the server can draw its own rows.
    const isRedrawn = plans.some(
      ({ record }, index) => isMarkup(record) && (results[index]?.saved ?? results[index]?.conflict),
    );
    if (isRedrawn && host.endpoint) view.refresh();

    const untried = plans.filter((_, index) => !results[index]).flatMap(enteredIn);
    if (options.signal.aborted) return untried;
    const errors = results.flatMap((result) => result?.error ?? []);
    const cause = errors.find(isHopeless) ?? errors.at(-1);
    const problem = isUnknownOutcome(cause) ? rangePhrase(settings, "range.notSent") : fullMessageOf(cause);
    for (const edit of untried) records.setState(edit, refusal(edit, problem, signInUrlOf(cause)));
    return [];
  }

  /** A new id may be one whose label the view has not met. Without it, the cell shows the id. */
  #fetchLabels(): void {
    const { host, schema, store } = this.#view;
    if (!schema.asksForLabels) return;
    const fetching = this.#peers
      .get("filters")
      ?.completeLabels(store.result?.rows ?? [], new AbortController().signal);
    fetching?.then(
      () => host.requestUpdate(),
      () => undefined,
    );
  }

  /** Gives what is new about the row. */
  #conclude(plan: Plan & { ref: RowRef }, result: WriteResult, options: SendOptions): Row | undefined {
    const { record, ref } = plan;
    if (result.saved) this.#accept(plan, result.saved, options);
    else this.#refuse(plan, result);
    const fresh = (result.saved ?? result.conflict?.fresh)?.record;
    if (!fresh) return undefined;
    const relabelled = this.#labels.renew(plan.edits, ref.row, { ...ref.row, ...fresh });
    const markup = serverRowOf(ref.row);
    const fields = Object.fromEntries(
      Object.entries(relabelled).filter(([name, value]) => differs(value, ref.row[name])),
    );
    record.row = withChanges(ref.row, fields);
    if (markup) setServerRow(record.row, markup);
    record.repliedAt = ref.scope.journal.tick();
    return fields;
  }

  #accept(
    { record, edits, change, start, notes }: Plan,
    saved: Saved,
    { onSaved, onNote }: SendOptions,
  ): void {
    for (const note of notes ?? []) onNote(note);
    for (const edit of edits) {
      const { field } = edit;
      // A server's cell shows its new value only through an edit.
      if (edit.isImplied && !record.edits.has(field.field)) this.#records.put(edit);
      if (saved.ignored.includes(field.field)) {
        this.#records.setState(edit, refusal(edit, writingPhrase(this.#view.settings, "write.ignored")));
        continue;
      }
      const replied = valueAt(saved.record, field.field);
      const after = replied === undefined ? change.values[field.field] : replied;
      // After a write that was not confirmed, the record may have had the value already.
      const found = valueAt(start, field.field);
      const before = edit.isUnconfirmed && isSameValue(found, after, field) ? edit.from : found;
      record.written.set(field.field, { value: after, at: performance.now() });
      this.#records.setState(edit, { status: "saved", value: after });
      if (!isSameValue(before, after, field)) onSaved({ record, field, before, after });
    }
  }

  #refuse(plan: Plan, { error, conflict: clash }: WriteResult): void {
    const edits = enteredIn(plan);
    const view = this.#view;
    const records = this.#records;
    const cause = error ?? new Error(rangePhrase(view.settings, "range.vetoed"));
    const known = fieldsOf(plan.record.origin);
    const disputeOver = (name: string): { theirs: unknown } | undefined =>
      clash?.conflicts.find(({ field }) => field === name);
    const blamed = known.filter(({ field }) => disputeOver(field) ?? messagesFor(cause, field).length > 0);
    const isBlameShown = edits.some(({ field }) => blamed.some((other) => other.field === field.field));

    for (const edit of edits) {
      const dispute = disputeOver(edit.field.field);
      const messages = messagesFor(cause, edit.field.field);
      edit.isUnconfirmed ||= isUnknownOutcome(cause);
      if (dispute) records.setState(edit, conflict(view, edit, dispute.theirs));
      else if (messages.length > 0) records.setState(edit, refusal(edit, joinMessages(messages)));
      else if (isBlameShown) holdBack(view, records, edit, blamed);
      else {
        // The user may well mend it in another cell, as with a start and an end.
        edit.waitsFor = blamed.map(({ field }) => field);
        records.setState(edit, refusal(edit, fullMessageOf(cause), signInUrlOf(cause)));
      }
    }
  }
}
