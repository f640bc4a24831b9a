import { ApiError } from "../../../core/http/api-error.js";
import type { LoadedPage } from "../../../core/query/loaded-page.js";
import { TOTAL_OFFER, type Counting } from "../../../core/query/place.js";
import { resultKey, type Query } from "../../../core/query/query.js";

/** Each group or branch is a result of its own. */
const MAX_RESULTS = 200;

interface Known {
  total?: number;
  estimatedTotal?: number;
  /** By page and size. While the page before is on its way, so is the cursor. */
  cursors?: Map<string, Promise<string | undefined>>;
}

export function isRefusal(error: unknown): boolean {
  return error instanceof ApiError && [400, 422].includes(error.status);
}

/** What a server has said of its results, to be sent back with further pages. A first page always counts anew. */
export class Places {
  readonly #results = new Map<string, Known>();
  /** The last result that was no group, branch or summary. */
  #lastKey?: string;

  /** After a write. Cursors still hold, since they name values and not positions. */
  forgetTotals(): void {
    for (const [key, { cursors }] of this.#results) this.#results.set(key, { cursors });
  }

  async load(
    query: Query,
    wanted: Counting | undefined,
    fetch: (query: Query) => Promise<LoadedPage>,
  ): Promise<LoadedPage> {
    const { page, pageSize } = query;
    const key = resultKey({ ...query, pageSize: 0 });
    const known = this.#results.get(key) ?? {};
    if (!query.view) {
      // Back and Forward lead straight to a further page of an earlier result.
      if (key !== this.#lastKey) known.total = undefined;
      this.#lastKey = key;
    }
    this.#results.delete(key);
    this.#results.set(key, known);
    if (this.#results.size > MAX_RESULTS) this.#results.delete(this.#results.keys().next().value!);

    const ask = async (): Promise<LoadedPage> => {
      const cursor = known.cursors && (await known.cursors.get(`${page} ${pageSize}`));
      const { total, estimatedTotal = Infinity } = page > 1 ? known : {};
      // Where an estimate runs out, the real end has to be found.
      const isLeftOut = wanted && total === undefined && page * pageSize < estimatedTotal;
      const counting = isLeftOut ? (estimatedTotal < Infinity ? "none" : wanted) : undefined;
      return fetch({ ...query, place: { cursor, total, counting } }).catch((error: unknown) => {
        // The server may have changed its query, or its secret.
        if (!cursor || !isRefusal(error)) throw error;
        return fetch({ ...query, place: { total, counting } });
      });
    };
    const asked = ask();
    const nextKey = `${page + 1} ${pageSize}`;
    const earlier = known.cursors?.get(nextKey);
    const next = asked.then(({ nextCursor }) => nextCursor).catch(() => earlier);
    known.cursors?.set(nextKey, next);

    const loaded = await asked;
    const { total, offers, nextCursor } = loaded;
    // The pages' numbers no longer fit the cursors.
    if (page === 1 ? total !== known.total : loaded.rows.length === 0) known.cursors = undefined;
    if (nextCursor) (known.cursors ??= new Map()).set(nextKey, next);
    known.total = offers?.includes(TOTAL_OFFER) ? total : undefined;
    if (page === 1 || total !== undefined || loaded.estimatedTotal)
      known.estimatedTotal = loaded.estimatedTotal;
    return { ...loaded, estimatedTotal: known.estimatedTotal };
  }
}
