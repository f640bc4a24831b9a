import { sql, type Kysely, type SelectQueryBuilder, type SqlBool } from "kysely";
import { valueProblem, FILTER_TYPES, isFilterType } from "../../core/query/filter-types.js";
import { decodeQuery } from "../../core/query/decode-query.js";
import {
  DEFAULT_PAGE_SIZE,
  isNarrowed,
  parseSort,
  QueryError,
  type Page,
  type Query,
} from "../../core/query/query.js";
import { checkConfig } from "../../core/settings.js";
import { fold } from "../../core/fold.js";
import type { Row } from "../../core/values.js";
import type { AccessOptions, Awaitable, Context } from "../context.js";
import { dropHelperColumns, positionSql, sortSql } from "./column-sql.js";
import { enclosed } from "./enclose.js";
import { columnOf, sortColumnOf, type AnySelect, type ViewField } from "./fields.js";
import { filterSql } from "./filter-sql.js";

const FEW_ROWS = 10_000;

/** What a plugin adds to a view. */
export interface ViewExtension<Parameters = unknown, User = unknown> {
  fields?: Record<string, ViewField<Context<Parameters, User>>>;
  /** Joins, selects or narrows further. */
  query?: (query: AnySelect, context: Context<Parameters, User>) => AnySelect;
  /** Changes a page of rows before it is sent. */
  mapRows?: (rows: Row[], context: Context<Parameters, User>) => Awaitable<Row[]>;
}

export interface ViewOptions<DB, Tables extends keyof DB, Selected, Parameters, User>
  extends AccessOptions<Parameters, User>, Omit<ViewExtension<Parameters, User>, "query"> {
  db: Kysely<DB>;
  /** Every row that this request may see, with the columns to send. */
  query: (context: Context<Parameters, User>) => SelectQueryBuilder<DB, Tables, Selected>;
  /** A unique column, which orders ties. Default: `id`. */
  idColumn?: string;
  /** The name of that column in each row. Default: its name without the table. */
  idField?: string;
  /** As in `-time,title`. */
  defaultSort?: string;
  /** Rows on a page when the request does not say. Default: 20. */
  pageSize?: number;
  /** The alphabet for text that is not prepared. Default: `en`. */
  locale?: string;
  /** For time bounds that have no offset. Default: `UTC`. */
  timeZone?: string;
}

/** Turns queries into SQL for one view. Only its own fields ever name a column. */
export class ViewDefinition<Parameters, User> {
  readonly options: ViewOptions<Record<string, Row>, string, Row, Parameters, User>;
  readonly #fields = new Map<string, ViewField<Context<Parameters, User>>>();
  readonly #extensions: ViewExtension<Parameters, User>[] = [];

  constructor(options: ViewDefinition<Parameters, User>["options"]) {
    checkConfig(options);
    this.options = options;
    this.extend({ fields: options.fields, mapRows: options.mapRows });
    for (const { field } of parseSort(options.defaultSort ?? "")) {
      if (!this.#fields.has(field))
        throw new TypeError(`defaultSort names "${field}", which is not among the fields.`);
    }
  }

  get idColumn(): string {
    return this.options.idColumn ?? "id";
  }

  get idField(): string {
    return this.options.idField ?? this.idColumn.split(".").at(-1)!;
  }

  get defaults(): Query {
    const { defaultSort = "", pageSize = DEFAULT_PAGE_SIZE } = this.options;
    return { page: 1, pageSize, search: "", sort: parseSort(defaultSort), filters: {} };
  }

  field(name: string): ViewField<Context<Parameters, User>> | undefined {
    return this.#fields.get(name);
  }

  get isSearchable(): boolean {
    return [...this.#fields.values()].some((field) => field.searchable);
  }

  extend(extension: ViewExtension<Parameters, User>): void {
    for (const [name, field] of Object.entries(extension.fields ?? {})) {
      if (typeof field.filter === "string" && !isFilterType(field.filter)) {
        throw new TypeError(
          `The filter of "${name}" must be a function, or one of ${FILTER_TYPES.join(", ")}.`,
        );
      }
      if (field.descendants && !field.options)
        throw new TypeError(`The field "${name}" needs options to find descendants.`);
      this.#fields.set(name, field);
    }
    this.#extensions.push(extension);
  }

  /** The nearest valid query, and what was wrong with the given one. */
  decode(params: URLSearchParams, prefix?: string): { query: Query; errors: QueryError[] } {
    const { defaults } = this;
    const decoded = decodeQuery(params, {
      prefix,
      defaults,
      sortField: (name) =>
        this.#fields.get(name)?.sortable || defaults.sort.some(({ field }) => field === name)
          ? name
          : undefined,
      filterProblem: (id, value) => {
        const filter = this.#fields.get(id)?.filter;
        if (!filter) return "is not a filter of this view";
        return typeof filter === "string" ? valueProblem(filter, value) : undefined;
      },
    });
    if (decoded.query.search && !this.isSearchable) {
      decoded.errors.push(new QueryError("search", "is not offered: this view has no searchable field"));
      decoded.query.search = "";
    }
    return decoded;
  }

  /** The rows that match, in no order. */
  async matching({ search, filters }: Query, context: Context<Parameters, User>): Promise<AnySelect> {
    // Named like the id's table, a subquery still answers to `post.id`.
    const alias = this.idColumn.split(".").at(-2) ?? "view";
    const enclose = (built: AnySelect): AnySelect => enclosed(this.options.db, built, alias);
    let select = enclose(this.options.query(context));
    for (const { query } of this.#extensions) if (query) select = enclose(query(select, context));

    for (const [name, value] of Object.entries(filters)) {
      const condition = await filterSql(
        name,
        this.#fields.get(name)!,
        value,
        context,
        this.options.timeZone ?? "UTC",
      );
      select = select.where(sql<SqlBool>`(${condition})`);
    }
    if (search) {
      const searched = [...this.#fields].filter(([, field]) => field.searchable);
      const conditions = searched.map(
        ([name, field]) => sql`${positionSql(columnOf(name, field), fold(search))} > 0`,
      );
      select = select.where(sql<SqlBool>`(${sql.join(conditions, sql` OR `)})`);
    }
    return select;
  }

  async page(query: Query, context: Context<Parameters, User>): Promise<Page> {
    const { db, locale = "en" } = this.options;
    const select = await this.matching(query, context);
    const counted = await db
      .selectFrom(select.clearOrderBy().as("matching"))
      .select((builder) => builder.fn.countAll().as("total"))
      .executeTakeFirstOrThrow();
    const total = Number(counted.total);
    const offset = (query.page - 1) * query.pageSize;
    if (offset >= total) return { rows: [], total };

    const terms = query.sort.flatMap(({ field, order }) =>
      sortSql(sortColumnOf(field, this.#fields.get(field)!), order, locale),
    );
    // Walking an index to find a few matches is slower than sorting them. A unary plus hides the index.
    if (terms[0] && isNarrowed(query) && total <= FEW_ROWS) terms[0] = sql`+${terms[0]}`;
    // The query's own order holds until a sort is asked for.
    const sorted = terms.reduce<AnySelect>(
      (builder, term) => builder.orderBy(term),
      terms.length > 0 ? select.clearOrderBy() : select,
    );
    const rows = await sorted.orderBy(sql.ref(this.idColumn)).limit(query.pageSize).offset(offset).execute();
    return { rows: await this.present(rows, context), total };
  }

  /** Rows as they are sent. */
  async present(rows: Row[], context: Context<Parameters, User>): Promise<Row[]> {
    for (const row of rows) dropHelperColumns(row);
    let mapped = rows;
    for (const { mapRows } of this.#extensions) mapped = (await mapRows?.(mapped, context)) ?? mapped;
    return mapped;
  }
}
