// The rows and columns that one request may sum, group and count.
import { QueryError, type Query } from "../../../core/query/query.js";
import type { Context } from "../../context.js";
import type { Column, ResolvedColumn } from "../../sql/dialect.js";
import { failsSql, type AnySelect, type Sql } from "../../sql/expressions.js";
import { aliased, keysHolding, looseName, selectsOneOfSeveralTables } from "../../sql/names.js";
import { narrowed } from "../../sql/selects.js";
import { Tally } from "../../sql/tally.js";
import { filteredColumnOf, type ViewField } from "../fields.js";
import { pageAmong, type ReadPage } from "../paging/read-page.js";
import { planOf, type Plan } from "../plan.js";
import type { ViewDefinition } from "../view-definition.js";
import { findHidden, type Hidden } from "./shown-rows.js";

/** A field, with its inspected column. */
export interface Subject {
  name: string;
  field: ViewField<Context>;
  source: ResolvedColumn;
  column: Column;
}

export class Reading {
  readonly definition: ViewDefinition<unknown, unknown>;
  readonly query: Query;
  readonly context: Context;
  readonly plan: Plan;
  /** What `mapRows` hides, by the places of the conditions that the rows meet. */
  readonly #hidden = new Map<string, Hidden>();

  /** The loose names in a row, where the query does not tell them. */
  #sentKeys?: string[];

  static async of(definition: Reading["definition"], query: Query, context: Context): Promise<Reading> {
    const reading = new Reading(definition, query, context, await planOf(definition, query, context));
    const { scope } = reading.plan;
    if (selectsOneOfSeveralTables(scope)) {
      const [row] = await definition.dialect.rows(scope.clearOrderBy().limit(1));
      reading.#sentKeys = row && Object.keys(row).map(looseName);
    }
    return reading;
  }

  private constructor(definition: Reading["definition"], query: Query, context: Context, plan: Plan) {
    this.definition = definition;
    this.query = query;
    this.context = context;
    this.plan = plan;
  }

  get conditions(): Sql[] {
    return this.plan.conditions.map(({ holds }) => holds);
  }

  /** The query's page of some of the plan's rows, not yet presented. */
  pageAmong(select: AnySelect, isNarrowed: boolean): Promise<ReadPage> {
    const { definition, plan, query, context } = this;
    return pageAmong(definition, { select, plan, query, context, isNarrowed });
  }

  tally(select: AnySelect): Tally {
    return new Tally(this.definition.dialect, select);
  }

  hasId(ids: string[]): Sql {
    return this.definition.key.condition(this.definition.dialect, this.plan.key, ids);
  }

  /** The loose names under which rows hold a field, or a column that is no field. */
  #keysOf(name: string): string[] {
    const { scope } = this.plan;
    const { column = name } = this.definition.field(name) ?? {};
    const isOwn =
      typeof column !== "string" || aliased(scope, name) || this.definition.linkedList(name, this.context);
    // A field such as `author.name` lies within `author`.
    const own = isOwn ? [name, name.split(".")[0]!].map(looseName) : [];
    const holding = typeof column === "string" ? keysHolding(scope, column) : [];
    return [...own, ...holding.filter((key) => this.#sentKeys?.includes(key) ?? true)];
  }

  /** Whether rows are sent with this field. A query may select it for some users only. */
  isSelected(name: string): boolean {
    return this.#keysOf(name).length > 0;
  }

  checkSelected(name: string, param: string): void {
    if (!this.isSelected(name))
      throw new QueryError(param, `names "${name}", which the view's query does not select`);
  }

  /** The values that a field's filter looks at. */
  async filtered(name: string, field = this.definition.field(name) ?? {}): Promise<Subject> {
    const source = filteredColumnOf(this.plan.scope, name, field);
    const columnFor = await this.definition.inspect(this.plan.scope, [source]);
    return { name, field, source, column: columnFor(source) };
  }

  /** The values that rows hold for a field. */
  async shown(name: string, param: string): Promise<Subject> {
    this.checkSelected(name, param);
    const field = this.definition.field(name) ?? {};
    const column = aliased(this.plan.scope, name) ?? field.column;
    return this.filtered(name, { ...field, column, prepared: false });
  }

  /** The rows that meet these of the plan's conditions, and that the user is shown. It refuses if `mapRows` hides one of the fields. */
  async rows(conditions: Sql[], fields: string[], param: string): Promise<AnySelect> {
    const select = narrowed(this.plan.scope, conditions);
    if (!this.definition.mayHide) return select;
    const { dropped, changed } = await this.#hiddenIn(select, conditions, param);
    const name = fields.find((field) => this.#keysOf(field).some((key) => changed.has(key)));
    if (name) throw new QueryError(param, `cannot be answered, since mapRows hides or changes "${name}"`);
    return dropped.length > 0 ? narrowed(select, [failsSql(this.hasId(dropped))]) : select;
  }

  async #hiddenIn(select: AnySelect, conditions: Sql[], param: string): Promise<Hidden> {
    const places = conditions.map((condition) => this.conditions.indexOf(condition)).join();
    const known = this.#hidden.get(places);
    if (known) return known;
    const { definition } = this;
    const hidden = await findHidden(definition, select, this.context, param);
    // An id that holds a time or bytes does not find its row again, which would then be counted.
    if (hidden.droppedCount > 0) {
      const found = await definition.dialect.count(
        definition.options.db,
        narrowed(select, [this.hasId(hidden.dropped)]),
      );
      if (found !== hidden.droppedCount)
        throw new QueryError(
          param,
          "cannot be answered, since mapRows drops rows that their ids do not single out",
        );
    }
    this.#hidden.set(places, hidden);
    return hidden;
  }
}
