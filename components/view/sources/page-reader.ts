import { fingerprint } from "../../../core/fingerprint.js";
import type { LoadedPage } from "../../../core/query/loaded-page.js";
import type { Row } from "../../../core/values.js";
import type { RowIdentity } from "../rows/row-identity.js";
import { isRefusal } from "./places.js";

/** A result that shifts this often while it is read has no order that could be followed. */
const MAX_SHIFTS = 50;

export type LoadPage = (page: number, pageSize: number) => Promise<LoadedPage>;

/** A page, and the index of its first row among all. */
interface Window extends LoadedPage {
  from: number;
  size: number;
}

const areEqual = (rows: Row[], others: Row[]): boolean =>
  fingerprint({ rows }) === fingerprint({ rows: others });

/** The size of the page that holds the row before `position`, and the most rows after it. */
function overlappingSize(position: number, largest: number): number {
  const gain = (size: number): number => size - 1 - ((position - 1) % size);
  let best = largest;
  for (let size = largest - 1; size > gain(best); size--) if (gain(size) > gain(best)) best = size;
  return best;
}

/**
 * Reads a result page by page while others write to it. Their deletions pull later rows into pages that have been
 * read, and an insertion elsewhere hides that from the total. So each page has to be shown to go on from the one
 * before: it begins with a row that is known, or the page before it is still as it was.
 */
export class PageReader {
  /** How many rows have been given. */
  count = 0;
  /** Whether rows have repeated, or a page was empty. A total may be an estimate, so only then do rows count as missing. */
  isIrregular = false;
  /** Whether a row has turned up among those that had been read. */
  hasLatecomer = false;
  /** Whether the result has shifted in a way that could not be followed. */
  isLost = false;
  isAtEnd = false;

  readonly #load: LoadPage;
  readonly #identity: RowIdentity;
  readonly #size: number;
  readonly #ids = new Set<string>();
  readonly #contents = new Set<number>();
  #position = 0;
  #farthest = 0;
  #total?: number;
  #lastRows: Row[] = [];
  /** Without ids, a row that comes again cannot be told from an equal one, so pages must neither overlap nor shift. */
  #hasIds = true;
  /** Pages of odd sizes overlap, which saves asking for each twice. Not every server takes those. */
  #mayOverlap = true;
  #shiftCount = 0;

  constructor(load: LoadPage, identity: RowIdentity, size: number) {
    this.#load = load;
    this.#identity = identity;
    this.#size = size;
  }

  /** Takes the page that the reading starts with, whose first row is at `from`. */
  begin(page: LoadedPage, from = 0): LoadedPage {
    this.#hasIds = page.rows.every((row) => this.#identity.idOf(row));
    this.#mayOverlap = this.#hasIds && page.total !== undefined && this.#size > 2;
    this.#position = from;
    return this.#accept({ ...page, from, size: this.#size });
  }

  /** The next rows that have not been given before. */
  async next(): Promise<LoadedPage> {
    const overlapping = this.#mayOverlap && (await this.#readOverlapping());
    this.#mayOverlap = Boolean(overlapping);
    return this.#accept(overlapping || (await this.#readChecked()));
  }

  async #read(index: number, size: number): Promise<Window> {
    const before = Math.floor(index / size);
    return { ...(await this.#load(before + 1, size)), from: before * size, size };
  }

  async #readOverlapping(): Promise<Window | undefined> {
    try {
      const window = await this.#read(this.#position - 1, overlappingSize(this.#position, this.#size));
      const { rows, from, size, total = 0 } = window;
      const isAsAsked = rows.length > 0 && rows.length === Math.min(size, total - from);
      return isAsAsked && this.#isKnown(rows[0]) && !this.#isKnown(rows.at(-1)) ? window : undefined;
    } catch (error) {
      if (isRefusal(error)) return undefined;
      throw error;
    }
  }

  async #readChecked(): Promise<Window> {
    let window = await this.#read(this.#position, this.#size);
    while (window.from > 0 && !(this.#hasIds && this.#isKnown(window.rows[0]))) {
      const shifted = await this.#findShift(window);
      if (!shifted) break;
      this.isLost = !this.#hasIds || ++this.#shiftCount > MAX_SHIFTS;
      if (this.isLost) return { ...window, rows: [] };
      window = shifted;
    }
    return window;
  }

  /** The page before this one, if that has changed since it was read. */
  async #findShift({ from, size, rows, total }: Window): Promise<Window | undefined> {
    const before = await this.#read(from - 1, size);
    const isAsRead = this.#hasIds
      ? before.rows.length > 0 && before.rows.every((row) => this.#isKnown(row))
      : areEqual(before.rows, this.#lastRows);
    if (!isAsRead) return before;
    // The rows may have shifted there and back. That shows when a page is read again, which the last one would never be.
    if (from + size < (total ?? (rows.length < size ? 0 : Infinity))) return undefined;
    const again = await this.#read(from, size);
    const idsOf = (list: Row[]): Row[] =>
      this.#hasIds ? list.map((row) => ({ id: this.#identity.idOf(row) })) : list;
    return areEqual(idsOf(again.rows.slice(0, 1)), idsOf(rows.slice(0, 1))) ? undefined : again;
  }

  #isKnown(row: Row | undefined): boolean {
    if (!row) return false;
    const id = this.#identity.idOf(row);
    return this.#identity.isUsable(id) ? this.#ids.has(id) : this.#contents.has(fingerprint(row));
  }

  #accept({ from, size, ...page }: Window): LoadedPage {
    const { total } = page;
    const areKnown = page.rows.map((row) => this.#hasIds && this.#isKnown(row));
    const rows = page.rows.filter((_, index) => !areKnown[index]);
    for (const row of this.#hasIds ? rows : []) {
      this.#ids.add(this.#identity.idOf(row));
      this.#contents.add(fingerprint(row));
    }

    const isRepeat = rows.length === 0 || (!this.#hasIds && areEqual(rows, this.#lastRows));
    // A server that ignores the page number would be asked for ever.
    const isStuck = isRepeat && from >= this.#farthest && total === this.#total;
    this.count += isStuck ? 0 : rows.length;
    this.hasLatecomer ||= areKnown.slice(0, Math.max(0, areKnown.lastIndexOf(true))).includes(false);
    this.isIrregular ||= isRepeat || page.rows.length - rows.length > this.#position - from;
    this.isAtEnd = isStuck || page.rows.length === 0 || from + page.rows.length >= (total ?? Infinity);
    this.#position = from + Math.max(size, page.rows.length);
    this.#farthest = Math.max(this.#farthest, this.#position);
    this.#total = total;
    this.#lastRows = page.rows;
    return { ...page, rows: isStuck ? [] : rows };
  }
}
