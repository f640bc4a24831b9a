import type { LoadedPage } from "../../../../core/query/loaded-page.js";
import type { Row } from "../../../../core/values.js";
import type { Range } from "../../lines/outline.js";

/** More rows than this are not kept, unless they are all in or near the window. */
const MAX_KEPT_ROWS = 2000;

export type LoadBlock = (page: number, pageSize: number, signal: AbortSignal) => Promise<LoadedPage>;

/** The rows of one query, fetched as pages of one size wherever the user looks. */
export class Blocks {
  size: number;
  /** The newest reply, less its rows. */
  reply: Omit<LoadedPage, "rows"> = {};
  /** How far the rows are known to reach. */
  reach = 0;
  readonly #load: LoadBlock;
  readonly #kept = new Map<number, Row[]>();
  readonly #running = new Map<
    number,
    { stop: AbortController; done: Promise<void>; missed: ((row: Row) => Row)[] }
  >();
  #wanted: number[] = [];

  /** What is known of the same rows from `before` holds until a reply says otherwise. */
  constructor(load: LoadBlock, size: number, before?: Blocks) {
    this.#load = load;
    this.size = before?.size ?? size;
    this.reach = before?.reach ?? 0;
    this.reply = { total: before?.reply.total, estimatedTotal: before?.reply.estimatedTotal };
  }

  /** How many rows there is room for. Without a total or an estimate, that is one block more than has been seen. */
  get length(): number {
    return this.reply.total ?? this.reply.estimatedTotal ?? this.reach + this.size;
  }

  has(range: Range): boolean {
    return this.#numbersIn(range).every((number) => this.#kept.has(number));
  }

  slice(range: Range): Row[] {
    return this.#numbersIn(range).flatMap((number) => {
      const start = number * this.size;
      return this.#kept.get(number)?.slice(Math.max(0, range.from - start), range.to - start) ?? [];
    });
  }

  /** Fetches the first block alone, since its reply says how many rows there are, and how many the server gives at a time. */
  async open(): Promise<void> {
    this.#wanted = [0];
    await this.#fetch(0);
    const { length } = this.#kept.get(0) ?? [];
    const { total, hasMore } = this.reply;
    if (length > 0 && (total === undefined ? hasMore : length < total)) this.size = length;
  }

  /** Fetches what `range` lacks, and meanwhile the blocks within `ahead` rows of it. Other requests are aborted. */
  async fetch(range: Range, ahead = 0): Promise<void> {
    this.abortOutside({ from: Math.max(0, range.from - ahead), to: range.to + ahead });
    const needed = Promise.all(this.#numbersIn(range).map((number) => this.#fetch(number)));
    // If one of these fails, it is asked for again when it is needed.
    for (const number of this.#wanted) this.#fetch(number).catch(() => undefined);
    await needed;
  }

  abortOutside(range: Range = { from: 0, to: 0 }): void {
    this.#wanted = this.#numbersIn(range);
    for (const [number, { stop }] of this.#running) {
      if (this.#wanted.includes(number)) continue;
      stop.abort();
      this.#running.delete(number);
    }
  }

  replaceRows(replace: (row: Row) => Row): void {
    for (const [number, rows] of this.#kept) this.#kept.set(number, rows.map(replace));
    // The server may have read these before the write.
    for (const { missed } of this.#running.values()) missed.push(replace);
  }

  #numbersIn({ from, to }: Range): number[] {
    const first = Math.floor(from / this.size);
    const length = Math.ceil(Math.min(to, this.length) / this.size) - first;
    return Array.from({ length }, (_, offset) => first + offset);
  }

  #fetch(number: number): Promise<void> {
    if (this.#kept.has(number)) return Promise.resolve();
    if (!this.#running.has(number)) {
      const stop = new AbortController();
      const missed: ((row: Row) => Row)[] = [];
      const done = this.#load(number + 1, this.size, stop.signal)
        .then((page) => {
          stop.signal.throwIfAborted();
          this.#keep(number, {
            ...page,
            rows: missed.reduce((rows, replace) => rows.map(replace), page.rows),
          });
        })
        .finally(() => stop.signal.aborted || this.#running.delete(number));
      this.#running.set(number, { stop, done, missed });
    }
    return this.#running.get(number)!.done;
  }

  #keep(number: number, { rows, ...reply }: LoadedPage): void {
    // With another total, rows have shifted between the blocks.
    const areOutdated = this.reply.total !== undefined && reply.total !== this.reply.total;
    this.reply = reply;
    this.reach = Math.max(this.reach, number * this.size + rows.length);
    this.#kept.set(number, rows);

    const farthestFirst = [...this.#kept.keys()]
      .filter((other) => !this.#wanted.includes(other))
      .sort((a, b) => Math.abs(b - number) - Math.abs(a - number));
    for (const other of farthestFirst)
      if (areOutdated || this.#kept.size * this.size > MAX_KEPT_ROWS) this.#kept.delete(other);
  }
}
