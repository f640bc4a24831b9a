import { baseTypeOf } from "../../../../../core/fields/registry.js";
import { checkValue, emptyValueOf, isSameValue } from "../../../../../core/fields/values.js";
import { rangePhrase } from "../../../../../core/phrases/cells/index.js";
import { valueAt, type Row } from "../../../../../core/values.js";
import { LeaveGuard } from "../../../../form/leave-guard.js";
import type { ViewContext } from "../../../context.js";
import type { Hooks, Peers } from "../../../feature.js";
import { comparable, serverRowOf } from "../../../rows/server-rows.js";
import { eachInSlices } from "../../../slices.js";
import { inStoredForm } from "../../../writing/stored-form.js";
import { CellBar } from "./cell-bar.js";
import { CellSender } from "./cell-sender.js";
import { EditedRecords, isCurrent, isUnsaved } from "./edited-records.js";
import { HeldOrder } from "./held-order.js";
import { History, type Direction, type Step } from "./history.js";
import type { CellEntry, CellState, Edit, EditedRecord, SavedChange, SaveSummary } from "./types.js";

export type { CellState } from "./types.js";

/** From this many records on, saving shows its progress. */
const MANY_RECORDS = 10;

/** Saves what the user puts into cells, knows what has become of it, and takes it back. Each change redraws the view. */
export class CellWrites {
  readonly hooks: Hooks;
  readonly bar: CellBar;
  readonly #view: ViewContext;
  readonly #records: EditedRecords;
  readonly #sender: CellSender;
  readonly #history = new History();
  /** Settles when all that was begun so far has ended. */
  #idle: Promise<unknown> = Promise.resolve();
  #lastAwaited = Promise.resolve<CellEntry[]>([]);

  constructor(view: ViewContext, peers: Peers<"local-rows" | "filters">) {
    const order = new HeldOrder(view, peers);
    const records = new EditedRecords(view);
    this.#view = view;
    this.#records = records;
    this.#sender = new CellSender(view, peers, records, order);
    this.bar = new CellBar(view, records.unsaved, {
      retry: (edits) => void this.#retry(edits),
      discard: (edits) => this.#discard(edits),
      resolve: (edit, choice) => void this.#resolve(edit, choice),
    });
    new LeaveGuard(view.host, () => records.unsaved.size + records.saving.size > 0);
    this.hooks = {
      beforeUpdate: () => {
        this.#history.enter(view.store.scope);
        records.noteShownRows();
      },
      loadStarted: (load) => order.loadStarted(load),
      rowCopied: (_, after) => order.rowCopied(after),
      rowsChanged: () => order.rowsChanged(),
      region: (name) => (name === "bar" ? this.bar.render() : undefined),
    };
    records.noteShownRows();
  }

  stateOf(row: Row, field: string | { field: string }): CellState | undefined {
    return this.#editOf(row, field)?.state;
  }

  /** One step for undo. It never rejects: what goes wrong shows at the cells. */
  save(entries: CellEntry[]): Promise<SaveSummary> {
    const edits: Edit[] = [];
    const stage = (entry: CellEntry): void => {
      if (this.#isNoChange(entry)) return;
      edits.push(this.#editFor(entry));
      this.#records.put(edits.at(-1)!);
    };
    return this.#track(eachInSlices(entries, stage).then(() => this.#sendStep(edits)));
  }

  /** For entries that are still being worked out. Later ones of that kind, and undo, cannot overtake them. */
  saveOnce(entries: Promise<CellEntry[]>): Promise<SaveSummary> {
    const ready = (this.#lastAwaited = this.#lastAwaited.then(() => entries));
    return this.#track(ready.then((given) => this.save(given)));
  }

  /** The record's values that are on their way, or wait for a change of `field`. */
  pendingBeside(row: Row, { field }: { field: string }): Row {
    const edits = [...(this.#records.find(row)?.edits.values() ?? [])];
    const pending = edits.filter(
      ({ state, waitsFor }) => state.status === "saving" || waitsFor?.includes(field),
    );
    return Object.fromEntries(pending.map((edit) => [edit.field.field, edit.state.value]));
  }

  /** Gives up an entry that is refused or in conflict. */
  discard(row: Row, field: string | { field: string }): void {
    const edit = this.#editOf(row, field);
    if (edit) this.#discard([edit]);
  }

  async resolve(row: Row, field: string | { field: string }, choice: "mine" | "theirs"): Promise<void> {
    const edit = this.#editOf(row, field);
    if (edit?.state.status === "conflict") await this.#resolve(edit, choice);
  }

  /** Both wait for the writes before them, and resolve to the changes that they have saved. */
  undo(): Promise<SavedChange[]> {
    return this.#track(this.#idle.then(() => this.#reverse("undo")));
  }

  redo(): Promise<SavedChange[]> {
    return this.#track(this.#idle.then(() => this.#reverse("redo")));
  }

  #track<Result>(work: Promise<Result>): Promise<Result> {
    this.#idle = Promise.allSettled([this.#idle, work]).then(() => undefined);
    this.#view.host.requestUpdate();
    return work;
  }

  #editOf(row: Row, field: string | { field: string }): Edit | undefined {
    return this.#records.find(row)?.edits.get(typeof field === "string" ? field : field.field);
  }

  /** `row` may be older than the user's own last write, so a field that has had one is judged when it is sent. */
  #isNoChange(entry: CellEntry): boolean {
    const { row, field } = entry;
    const record = this.#records.find(row);
    const isTouched =
      serverRowOf(row) ?? (record && (record.edits.has(field.field) || record.written.has(field.field)));
    return !isTouched && "value" in entry && isSameValue(entry.value, valueAt(row, field.field), field);
  }

  #editFor(entry: CellEntry): Edit {
    const { row, field, typed, reading } = entry;
    const record = this.#records.open(row);
    const stored = valueAt(reading?.record ?? comparable(row), field.field);
    // The text of a server's row says nothing of how its record holds the value.
    const context = { field, settings: this.#view.settings, stored: serverRowOf(row) ? undefined : stored };
    const earlier = record.edits.get(field.field);
    const isUnconfirmed = earlier?.isUnconfirmed;
    // A refused text has hidden from the user whatever the row has got since.
    const isHidden = earlier?.state.status === "refused" && !isUnconfirmed;
    const { from, readAt } =
      isHidden && (earlier.readAt ?? !reading) ? earlier : { from: stored, readAt: reading?.at };
    const value = "value" in entry ? inStoredForm(entry.value, context) : undefined;
    const faultOf = (): string | undefined =>
      isSameValue(value, from, field) ? undefined : checkValue(value, context);
    const problem = "problem" in entry ? entry.problem : faultOf();
    const label = "label" in entry ? entry.label : undefined;
    const state: CellState = { status: problem ? "refused" : "saving", value, typed, label, problem };
    return { record, field, from, readAt, state, isInvalid: Boolean(problem), isUnconfirmed };
  }

  /** Takes an edit's place, to be sent. */
  #renew(edit: Edit, changes: Partial<Edit> = {}): Edit {
    const { value, typed, label } = edit.state;
    const renewed: Edit = {
      ...edit,
      waitsFor: undefined,
      state: { status: "saving", value, typed, label },
      ...changes,
    };
    this.#records.put(renewed);
    return renewed;
  }

  #retry(edits: Edit[]): Promise<SaveSummary> {
    return this.#track(this.#sendStep(edits.filter(isCurrent).map((edit) => this.#renew(edit))));
  }

  #resolve(edit: Edit, choice: "mine" | "theirs"): Promise<SaveSummary> {
    const { theirs } = edit.state;
    // Taking theirs changes nothing, but lets the cells go that have waited for this one.
    const taken = choice === "theirs" && {
      state: { status: "saving" as const, value: theirs },
      isUnconfirmed: false,
    };
    return this.#track(
      this.#sendStep([this.#renew(edit, { from: theirs, readAt: performance.now(), ...taken })]),
    );
  }

  #discard(edits: Edit[]): void {
    const unsaved = edits.filter(isUnsaved);
    for (const edit of unsaved) this.#records.remove(edit);
    // Only the server knows what these cells hold.
    if (unsaved.some(({ isUnconfirmed }) => isUnconfirmed)) this.#view.refresh();
    this.#view.host.requestUpdate();
  }

  async #sendStep(edits: Edit[]): Promise<SaveSummary> {
    const { scope } = this.#view.store;
    const isUndoable = ({ record, field }: Edit | SavedChange): boolean =>
      record.origin.scope === scope && baseTypeOf(field) !== "file";
    const step: Step = { changes: [], edits: edits.filter(isUndoable) };
    this.#history.enter(scope);
    this.#history.push("undo", step);
    let saved = 0;
    const stopped = await this.#send(edits, (change) => {
      saved++;
      if (isUndoable(change) && step.changes.push(change) === 1) this.#history.clearRedo();
    });
    if (step.changes.length === 0 && !step.edits.some(isUnsaved)) this.#history.drop(step);
    return { saved, refused: edits.filter(isUnsaved).length, stopped: stopped.length };
  }

  async #reverse(direction: Direction): Promise<SavedChange[]> {
    const { settings, store } = this.#view;
    const history = this.#history;
    const { scope } = store;
    history.enter(scope);
    const step = history.pop(direction);
    if (!step) {
      this.bar.announce(
        rangePhrase(settings, direction === "undo" ? "range.nothingToUndo" : "range.nothingToRedo"),
      );
      return [];
    }
    if (step.changes.length === 0) {
      const refused = step.edits.filter((edit) => isCurrent(edit) && isUnsaved(edit));
      if (refused.length === 0) return this.#reverse(direction);
      this.#discard(refused);
      this.bar.announce(rangePhrase(settings, "range.undone", { count: refused.length }));
      return [];
    }

    const reversed = new Map<Edit, SavedChange>();
    await eachInSlices(step.changes, (change) => {
      const { record, field, before, after } = change;
      const value = before === undefined ? emptyValueOf(field) : before;
      const edit: Edit = { record, field, from: after, isReversal: true, state: { status: "saving", value } };
      reversed.set(edit, change);
      this.#records.put(edit);
    });
    const [edits, changes] = [[...reversed.keys()], [] as SavedChange[]];
    const stopped = await this.#send(edits, (change) => changes.push(change));
    if (scope !== store.scope) return changes;
    const rest = stopped.flatMap((edit) => reversed.get(edit) ?? []);
    if (rest.length > 0) history.push(direction, { changes: rest, edits: stopped });
    if (changes.length === 0) return changes;
    history.push(direction === "undo" ? "redo" : "undo", { changes, edits });
    this.bar.announce(
      rangePhrase(settings, direction === "undo" ? "range.undone" : "range.redone", {
        count: changes.length,
      }),
    );
    return changes;
  }

  /** Gives the edits that the user has stopped. */
  async #send(edits: Edit[], onSaved: (change: SavedChange) => void): Promise<Edit[]> {
    const { host, settings } = this.#view;
    const groups = new Map<EditedRecord, Edit[]>();
    await eachInSlices(edits, (edit) => {
      if (edit.isInvalid) return;
      const { record, field } = edit;
      const waiting = [...record.edits.values()].filter(({ waitsFor }) => waitsFor?.includes(field.field));
      groups.set(record, [
        ...(groups.get(record) ?? []),
        edit,
        ...waiting.map((other) => this.#renew(other)),
      ]);
    });
    // While many were gathered, a newer entry may have gone ahead.
    const current = [...groups.values()]
      .map((group) => group.filter(isCurrent))
      .filter(({ length }) => length > 0);
    host.requestUpdate();

    const notes: string[] = [];
    const stopped = await this.bar.run((signal, show) => {
      const onProgress = (done: number, total: number): void =>
        total >= MANY_RECORDS
          ? show(rangePhrase(settings, "range.saving", { done, total }), done / total)
          : undefined;
      return this.#sender.send(current, { signal, onProgress, onSaved, onNote: (note) => notes.push(note) });
    });
    if (notes.length > 0)
      this.bar.add(
        notes.length > 1 ? rangePhrase(settings, "range.dropped", { count: notes.length }) : notes[0]!,
      );
    for (const edit of stopped) this.#records.remove(edit);
    if (stopped.length > 0)
      this.bar.notify([rangePhrase(settings, "range.stopped", { count: stopped.length })]);
    host.requestUpdate();
    return stopped;
  }
}
