import { fingerprint } from "../../../core/fingerprint.js";
import type { LoadedPage } from "../../../core/query/loaded-page.js";
import { TOTAL_OFFER, type Place } from "../../../core/query/place.js";
import type { Row } from "../../../core/values.js";
import type { RowIdentity } from "../rows/row-identity.js";
import type { LoadPage } from "./page-reader.js";
import { isRefusal } from "./places.js";

type LoadAt = (page: number, pageSize: number, place: Place) => Promise<LoadedPage>;

/** Reads a result from a server that takes page numbers, and beside them a cursor or a total. */
export class CursorWalk {
  /** How many rows have been given. */
  count = 0;
  /** Whether the cursors have led to the last row. */
  isAtEnd = false;
  /** How many rows the first walk has passed by its end, with those that the server hides. */
  passed = 0;
  readonly #identity: RowIdentity;
  readonly #load: LoadAt;
  readonly #size: number;
  #last: LoadedPage;
  readonly #ids = new Set<string>();
  /** For rows without an id of their own. */
  readonly #contents = new Set<number>();

  constructor(identity: RowIdentity, load: LoadAt, size: number, first: LoadedPage) {
    this.#identity = identity;
    this.#load = load;
    this.#size = size;
    this.#last = first;
  }

  /** The pages from `first` on, for as long as each has a cursor that leads further. A second walk gives only new rows. */
  async *pages(first: LoadedPage): AsyncGenerator<LoadedPage, void, void> {
    this.#last = first;
    const isAgain = this.count > 0;
    const cursors = new Set<string>();
    const lengths = new Set<number>();
    let repeats = 0;
    for (let page = 1; ; page++) {
      const { rows: given, total, nextCursor: cursor } = this.#last;
      // A row that was edited may come again further on.
      const rows = isAgain ? this.notGiven(given) : given.filter((row) => !this.#isGivenById(row));
      for (const row of rows) {
        this.#ids.add(this.#identity.idOf(row));
        this.#contents.add(fingerprint(row));
      }
      this.count += rows.length;
      repeats += given.length - rows.length;
      if (!isAgain) this.passed = (total ?? 0) - repeats;
      if (cursor) lengths.add(given.length);
      // A server may give smaller pages than were asked for.
      const size = (lengths.size === 1 && first.rows.length) || this.#size;
      this.isAtEnd = !cursor && page * size >= (total ?? Infinity);
      yield { ...this.#last, rows, total: this.isAtEnd ? this.count : total };
      if (!cursor || cursors.has(cursor)) return;
      cursors.add(cursor);
      try {
        await this.#loadAt(page + 1, this.#size, cursor);
      } catch (error) {
        if (isRefusal(error)) return;
        throw error;
      }
    }
  }

  readonly loadByNumber: LoadPage = (page, pageSize) => this.#loadAt(page, pageSize);

  notGiven(rows: Row[]): Row[] {
    if (this.count === 0) return rows;
    return rows.filter((row) => !(this.#isGivenById(row) ?? this.#contents.has(fingerprint(row))));
  }

  #isGivenById(row: Row): boolean | undefined {
    const id = this.#identity.idOf(row);
    return this.#identity.isUsable(id) ? this.#ids.has(id) : undefined;
  }

  async #loadAt(page: number, pageSize: number, cursor?: string): Promise<LoadedPage> {
    const { offers, total } = this.#last;
    const place = { cursor, total: offers?.includes(TOTAL_OFFER) ? total : undefined };
    return (this.#last = await this.#load(page, pageSize, place));
  }
}
