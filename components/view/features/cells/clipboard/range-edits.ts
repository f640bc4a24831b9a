import { fullMessageOf } from "../../../../../core/http/error-text.js";
import { rangePhrase } from "../../../../../core/phrases/cells/index.js";
import { valueAt, type Row } from "../../../../../core/values.js";
import { withValues } from "../../../../../core/writing/merge.js";
import { onDemand } from "../../../../base/on-demand.js";
import type { ViewContext } from "../../../context.js";
import type { Peers } from "../../../feature.js";
import type { Column } from "../../../schema/fields.js";
import { expectScope } from "../../../sources/all-pages.js";
import { eachInSlices } from "../../../slices.js";
import type { MarkedRange } from "../range.js";
import { countRows, lastOfRows, rowFrom } from "../row-places.js";
import type { CellWrites } from "../writes/cell-writes.js";
import { copiedTextReader } from "./cell-texts.js";
import { planEntries, type Block, type Planned } from "./plan-entries.js";
import type { RangeRows } from "./range-rows.js";
import { guarded, readTable, writeTable } from "./table-text.js";

/** The most cells that are copied, pasted, cleared or filled at once, and the most characters that are pasted. */
const MAX_CELLS = 50_000;
const MAX_CHARACTERS = 5_000_000;
/** The user is asked before more cells than this are changed. */
const MAX_UNASKED_CELLS = 500;

const confirmation = onDemand(() => import("../../../../dialog/confirmation.js"));

/** A rectangle of cells. `bottom` and `right` are part of it. */
export interface Area {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** As often as a block fits into a marked length, and at least once. */
const repeatedLength = (block: number, marked: number): number =>
  Math.max(1, Math.floor(marked / block)) * block;

/** Copies, pastes, clears and fills. Each finds its records at once, before the view can move on. */
export class RangeEdits {
  readonly #view: ViewContext;
  readonly #peers: Peers<"filters">;
  readonly #range: MarkedRange;
  readonly #writes: CellWrites;
  readonly #rows: RangeRows;

  constructor(
    view: ViewContext,
    peers: Peers<"filters">,
    range: MarkedRange,
    writes: CellWrites,
    rows: RangeRows,
  ) {
    this.#view = view;
    this.#peers = peers;
    this.#range = range;
    this.#writes = writes;
    this.#rows = rows;
  }

  /** The text, a promise of it where rows have to be fetched, or nothing where it is refused. */
  textOf(area: Area): string | Promise<string | undefined> | undefined {
    if (this.#isTooLarge(area)) return undefined;
    const readers = this.#columnsOf(area).map((column) => this.#shownTextReader(column));
    const textsOf = (row: Row): string[] => readers.map((read) => read(row));
    const drawn = this.#rows.drawn(area.top, area.bottom);
    if (drawn) return writeTable(drawn.map(textsOf));
    return this.#attempt(async (signal, showShare) => {
      const rows = await this.#rows.fetch(area.top, area.bottom, signal, showShare);
      await this.#peers.get("filters")?.completeLabels(rows, signal);
      const table: string[][] = [];
      await eachInSlices(rows, (row) => table.push(textsOf(row)));
      return writeTable(table);
    });
  }

  paste(marked: Area, text: string): void {
    const { settings } = this.#view;
    if (text.length > MAX_CHARACTERS)
      return this.#writes.bar.notify([rangePhrase(settings, "range.tooLong", { count: MAX_CHARACTERS })]);
    const table = readTable(text, MAX_CELLS);
    if (!table) return this.#refuseSize();
    const width = table.reduce((widest, cells) => Math.max(widest, cells.length), 0);
    const { top, left } = marked;
    const height = repeatedLength(table.length, countRows(this.#view, top, marked.bottom));
    const bottom = lastOfRows(this.#view, top, height);
    const reach = left + repeatedLength(width, marked.right + 1 - left) - 1;
    const right = Math.min(reach, this.#range.columns.length - 1);
    const { isLastPage } = this.#rows;

    const cornersBefore = JSON.stringify(this.#range.corners);
    this.#change({ top, bottom, left, right }, (rows) => {
      const lost = height - rows.length;
      const notes = [
        lost > 0 &&
          rangePhrase(settings, isLastPage ? "range.pastLastRow" : "range.pastPage", { count: lost }),
        reach > right && rangePhrase(settings, "range.pastLastColumn", { count: reach - right }),
      ].filter((note) => note !== false);
      if (
        cornersBefore === JSON.stringify(this.#range.corners) &&
        !this.#range.isEditing &&
        bottom + reach > top + left
      )
        this.#range.mark(
          { row: top, column: left },
          { row: lastOfRows(this.#view, top, rows.length), column: right },
        );
      return { rows, notes, textAt: (row, column) => table[row % table.length]![column % width] };
    });
  }

  clear(area: Area): void {
    this.#change(area, (rows) => ({ rows, textAt: () => "" }));
  }

  /** A single row is filled from the one above. */
  fillDown(marked: Area): void {
    const area =
      marked.top === marked.bottom
        ? { ...marked, top: rowFrom(this.#view, marked.top - 1, -1) ?? -1 }
        : marked;
    if (area.top < 0) return;
    const columns = this.#columnsOf(area);
    this.#change(area, ([first = {}, ...rows]) => {
      const texts = columns.map((column) => this.#shownTextReader(column)(first));
      const states = columns.map(({ field = "" }) => [field, this.#writes.stateOf(first, field)] as const);
      const isReadable = states.every(([, state]) => !state || state.value !== undefined);
      const shown = states.map(([field, state]): [string, unknown] => [
        field,
        state ? state.value : valueAt(first, field),
      ]);
      const model = isReadable ? withValues(first, Object.fromEntries(shown)) : undefined;
      return { rows, model, textAt: (_, column) => texts[column] };
    });
  }

  #columnsOf({ left, right }: Area): Column[] {
    return this.#range.columns.slice(left, right + 1);
  }

  /** What a cell shows, which may be an entry that is not saved yet. */
  #shownTextReader(column: Column): (row: Row) => string {
    const read = copiedTextReader(this.#view, column);
    const { field = "", labelField } = column;
    return (row) => {
      const state = this.#writes.stateOf(row, field);
      if (!state || state.status === "saved") return read(row);
      if (state.value === undefined) return guarded(state.typed ?? "");
      return read(
        withValues(row, { [field]: state.value, ...(labelField && { [labelField]: state.label }) }),
      );
    };
  }

  #isTooLarge({ top, bottom, left, right }: Area): boolean {
    const isTooLarge = countRows(this.#view, top, bottom) * (right + 1 - left) > MAX_CELLS;
    if (isTooLarge) this.#refuseSize();
    return isTooLarge;
  }

  #refuseSize(): void {
    this.#writes.bar.notify([rangePhrase(this.#view.settings, "range.tooLarge", { count: MAX_CELLS })]);
  }

  /** Gives nothing after *Stop*, or after a failure, which the bar then shows. */
  #attempt<Result>(
    task: (signal: AbortSignal, showShare: (share: number) => void) => Promise<Result>,
  ): Promise<Result | undefined> {
    const { bar } = this.#writes;
    const text = rangePhrase(this.#view.settings, "range.reading");
    return bar.run((signal, show) =>
      task(signal, (share) => show(text, share)).catch((error: unknown) => {
        if (!signal.aborted) bar.notify([fullMessageOf(error)]);
        return undefined;
      }),
    );
  }

  #change(area: Area, blockFor: (rows: Row[]) => Omit<Block, "columns"> & { notes?: string[] }): void {
    if (this.#isTooLarge(area)) return;
    const view = this.#view;
    const { bar } = this.#writes;
    const { scope } = view.store.result ?? view.store;
    const columns = this.#columnsOf(area);
    const drawn = this.#rows.drawn(area.top, area.bottom);
    bar.notify([]);

    const planning = this.#attempt(async (signal, showShare) => {
      const rows = drawn ?? (await this.#rows.fetch(area.top, area.bottom, signal, showShare));
      const { notes = [], ...block } = blockFor(rows);
      const planned = await planEntries(view, { ...block, columns }, signal);
      planned.notes.unshift(...notes);
      if (planned.cellCount > MAX_UNASKED_CELLS && !(await this.#ask(planned))) return [];
      expectScope(view, scope);
      bar.notify(planned.notes);
      return planned.entries;
    });
    void this.#writes.saveOnce(planning.then((entries) => entries ?? [])).then(({ saved }) => {
      if (saved > 0) bar.announce(rangePhrase(view.settings, "range.changed", { count: saved }));
    });
  }

  async #ask({ cellCount, rowCount, notes }: Planned): Promise<boolean> {
    const { host, settings } = this.#view;
    const { confirm } = await confirmation.load(host);
    const { result } = await confirm({
      context: host,
      question: rangePhrase(settings, "range.ask", { count: cellCount }),
      message: [rangePhrase(settings, "range.askRows", { count: rowCount }), ...notes].join(" "),
      prepare: (dialog) => (dialog.primaryLabel = rangePhrase(settings, "range.change")),
    });
    return result;
  }
}
