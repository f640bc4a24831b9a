// All that differs between databases lies behind `Dialect`.
import type { Kysely } from "kysely";
import type { Condition } from "../../core/query/conditions.js";
import type { Page, SortKey } from "../../core/query/query.js";
import type { ValueType } from "../../core/query/sort-rows.js";
import type { TimeUnit } from "../../core/time.js";
import type { Row } from "../../core/values.js";
import type { Awaitable } from "../context.js";
import type { AnySelect, Sql } from "./expressions.js";
import type { Measures, Tallying } from "./measures.js";
import type { TableName } from "./names.js";
import type { Notes } from "./notes.js";
import type { OwnTables } from "./own-tables.js";
import type { Carrier, SeekRequest } from "./seek.js";

export type AnyDatabase = Kysely<Record<string, Row>>;
export type SortType = ValueType | "raw";

/** Where a value is, and how to order it. */
export interface ResolvedColumn {
  column: string | Sql;
  type: SortType;
  prepared: boolean;
  /** What its Unix times count. */
  timeUnit?: TimeUnit;
  /** Whether its times are calendar days: of text the day as written, and otherwise that of UTC. */
  isDay?: boolean;
  /** Whether the numbers in its text are ordered by their value. */
  isNatural?: boolean;
  /** Set where rows are ordered by it, and no text is looked for in it. That saves asking for a prepared column's version. */
  isOnlySorted?: boolean;
}

/** One term of ORDER BY. */
export interface SortTerm {
  key: Sql;
  order: SortKey["order"];
  /** Set where the place of NULLs does not matter. Otherwise they go last. */
  anyNulls?: boolean;
  /** A column that an index may hold, and that has the same order wherever `key` is not NULL. */
  indexed?: Sql;
  /** Unset where a cursor cannot hold the key's value. */
  carrier?: Carrier;
}

export interface Column {
  value: Sql;
  /** That of `value`. */
  carrier?: Carrier;
  /** The twin of `toText`. */
  text(): Sql;
  /** The twin of `fold`. */
  folded(): Sql;
  /** The twin of `core/query/matchers.ts`. Values are bound, never spliced in. */
  matches(condition: Condition): Sql;
  startsWith(folded: string): Sql;
  /** Holds where its text is a JSON list with one of these ids, as a string or as a number. */
  listsOneOf(ids: string[]): Sql;
  /** The twin of `isBlank`. It is never NULL. */
  isBlank(): Sql;
  measures(): Measures;
  /** The twin of `core/query/sort-rows.ts`. */
  sortTerms(order: SortKey["order"]): SortTerm[];
}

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
