import type { Kysely } from "kysely";
import type { FieldRules } from "../../core/fields/field.js";
import type { Option } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import type { Awaitable, Context } from "../context.js";
import type { Files } from "../files/create-files.js";
import type { FileContext } from "../files/processor.js";
import type { ViewField } from "../views/fields.js";
import type { ViewExtension, ViewOptions, ViewSelect } from "../views/view-options.js";

export type Action = "create" | "update" | "delete";

/**
 * A list, or else a view, a resource or the result of `createOptions`, which is asked for single ids.
 * As a `Handler`, it would keep TypeScript from typing the argument of an `options` function.
 */
export type Choices = readonly Option[] | CallableFunction;

/** A table with a row for each pair of a record and a choice. */
export interface LinkTable {
  table: string;
  /** Its column with the record's key; a list for a key of several columns. */
  from: string | readonly string[];
  /** Its column with the chosen id. */
  to: string;
}

export interface ResourceField<Context>
  extends Omit<ViewField<Context>, "options">, Omit<FieldRules, "type" | "timeUnit"> {
  writable?: boolean;
  /** The values that may be written. */
  options?: Choices | ((context: Context) => Awaitable<Choices>);
  /** Where the ids of a `select` with `list` are kept. */
  through?: LinkTable;
  /** For a `file`: the name of its processor. */
  objectType?: string;
  /** For a `file`: what `canAdopt` is given. */
  context?: FileContext;
}

/** What the guards and hooks of a write are given. */
export interface WriteContext<DB, Parameters, User> extends Context<Parameters, User> {
  action: Action;
  /** The fields that the request sets, each of its declared type. */
  values: Readonly<Row>;
  /** The row before this write, with all columns of the table. A new one has none. */
  row?: Readonly<Row>;
  /** Queries on `db` go to this transaction too. */
  transaction: Kysely<DB>;
  /** Puts work off until the write has been committed, such as mail or resetting a cache. It runs once, or never. */
  afterCommit: (work: () => unknown) => void;
}

/** The part of https://standardschema.dev that is needed here. */
export interface StandardSchema {
  readonly "~standard": {
    readonly validate: (value: unknown) => Awaitable<{
      readonly issues?: readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[];
      }[];
    }>;
  };
}

/** Nothing or `true` accepts. A text refuses the whole, and an object has a text for each field at fault. */
type Verdict = void | null | boolean | string | Record<string, string | false | null | undefined>;

export interface ResourceExtension<Parameters, User> extends Omit<ViewExtension<Parameters, User>, "fields"> {
  fields?: Record<string, ResourceField<Context<Parameters, User>>>;
}

export interface ResourceOptions<DB, Tables extends keyof DB, Selected, Parameters, User> extends Omit<
  ViewOptions<DB, Tables, Selected, Parameters, User>,
  "query" | "fields"
> {
  /** The table that is written. */
  table: string;
  /** The path at which the handler is mounted, such as `/api/tracks`. */
  endpoint: string;
  fields: Record<string, ResourceField<Context<Parameters, User>>>;
  /** Every row that this request may see and write. Default: the table's key and declared fields. */
  query?: (context: Context<Parameters, User>) => Awaitable<ViewSelect<DB, Tables, Selected>>;
  /** Columns with the value that they have in every row of this request. New rows are given them. */
  scope?: (context: Context<Parameters, User>) => Awaitable<object>;
  /** Each of these says no by default. */
  canCreate?: (context: WriteContext<DB, Parameters, User>) => Awaitable<boolean>;
  canUpdate?: (row: Row, context: WriteContext<DB, Parameters, User>) => Awaitable<boolean>;
  canDelete?: (row: Row, context: WriteContext<DB, Parameters, User>) => Awaitable<boolean>;
  /** Judges the record as it would be after the write. */
  validate?:
    StandardSchema | ((record: Row, context: WriteContext<DB, Parameters, User>) => Awaitable<Verdict>);
  /** Gives the server's own columns for a new or changed row. */
  assign?: (values: Readonly<Row>, context: WriteContext<DB, Parameters, User>) => Awaitable<Row | undefined>;
  /** Runs in the transaction once a delete is allowed, as to delete the rows that depend on this one. */
  beforeDelete?: (row: Row, context: WriteContext<DB, Parameters, User>) => unknown;
  /** Runs in the transaction, with the row as it was written or deleted. If it throws, nothing is written. */
  afterWrite?: (row: Row, context: WriteContext<DB, Parameters, User>) => unknown;
  /** For `file` fields: what `createFiles` resolves to, on the same `db`. */
  files?: Files;
}

export type AnyResourceOptions = ResourceOptions<Record<string, Row>, string, Row, unknown, unknown>;
export type AnyWriteContext = WriteContext<Record<string, Row>, unknown, unknown>;
