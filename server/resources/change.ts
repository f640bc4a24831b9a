import { isDeepStrictEqual } from "node:util";
import { isSameValue } from "../../core/fields/values.js";
import { fieldPhrase } from "../../core/phrases/writing/index.js";
import { joinId, splitId } from "../../core/record-id.js";
import type { LocaleSettings } from "../../core/settings.js";
import { toList, toText, type Row } from "../../core/values.js";
import { ETAG_FIELD } from "../../core/writing/target.js";
import type { Context } from "../context.js";
import { allows, isUnfinished, requireFunction, wrongResult } from "../hooks.js";
import type { AnyDatabase } from "../sql/dialect.js";
import { afterCommit } from "../sql/shared-transaction.js";
import type { Assignment } from "../sql/writes.js";
import { assignmentsFor } from "./assignments.js";
import type { Found, ResourceDefinition } from "./definition.js";
import { isMatch } from "./etags.js";
import { holdFiles } from "./file-fields.js";
import type { Offers } from "./offers.js";
import type { Action, AnyWriteContext } from "./options.js";
import { resourcePhrase } from "./phrases.js";
import { readValues, type Value } from "./read-values.js";
import { refusal, refuseAny, type Problems } from "./refusals.js";
import { Statements, type BegunStatement } from "./statements.js";
import { validate } from "./validation.js";

const GUARDS = { create: "canCreate", update: "canUpdate", delete: "canDelete" } as const;

/** What is the same for all changes of a request. */
export interface Writing {
  definition: ResourceDefinition;
  context: Context;
  settings: LocaleSettings;
}

export interface Wanted {
  action: Action;
  /** Unset on create. */
  id?: string;
  body: Row;
  ifMatch?: string;
}

/** A locked row that this user can see. */
export interface Locked extends Found {
  /** All columns of the table. */
  own: Row;
}

/** The steps of one create, update or delete. They run in a transaction, and may be run again. */
export class Change {
  readonly wanted: Wanted;
  readonly #writing: Writing;
  readonly #statements: Statements;
  #hookContext?: AnyWriteContext;

  constructor(writing: Writing, wanted: Wanted) {
    this.#writing = writing;
    this.#statements = new Statements(writing.definition, writing.settings);
    this.wanted = wanted;
  }

  get last(): BegunStatement | undefined {
    return this.#statements.last;
  }

  /** Checks and writes, and gives the record's id. */
  async write(transaction: AnyDatabase, before: Locked | undefined, offers: Offers): Promise<string> {
    const { definition, settings } = this.#writing;
    const { action, id, body, ifMatch } = this.wanted;
    this.#statements.last = undefined;
    if (action !== "create" && !before) throw refusal(settings, "notFound");
    if (!definition.resource[GUARDS[action]]) throw refusal(settings, "forbidden");
    const values = await readValues(definition, body, { settings, row: before?.own });
    const context = (this.#hookContext = {
      ...this.#writing.context,
      action,
      transaction,
      afterCommit: (work: () => unknown) => this.#afterCommit(work),
      values: Object.freeze(
        Object.fromEntries(values.map(({ field, value }) => [field.name, Object.freeze(value)])),
      ),
      row: before && this.#wholeRow(before),
    });
    await this.#guard(context);
    if (before && ifMatch !== undefined && !isMatch(ifMatch, toText(before.sent[ETAG_FIELD])))
      throw refusal(settings, "changed");

    let key = id === undefined ? [] : splitId(id, definition.key.fields.length)!;
    let written: Assignment[] | undefined;
    if (action === "delete") await this.#delete(key, context);
    else {
      await this.#checkChoices(values, context, offers);
      written = await assignmentsFor(definition, values, context, { settings, own: before?.own });
      refuseAny(settings, await validate(definition, context, settings));
      if (!before) key = await this.#statements.insert(written, body);
      else if (!(await this.#statements.update(key, written))) await this.#refuseDropped(key, values, before);
      for (const value of values) if (value.field.links) await this.#statements.link(key, value, before);
    }
    await holdFiles(this.#writing, transaction, { key, own: before?.own, values, written });
    return joinId(key);
  }

  /** Throws unless the row is where it should be after the write. */
  confirm(after: Found | undefined): void {
    const isDelete = this.wanted.action === "delete";
    if (isDelete === Boolean(after)) throw refusal(this.#writing.settings, isDelete ? "inUse" : "outOfScope");
  }

  async runHook(after: Locked | undefined): Promise<void> {
    const { definition } = this.#writing;
    const context = this.#hookContext!;
    const row = after ? this.#wholeRow(after) : context.row!;
    // What the database says of a hook's own statement is not about this row's fields.
    const { last } = this.#statements;
    this.#statements.last = undefined;
    const result = await definition.resource.afterWrite!(row, context);
    this.#statements.last = last;
    if (isUnfinished(result)) throw wrongResult("afterWrite", "once its work is done", result);
  }

  #afterCommit(work: () => unknown): void {
    requireFunction("The argument of afterCommit", work);
    if (!afterCommit(this.#writing.definition.table.db, work))
      throw new TypeError("afterCommit works only during a write, and not where db is a transaction.");
  }

  /** What the query leaves out, or `mapRows` hides or rewrites, is still given to guards and hooks. */
  #wholeRow(row: Locked): Row {
    return { ...row.own, ...row.sent, ...this.#writing.definition.typed(row) };
  }

  async #guard(context: AnyWriteContext): Promise<void> {
    const { resource } = this.#writing.definition;
    const name = GUARDS[context.action];
    const answer = await (name === "canCreate"
      ? resource[name]!(context)
      : resource[name]!(context.row!, context));
    if (!allows(name, answer)) throw refusal(this.#writing.settings, "forbidden");
  }

  async #checkChoices(values: Value[], { row }: AnyWriteContext, offers: Offers): Promise<void> {
    const { settings } = this.#writing;
    const problems: Problems = new Map();
    for (const { field, value } of values) {
      // A choice that the record has already may stay.
      const had = new Set(toList(row?.[field.name]).map(toText));
      const added = toList(value).filter((id) => id !== "" && !had.has(toText(id)));
      if (!(await offers.choose(field, added)))
        problems.set(field.name, fieldPhrase(settings, "field.notChoice"));
    }
    refuseAny(settings, problems);
  }

  /** A trigger may drop a write without an error. But a SQL view, or a write that alters nothing, may count no row too. */
  async #refuseDropped(key: string[], values: Value[], before: Locked): Promise<void> {
    const { definition, settings } = this.#writing;
    const { table, fields } = definition;
    const [now] = await table.dialect.rows(await table.rowsWith(fields.keyColumns, [key]));
    if (!isDeepStrictEqual(now, before.own)) return;
    const row = this.#wholeRow(before);
    const lost = values.filter(
      ({ field, value }) => !field.links && !isSameValue(value, row[field.name], field),
    );
    const problem = resourcePhrase(settings, "resource.notAllowed");
    refuseAny(settings, new Map(lost.map(({ field }) => [field.name, problem])));
  }

  async #delete(key: string[], context: AnyWriteContext): Promise<void> {
    const { resource } = this.#writing.definition;
    await this.#statements.begin([]);
    const result = await resource.beforeDelete?.(context.row!, context);
    if (isUnfinished(result)) throw wrongResult("beforeDelete", "once its work is done", result);
    await this.#statements.delete(key);
  }
}
