import { fingerprint } from "../../../core/fingerprint.js";
import { withChanges } from "../../../core/loose-object.js";
import type { Query } from "../../../core/query/query.js";
import type { Row } from "../../../core/values.js";
import { rewriteEntries, shownLength, type ShownPage } from "../lines/outline.js";
import type { PageSource } from "../sources/source.js";
import type { ViewAttributes } from "../view-attributes.js";
import { RowIdentity } from "./row-identity.js";
import { SharedIdWatch } from "./shared-ids.js";
import { WriteJournal } from "./write-journal.js";

/** One set of rows, whatever the query: that of an endpoint with its parameters. A view that returns to a set gets a new one. */
export interface Scope {
  readonly name: string;
  readonly identity: RowIdentity;
  readonly journal: WriteJournal;
}

/** Rows, with the scope and the query that they answer. */
export interface Result extends ShownPage {
  scope: Scope;
  query: Query;
}

/** A row as it was when a write to it began. */
export interface RowRef {
  scope: Scope;
  key: string;
  row: Row;
  time: number;
}

/** What a write has done to its row: set some fields, replaced all of it, or with `row: null` removed it. */
export type RowChange = { ref: RowRef; fields: Row } | { ref: RowRef; row: Row | null };

/** Gives a row as it is after some changes; `null` if it is gone. */
export type Rewrite = (row: Row) => Row | null;

export interface RowChanges {
  rewrite: Rewrite;
  /** Those of all rows that were written to, on screen or not. */
  keys: string[];
  removedKeys: string[];
}

interface StoreOwner {
  host: ViewAttributes;
  scopeName(): string;
  isLoading(): boolean;
  /** Loads the rows again: from the source that is open, or from a new one. */
  reload(options: { reopen: boolean }): void;
  rowCopied(before: Row, after: Row): void;
  rowsChanged(changes: RowChanges): void;
}

const rewriteAll = (rows: readonly Row[], rewrite: Rewrite): Row[] =>
  rows.map((row) => rewrite(row)).filter((row) => row !== null);

/** The one owner of a view's rows. Whatever changes them names its scope, so nothing that comes late lands among other rows. */
export class RowStore {
  /** While this is set, it stands between the view and its source. */
  cover?: (source: PageSource) => PageSource;
  readonly #owner: StoreOwner;
  #scope?: Scope;
  #result?: Result;
  /** That of the rows which were shown last. They may stand on screen for a moment after the view has moved on. */
  #shownScope?: Scope;
  #source?: PageSource;
  #inspected?: readonly Row[];

  constructor(owner: StoreOwner) {
    this.#owner = owner;
  }

  get scope(): Scope {
    const name = this.#owner.scopeName();
    if (name !== this.#scope?.name)
      this.#scope = { name, identity: new RowIdentity(this.#owner.host), journal: new WriteJournal() };
    return this.#scope;
  }

  get identity(): RowIdentity {
    return (this.#shownScope ?? this.scope).identity;
  }

  /** What is on screen. It stays while the next rows load. */
  get result(): Result | undefined {
    return this.#result;
  }

  get source(): PageSource | undefined {
    return this.#source && (this.cover?.(this.#source) ?? this.#source);
  }

  /** Every row, where they are all in the browser. */
  get allRows(): readonly Row[] | undefined {
    return this.#source?.allRows;
  }

  /** Makes a source the view's, and gives it as all have to read it, so that the store knows of every read. */
  open(scope: Scope, source: PageSource): PageSource {
    if (source.allRows) {
      scope.identity.forgetShared();
      this.#inspected = undefined;
      this.#source = source;
      return this.source!;
    }
    const watch = new SharedIdWatch(scope.identity, source);
    const load: PageSource["load"] = async (query, signal) => {
      const page = await source.load(query, signal);
      scope.journal.noteRead(page.rows);
      await watch.check(query, page, signal);
      return page;
    };
    return (this.#source = { load, rewrite: (change) => source.rewrite?.(change) });
  }

  close(): void {
    this.#source = undefined;
  }

  /** Puts rows on screen, unless they are those of a scope that the view has left. */
  show(result: Result): void {
    if (result.scope !== this.scope) return;
    result.scope.identity.inspect(result.rows);
    this.#result = result;
    this.#shownScope = result.scope;
  }

  clear(): void {
    this.#result = undefined;
  }

  /** Looks for shared ids off the screen too. That costs a pass over all rows, so only what acts on rows asks for it. */
  inspectAll(): void {
    const { allRows } = this;
    if (allRows && allRows !== this.#inspected) this.scope.identity.inspect(allRows);
    this.#inspected = allRows;
  }

  /** Exchanges all rows in the browser for others. */
  replaceAll(rows: readonly Row[]): void {
    this.#source!.allRows = rows;
    this.#owner.reload({ reopen: false });
  }

  /** Adds new records to rows that the page has given. Any others have to be fetched again, and then this returns false. */
  add(scope: Scope, rows: Row[]): boolean {
    const { host } = this.#owner;
    if (scope !== this.scope || !this.#hasGivenRows) return false;
    // A listener for the save may have added them already.
    const present = new Set(host.rows!.map((row) => scope.identity.idOf(row as Row)));
    present.delete("");
    const added = rows.filter((row) => !present.has(scope.identity.idOf(row)));
    if (added.length > 0) host.rows = host.rows!.concat(added);
    return true;
  }

  /** Call this before a write is sent, and hand its outcome to `apply`. */
  refer(row: Row): RowRef {
    const scope = this.#shownScope ?? this.scope;
    return { scope, key: scope.identity.keyOf(row), row, time: scope.journal.tick() };
  }

  /** Shows what writes have done. Where it is open whether that is the newest state, the rows are fetched as well. */
  apply(changes: RowChange[]): void {
    if (changes.length === 0) return;
    const { scope } = this;
    const { journal, identity } = scope;
    const own = changes.filter(({ ref }) => ref.scope === scope);
    // A record may be part of two scopes, and a request that began before a write would undo it.
    let isDoubtful = own.length < changes.length || this.#owner.isLoading();

    const edits = new Map<string, Rewrite>();
    const removedKeys: string[] = [];
    for (const change of own) {
      const { time, row: original } = change.ref;
      // An id may have turned out to be shared since the write began.
      const key = identity.keyOf(original);
      const { fields, isDisputed } = journal.record(
        key,
        time,
        "fields" in change ? change.fields : undefined,
      );
      // Without a usable id, a row cannot be found among those that came since.
      isDoubtful ||= isDisputed || (key !== identity.idOf(original) && journal.wasReadSince(time));
      if ("row" in change && !change.row) removedKeys.push(key);
      edits.set(key, (row) => {
        const next = "row" in change ? change.row : withChanges(row, fields!);
        if (next && journal.wasReadSince(time, row)) isDoubtful ||= fingerprint(next) !== fingerprint(row);
        return next;
      });
    }
    if (edits.size > 0)
      this.#rewrite({ rewrite: this.#rewriteFrom(edits), keys: [...edits.keys()], removedKeys });
    if (isDoubtful && !this.allRows && !this.#hasGivenRows) this.#owner.reload({ reopen: true });
    this.#owner.host.requestUpdate();
  }

  get #hasGivenRows(): boolean {
    const { rows, source } = this.#owner.host;
    return Boolean(rows) && !source;
  }

  /** Several places may hold the same row, and all get the same copy. */
  #rewriteFrom(edits: Map<string, Rewrite>): Rewrite {
    const { identity, journal } = this.scope;
    const rewritten = new Map<Row, Row | null>();
    // Where all keys are numbers, most rows are passed over without making a text of their id.
    const numbers = new Set([...edits.keys()].map(Number));
    const field = numbers.has(NaN) ? "" : identity.field;
    return (row) => {
      if (field && typeof row[field] === "number" && !numbers.has(row[field])) return row;
      const edit = edits.get(identity.keyOf(row));
      if (!edit) return row;
      if (!rewritten.has(row)) {
        const next = edit(row);
        rewritten.set(row, next);
        if (!next) return null;
        identity.handOn(row, next);
        journal.handOn(row, next);
        this.#owner.rowCopied(row, next);
      }
      return rewritten.get(row)!;
    };
  }

  #rewrite(changes: RowChanges): void {
    const { rewrite } = changes;
    const { host } = this.#owner;
    const result = this.#result;
    this.#owner.rowsChanged(changes);
    // The page's array is replaced, never changed.
    if (this.#hasGivenRows) host.rows = rewriteAll(host.rows as Row[], rewrite);
    else if (this.allRows) this.replaceAll(rewriteAll(this.allRows, rewrite));
    else this.#source?.rewrite?.((rows) => rewriteAll(rows, rewrite));

    if (result?.scope !== this.scope) return;
    const rows = rewriteAll(result.rows, rewrite);
    const total = result.total && result.total - result.rows.length + rows.length;
    const next = { ...result, rows, total };
    if (result.outline)
      next.outline = { ...result.outline, entries: rewriteEntries(result.outline.entries, rewrite) };
    // An emptied page keeps its rows until the next ones come, so that "Nothing here" does not flash.
    if (shownLength(next) > 0) this.#result = next;
  }
}
