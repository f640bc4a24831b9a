import { nothing } from "lit";
import { property } from "lit/decorators.js";
import type { Row } from "../../core/values.js";
import type { Saved } from "../../core/writing/target.js";
import base from "../../styles/base.css";
import { adoptStyles, pageReady } from "../base/dom.js";
import type { RecordField } from "./field/record-field.js";
import { FormAttributes } from "./form-attributes.js";
import { FormFields } from "./form-fields.js";
import { FormSessions } from "./form-sessions.js";
import { formTemplate } from "./form-template.js";
import styles from "./form.css";
import { LeaveGuard } from "./leave-guard.js";
import lightStyles from "./light-dom.css";
import { FORM_SUBMIT, type Loan } from "./loan.js";
import { redirect } from "./navigation.js";
import { RecordTemplates } from "./record-templates.js";

/**
 * Creates, shows or changes one record, with the `<record-field>`s inside it.
 *
 * @tag record-form
 * @slot - The fields, and any HTML between them. A `<template>` is filled from the record.
 * @slot actions - More buttons or links, in the row of Save.
 * @fires {CustomEvent<{ id?: string; values: Row }>} record-save - Before a save. Cancelable.
 * @fires {CustomEvent<{ id: string; record: Row }>} record-saved - The server has confirmed a save.
 * @fires {CustomEvent<{ id?: string; error: Error }>} record-error - A read or a save has failed.
 * @csspart frame - All of it.
 * @csspart heading - The label.
 * @csspart body - What holds the fields.
 * @csspart error - What has gone wrong, and is about no single field.
 * @csspart retry - The button that reads the record again.
 * @csspart sign-in - The link that shows when the session has ended.
 * @csspart footer - The row of buttons.
 * @csspart save - The Save button.
 * @csspart discard - The button that drops the changes.
 * @csspart status - "Saved", and other news.
 * @cssprop [--suite-field-width=32em] - The greatest width of a control. By default it depends on the type.
 * @cssprop [--suite-label-width=12em] - The width of the labels of a `readonly` form.
 */
export class RecordForm extends FormAttributes {
  static override styles = [base, styles];

  #isPageReady = false;
  #rereadTimer?: ReturnType<typeof setTimeout>;

  readonly #fields: FormFields = new FormFields(this, {
    session: () => this.#sessions.current(),
    parameters: () => this.parametersOver(this.loan?.parameters),
    submit: () => void (this.loan ? this.dispatchEvent(new Event(FORM_SUBMIT)) : this.submit()),
  });

  readonly #sessions: FormSessions = new FormSessions(this, this.#fields);
  readonly #templates = new RecordTemplates(this);

  constructor() {
    super();
    new LeaveGuard(this, () => this.isDirty);
    for (const type of ["interaction-done", "record-saved"]) this.addEventListener(type, this.#onInnerWrite);
  }

  /** The record as it was last read or saved. Set it to begin from a record that the page has already. */
  get record(): Row | undefined {
    return this.#sessions.record;
  }

  @property({ attribute: false })
  set record(record: Row | undefined) {
    this.#sessions.give(record);
  }

  /** What the fields hold now, by field name. */
  get values(): Row {
    const fields = this.#fields
      .inOrder()
      .filter((field) => field.key && this.#fields.stateOf(field).isVisible);
    return Object.fromEntries(fields.map(({ key, value }) => [key, value]));
  }

  /** Whether the user has changes that are not saved. */
  get isDirty(): boolean {
    return !this.readonly && Boolean(this.#sessions.current()?.draft.isDirty);
  }

  /** @internal While it is set, the form works for a view. */
  get loan(): Loan | undefined {
    return this.#sessions.loan;
  }

  /** @internal */
  set loan(loan: Loan | undefined) {
    this.#sessions.lend(loan);
  }

  /** @internal */
  get lastOutcome(): Saved | "unknown" | undefined {
    return this.#sessions.last?.lastOutcome;
  }

  /** @internal Resolves to the last outcome for the present record, once a save that is under way has ended. */
  get finalOutcome(): Promise<Saved | "unknown" | undefined> {
    const session = this.#sessions.last;
    if (!session?.saving) return Promise.resolve(session?.lastOutcome);
    // A `save` function that is stopped may have saved all the same.
    return session.saving.catch(() => false).then(() => session.lastOutcome ?? "unknown");
  }

  /** @internal Resolves once the fields are drawn, or the failure to read their record. */
  get ready(): Promise<void> {
    return this.#drawn();
  }

  /** Checks the fields and saves. Resolves to whether all is saved, which it also is without changes. */
  async submit(): Promise<boolean> {
    const session = this.#sessions.current();
    if (!session || this.readonly) return Boolean(session);
    const isFirst = !session.saving;
    const earlier = session.lastOutcome;
    const isSaved = await session.save();
    const outcome = session.lastOutcome;
    const isNewOutcome = isFirst && outcome !== earlier && typeof outcome === "object";
    if (!isSaved || !isNewOutcome || !this.redirectUrl || this.loan) return isSaved;
    if (session === this.#sessions.current() && this.isConnected) redirect(this, this.redirectUrl, outcome);
    return true;
  }

  /** Drops the user's changes. */
  reset(): void {
    const session = this.#sessions.current();
    if (session?.isClosed) this.#sessions.end();
    else session?.discard();
    if (this.lastOutcome === "unknown") void this.refresh();
    this.#fields.changed();
  }

  /** Reads the record again. What the user has changed stays. */
  async refresh(): Promise<void> {
    await this.#sessions.current()?.read();
    await this.#drawn();
  }

  /** Moves the focus to the first control. */
  override focus(options?: FocusOptions): void {
    const first = this.#fields.inOrder().find((field) => this.#takesFocus(field));
    (first ?? this.renderRoot.querySelector("button"))?.focus(options);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this.getRootNode(), lightStyles);
    this.ownerDocument.defaultView?.addEventListener("popstate", this.#onAddressChange);
    // By then the page's scripts have set their properties, and the fields have joined.
    void pageReady().then(() => {
      this.#isPageReady = true;
      this.#fields.changed();
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.ownerDocument.defaultView?.removeEventListener("popstate", this.#onAddressChange);
  }

  protected override willUpdate(): void {
    const session = this.#isPageReady ? this.#sessions.current() : undefined;
    if (session) this.#sessions.bindGiven(session);
    if (session && !session.isOpen && !session.reading && !session.failure) void session.read();
    this.#templates.update(session);
    this.#fields.redraw();
  }

  protected override render(): unknown {
    if (this.#sessions.isDormant || !this.#isPageReady) return nothing;
    const hasActions = Boolean(this.querySelector(":scope > [slot=actions]"));
    return this.#sessions.last ? formTemplate(this, this.#sessions.last, hasActions) : nothing;
  }

  #takesFocus(field: RecordField): boolean {
    return (
      !field.hidden &&
      !field.isDisabled &&
      this.#fields.mode === "editing" &&
      this.#fields.stateOf(field).isEditable
    );
  }

  async #drawn(): Promise<void> {
    await pageReady();
    await this.updateComplete;
    for (let read; read !== this.#sessions.last?.reading;) await (read = this.#sessions.last?.reading);
    await this.updateComplete;
    await Promise.all(this.#fields.inOrder().map((field) => field.updateComplete));
  }

  /** A write to child rows may change their record, as a line does an invoice's total. A bulk action causes one read. */
  readonly #onInnerWrite = ({ target }: Event): void => {
    const session = this.#sessions.last;
    const canRead = this.loan ? this.loan.readsRecord : Boolean(this.endpoint ?? this.recordEndpoint);
    if (target === this || !session?.id || !canRead) return;
    clearTimeout(this.#rereadTimer);
    this.#rereadTimer = setTimeout(() => void session.read());
  };

  readonly #onAddressChange = (): void => this.requestUpdate();
}
