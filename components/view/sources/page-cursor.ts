import type { LoadedPage } from "./source.js";

/** Says which page to read next, of a result that others may change meanwhile. */
export class PageCursor {
  page = 1;
  pageSize: number;
  /** How many rows were there from the first page on, and still are. Unset where an API gives no total. */
  lasting?: number;

  #farthestPage = 0;
  #total?: number;

  constructor(pageSize: number) {
    this.pageSize = pageSize;
  }

  get isAtStart(): boolean {
    return this.#farthestPage === 0;
  }

  /** Moves on from the page that was just read. Returns false if the result ends there. */
  advance(loaded: LoadedPage, hasIds: boolean, hasNewRows: boolean): boolean {
    if (this.isAtStart) {
      // A server may give fewer rows than were asked for; an offset would then skip the others.
      this.pageSize = Math.min(this.pageSize, loaded.rows.length);
      this.lasting = loaded.total;
    }
    const deleted = (this.#total ?? 0) - (loaded.total ?? Infinity);
    if (this.lasting && deleted > 0) this.lasting -= deleted;
    // A server that ignores the page number would be asked for ever.
    const isStuck = !hasNewRows && this.page > this.#farthestPage && loaded.total === this.#total;
    this.#farthestPage = Math.max(this.#farthestPage, this.page);
    this.#total = loaded.total;

    // Deletions pull later rows into pages that have been read. Without ids, those would come twice.
    if (deleted > 0 && hasIds) this.page = Math.max(1, this.page - Math.ceil(deleted / this.pageSize));
    else if (isStuck || this.#isLast(loaded)) return false;
    else this.page++;
    return true;
  }

  #isLast({ rows: { length }, total = Infinity }: LoadedPage): boolean {
    return length === 0 || (this.page - 1) * Math.max(this.pageSize, length) + length >= total;
  }
}
