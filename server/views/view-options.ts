import type { Kysely, SelectQueryBuilder } from "kysely";
import type { Row } from "../../core/values.js";
import type { AccessOptions, Awaitable, Context } from "../context.js";
import type { AnySelect } from "../sql/expressions.js";
import type { ViewField } from "./fields.js";
import type { KeyOptions } from "./record-key.js";

/** A select on the database. An alias or an outer join gives a query other tables than the database has. */
export type ViewSelect<DB, Tables extends keyof DB, Selected> =
  | NoInfer<SelectQueryBuilder<DB, Tables, Selected>>
  | { readonly isSelectQueryBuilder: true; readonly expressionType: Selected | undefined };

/** What a plugin adds to a view. */
export interface ViewExtension<Parameters = unknown, User = unknown> {
  fields?: Record<string, ViewField<Context<Parameters, User>>>;
  /** Joins, selects or narrows further. It cannot add a row. */
  query?: (query: AnySelect, context: Context<Parameters, User>) => Awaitable<AnySelect>;
  /** Changes a page of rows before it is sent. */
  mapRows?: (rows: Row[], context: Context<Parameters, User>) => Awaitable<Row[]>;
  /** Promises that `mapRows` drops no row, and hides or changes no field. Totals, groups and trees then need not run it on all rows. */
  mapRowsOnlyAdds?: boolean;
}

export interface ViewOptions<DB, Tables extends keyof DB, Selected, Parameters, User>
  extends AccessOptions<Parameters, User>, KeyOptions, Omit<ViewExtension<Parameters, User>, "query"> {
  db: Kysely<DB>;
  /** Every row that this request may see, with the columns to send. */
  query: (context: Context<Parameters, User>) => Awaitable<ViewSelect<DB, Tables, Selected>>;
  /** As in `-time,title`. */
  defaultSort?: string;
  /** Rows on a page when the request does not say. Default: 20. */
  pageSize?: number;
  /** The alphabet for text that is not prepared. Default: `en`. */
  locale?: string;
  /** For time bounds that have no offset. Default: `UTC`. */
  timeZone?: string;
  /** Whether `ids[]` narrows the rows to those records, as a picker asks for labels. Default: only in a resource. */
  answersIds?: boolean;
  /** The column with the id of a row's parent. It lets a request ask for the levels of a tree. */
  parentColumn?: string;
  /** Encrypts cursors, so that a sort by values which the user is not sent gets them too. The same in all processes. */
  cursorSecret?: string;
}
