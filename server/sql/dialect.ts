// All that differs between databases lies behind `Dialect`.
import type { Page } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import type { Awaitable } from "../context.js";
import type { Carrier, Column, ResolvedColumn, SortTerm, SortType } from "./column.js";
import type { AnyDatabase, AnySelect, Sql } from "./expressions.js";
import type { Tallying } from "./measures.js";
import type { TableName } from "./names.js";
import type { Notes } from "./notes.js";
import type { OwnTables } from "./own-tables.js";
import type { SeekRequest } from "./seek.js";

export type { Column, ResolvedColumn, SortTerm, SortType } from "./column.js";
export type { AnyDatabase } from "./expressions.js";

export interface PageRequest {
  /** The rows that match. */
  select: AnySelect;
  isNarrowed: boolean;
  /** With none, the query's own order holds. */
  terms: SortTerm[];
  /** Orders ties. */
  key: Sql[];
  offset: number;
  limit: number;
  notes: Notes;
}

export interface Dialect {
  /** Learns what it needs about these sources of a query, and gives the column for each. */
  inspect(
    select: AnySelect,
    sources: ResolvedColumn[],
    locale: string,
  ): Awaitable<(source: ResolvedColumn) => Column>;
  /** Holds where each of the folded texts stands in one of the columns. The SQL is as long for any number of texts. */
  containsAll(columns: Column[], texts: string[]): Sql;
  /** Holds where `joinId` of the columns is one of the ids. No index serves it. */
  hasJoinedId(columns: Column[], ids: string[]): Sql;
  /** Runs a query, with these terms after its own order. Its rows hold exact values, and no helper columns. */
  rows(select: AnySelect, terms?: SortTerm[]): Promise<Row[]>;
  count(db: AnyDatabase, select: AnySelect): Promise<number>;
  page(db: AnyDatabase, request: PageRequest): Promise<Page>;
  /** The rows of `page`, uncounted. `expectedTotal` only helps to choose the way. */
  rowsAt(db: AnyDatabase, request: PageRequest, expectedTotal?: number): Promise<Row[]>;
  rowsAfter(request: SeekRequest): Promise<Row[]>;
  /** How many rows the database's statistics give a table; 0 or less if they do not say. */
  estimate(select: AnySelect, table: TableName): Promise<number>;
  /** For the small whole numbers that the kit computes to sort by. */
  rankCarrier: Carrier;
  /** Does the work of `prepareColumns`, whole or not at all. */
  prepare(db: AnyDatabase, table: string, types: Record<string, SortType>, locale: string): Promise<void>;
  ownTables: OwnTables;
  tallying: Tallying;
}
