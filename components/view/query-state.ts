import type { ReactiveController } from "lit";
import { withParameters } from "../../core/http/urls.js";
import { decodeQuery } from "../../core/query/decode-query.js";
import { encodeQuery, isQueryParameter, lengthProblem } from "../../core/query/query-string.js";
import {
  cleanFilters,
  DEFAULT_PAGE_SIZE,
  FILTER_MODES,
  formatSort,
  parseSort,
  QueryError,
  resultKey,
  type Query,
  type SortKey,
} from "../../core/query/query.js";
import { parseGroupLevel } from "../../core/query/view-request.js";
import { emit } from "../base/events.js";
import { reportMistake } from "../base/mistakes.js";
import { sortName } from "./schema/fields.js";
import type { Schema } from "./schema/schema.js";
import { isWoltLabView } from "./sources/woltlab.js";
import type { Paging, ViewAttributes } from "./view-attributes.js";

interface QueriedView {
  readonly host: ViewAttributes;
  readonly schema: Schema;
  readonly paging: Paging;
}

const isCount = (number: unknown): number is number => Number.isSafeInteger(number) && (number as number) > 0;

/** A mode belongs to its filter's value, and goes when that changes. */
function modesKept({ filters, filterModes = {} }: Query, next: Query["filters"]): Query["filterModes"] {
  const isKept = (id: string): boolean => id in filters && String(filters[id]) === String(next[id]);
  return Object.fromEntries(Object.entries(filterModes).filter(([id]) => isKept(id)));
}

/** Holds what the user has chosen, and keeps the address bar in step with it, both ways. */
export class QueryState implements ReactiveController {
  readonly #view: QueriedView;
  readonly #host: ViewAttributes;
  /** Sort and page size are unset while they follow the attributes. */
  #chosen: Partial<Query> = {};
  #isStarted = false;

  constructor(view: QueriedView) {
    this.#view = view;
    this.#host = view.host;
    this.#host.addController(this);
  }

  get current(): Query {
    const { page, pageSize, search, sort, filters, filterModes, groupBy } = this.#chosen;
    const defaults = this.defaults;
    const isPaged = ["pages", "more"].includes(this.#view.paging) && !this.#host.limit;
    return {
      page: (isPaged && page) || 1,
      pageSize: (isPaged && pageSize) || defaults.pageSize,
      search: search ?? "",
      sort: sort ? this.#named(sort) : defaults.sort,
      filters: structuredClone(filters ?? {}),
      ...(filterModes && { filterModes: { ...filterModes } }),
      ...((groupBy ?? defaults.groupBy) && { groupBy: [...(groupBy ?? defaults.groupBy!)] }),
    };
  }

  get defaults(): Query {
    const { limit, pageSize, defaultSort, groupBy } = this.#host;
    const size = limit || (pageSize ?? DEFAULT_PAGE_SIZE);
    if (!isCount(size) || Number.isNaN(limit))
      reportMistake(this.#host, "page-size and limit must be whole numbers above 0.");
    const sort = this.#named(parseSort(defaultSort ?? ""));
    const query = {
      page: 1,
      pageSize: isCount(size) ? size : DEFAULT_PAGE_SIZE,
      search: "",
      sort,
      filters: {},
    };
    const mayGroup = groupBy || this.#view.schema.groupable.length > 0;
    return mayGroup ? { ...query, groupBy: groupBy?.match(/[^,\s]+/g) ?? [] } : query;
  }

  get takesOneSortKey(): boolean {
    return this.#host.singleSort || isWoltLabView(this.#host.endpoint);
  }

  /** Applies a change, or throws a `QueryError` and leaves all as it was. */
  change(change: Partial<Query>, history: "push" | "replace" = "push"): void {
    const next = this.#after(change);
    this.#check(next);
    if (this.#adopt(next) && this.#host.urlState && this.#isStarted) this.#writeAddress(history);
  }

  /** The address of the view after a change; `undefined` if no address would bring that view back. */
  linkTo(change: Partial<Query>): string | undefined {
    const { urlState, baseUrl } = this.#host;
    return urlState || baseUrl ? this.#addressOf(this.#after(change), baseUrl) : undefined;
  }

  get isInAddress(): boolean {
    const names = [...new URLSearchParams(location.search).keys()];
    const { urlState, urlPrefix } = this.#host;
    const { defaults } = this;
    return urlState && names.some((name) => isQueryParameter(name, urlPrefix ?? "", defaults));
  }

  /** A query in the address wins over one that a script has set; otherwise that one goes into the address. */
  start(): void {
    if (this.isInAddress) this.readAddress();
    else if (this.#host.urlState && encodeQuery(this.current, this.defaults).size > 0)
      this.#writeAddress("replace");
    this.#isStarted = true;
  }

  /** The nearest valid query to the one in the address bar. */
  get inAddress(): Query {
    return this.decode(new URLSearchParams(location.search), this.#host.urlPrefix ?? "").query;
  }

  /** The nearest query that this view can run, and what had to be left out. */
  decode(params: URLSearchParams, prefix = ""): ReturnType<typeof decodeQuery> {
    const { defaults } = this;
    const { schema } = this.#view;
    const sortField = (name: string): string | undefined => {
      const field = schema.sortField(name) ?? defaults.sort.find((key) => key.field === name);
      return field && sortName(field);
    };
    return decodeQuery(params, {
      defaults,
      prefix,
      sortField,
      filterProblem: (id, value) => schema.filterProblem(id, value),
      hasModes: (id) => Boolean(schema.filters.get(id)?.filterModes),
      isGroupLevel: (level) =>
        defaults.groupBy?.includes(level) ||
        schema.groupable.some(({ field }) => field === parseGroupLevel(level).field),
    });
  }

  readAddress(): void {
    if (!this.#host.urlState) return;
    // *Show more* always starts with the first page.
    this.#adopt(this.#view.paging === "more" ? { ...this.inAddress, page: 1 } : this.inAddress);
  }

  #writeAddress(mode: "push" | "replace"): void {
    const base = new URL(this.#host.baseUrl || location.href, document.baseURI);
    base.hash ||= location.hash;
    const address = this.#addressOf(this.current, base.origin === location.origin ? base.href : undefined);
    // Routers such as Turbo know their entries by the state, so it is carried over.
    if (address !== location.href) history[`${mode}State`](history.state, "", address);
  }

  hostConnected(): void {
    addEventListener("popstate", this.#onPopState);
  }

  hostDisconnected(): void {
    removeEventListener("popstate", this.#onPopState);
  }

  readonly #onPopState = (): void => {
    if (this.#isStarted) this.readAddress();
  };

  #named(sort: SortKey[]): SortKey[] {
    return sort.slice(0, this.takesOneSortKey ? 1 : undefined).map((key) => ({
      field: sortName(this.#view.schema.sortField(key.field) ?? key),
      order: key.order,
    }));
  }

  #after(change: Partial<Query>): Query {
    const current = this.current;
    const sort = change.sort?.length === 0 ? this.defaults.sort : change.sort;
    const groupBy = change.groupBy ?? current.groupBy;
    const modes =
      change.filterModes ?? (change.filters ? modesKept(current, change.filters) : current.filterModes);
    const next: Query = {
      page: current.page,
      pageSize: change.pageSize ?? current.pageSize,
      search: (change.search ?? current.search).trim(),
      sort: this.#named(sort ?? current.sort),
      ...cleanFilters(change.filters ?? current.filters, modes),
      ...(groupBy && { groupBy }),
    };
    next.page = change.page ?? (resultKey(next) === resultKey(current) ? current.page : 1);
    return next;
  }

  #check({ page, pageSize, search, sort, filters, filterModes = {}, groupBy = [] }: Query): void {
    const check = (param: string, problem?: string | false): void => {
      if (problem) throw new QueryError(param, problem);
    };
    const { schema } = this.#view;
    check("page", !isCount(page) && "must be a whole number above 0");
    check("pageSize", !isCount(pageSize) && "must be a whole number above 0");
    check("search", lengthProblem(search));
    check(
      "sort",
      sort.some(({ field, order }) => !field || !/^(ASC|DESC)$/.test(order)) &&
        "must list {field, order}, ASC or DESC",
    );
    check(
      "groupBy",
      !(Array.isArray(groupBy) && groupBy.every((level) => typeof level === "string" && level)) &&
        "must be a list of fields",
    );
    for (const [id, mode] of Object.entries(filterModes))
      check(
        `filterModes[${id}]`,
        !FILTER_MODES.includes(mode) && `must be one of ${FILTER_MODES.join(", ")}`,
      );
    for (const [id, value] of Object.entries(filters)) {
      // A server may know filters that the page does not offer.
      check(
        `filters[${id}]`,
        lengthProblem(value) ?? (schema.filters.has(id) && schema.filterProblem(id, value)),
      );
    }
  }

  /** Returns whether the query is now another. */
  #adopt(query: Query): boolean {
    const before = JSON.stringify(this.current);
    const { defaults } = this;
    this.#chosen = {
      ...query,
      sort: formatSort(query.sort) === formatSort(defaults.sort) ? undefined : query.sort,
      pageSize: query.pageSize === defaults.pageSize ? undefined : query.pageSize,
      groupBy: String(query.groupBy ?? "") === String(defaults.groupBy ?? "") ? undefined : query.groupBy,
    };
    if (JSON.stringify(this.current) === before) return false;
    this.#host.requestUpdate();
    // Later, so that a listener finds the address written.
    if (this.#isStarted)
      queueMicrotask(() => emit(this.#host, "view-change", { query: structuredClone(query) }));
    return true;
  }

  #addressOf(query: Query, base?: string): string {
    const prefix = this.#host.urlPrefix ?? "";
    const params = encodeQuery(
      this.#view.paging === "more" ? { ...query, page: 1 } : query,
      this.defaults,
      prefix,
    );
    return withParameters(base || location.href, params, (name) =>
      isQueryParameter(name, prefix, this.defaults),
    );
  }
}
