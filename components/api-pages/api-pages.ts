import { unexpectedReply } from "../../core/http/reply-shapes.js";
import { withParameters } from "../../core/http/urls.js";
import { answersIn, type LoadedPage } from "../../core/query/loaded-page.js";
import { resultKey, type Query } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import { isPastTheEnd, pageKey, unreadable, type Api, type ApiPage } from "./api.js";
import { NumberedPages } from "./numbered-pages.js";
import { PageChain } from "./page-chain.js";

/** A page, or with `isWhole` all rows for the request, which the server has not paged. */
type ApiResult = LoadedPage & { isWhole?: boolean };

/** Reads any API by pages. Where its address does not say how it pages, its first reply does. */
export class ApiPages {
  readonly #api: Api;
  #numbered?: NumberedPages;
  /** Those of the present search, filters and sort, by their page size. Set once the API is known to chain its pages. */
  #chains?: Map<number, PageChain>;
  #chained = "";

  constructor(api: Api) {
    this.#api = api;
    const { spelled } = api;
    if (spelled.has("page") || spelled.has("pageIndex") || spelled.has("offset"))
      this.#numbered = new NumberedPages(api);
    else if (spelled.has("cursor")) this.#chains = new Map();
  }

  async load(query: Query, signal: AbortSignal): Promise<ApiResult> {
    if (this.#numbered) return this.#numbered.load(query, signal);
    if (this.#chains) return this.#chainFor(query).load(query.page, signal);

    const api = this.#api;
    const address = api.addressOf(query);
    const page = await api.fetch(address, signal).catch((error: unknown) => {
      if (query.page > 1 && isPastTheEnd(error)) return undefined;
      throw error;
    });
    const way = page ? await this.#wayOf(query, page, signal) : "numbered";
    if (way === "whole") return { ...answersIn(page), rows: page!.rows, isWhole: true };
    // A result of one page does not show how a longer one goes on.
    if (way === "numbered" && query.page === 1 && page!.rows.length === page!.total) return page!;
    if (way === "numbered") return (this.#numbered ??= new NumberedPages(api)).load(query, signal, page);
    const isFirst = address === api.addressOf({ ...query, page: 1 });
    return this.#chainFor(query).load(query.page, signal, isFirst ? page : undefined);
  }

  rewrite(change: (rows: readonly Row[]) => Row[]): void {
    for (const chain of this.#chains?.values() ?? []) chain.rewrite(change);
  }

  #chainFor(query: Query): PageChain {
    const result = resultKey({ ...query, pageSize: 0 });
    if (result !== this.#chained || !this.#chains) this.#chains = new Map();
    this.#chained = result;
    if (!this.#chains.has(query.pageSize)) this.#chains.set(query.pageSize, new PageChain(this.#api, query));
    return this.#chains.get(query.pageSize)!;
  }

  async #wayOf(query: Query, page: ApiPage, signal: AbortSignal): Promise<"numbered" | "chained" | "whole"> {
    const api = this.#api;
    const { rows, total, hasMore, next, isArray } = page;
    const getsPageNumber = api.spelled.size === 0;
    const leadsOn = next && (hasMore ?? rows.length < (total ?? Infinity));
    const followsPageNumber = getsPageNumber && hasMore && next?.get("pageNo") === String(query.page + 1);
    if (followsPageNumber || (getsPageNumber && page.hasOwnTotal && !(leadsOn && hasMore))) return "numbered";
    if (leadsOn)
      return hasMore || total !== undefined || (await this.#hasRowsAt(query, next, signal))
        ? "chained"
        : "whole";

    if (hasMore || rows.length < (total ?? 0)) {
      if (getsPageNumber && total !== undefined) return "numbered";
      const mend = "Put {page}, {offset} or {cursor} in the endpoint, or set next-path.";
      throw unreadable(api, "pages.unreachable", `the reply is one page of several. ${mend}`);
    }
    if (!getsPageNumber || total !== undefined) return "whole";
    if (!isArray && hasMore === false) return query.page === 1 ? "chained" : "numbered";
    if (page.totalHint) throw unexpectedReply(page.totalHint);
    return (await this.#followsPageNumber(query, page, signal)) ? "numbered" : "whole";
  }

  /** A range without a total may or may not be all. */
  async #hasRowsAt(query: Query, next: URLSearchParams, signal: AbortSignal): Promise<boolean> {
    const { rows } = await this.#probe(withParameters(this.#api.addressOf(query), next), signal);
    return rows.length > 0;
  }

  /** An array without a total is all rows, unless the server has paged it as it was asked to. Another page shows that. */
  async #followsPageNumber(
    query: Query,
    { rows, isFromOtherOrigin }: ApiPage,
    signal: AbortSignal,
  ): Promise<boolean> {
    const api = this.#api;
    const mayBeCut = rows.length === query.pageSize || (isFromOtherOrigin && rows.length > 0);
    if (rows.length > query.pageSize || (query.page === 1 && !mayBeCut)) return false;
    const other = query.page === 1 ? { page: 2, pageSize: rows.length } : { page: 1 };
    const probed = await this.#probe(api.addressOf({ ...query, ...other }), signal);
    return pageKey(api, probed.rows) !== pageKey(api, rows);
  }

  #probe(address: string, signal: AbortSignal): Promise<LoadedPage> {
    return this.#api.fetch(address, signal).catch((error: unknown) => {
      if (isPastTheEnd(error)) return { rows: [] };
      throw error;
    });
  }
}
