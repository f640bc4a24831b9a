// What a resource makes of its declared fields.
import { toList } from "../../core/values.js";
import type { Context } from "../context.js";
import { wrongOption } from "../hooks.js";
import { HOLDS_LIST, type ViewField } from "../views/fields.js";
import { isOptionSource } from "../views/option-sources.js";
import { RecordKey } from "../views/record-key.js";
import { checkResourceField, viewFieldIn } from "./check-options.js";
import { Links } from "./links.js";
import { Offers } from "./offers.js";
import type { AnyResourceOptions, ResourceField } from "./options.js";

export interface Field extends ResourceField<Context> {
  name: string;
  /** Its column, if that is one of the resource's own table. */
  ownColumn?: string;
  isKey: boolean;
  links?: Links;
}

export const lastPartOf = (name: string): string => name.split(".").at(-1)!;

export class Fields {
  readonly byName = new Map<string, Field>();
  /** As the query names it. */
  readonly key: RecordKey;
  /** As the table names them. */
  readonly keyColumns: string[];
  /** The table's name or alias in the query. */
  readonly qualifier: string;
  readonly #options: AnyResourceOptions;

  constructor(options: AnyResourceOptions) {
    this.#options = options;
    const { table, fields, query } = options;
    const columnOf = (name: string): unknown => fields[name]?.column ?? name;
    const given = toList(
      options.idColumn ?? (typeof columnOf("id") === "string" ? String(columnOf("id")) : "id"),
    );
    if (!given.every((name) => typeof name === "string"))
      throw wrongOption("idColumn", "the name of a column, or a list of names", options.idColumn);
    this.qualifier = given[0]?.split(".").at(-2) ?? lastPartOf(table);
    this.keyColumns = given.map(lastPartOf);
    // A field that is declared for a key's column gives it its name.
    const nameOf = (column: string): string =>
      Object.keys(fields).find((name) => this.#ownColumn(columnOf(name)) === column) ?? column;
    this.key = new RecordKey({
      idColumn: query ? given : this.keyColumns.map((column) => `${this.qualifier}.${column}`),
      idField: options.idField ?? this.keyColumns.map(nameOf),
    });
  }

  get all(): Field[] {
    return [...this.byName.values()];
  }

  /** Takes these in, and gives them as a view declares them. */
  add(declared: Record<string, ResourceField<Context>> = {}): Record<string, ViewField<Context>> {
    const fields = Object.entries(declared).map(([name, field]) => this.#read(name, field));
    for (const field of fields) this.byName.set(field.name, field);
    return Object.fromEntries(fields.map((field) => [field.name, this.#forView(field)]));
  }

  #ownColumn(column: unknown): string | undefined {
    if (typeof column !== "string") return undefined;
    const isOwn = [undefined, this.qualifier, lastPartOf(this.#options.table)].includes(
      column.split(".").at(-2),
    );
    return isOwn ? lastPartOf(column) : undefined;
  }

  #read(name: string, declared: ResourceField<Context>): Field {
    if (typeof declared !== "object" || !declared)
      throw wrongOption(`The field "${name}"`, "an object", declared);
    const { db, table } = this.#options;
    const { options, through, writable } = declared;
    const implied = through ? { type: "select", list: true } : options && writable ? { type: "select" } : {};
    const field = { ...implied, ...declared };
    checkResourceField(name, field);
    const ownColumn = through ? undefined : this.#ownColumn(field.column ?? name);
    if (writable && !through && !ownColumn)
      throw new TypeError(
        `The field "${name}" is writable, so its column must be one of the table "${table}".`,
      );
    if (through && toList(through.from).length !== this.keyColumns.length)
      throw new TypeError(`through.from of "${name}" must name as many columns as idColumn.`);
    const isKey = this.keyColumns.some((column) => column.toLowerCase() === ownColumn?.toLowerCase());
    return { ...field, name, ownColumn, isKey, links: through && new Links(db, through) };
  }

  #forView(field: Field): ViewField<Context> {
    const { name, ownColumn, links, filter } = field;
    const own: ViewField<Context> = viewFieldIn(field);
    if (field.list) own[HOLDS_LIST] = true;
    if (isOptionSource(own.options)) delete own.options;
    // Beside a plugin's join, a bare name could be that of two columns.
    const isInDefaultQuery = !this.#options.query && this.#options.fields[name] !== undefined;
    if (ownColumn && isInDefaultQuery) own.column = `${this.qualifier}.${ownColumn}`;
    if (links && filter && typeof filter !== "function")
      own.filter = async (value, context) => {
        const ids = toList(value).map(String);
        // Any other id would tell of links that the user is not sent.
        return links.filter(this.key.columns, ids.filter(await new Offers(context).among(field, ids)));
      };
    return own;
  }
}
