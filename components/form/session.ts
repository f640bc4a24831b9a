// Reads and saves one record for a form. Another record gets another session.
import { allowWaiting } from "../../core/http/rate-limit.js";
import { writingPhrase } from "../../core/phrases/writing/index.js";
import type { Row } from "../../core/values.js";
import { ConflictError, isUnknownOutcome } from "../../core/writing/errors.js";
import type { RecordWriter } from "../../core/writing/record-writer.js";
import type { Saved, Snapshot } from "../../core/writing/target.js";
import { emit } from "../base/events.js";
import type { WritingElement } from "../base/writing-element.js";
import { errorForUsers, maySave } from "../fields/writing.js";
import { openNotice } from "../notice/index.js";
import { Draft } from "./draft.js";
import { canSaveFields, canShow, focusOn, hasSameChoices, showMessages } from "./feedback.js";
import type { RecordField } from "./field/record-field.js";
import type { Loan } from "./loan.js";
import { messagesByField } from "./server-errors.js";

interface SessionHost {
  element: WritingElement;
  /** In the order of the page. */
  fields(this: void): RecordField[];
  writer(): RecordWriter;
  idField(): string;
  changed(): void;
  saved(outcome: Saved): void;
}

export interface SessionStart {
  id?: string;
  /** With an id, the record, so that it is not read. Without, the values to start with. */
  record?: Row;
  loan?: Loan;
}

export class Session {
  /** Unset for a new record, and empty for one that has none. */
  id?: string;
  /** The record was created, and cannot be found again since no id came back. */
  isClosed = false;
  readonly draft: Draft;
  reading?: Promise<void>;
  saving?: Promise<boolean>;
  /** Milliseconds that the server has asked to wait. */
  wait?: number;
  /** What went wrong, if no field can show it. */
  failure?: { error?: Error; messages: string[]; isOfRead?: boolean };
  confirmation?: "saved" | "unchanged";
  lastOutcome?: Saved | "unknown";

  readonly #host: SessionHost;
  readonly #loan?: Loan;
  #read?: AbortController;
  #write?: AbortController;
  #isOver = false;

  constructor(host: SessionHost, { id, record, loan }: SessionStart) {
    this.#host = host;
    this.#loan = loan;
    this.id = id;
    const base = id !== undefined && record ? { record } : undefined;
    const idField = (): string => this.idField;
    this.draft = new Draft(
      { fields: host.fields, idField, known: loan?.row ?? (base ? undefined : record) },
      base,
    );
  }

  get idField(): string {
    return this.#host.idField();
  }

  /** Whether there is something to show: the record, or a new one. */
  get isOpen(): boolean {
    return this.id === undefined || this.draft.base !== undefined;
  }

  /** Reads the record, also again. */
  read(): Promise<void> {
    // A read that overtakes a save would bring back the old values.
    if (this.saving) return this.saving.then(() => this.read());
    if (!this.id || this.#isOver) return Promise.resolve();
    this.#read?.abort();
    const { signal } = (this.#read = this.#newRequest());
    if (this.failure?.isOfRead) this.failure = undefined;
    this.#host.changed();
    return (this.reading = this.#readRecord(this.id, signal));
  }

  /** Resolves to whether all is saved. */
  save(): Promise<boolean> {
    this.saving ??= this.#save().finally(() => {
      this.saving = undefined;
      this.#host.changed();
    });
    return this.saving;
  }

  /** Drops the user's changes. A request that has gone out cannot be called back. */
  discard({ stopsSave = true } = {}): void {
    if (stopsSave) this.#write?.abort();
    this.draft.discard();
    if (this.isOpen) this.failure = undefined;
    this.confirmation = undefined;
    for (const field of this.#host.fields())
      field.end(this.#write ? "unknown" : "discarded", { isCleared: true });
  }

  /** A save that the user has asked for goes on, unless the user has closed its dialog. */
  end(): void {
    this.#isOver = true;
    this.#read?.abort();
    this.discard({ stopsSave: Boolean(this.#loan) });
  }

  #newRequest(): AbortController {
    const task = new AbortController();
    allowWaiting(task.signal, (wait) => {
      this.wait = wait;
      this.#host.changed();
    });
    return task;
  }

  async #readRecord(id: string, signal: AbortSignal): Promise<void> {
    try {
      await this.#host.element.settingsReady;
      signal.throwIfAborted();
      const fresh = await this.#host.writer().read(id, signal, this.draft.base?.record ?? this.#loan?.row);
      signal.throwIfAborted();
      this.draft.adopt(fresh);
    } catch (thrown) {
      if (signal.aborted) return;
      const error = errorForUsers(this.#host.element, thrown);
      this.failure = { error, messages: [error.message], isOfRead: true };
      emit(this.#site, "record-error", { id, error });
    }
    this.reading = undefined;
    this.#host.changed();
  }

  get #site(): HTMLElement {
    return this.#loan?.site ?? this.#host.element;
  }

  /** Messages that belong to no field go above the button. */
  #showFailure(messages: string[], error?: Error): void {
    if (messages.length > 0) this.failure = { error, messages };
  }

  /** The check for a record that someone else has changed. It keeps the entries as they are now. */
  #objectionTo(values: Row, { record }: Snapshot): (fresh: Row) => string | undefined {
    const sent = this.draft.on(record);
    const refusal = writingPhrase(this.#host.element.settings, "write.noLongerAllowed");
    const names = Object.keys(values);
    return (fresh) => {
      const trial = sent.on(fresh);
      const isAllowed = canSaveFields(trial, names) && hasSameChoices(sent, trial, names);
      return this.#loan?.objection?.(fresh) ?? (isAllowed ? undefined : refusal);
    };
  }

  async #save(): Promise<boolean> {
    const { id, draft } = this;
    if (!this.isOpen) return false;
    if (this.isClosed) return !draft.isDirty;
    this.failure = this.confirmation = undefined;
    this.#host.changed();
    this.#showFailure(showMessages(draft, ({ problem }) => problem?.message));
    if (draft.fields.some(({ problem }) => problem)) return false;
    const { changes: values, base } = draft;
    if (base && Object.keys(values).length === 0) {
      this.confirmation = this.lastOutcome && this.lastOutcome !== "unknown" ? "saved" : "unchanged";
      return true;
    }
    const refusal = base && this.#loan?.objection?.({ ...this.#loan.row, ...base.record });
    if (refusal) this.failure = { messages: [refusal] };
    // First, since a listener may turn the form to other records.
    const writer = this.#host.writer();
    if (refusal || !maySave(this.#site, id, values)) return false;

    this.#read?.abort();
    this.reading = undefined;
    const { signal } = (this.#write = this.#newRequest());
    const change = base && {
      id: id!,
      values,
      base,
      isBaseComplete: true,
      objection: this.#objectionTo(values, base),
    };
    let outcome: Saved;
    try {
      outcome = await writer.write(change ?? { values }, signal);
    } catch (thrown) {
      if (isUnknownOutcome(thrown)) this.#markUnknown(values);
      if (thrown !== signal.reason)
        this.#fail(errorForUsers(this.#host.element, thrown), writer.target.bodyKey);
      return false;
    } finally {
      this.#write = undefined;
    }
    return this.#succeed(outcome, values);
  }

  #succeed(outcome: Saved, values: Row): boolean {
    const { id, record, etag, address, ignored } = outcome;
    const { draft } = this;
    const isCreated = this.id === undefined;
    const remark = writingPhrase(this.#host.element.settings, "write.ignored");
    this.lastOutcome = outcome;
    this.isClosed = isCreated && id === "";
    this.id = id;
    if (!this.#isOver) {
      // The form must learn the new id first, or it would end this session as belonging to another record.
      this.#host.saved(outcome);
      const written = Object.entries(values).filter(([name]) => !ignored.includes(name));
      draft.adopt({ record, etag, address }, Object.fromEntries(written));
      for (const field of draft.fields)
        field.end(draft.isPending(field) ? "unknown" : isCreated ? "created" : "saved");
      this.#showFailure(showMessages(draft, ({ key }) => (ignored.includes(key) ? remark : undefined)));
    } else if (ignored.length > 0) {
      openNotice(remark, { kind: "error", context: this.#site });
    }
    const isAllSaved = ignored.length === 0 && (this.#isOver || !draft.isDirty);
    if (isAllSaved) this.confirmation = "saved";
    emit(this.#site, "record-saved", { id, record });
    return isAllSaved;
  }

  #markUnknown(values: Row): void {
    this.lastOutcome = "unknown";
    if (this.#isOver) return;
    this.draft.doubt(Object.keys(values));
    for (const field of this.draft.fields) field.end("unknown");
  }

  #fail(error: Error, bodyKey?: string): void {
    const { draft } = this;
    if (this.#isOver || !this.#host.element.isConnected) {
      // The form shows another record by now, or is gone.
      openNotice(error.message, { kind: "error", context: this.#site });
    } else if (error instanceof ConflictError) {
      draft.adopt(error.fresh);
      this.#showFailure([error.message], error);
      for (const field of draft.fields) if (!draft.stateOf(field).hasConflict) field.showProblem();
      focusOn(draft.fields.find((field) => field.problem && canShow(draft, field)));
    } else {
      const { byField, rest } = messagesByField(error, draft.fields, {
        bodyKey,
        canShow: (field) => canShow(draft, field),
      });
      showMessages(draft, (field) => byField.get(field));
      this.#showFailure(rest, error);
    }
    emit(this.#site, "record-error", { id: this.id, error });
  }
}
