import { isNarrowed, type Page, type Query } from "../../../core/query/query.js";
import { inferType, sortRows, type ValueType } from "../../../core/query/sort-rows.js";
import type { Row } from "../../../core/values.js";
import { differ } from "../differ.js";
import type { Engine } from "../engine.js";
import { narrowing } from "../extras.js";
import { usesRenderer } from "../fields.js";
import type { RowSearch } from "../filters/row-search.js";
import { comparable } from "../row-set.js";
import type { PageSource } from "./source.js";

/** Sorts, filters and pages rows in the browser. The given array is never changed. */
export class LocalSource implements PageSource {
  allRows: readonly Row[];
  readonly #engine: Engine;
  #basis: unknown[] = [];
  /** The last result, so that turning pages costs nothing. */
  #matching?: { key: string; rows: readonly Row[] };
  #search?: RowSearch;

  constructor(engine: Engine, rows: readonly Row[]) {
    this.#engine = engine;
    this.allRows = rows;
  }

  async load(query: Query, signal: AbortSignal): Promise<Page> {
    const { schema, settings } = this.#engine;
    const basis = [schema, settings, this.allRows];
    if (differ(basis, this.#basis)) this.#matching = this.#search = undefined;
    this.#basis = basis;

    const { page, pageSize, search, sort, filters } = query;
    const key = JSON.stringify([search, sort, filters]);
    if (this.#matching?.key !== key) {
      const matching = isNarrowed(query) ? await this.#narrow(query, signal) : this.allRows;
      signal.throwIfAborted();
      const keys = sort.map((sortKey) => ({ ...sortKey, type: this.#typeOf(sortKey.field) }));
      this.#matching = { key, rows: sortRows(matching, keys, settings.locale, comparable) };
    }
    const { rows } = this.#matching;
    return { rows: rows.slice((page - 1) * pageSize, page * pageSize), total: rows.length };
  }

  async #narrow({ search, filters }: Query, signal: AbortSignal): Promise<readonly Row[]> {
    const { rowTestFor, RowSearch } = await narrowing.load();
    const test = await rowTestFor(this.#engine, filters, signal);
    const found = search
      ? (this.#search ??= new RowSearch(this.#engine, this.allRows)).find(search)
      : this.allRows;
    return found.filter(test);
  }

  #typeOf(field: string): ValueType {
    const { columns, filters } = this.#engine.schema;
    const own = columns.filter((column) => column.field === field);
    const filterType = filters.get(field)?.type;
    if (filterType === "time" || own.some((column) => usesRenderer(column, "time"))) return "time";
    const isNumber = own.some((column) => usesRenderer(column, "number", "currency", "filesize"));
    return isNumber || filterType === "numeric" ? "number" : inferType(this.allRows.map(comparable), field);
  }
}
