import { ApiError } from "../../core/http/api-error.js";
import { pageCount, rowOrder, type Query } from "../../core/query/query.js";
import { toError } from "../../core/values.js";
import { emit } from "../base/events.js";
import { reportMistake } from "../base/mistakes.js";
import type { Engine } from "./engine.js";
import { messages, missingExtras, narrowing, PREFETCH_DELAY, scrolling, severalPages } from "./extras.js";
import type { LabelStore } from "./filters/label-store.js";
import { openSource } from "./sources/open-source.js";
import type { LoadedPage, PageSource } from "./sources/source.js";

/** Rows, with the query that they answer. */
export interface Result extends LoadedPage {
  query: Query;
}

/** Loads the rows for the current query. The newest request wins; older ones are aborted. */
export class Loader {
  /** What is on screen. It stays while the next one loads. */
  result?: Result;
  error?: Error;
  source?: PageSource;
  labels?: LabelStore;
  /** Settles when the newest load has ended. */
  finished: Promise<void> = Promise.resolve();

  readonly #engine: Engine;
  #running?: AbortController;

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get loading(): boolean {
    return this.#running !== undefined;
  }

  load({ reopen }: { reopen: boolean }): void {
    this.abort();
    if (reopen) {
      this.source = undefined;
      this.labels?.expire();
    }
    const running = (this.#running = new AbortController());
    // A source may ignore the signal and never settle.
    const aborted = new Promise<void>((resolve) => running.signal.addEventListener("abort", () => resolve()));
    this.finished = Promise.race([this.#run(running.signal, reopen), aborted]);
  }

  abort(): void {
    this.#running?.abort();
    this.#running = undefined;
  }

  async #run(signal: AbortSignal, isFresh: boolean): Promise<void> {
    const { host, state } = this.#engine;
    const query = state.current;
    try {
      const extras = missingExtras(this.#engine).map((extra) => extra.load());
      const [page] = await Promise.all([this.#fetch(query, signal, isFresh), ...extras]);
      signal.throwIfAborted();

      const lastPage = pageCount(page.total ?? Infinity, query.pageSize);
      if (query.page > lastPage) return state.change({ page: lastPage }, "replace");

      await narrowing.current?.labelStoreOf(this.#engine).prepare(page.rows, query.filters, signal);
      signal.throwIfAborted();
      this.result = { ...page, query };
      this.error = undefined;
    } catch (error) {
      if (signal.aborted) return;
      this.#fail(error, query);
    }

    const { error, result } = this;
    if (!messages.current) {
      const fetchMessages = (): Promise<unknown> => messages.load().catch(() => undefined);
      // With rows to show they can wait, but should be there before the network is not.
      if (error || result!.rows.length === 0) await fetchMessages();
      else setTimeout(() => void fetchMessages(), PREFETCH_DELAY);
      if (signal.aborted) return;
    }
    this.#running = undefined;
    host.requestUpdate();
    await host.updateComplete;
    if (error) emit(host, "view-error", { error });
    else emit(host, "view-load", { total: result!.total });
  }

  async #fetch(query: Query, signal: AbortSignal, isFresh: boolean): Promise<LoadedPage> {
    const source = this.source ?? (await openSource(this.#engine, signal));
    signal.throwIfAborted();
    this.source = source;

    const { paging, host } = this.#engine;
    if (paging === "pages" || host.limit) {
      const page = await source.load(query, signal);
      const { length } = page.rows;
      if (length > 0 && length < query.pageSize && query.page * query.pageSize < page.total!) {
        reportMistake(
          host,
          `a page came with ${length} rows, so the pager will miss some. Set page-size to the server's.`,
          "warn",
        );
      }
      return host.limit ? { ...page, rows: page.rows.slice(0, query.pageSize) } : page;
    }
    if (paging === "scroll")
      return (await scrolling.load()).scrollerOf(this.#engine).load(source, query, signal);
    const { loadFromStart } = await severalPages.load();
    return loadFromStart(this.#engine, source, query, signal, isFresh ? undefined : this.result);
  }

  #fail(error: unknown, query: Query): void {
    this.error = toError(error);
    // After a failed refresh or turn of the page the old rows are still right, and keep the pager within reach.
    if (isForbidden(error) || !this.result || rowOrder(this.result.query) !== rowOrder(query))
      this.result = undefined;
  }
}

export function isForbidden(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 401 || error.status === 403);
}
