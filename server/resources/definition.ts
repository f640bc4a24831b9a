import { sql, type AliasedExpression } from "kysely";
import { ETAG_FIELD } from "../../core/writing/target.js";
import type { Option } from "../../core/query/query.js";
import { isRecord, toText, type Row } from "../../core/values.js";
import type { Context } from "../context.js";
import { isUnfinished, listFrom, wrongResult } from "../hooks.js";
import { valueSql, type AnySelect } from "../sql/expressions.js";
import { listIn } from "../sql/lists.js";
import type { ViewField } from "../views/fields.js";
import { isOptionSource, optionsFrom } from "../views/option-sources.js";
import type { LinkedList } from "../views/plan.js";
import { rowsWithIds } from "../views/rows-with-ids.js";
import { typedRows } from "../views/typed-rows.js";
import { ViewDefinition } from "../views/view-definition.js";
import { viewOptionsIn } from "./check-options.js";
import { etagOf } from "./etags.js";
import { Fields } from "./fields.js";
import { linkedList } from "./linked-list.js";
import { Offers } from "./offers.js";
import type { AnyResourceOptions } from "./options.js";
import { Table } from "./table.js";

/** A row that a user can see. */
export interface Found {
  sent: Row;
  /** As the query gave it, with its lists. */
  stored: Row;
}

async function defaultQuery(table: Table, fields: Fields, declared: object): Promise<AnySelect> {
  const { key, qualifier } = fields;
  const selections = new Map<string, AliasedExpression<unknown, string>>();
  const select = (name: string, column: Parameters<typeof valueSql>[0]): unknown =>
    selections.set(name, sql`${valueSql(column)}`.as(name));
  key.fields.forEach((name, at) => select(name, key.columns[at]!));
  for (const { name, column, ownColumn, writable, filter } of fields.all) {
    // What a plugin does not write, it selects itself.
    if (!Object.hasOwn(declared, name) && !writable) continue;
    if (column && typeof column !== "string") select(name, column);
    // A field may be no more than a filter.
    if (!ownColumn || (typeof filter === "function" && !(await table.findColumn(ownColumn)))) continue;
    await table.column(ownColumn);
    select(name, `${qualifier}.${ownColumn}`);
  }
  const from = qualifier === table.name.split(".").at(-1) ? table.name : `${table.name} as ${qualifier}`;
  return table.db.selectFrom(from).select([...selections.values()]);
}

/** A view whose rows have their lists and their version. */
export class ResourceDefinition extends ViewDefinition<unknown, unknown> {
  readonly resource: AnyResourceOptions;
  readonly table: Table;
  readonly fields: Fields;

  constructor(options: AnyResourceOptions) {
    const table = new Table(options.db, options.table);
    const fields = new Fields(options);
    super({
      answersIds: !Object.hasOwn(options.parameters ?? {}, "ids"),
      ...viewOptionsIn(options),
      db: options.db,
      idColumn: fields.key.columns,
      idField: fields.key.fields,
      fields: fields.add(options.fields),
      query: options.query ?? (() => defaultQuery(table, fields, options.fields)),
    });
    this.resource = options;
    this.table = table;
    this.fields = fields;
    if (options.scope) this.extend({ query: (select, context) => this.#scoped(select, context) });
  }

  /** What `scope` gives, by column. */
  async scopeOf(context: Context): Promise<[column: string, value: unknown][]> {
    if (!this.resource.scope) return [];
    const scope = await this.resource.scope(context);
    if (!isRecord(scope) || isUnfinished(scope))
      throw wrongResult("scope", "an object of columns and values", scope);
    return Object.entries(scope).map(([name, value]) => [this.columnFor(name), value]);
  }

  /** A hook may name a column, or a field that is declared for it. */
  columnFor(name: string): string {
    return this.fields.byName.get(name)?.ownColumn ?? name;
  }

  async #scoped(select: AnySelect, context: Context): Promise<AnySelect> {
    let scoped = select;
    for (const [column, value] of await this.scopeOf(context)) {
      const text = toText(typeof value === "boolean" ? Number(value) : value);
      // A missing value, such as a guest's tenant, matches no row.
      scoped = scoped.where(await this.table.matching([column], text ? [[text]] : [], this.fields.qualifier));
    }
    return scoped;
  }

  /** A function may give a view in place of a list. The filter then takes any id, as it does without options. */
  override async filterField(name: string, context: Context): Promise<ViewField<Context>> {
    const field = this.field(name)!;
    if (typeof field.options !== "function") return field;
    const options = await field.options(context);
    return { ...field, options: isOptionSource(options) ? undefined : () => options };
  }

  override linkedList(name: string, context: Context): LinkedList | undefined {
    const field = this.fields.byName.get(name);
    return field?.links && linkedList(field, field.links, this.key, context);
  }

  override async optionsAmong(name: string, ids: string[], context: Context): Promise<readonly Option[]> {
    const { options = [] } = this.fields.byName.get(name)!;
    const isHook = typeof options === "function" && !isOptionSource(options);
    const choices = isHook ? await (options as (context: Context) => unknown)(context) : options;
    return isOptionSource(choices)
      ? optionsFrom(choices, context.request, ids)
      : listFrom(`options of "${name}"`, choices as readonly Option[]);
  }

  override async unmapped(rows: Row[], context: Context): Promise<Row[]> {
    return super.unmapped(await this.#withLists(rows, context), context);
  }

  override async present(rows: Row[], context: Context): Promise<Row[]> {
    return (await this.#versioned(rows, context)).map(({ sent }) => sent);
  }

  /** The rows with exactly these ids, as far as this user can see them. */
  async find(ids: string[], context: Context): Promise<Map<string, Found>> {
    const rows = await rowsWithIds(this, ids, context);
    const found = rows.length > 0 ? await this.#versioned(rows, context) : [];
    return new Map(found.flatMap((item) => (item.stored ? [[this.key.idOf(item.sent), item as Found]] : [])));
  }

  /** Choices may refer to each other, so their own lists are not read. */
  presentChoices(rows: Row[], context: Context): Promise<Row[]> {
    const lists = Object.fromEntries(
      this.fields.all.flatMap(({ name, links }) => (links ? [[name, []]] : [])),
    );
    return super.present(
      rows.map((row) => ({ ...row, ...lists })),
      context,
    );
  }

  /** The stored values as their types have them, for guards. */
  typed({ stored }: Found): Row {
    return typedRows([stored], [...this.fields.byName])[0]!;
  }

  async #versioned(rows: Row[], context: Context): Promise<{ sent: Row; stored?: Row }[]> {
    const complete = await this.#withLists(rows, context);
    const names = [...this.fields.byName.keys()];
    const versioned = (row: Row, stored?: Row): { sent: Row; stored?: Row } => ({
      // Spreading a row and adding to it takes several times as long.
      sent: stored ? Object.assign({}, row, { [ETAG_FIELD]: etagOf(names, stored, row) }) : row,
      stored,
    });
    if (!this.mapsRows)
      return (await super.present(complete, context)).map((row, at) => versioned(row, complete[at]));
    // `mapRows` may change the rows in place.
    const byId = new Map(complete.map((row) => [this.key.idOf(row), { ...row }]));
    return (await super.present(complete, context)).map((row) =>
      versioned(row, byId.get(this.key.idOf(row))),
    );
  }

  async #withLists(given: Row[], context: Context): Promise<Row[]> {
    const rows = given.map((row) => ({ ...row }));
    const offers = new Offers(context);
    for (const field of this.fields.all.filter(({ list }) => list)) {
      const { name, links } = field;
      if (!links) {
        for (const row of rows) if (Object.hasOwn(row, name)) row[name] = listIn(row[name]);
        continue;
      }
      const linked = await links.read(rows.map((row) => this.key.fields.map((part) => toText(row[part]))));
      const isOffered = await offers.among(field, [...linked.values()].flat());
      for (const row of rows) row[name] = linked.get(this.key.idOf(row))?.filter(isOffered) ?? [];
    }
    return rows;
  }
}
