import { formatNumber } from "../../core/formats.js";
import type { LoadedPage } from "../../core/query/loaded-page.js";
import { pageCount, resultKey, type Query } from "../../core/query/query.js";
import { toError } from "../../core/values.js";
import { emit } from "../base/events.js";
import type { ViewContext } from "./context.js";
import { differ } from "./differ.js";
import type { FeatureSet } from "./feature-set.js";
import { readLines, wholeLength, type ShownPage } from "./lines/outline.js";
import type { Scope } from "./rows/row-store.js";
import type { Schema } from "./schema/schema.js";
import { withHeadStart } from "./sources/head-start.js";
import { openSource } from "./sources/open-source.js";
import { ServedSize } from "./sources/served-size.js";
import { isForbidden, isLoadFailure, type PageSource } from "./sources/source.js";

/** What a load is made from. */
interface Basis {
  scope: Scope;
  source: unknown[];
  query: string;
  schema: Schema;
  earlySelection?: string[];
}

const labelEndpoints = ({ fields }: Schema): string =>
  fields.flatMap(({ optionsEndpoint }) => optionsEndpoint ?? []).join();
const offerCount = ({ filters, sortFields }: Schema): number => filters.size + sortFields.length;

/** Loads the rows for the current query into the store. The newest request wins; older ones are aborted. */
export class Loader {
  loadError?: Error;
  /** Settles when the newest load has ended. */
  finished: Promise<void> = Promise.resolve();

  readonly #view: ViewContext;
  readonly #features: FeatureSet;
  readonly #servedSize: ServedSize;
  /** The newest load, until the page has been told how it ended. */
  #newest?: AbortController;
  #isLoading = false;
  #refreshCount = 0;
  #rereadCount = 0;
  #last?: Basis;

  constructor(view: ViewContext, features: FeatureSet) {
    this.#view = view;
    this.#features = features;
    this.#servedSize = new ServedSize(view);
  }

  get isLoading(): boolean {
    return this.#isLoading;
  }

  get error(): Error | undefined {
    return this.loadError ?? this.#features.error;
  }

  /** Has the next update fetch the rows anew. */
  outdate(): void {
    this.#refreshCount++;
  }

  outdateLines(): void {
    this.#rereadCount++;
  }

  loadIfNeeded(): void {
    const { host, queryState, schema, store, settings, paging } = this.#view;
    const { scope } = store;
    const last = this.#last;
    const hasNewSchema = last !== undefined && schema !== last.schema;
    // A filter or sort field that is added late may have stood in the address all along.
    if (hasNewSchema && offerCount(schema) > offerCount(last.schema) && queryState.isInAddress)
      queryState.readAddress();
    if (last && scope !== last.scope) {
      // The rows on screen belong to another set, and must not be acted on as part of this one.
      store.clear();
      if (host.earlySelection === last.earlySelection) host.earlySelection = undefined;
      queryState.change({ page: 1 }, "replace");
    }

    const source = [
      host.rows,
      host.source,
      host.rowsPath,
      host.totalPath,
      host.totalHeader,
      host.nextPath,
      host.cursorPath,
      host.sortFormat,
      host.counting,
      settings,
      this.#refreshCount,
    ];
    const query = JSON.stringify([
      queryState.current,
      paging,
      host.limit,
      host.parentField,
      this.#rereadCount,
    ]);
    const isRefresh = differ(source, last?.source);
    const reopen = isRefresh || scope !== last?.scope;
    const isUnserved =
      hasNewSchema && (store.allRows || labelEndpoints(schema) !== labelEndpoints(last.schema));
    this.#last = { scope, source, query, schema, earlySelection: host.earlySelection };
    // A browser takes long over the first number that it formats, so let it do that while the rows are on their way.
    if (!last && !host.rows) setTimeout(() => formatNumber(0, settings.locale));
    if (!reopen && query === last?.query && !isUnserved) return;
    // Code that the rows cannot do without gets another try with each load, as the rows do.
    if (last && this.#features.error && this.#features.isWaiting("rows")) {
      this.#features.retry();
      this.#features.update();
    }
    this.load({ reopen, isRefresh });
  }

  load({ reopen, isRefresh = false }: { reopen: boolean; isRefresh?: boolean }): void {
    this.#abort();
    if (reopen) this.#view.store.close();
    const { signal } = (this.#newest = new AbortController());
    const { query } = this.#servedSize;
    this.#isLoading = true;
    for (const hooks of this.#features.hooks) hooks.loadStarted?.({ query, isRefresh });
    // A source may ignore the signal and never settle.
    const aborted = new Promise<void>((resolve) => signal.addEventListener("abort", () => resolve()));
    this.finished = Promise.race([this.#run(query, signal, reopen), aborted]);
  }

  /** For a view that leaves the page. A load that is cut off starts again on its return. */
  suspend(): void {
    if (this.#newest) this.outdate();
    this.#abort();
  }

  #abort(): void {
    if (this.#isLoading) this.#newest?.abort();
    this.#newest = undefined;
    this.#isLoading = false;
  }

  fail(error: unknown): void {
    const { host } = this.#view;
    this.loadError = toError(error);
    host.requestUpdate();
    emit(host, "view-error", { error: this.loadError });
  }

  async #run(query: Query, signal: AbortSignal, isFresh: boolean): Promise<void> {
    const { queryState, store } = this.#view;
    const features = this.#features;
    const { scope } = store;
    try {
      const fetch = (sized: Query): Promise<ShownPage> => this.#fetch(scope, sized, signal, isFresh);
      const [page, served] = await this.#servedSize.load(query, fetch, signal);
      signal.throwIfAborted();
      query = served;
      const lastPage = pageCount(wholeLength(page) ?? Infinity, query.pageSize);
      if (query.page > lastPage) {
        queryState.change({ page: lastPage }, "replace");
        return this.#end();
      }

      for (const hooks of features.hooks)
        if (hooks.prepareRows) await hooks.prepareRows(page.rows, query.filters, signal);
      signal.throwIfAborted();
      // The next update loads the new scope.
      if (store.scope !== scope) return this.#end();
      store.show({ ...page, scope, query });
      this.loadError = page.problem;
    } catch (error) {
      if (signal.aborted) return;
      this.loadError = toError(error);
      // After a failed refresh or turn of the page the old rows are still right, and keep the pager within reach.
      if (isForbidden(error) || resultKey(store.result?.query ?? query) !== resultKey(query)) store.clear();
    }
    this.#end();
    await this.#announce(signal);
  }

  /** Every load that is not aborted ends here, or whoever waits for the view would do so for ever. */
  #end(): void {
    this.#isLoading = false;
    this.#view.host.requestUpdate();
  }

  /** The rows are painted by now, but a listener may count on their checkboxes and menus too. */
  async #announce(signal: AbortSignal): Promise<void> {
    const { host, store } = this.#view;
    const features = this.#features;
    const { loadError: error } = this;
    const total = store.result?.total;
    if (features.missing.length > 0) await features.arrival();
    if (this.#newest?.signal !== signal) return;
    this.#newest = undefined;
    for (const hooks of features.hooks) hooks.loadEnded?.();
    await host.updateComplete;
    if (!error) emit(host, "view-load", { total });
    // The features have told of code that is missing.
    else if (!features.error || !isLoadFailure(error)) emit(host, "view-error", { error });
  }

  async #fetch(scope: Scope, query: Query, signal: AbortSignal, isFresh: boolean): Promise<ShownPage> {
    const view = this.#view;
    const features = this.#features;
    let { source } = view.store;
    if (!source) {
      const opened = await openSource(view, features, signal);
      signal.throwIfAborted();
      source = view.store.open(scope, opened);
    }

    if (features.isWaiting("rows")) {
      const first = !source.allRows && features.firstPage(query);
      if (first) source = withHeadStart(source, first, signal);
      await features.arrival("rows");
      signal.throwIfAborted();
      if (features.error && features.isWaiting("rows")) throw features.error;
    }
    const load = { source, query, signal, isFresh };
    const outlining = features.first((hooks) => hooks.outline?.(load));
    const outline = outlining && (await outlining);
    signal.throwIfAborted();
    const { page, pageSize } = query;
    return (
      features.first((hooks) => hooks.load?.({ ...load, outline })) ??
      (outline
        ? readLines(outline, { from: (page - 1) * pageSize, to: page * pageSize }, signal)
        : this.#loadPage(source, query, signal))
    );
  }

  async #loadPage(source: PageSource, query: Query, signal: AbortSignal): Promise<LoadedPage> {
    const { host } = this.#view;
    const page = await source.load(query, signal);
    return host.limit ? { ...page, rows: page.rows.slice(0, query.pageSize) } : page;
  }
}
