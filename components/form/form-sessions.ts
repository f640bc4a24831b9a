import { idOf } from "../../core/record-id.js";
import { toText, type Row } from "../../core/values.js";
import { RecordWriter } from "../../core/writing/record-writer.js";
import { writeTargetOf } from "../fields/write-target.js";
import type { FormAttributes } from "./form-attributes.js";
import type { FormFields } from "./form-fields.js";
import type { Loan } from "./loan.js";
import { idInAddress, putIdInAddress } from "./navigation.js";
import { Session, type SessionStart } from "./session.js";

/** Decides which record a form is about, and starts a new session whenever that changes. */
export class FormSessions {
  readonly #form: FormAttributes;
  readonly #fields: FormFields;
  #loan?: Loan;
  /** The record that the page has set. */
  #given?: Row;
  /** The id that the form had when it was first drawn with `#given`, which may have none of its own. */
  #givenId?: string;
  #last?: Session;
  #lastTargetKey = "";

  constructor(form: FormAttributes, fields: FormFields) {
    this.#form = form;
    this.#fields = fields;
  }

  get loan(): Loan | undefined {
    return this.#loan;
  }

  /** The session that `current()` gave last, unless it has ended. The attributes may name another record by now. */
  get last(): Session | undefined {
    return this.#last;
  }

  get record(): Row | undefined {
    return this.current()?.draft.base?.record ?? (this.#loan ? undefined : this.#given);
  }

  /** In a provider, a form only says what a view's dialog is to hold. */
  get isDormant(): boolean {
    return !this.#loan && Boolean(this.#form.closest("interaction-provider, interaction-menu"));
  }

  /** The session for the record that the attributes name now. A session for any other record is ended first. */
  current(): Session | undefined {
    if (this.isDormant) return undefined;
    const wanted = this.#wanted;
    const last = this.#last;
    const targetKey = this.#targetKey;
    // What is entered for a new record belongs to no endpoint until it is sent.
    const isBound = last?.id !== undefined || last?.saving !== undefined;
    const isSameRecord =
      (last?.id || undefined) === wanted.id && (!isBound || this.#lastTargetKey === targetKey);
    this.#lastTargetKey = targetKey;
    if (last && (this.#loan || isSameRecord)) return last;
    this.end();
    this.#form.requestUpdate();
    return (this.#last = this.#start(wanted));
  }

  /** Takes a record that the page has already. */
  give(record: Row | undefined): void {
    if (record === this.#given) return;
    this.#given = record ?? undefined;
    this.#givenId = undefined;
    const session = this.#last;
    if (this.#loan) return;
    if (record && session?.id && this.#givenFor(session.id)) session.draft.adopt({ record });
    else if (session?.id === undefined) this.end();
    this.#fields.changed();
  }

  /** Ties the given record to the session that is drawn, so that it is never shown under another id. */
  bindGiven({ id }: Session): void {
    if (!this.#loan) this.#givenId ??= id ?? "";
  }

  lend(loan: Loan | undefined): void {
    if (loan === this.#loan) return;
    this.end();
    this.#loan = loan;
    this.#fields.changed();
  }

  end(): void {
    const session = this.#last;
    this.#last = undefined;
    session?.end();
  }

  get #wanted(): SessionStart {
    const loan = this.#loan;
    if (loan) return { loan, id: loan.id, record: loan.readsRecord ? undefined : (loan.row ?? {}) };
    const { recordId, recordIdParam, idField } = this.#form;
    const stated = (recordIdParam && idInAddress(this.#form, recordIdParam)) || toText(recordId);
    const id = stated || (this.#given && idOf(this.#given, idField)) || undefined;
    return { id, record: id === undefined ? this.#given : this.#givenFor(id) };
  }

  /** Under another key, the same id means another record. */
  get #targetKey(): string {
    const { endpoint, recordEndpoint, idField, parameters } = writeTargetOf(this.#form, []);
    return JSON.stringify(
      [this.#form.settings.apiBase, endpoint, recordEndpoint, idField, parameters],
      (_, value: unknown) => (typeof value === "bigint" ? String(value) : value),
    );
  }

  #givenFor(id: string): Row | undefined {
    const given = this.#given;
    return given && (idOf(given, this.#form.idField) || (this.#givenId ?? id)) === id ? given : undefined;
  }

  #start(start: SessionStart): Session {
    return new Session(
      {
        element: this.#form,
        fields: () => this.#fields.inOrder(),
        writer: () => this.#writerFor(start.loan),
        idField: () => (start.loan?.writer.target ?? this.#form).idField || "id",
        changed: () => this.#fields.changed(),
        saved: (outcome) => start.loan ?? this.#adoptId(outcome.id),
      },
      start,
    );
  }

  #writerFor(loan?: Loan): RecordWriter {
    const declarations = this.#fields.inOrder().map(({ declaration }) => declaration);
    return loan
      ? new RecordWriter(loan.writer.settings, { ...loan.writer.target, fields: declarations })
      : new RecordWriter(this.#form.settings, writeTargetOf(this.#form, declarations));
  }

  /** From now on the form changes the record that it has created. */
  #adoptId(id: string): void {
    const form = this.#form;
    if (!id || this.#wanted.id !== undefined) return;
    if (form.recordIdParam && form.isConnected) putIdInAddress(form, form.recordIdParam, id);
    else form.recordId = id;
  }
}
