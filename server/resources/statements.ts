import { sql } from "kysely";
import { fieldPhrase } from "../../core/phrases/writing/index.js";
import type { LocaleSettings } from "../../core/settings.js";
import { toList, toText, type Row } from "../../core/values.js";
import type { Assignment, KeyColumn, Statement, Storable, TableColumn } from "../sql/writes.js";
import type { Found, ResourceDefinition } from "./definition.js";
import type { Field } from "./fields.js";
import { resourcePhrase } from "./phrases.js";
import { fitInto, type Value } from "./read-values.js";
import { invalid } from "./refusals.js";

export interface BegunStatement {
  statement: Statement;
  /** The field whose links it writes. */
  field?: Field;
}

/** The SQL that writes one record and its links. Guards, checks and hooks are the job of `Change`. */
export class Statements {
  /** An error from the database is explained by this one. */
  last?: BegunStatement;
  readonly #definition: ResourceDefinition;
  readonly #settings: LocaleSettings;

  constructor(definition: ResourceDefinition, settings: LocaleSettings) {
    this.#definition = definition;
    this.#settings = settings;
  }

  /** Notes the statement as `last`. Throws if its table cannot be written. */
  async begin(assignments: Assignment[], field?: Field): Promise<Statement> {
    const table = await (field?.links ?? this.#definition).table.info();
    if (table.obstacle)
      throw new TypeError(`The table "${table.name}" cannot be written, since ${table.obstacle}.`);
    this.last = { statement: { table, assignments }, field };
    return this.last.statement;
  }

  /** Gives the new row's key. */
  async insert(written: Assignment[], body: Row): Promise<string[]> {
    const { table, fields } = this.#definition;
    const keyColumns = [];
    for (const name of fields.keyColumns) keyColumns.push({ name, column: await table.column(name) });
    const into = table.db.insertInto(table.name);
    const insert = written.length > 0 ? into.values(valuesOf(written)) : table.writes.withDefaults(into);
    const parts = await table.writes.insert(table.db, insert, await this.begin(written), keyColumns);
    const key = keyColumns.map(({ column }, at) => {
      const given = written.find((assignment) => assignment.column.name === column.name)?.stored;
      const part = toText(parts[at] === undefined ? given : parts[at]);
      if (part) return part;
      throw invalid(
        this.#settings,
        new Map([[this.#definition.key.fields[at]!, fieldPhrase(this.#settings, "field.required")]]),
      );
    });
    await this.#requireUnique(key, keyColumns, body);
    return key;
  }

  /** False if the database counts no row. */
  async update(key: string[], written: Assignment[]): Promise<boolean> {
    if (written.length === 0) return true;
    const { table, fields } = this.#definition;
    const update = table.db
      .updateTable(table.name)
      .set(valuesOf(written))
      .where(await table.matching(fields.keyColumns, [key]));
    const { numAffectedRows } = await table.writes.run(table.db, update, await this.begin(written));
    this.#requireOne(numAffectedRows);
    return numAffectedRows !== 0n;
  }

  async delete(key: string[]): Promise<void> {
    const { table, fields } = this.#definition;
    for (const { links, writable } of fields.all) if (writable) await links?.remove(key);
    const { numDeletedRows } = await table.db
      .deleteFrom(table.name)
      .where(await table.matching(fields.keyColumns, [key]))
      .executeTakeFirstOrThrow();
    this.#requireOne(numDeletedRows);
  }

  /** Writes the difference to the links that this user was sent, so those outside the options stay. */
  async link(key: string[], { field, value }: Value, before?: Found): Promise<void> {
    const settings = this.#settings;
    const links = field.links!;
    const [had, wanted] = [toList(before?.stored[field.name]), toList(value)];
    const [hadIds, wantedIds] = [new Set(had.map(toText)), new Set(wanted.map(toText))];
    const storable = async (column: string, id: unknown): Promise<Storable> => {
      const fit = await fitInto(links.table, column, id, { field: {}, settings });
      if ("stored" in fit) return fit.stored;
      throw invalid(settings, new Map([[field.name, resourcePhrase(settings, "resource.unfit")]]));
    };
    const from = [];
    for (const [at, column] of links.from.entries()) from.push(await storable(column, key[at]));
    const added = [];
    for (const id of wanted) if (!hadIds.has(toText(id))) added.push([...from, await storable(links.to, id)]);

    const { last } = this;
    await this.begin([], field);
    await links.remove(
      key,
      had.filter((id) => !wantedIds.has(toText(id))),
    );
    await links.add(added);
    this.last = last ?? this.last;
  }

  /** Unless the id holds the whole primary key, the database may let a new row take the id of another. */
  async #requireUnique(key: string[], keyColumns: KeyColumn[], body: Row): Promise<void> {
    const { table, fields } = this.#definition;
    const primary = (await table.info()).columns.filter(({ keyPlace }) => keyPlace > 0);
    const isInKey = ({ name }: TableColumn): boolean => keyColumns.some(({ column }) => column.name === name);
    if (primary.length > 0 && primary.every(isInKey)) return;
    const rows = await table.dialect.rows((await table.rowsWith(fields.keyColumns, [key])).limit(2));
    if (rows.length < 2) return;
    const sent = this.#definition.key.fields.filter((name) => Object.hasOwn(body, name));
    const problem = resourcePhrase(this.#settings, "resource.taken");
    throw invalid(this.#settings, new Map((sent.length > 0 ? sent : [""]).map((name) => [name, problem])));
  }

  #requireOne(count = 0n): void {
    const { name } = this.#definition.table;
    if (count > 1n)
      throw new TypeError(`Several rows of "${name}" have one id. Set idColumn to a unique key.`);
  }
}

const valuesOf = (written: Assignment[]): Row =>
  Object.fromEntries(written.map(({ name, value }) => [name, sql`${value}`]));
