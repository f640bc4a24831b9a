import { filterKey } from "../../../../core/query/query.js";
import { toError } from "../../../../core/values.js";
import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";
import { figuresQuery, reportUnanswered } from "../../summaries/figures.js";
import { summarizeRows } from "../../summaries/local.js";
import { figureIn, spellSummaries, type SummaryColumn } from "../../summaries/wanted.js";

/** Writes come in bursts, as those of a paste do. A server is asked when they pause for this many milliseconds. */
const WRITE_PAUSE = 150;

/** The summary of the rows that match now. Whatever outdates it takes it away at once, and aborts its request. */
export class Totals {
  /** Unset until the source has answered. */
  answer?: { summary: unknown };
  error?: Error;

  readonly #view: ViewContext;
  #basis?: unknown[];
  #rowCount?: number;
  #request?: AbortController;
  #pause?: ReturnType<typeof setTimeout>;

  constructor(view: ViewContext) {
    this.#view = view;
  }

  outdate(): void {
    this.#request?.abort();
    clearTimeout(this.#pause);
    this.#request = this.#pause = this.answer = this.error = undefined;
  }

  /** Rows have been written to. */
  outdateByWrite(): void {
    const { host, store } = this.#view;
    this.outdate();
    host.requestUpdate();
    if (store.allRows) return;
    this.#pause = setTimeout(() => {
      this.#pause = undefined;
      host.requestUpdate();
    }, WRITE_PAUSE);
  }

  /** Asks if that is due. The rows go first, and show whether they are all in the browser. */
  update(columns: SummaryColumn[]): void {
    const { store, queryState, status, schema } = this.#view;
    const narrowing = filterKey(queryState.current);
    const { scope, allRows, result, source } = store;
    // In the browser, the columns also decide what a search finds.
    const rows = [allRows, allRows && schema];
    // A server's new groups come with fresh figures, which have to add up to these.
    const grouping = !allRows && String(queryState.current.groupBy);
    const basis = [scope, narrowing, spellSummaries(columns), ...rows, grouping];
    // Another page or sort may show that others have added or deleted rows.
    const rowCount = result?.total ?? this.#rowCount;
    const hasDrifted = rowCount !== (this.#rowCount ?? rowCount) && this.#pause === undefined;
    if (hasDrifted || differ(basis, this.#basis)) this.outdate();
    this.#basis = basis;
    this.#rowCount = rowCount;

    const hasRows = source && result && !status.isLoading && filterKey(result.query) === narrowing;
    if (columns.length === 0 || this.#request || this.#pause !== undefined) return;
    if (hasRows) void this.#ask(columns, (this.#request = new AbortController()).signal);
  }

  async #ask(columns: SummaryColumn[], signal: AbortSignal): Promise<void> {
    const view = this.#view;
    try {
      const query = figuresQuery(view.queryState.current, { summary: spellSummaries(columns) });
      const page = await view.store.source!.load(query, signal);
      const summary = page.matching
        ? await summarizeRows(view, columns, page.matching, signal)
        : page.summary;
      if (signal.aborted) return;
      const missing = columns.find((column) => figureIn(summary, column) === undefined);
      if (missing) reportUnanswered(view, "summary", `{"${missing.field}": {"${missing.summary}": …}}`);
      this.answer = { summary };
    } catch (error) {
      if (signal.aborted) return;
      this.error = toError(error);
    }
    view.host.requestUpdate();
  }
}
