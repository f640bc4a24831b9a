import { withChanges } from "../../../../core/loose-object.js";
import { viewPhrase } from "../../../../core/phrases/index.js";
import { filterKey, resultKey } from "../../../../core/query/query.js";
import type { Row } from "../../../../core/values.js";
import { emit } from "../../../base/events.js";
import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";
import type { Peers } from "../../feature.js";
import { matchesIn, type RowGroup } from "../../lines/outline.js";
import type { SelectionOffer } from "../../offers.js";
import type { Result, RowChanges, Scope } from "../../rows/row-store.js";
import { matchingRows } from "../../sources/all-pages.js";
import { rowsBetween, type RangeEnd } from "./range.js";
import { loadSelection, storeSelection, type Snapshot } from "./stored-selection.js";
import { TaskLine } from "./task-line.js";

type Search = (signal: AbortSignal) => Promise<void>;

/** Which rows are selected: by id across pages and filters, or all that match with exceptions. */
export class Selection implements SelectionOffer {
  chosen: Snapshot["chosen"] = new Map();
  matching: Snapshot["matching"];
  /** The ids that have been on screen under the present search and filters. */
  readonly seen = new Set<string>();
  /** The rows of the exceptions to "all matching", as far as they are known. */
  readonly leftOut = new Map<string, Row | undefined>();
  /** Rises with each change. */
  revision = 0;
  /** Where a range with Shift starts. */
  anchor?: RangeEnd & { order: string };

  readonly bar: TaskLine;

  readonly #view: ViewContext;
  readonly #peers: Peers<"scroll">;
  #scope: Scope;
  #narrowing = "";
  #total = 0;
  #followed: unknown[] = [];
  #announced = "0";
  #postedName?: string;
  #isCounting = false;
  /** The "all matching" for which the view has been told to count. */
  #countedFor?: Snapshot["matching"];
  /** What *Select all matching* has found, where a server gives no total. */
  #uncounted?: { narrowing: string; count: number };
  /** The searches for rows that the bar is working through. */
  #searches?: Search[];

  constructor(view: ViewContext, peers: Peers<"scroll">) {
    this.#view = view;
    this.#peers = peers;
    this.bar = new TaskLine(view);
    this.#scope = view.store.scope;
    if (view.host.earlySelection) this.replace(view.host.earlySelection);
    else if (view.host.stateKey) Object.assign(this, loadSelection(view));
  }

  get isOn(): boolean {
    return this.#view.host.selectable || Boolean(this.#view.host.bulkInteractions);
  }

  get hasAllUncounted(): boolean {
    return this.#uncounted?.narrowing === this.#narrowing && this.#uncounted.count === this.chosen.size;
  }

  get needsTotal(): boolean {
    return this.#isCounting || this.matching !== undefined;
  }

  get ids(): string[] {
    return [...this.chosen.keys()];
  }

  get count(): number {
    if (!this.matching) return this.chosen.size;
    const { except, unmatched } = this.matching;
    return Math.max(0, this.#total - [...except].filter((id) => !unmatched.has(id)).length);
  }

  set(rows: Iterable<[id: string, row?: Row]>, isSelected: boolean): void {
    // Rows of the last scope may still be on screen.
    if (!this.#view.store.result) return this.#view.host.requestUpdate();
    for (const [id, row] of rows) {
      if (!this.#view.store.identity.isUsable(id)) continue;
      if (isSelected) this.chosen.set(id, row);
      else this.chosen.delete(id);
      this.matching?.except[isSelected ? "delete" : "add"](id);
      if (this.matching && !isSelected) this.leftOut.set(id, row);
    }
    if (this.matching && this.count === 0) {
      this.matching = undefined;
      // Any that are left have stopped matching, and were not counted.
      this.chosen.clear();
    }
    this.#changed();
  }

  replace(ids: string[], rows: ReadonlyMap<string, Row | undefined> = this.chosen): void {
    // A framework hands back what it has just been told, which must not end "all matching".
    if (rows === this.chosen && ids.length > 0 && ids.join("\0") === this.ids.join("\0")) return;
    this.chosen = new Map(ids.map((id) => [id, rows.get(id)]));
    this.matching = undefined;
    this.leftOut.clear();
    this.#followed = [];
    this.#changed();
  }

  /** Follows a write. Rows that no longer exist are neither selected nor an exception. */
  rowsChanged({ rewrite, removedKeys }: RowChanges): void {
    for (const [id, row] of this.chosen) if (row) this.chosen.set(id, rewrite(row) ?? row);
    for (const [id, row] of this.leftOut) if (row) this.leftOut.set(id, rewrite(row) ?? row);
    for (const id of removedKeys) {
      this.chosen.delete(id);
      this.matching?.except.delete(id);
    }
    this.#changed();
  }

  outdate(id: string, fields?: Row): void {
    this.seen.delete(id);
    const row = this.chosen.get(id);
    if (row) this.chosen.set(id, fields && withChanges(row, fields));
  }

  noLongerMatches(id: string): void {
    if (!this.matching) return;
    this.matching.unmatched.add(id);
    this.chosen.delete(id);
    this.#changed();
  }

  /** Finding the rows may take a while, so the bar shows it and can stop it. */
  selectMatching(): void {
    this.#find((signal) => this.#selectMatching(signal).finally(() => (this.#isCounting = false)));
  }

  /** Sets the rows between two that are too far apart to be drawn together. */
  setBetween(ends: RangeEnd[], isSelected: boolean): void {
    const view = this.#view;
    this.#find(async (signal) => {
      const { scope } = view.store;
      const rows = await rowsBetween(view, ends, this.#peers.get("scroll")?.blockSize, signal);
      if (view.store.scope !== scope) return;
      this.set(
        rows.map((row) => [view.store.identity.idOf(row), row]),
        isSelected,
      );
    });
  }

  /** Sets all rows of a group, or none if they cannot all be found. */
  setGroup(group: RowGroup, isSelected: boolean): void {
    const { store, queryState, host } = this.#view;
    const { scope, query } = store.result!;
    host.requestUpdate();
    this.#find(async (signal) => {
      const rows = await group.readRows(signal);
      if (store.scope !== scope || filterKey(queryState.current) !== filterKey(query)) return;
      const found = rows.map((row): [string, Row] => [scope.identity.idOf(row), row]);
      for (const [id] of found) this.seen.add(id);
      this.set(found, isSelected);
    });
  }

  /** A click that comes during a search waits its turn, unless the view has gone on to other rows by then. */
  #find(search: Search): void {
    const { store, queryState, settings } = this.#view;
    const basis = (): unknown[] => [store.scope, resultKey(queryState.current)];
    const atClick = basis();
    if (this.#searches)
      return void this.#searches.push(async (signal) =>
        differ(basis(), atClick) ? undefined : search(signal),
      );
    this.bar.run(async (signal) => {
      this.bar.showProgress(viewPhrase(settings, "selection.finding"));
      try {
        for (const next of (this.#searches = [search])) {
          signal.throwIfAborted();
          await next(signal);
        }
      } finally {
        this.#searches = undefined;
      }
    });
  }

  async #selectMatching(signal: AbortSignal): Promise<void> {
    const { queryState, store, host } = this.#view;
    const { scope } = store;
    const query = queryState.current;
    if (store.result?.isUncounted) {
      this.#isCounting = true;
      this.#view.reread();
      await this.#view.settled();
      signal.throwIfAborted();
    }
    // A form posts ids, and only bulk actions can do without them.
    const isCounted = store.result?.total !== undefined;
    const needsIds = !isCounted || store.allRows || host.name || !host.bulkInteractions;
    // While a new search loads, the rows on screen are still those of the last.
    const { result } = store;
    const shown = result && filterKey(result.query) === filterKey(query) ? matchesIn(result) : [];
    const found = needsIds ? await matchingRows(this.#view, query, signal) : shown;
    if (this.#view.store.scope !== scope || filterKey(queryState.current) !== filterKey(query)) return;
    const selectable = found.filter((row) => scope.identity.isUsable(store.identity.idOf(row)));
    this.chosen = new Map(selectable.map((row) => [store.identity.idOf(row), row]));
    this.#uncounted = isCounted ? undefined : { narrowing: filterKey(query), count: this.chosen.size };
    // Rows that cannot be selected must not be acted on as part of "all".
    this.matching =
      isCounted && selectable.length === found.length
        ? { narrowing: filterKey(query), except: new Set(), unmatched: new Set() }
        : undefined;
    this.#changed();
  }

  /** Brings the selection in line with the view. */
  beforeUpdate(): void {
    const { queryState, store, status, host } = this.#view;
    const { scope } = store;
    if (this.isOn) store.inspectAll();
    const narrowing = filterKey(queryState.current);
    if (narrowing !== this.#narrowing) this.seen.clear();
    this.#narrowing = narrowing;
    const hasEnded =
      scope !== this.#scope || !this.isOn || (this.matching && this.matching.narrowing !== narrowing);
    this.#scope = scope;
    if (hasEnded && (this.chosen.size > 0 || this.matching)) this.replace([]);

    const { result, source } = store;
    const followed = [result, source?.allRows, host.name];
    if (status.isLoading || !result || !differ(followed, this.#followed)) return;
    // A stored selection may come after rows that were not counted.
    if (this.matching && result.isUncounted && this.#countedFor !== this.matching) {
      this.#countedFor = this.matching;
      return queueMicrotask(() => this.#view.reread());
    }
    if (source?.allRows && source.allRows !== this.#followed[1] && this.chosen.size > 0) {
      const existing = new Map(source.allRows.map((row) => [store.identity.idOf(row), row]));
      this.chosen = new Map(this.ids.filter((id) => existing.has(id)).map((id) => [id, existing.get(id)]));
    }
    const sizeBefore = this.chosen.size;
    for (const id of scope.identity.sharedIds) this.chosen.delete(id);
    const hasOnlyScrolled =
      (this.#followed[0] as Result | undefined)?.query === result.query &&
      result.start !== undefined &&
      result.total === this.#total &&
      host.name === this.#postedName;
    this.#followed = followed;
    this.#total = result.total ?? 0;
    for (const row of matchesIn(result)) {
      const id = store.identity.idOf(row);
      if (!scope.identity.isUsable(id)) continue;
      if (!this.seen.has(id) && this.chosen.has(id)) this.revision++;
      this.seen.add(id);
      this.matching?.unmatched.delete(id);
      if (this.matching?.except.has(id)) this.leftOut.set(id, row);
      if (this.matching ? !this.matching.except.has(id) : this.chosen.has(id)) this.chosen.set(id, row);
    }
    // Announcing reads every id, which is too much for each step of a scroll.
    if (hasOnlyScrolled && this.chosen.size === sizeBefore) return;
    this.#changed();
    if (this.matching && this.chosen.size < this.count && (source?.allRows || host.name))
      this.bar.run((signal) => this.#completeIds(signal));
  }

  /** After a reload, "all matching" is known by its query alone. */
  async #completeIds(signal: AbortSignal): Promise<void> {
    const { matching } = this;
    const { queryState, store } = this.#view;
    const found = await matchingRows(this.#view, queryState.current, signal);
    if (matching !== this.matching) return;
    const kept = found
      .map((row): [string, Row] => [store.identity.idOf(row), row])
      .filter(([id]) => !matching!.except.has(id));
    this.set(kept, true);
  }

  #changed(): void {
    const { host, internals } = this.#view;
    const { ids, count, matching } = this;
    const except = [...(matching?.except ?? [])];
    const announced = [count, ...ids, ...(matching ? ["", ...except] : [])].join("\0");
    this.revision++;
    host.requestUpdate();
    if (announced === this.#announced && host.name === this.#postedName) return;

    const fields = new FormData();
    if (host.name) for (const id of ids) fields.append(host.name, id);
    internals.setFormValue(fields);
    this.#postedName = host.name;
    if (announced === this.#announced) return;
    this.#announced = announced;
    if (host.stateKey) storeSelection(this.#view, this);
    queueMicrotask(() =>
      emit(host, "selection-change", { selection: ids, count, allMatching: Boolean(matching), except }),
    );
  }
}
