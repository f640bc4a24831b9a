import type { Column } from "./column.js";
import type { Sql } from "./expressions.js";
import type { FoldedColumn } from "./helper-columns.js";

/** What a query's first page has learnt of the schema, so that its further pages need not ask. It holds no data. */
export interface Notes {
  scopeSql?: string;
  /** The inspected sources, in their order. */
  columns?: Column[];
  foldedColumns?: FoldedColumn[];
  /** The loose names under which rows hold the sorted values; `false` if no cursor may be made. */
  sentKeys?: string[] | false;
  /** PostgreSQL: the names of the result's columns, and whether the driver has given all values right so far. */
  columnNames?: string[];
  isDriverExact?: boolean;
  /** PostgreSQL: the keys that rows had when `columnNames` were read. */
  rowKeys?: string;
  /** MySQL: the values that are read as text too, by their key in a row. */
  exactValues?: Map<string, Sql>;
}
