import { ApiError } from "../../core/http/api-error.js";
import { MAX_PAGE_SIZE, pageCount, type Page, type Query } from "../../core/query/query.js";
import { messageOf } from "../../core/values.js";
import { emit } from "../base/events.js";
import type { Engine } from "./engine.js";
import { missingExtras, narrowing } from "./extras.js";
import type { LabelStore } from "./filters/label-store.js";
import { openSource } from "./sources/open-source.js";
import type { PageSource } from "./sources/source.js";

/** With `paging="none"`, a server is asked for no more rows than this. */
const MAX_UNPAGED_ROWS = 10_000;

/** Rows, with the query that they answer. */
export interface Result extends Page {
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
    this.finished = Promise.race([this.#run(running.signal), aborted]);
  }

  abort(): void {
    this.#running?.abort();
    this.#running = undefined;
  }

  async #run(signal: AbortSignal): Promise<void> {
    const { host, state } = this.#engine;
    const query = state.current;
    try {
      const extras = missingExtras(this.#engine).map((extra) => extra.load());
      const [page] = await Promise.all([this.#fetch(query, signal), ...extras]);
      signal.throwIfAborted();

      const lastPage = pageCount(page.total, query.pageSize);
      if (query.page > lastPage) return state.change({ page: lastPage }, "replace");

      await narrowing.current?.labelStoreOf(this.#engine).prepare(page.rows, query.filters, signal);
      signal.throwIfAborted();
      this.result = { ...page, query };
      this.error = undefined;
    } catch (error) {
      if (signal.aborted) return;
      this.#fail(error, query);
    }

    this.#running = undefined;
    host.requestUpdate();
    const { error, result } = this;
    await host.updateComplete;
    if (error) emit(host, "view-error", { error });
    else emit(host, "view-load", { total: result!.total });
  }

  async #fetch(query: Query, signal: AbortSignal): Promise<Page> {
    const source = this.source ?? (await openSource(this.#engine, signal));
    signal.throwIfAborted();
    this.source = source;

    const { paging, host } = this.#engine;
    if (paging !== "none" || host.limit) {
      const page = await source.load(query, signal);
      return host.limit ? { ...page, rows: page.rows.slice(0, query.pageSize) } : page;
    }

    const pageSize = source.allRows?.length || MAX_PAGE_SIZE;
    const all: Page = { rows: [], total: 0 };
    for (let page = 1; ; page++) {
      const { rows, total } = await source.load({ ...query, page, pageSize }, signal);
      signal.throwIfAborted();
      Object.assign(all, { rows: all.rows.concat(rows), total });
      if (rows.length === 0 || all.rows.length >= Math.min(total, MAX_UNPAGED_ROWS)) return all;
    }
  }

  #fail(error: unknown, query: Query): void {
    this.error = error instanceof Error ? error : new Error(messageOf(error));
    // After a failed refresh the old rows still answer the query, so they stay, unless they are now forbidden.
    if (isForbidden(error) || JSON.stringify(this.result?.query) !== JSON.stringify(query))
      this.result = undefined;
  }
}

export function isForbidden(error: unknown): boolean {
  return error instanceof ApiError && (error.status === 401 || error.status === 403);
}
