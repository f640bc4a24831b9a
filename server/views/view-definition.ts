import { decodeQuery } from "../../core/query/decode-query.js";
import { valueProblem } from "../../core/query/filter-types.js";
import { DEFAULT_PAGE_SIZE, parseSort, QueryError, type Option, type Query } from "../../core/query/query.js";
import { warn } from "../../core/unknown-options.js";
import type { Row } from "../../core/values.js";
import type { Awaitable, Context } from "../context.js";
import { dialectOf } from "../dialect-of.js";
import { listFrom } from "../hooks.js";
import type { Column, Dialect, ResolvedColumn } from "../sql/dialect.js";
import type { AnySelect } from "../sql/expressions.js";
import { checkExtension, checkViewOptions } from "./check-options.js";
import { confined, enclosed, selectFrom } from "./enclose.js";
import { optionsOf } from "./field-hooks.js";
import { filterTypeOf, type ViewField } from "./fields.js";
import { Notebook } from "./paging/notebook.js";
import type { LinkedList } from "./plan.js";
import { RecordKey } from "./record-key.js";
import { typedRows } from "./typed-rows.js";
import type { ViewExtension, ViewOptions } from "./view-options.js";

/** What one view consists of, with its plugins: its fields, the rows that a request may see, and how they are sent. */
export class ViewDefinition<Parameters, User> {
  readonly options: ViewOptions<Record<string, Row>, string, Row, Parameters, User>;
  readonly key: RecordKey;
  readonly dialect: Dialect;
  readonly notebook = new Notebook();
  readonly #fields = new Map<string, ViewField<Context<Parameters, User>>>();
  readonly #extensions: ViewExtension<Parameters, User>[] = [];
  readonly #warnings = new Set<string>();

  constructor(options: ViewDefinition<Parameters, User>["options"]) {
    checkViewOptions(options);
    this.options = options;
    this.key = new RecordKey(options);
    this.dialect = dialectOf(options.db.selectFrom("view"));
    const { fields, mapRows, mapRowsOnlyAdds } = options;
    this.extend({ fields, mapRows, mapRowsOnlyAdds });
    for (const { field } of parseSort(options.defaultSort ?? "")) {
      if (!this.#fields.has(field))
        throw new TypeError(`defaultSort names "${field}", which is not among the fields.`);
    }
  }

  /** As `id-field` spells it. */
  get idField(): string {
    return this.key.fields.join();
  }

  get defaults(): Query {
    const { defaultSort = "", pageSize = DEFAULT_PAGE_SIZE } = this.options;
    return { page: 1, pageSize, search: "", sort: parseSort(defaultSort), filters: {} };
  }

  field(name: string): ViewField<Context<Parameters, User>> | undefined {
    return this.#fields.get(name);
  }

  get viewFields(): ReadonlyMap<string, ViewField<Context<Parameters, User>>> {
    return this.#fields;
  }

  isSortable(name: string): boolean {
    return (
      Boolean(this.#fields.get(name)?.sortable) || this.defaults.sort.some(({ field }) => field === name)
    );
  }

  get isSearchable(): boolean {
    return [...this.#fields.values()].some((field) => field.searchable);
  }

  get mapsRows(): boolean {
    return this.#extensions.some(({ mapRows }) => mapRows);
  }

  /** Whether `mapRows` may keep a row or a field from the user. */
  get mayHide(): boolean {
    return this.#extensions.some(({ mapRows, mapRowsOnlyAdds }) => mapRows && !mapRowsOnlyAdds);
  }

  get hasModes(): boolean {
    return [...this.#fields.values()].some((field) => field.filterModes);
  }

  /** For a mistake that shows at every request. */
  readonly warnOnce = (message: string): void => {
    if (!this.#warnings.has(message)) warn(message);
    this.#warnings.add(message);
  };

  extend(extension: ViewExtension<Parameters, User>): void {
    checkExtension(extension);
    for (const [name, field] of Object.entries(extension.fields ?? {})) this.#fields.set(name, field);
    this.#extensions.push(extension);
    this.notebook.clear();
  }

  /** The nearest valid query, and what was wrong with the given one. */
  decode(params: URLSearchParams, prefix?: string): { query: Query; errors: QueryError[] } {
    const { defaults } = this;
    const decoded = decodeQuery(params, {
      prefix,
      defaults,
      sortField: (name) => (this.isSortable(name) ? name : undefined),
      hasModes: (id) => Boolean(this.#fields.get(id)?.filterModes),
      filterProblem: (id, value) => {
        const field = this.#fields.get(id);
        if (!field?.filter) return "is not a filter of this view";
        const type = filterTypeOf(field);
        return type && valueProblem(type, value);
      },
    });
    if (decoded.query.search && !this.isSearchable) {
      decoded.errors.push(new QueryError("search", "is not offered: this view has no searchable field"));
      decoded.query.search = "";
    }
    return decoded;
  }

  /** Every row that this request may see, with what the plugins add. */
  async visible(context: Context<Parameters, User>): Promise<AnySelect> {
    const { db } = this.options;
    let select = enclosed(db, selectFrom("query", await this.options.query(context)), this.key.columns);
    for (const extension of this.#extensions) {
      if (!extension.query) continue;
      const extended = selectFrom("The query of extend()", await extension.query(select, context));
      select = confined(db, extended, select, this.key.columns);
    }
    return select;
  }

  /** A field as its filter is to see it in this request. */
  filterField(
    name: string,
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- An override needs it.
    _context: Context<Parameters, User>,
  ): Awaitable<ViewField<Context<Parameters, User>>> {
    return this.#fields.get(name)!;
  }

  /* eslint-disable @typescript-eslint/no-unused-vars -- An override needs them. */
  linkedList(_name: string, _context: Context<Parameters, User>): LinkedList | undefined {
    return undefined;
  }

  /** The field's options. Those for these ids are among them, if the user is offered any. */
  optionsAmong(name: string, _ids: string[], context: Context<Parameters, User>): Promise<readonly Option[]> {
    return optionsOf(name, this.#fields.get(name)!, context);
  }

  /** Rows as `mapRows` is given them. */
  unmapped(rows: Row[], _context: Context<Parameters, User>): Awaitable<Row[]> {
    return this.#typed(rows);
  }
  /* eslint-enable @typescript-eslint/no-unused-vars */

  async inspect(select: AnySelect, sources: ResolvedColumn[]): Promise<(source: ResolvedColumn) => Column> {
    return this.dialect.inspect(select, sources, this.options.locale ?? "en");
  }

  #typed(rows: Row[]): Row[] {
    // A key is sent as it is stored, so that it finds its row again.
    return typedRows(
      rows,
      [...this.#fields].filter(([name]) => !this.key.fields.includes(name)),
    );
  }

  async mapped(rows: Row[], context: Context<Parameters, User>): Promise<Row[]> {
    let mapped = rows;
    for (const { mapRows } of this.#extensions)
      mapped = listFrom("mapRows", (await mapRows?.(mapped, context)) ?? mapped);
    return mapped;
  }

  /** Rows as they are sent. */
  present(rows: Row[], context: Context<Parameters, User>): Promise<Row[]> {
    return this.mapped(this.#typed(rows), context);
  }
}
