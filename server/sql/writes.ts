// All that differs between databases when the kit writes to an application's table.
import {
  sql,
  type InsertQueryBuilder,
  type Compilable,
  type DatabaseConnection,
  type QueryResult,
} from "kysely";
import type { Row } from "../../core/values.js";
import type { AnyDatabase } from "./dialect.js";
import type { AnySelect, Sql } from "./expressions.js";
import type { TableName } from "./names.js";

/** What a column can hold. `loose` takes text and numbers alike, and `other` is for the database to judge. */
export type Capacity =
  | { kind: "integer"; min: bigint; max: bigint }
  | { kind: "decimal"; precision?: number; scale?: number; isUnsigned?: boolean }
  | { kind: "float"; isSingle?: boolean; maxDigits?: number; scale?: number }
  | { kind: "text"; maxCharacters?: number; maxBytes?: number; choices?: string[]; isPadded?: boolean }
  | { kind: "instant"; fractionDigits: number; earliest?: number; latest?: number }
  | { kind: "loose"; convertsNumbers: boolean }
  | { kind: "array"; of: Capacity }
  | { kind: "boolean" | "day" | "uuid" | "other" };

export interface TableColumn {
  /** As the database spells it. */
  name: string;
  /** In the database's own words. */
  type: string;
  holds: Capacity;
  isNullable: boolean;
  hasDefault: boolean;
  /** Whether it is computed, and takes no value. */
  isGenerated: boolean;
  /** Whether a new row gets the next number. */
  isCounter: boolean;
  /** Its place in the primary key, from 1. Outside of that it is 0. */
  keyPlace: number;
  collation?: string;
}

export interface TableInfo extends TableName {
  /** A missing table has none. */
  columns: TableColumn[];
  /** For each constraint or unique index, by name, a text in which its columns stand. */
  constraints: Map<string, string>;
  /** Whether a write that breaks a unique constraint would delete the other row. */
  replacesRows?: boolean;
  /** Why the kit cannot write to it safely, if so. */
  obstacle?: string;
}

/** A whole number is a bigint, and a decimal that a float would round is text. */
export type Storable = null | boolean | bigint | number | string | string[];

export interface Assignment {
  /** As the application spells it. */
  name: string;
  column: TableColumn;
  value: Sql;
  /** Unset for an expression. */
  stored?: Storable;
}

/** What one INSERT or UPDATE writes. */
export interface Statement {
  table: TableInfo;
  assignments: Assignment[];
}

/** Why a database has refused a write. */
export interface Violation {
  kind: "unique" | "reference" | "required" | "check" | "value";
  /** Empty where the database does not say. */
  columns: TableColumn[];
}

type AnyInsert = InsertQueryBuilder<Record<string, Row>, string, unknown>;
export type KeyColumn = Pick<Assignment, "name" | "column">;

export interface Writes {
  /** `db` has no plugins. */
  describe(db: AnyDatabase, table: TableName): Promise<TableInfo>;
  /** Whether `Name` and `name` are one column. */
  ignoresCase: boolean;
  /** Runs a transaction in which each read sees what others have committed to the rows that it has locked. */
  transaction<Result>(
    db: AnyDatabase,
    table: string,
    work: (transaction: AnyDatabase) => Promise<Result>,
  ): Promise<Result>;
  /** Whether a transaction has lost against another, and may be run again. */
  isConflict(error: unknown): boolean;
  /** Asked after a statement has failed, where the database may then have rolled back without saying so. */
  hasRolledBack?(connection: DatabaseConnection): Promise<boolean>;
  /** Makes a query lock the rows that it reads. */
  locking(select: AnySelect): AnySelect;
  /** Compares as text, as ids do, whatever the collation. */
  isOneOf(value: Sql, column: TableColumn, texts: string[]): Sql;
  bind(value: Storable, column: TableColumn): Sql;
  /** An INSERT that names no column. */
  withDefaults(insert: AnyInsert): AnyInsert;
  /** Runs an INSERT or UPDATE, and throws rather than let it store anything but its values. */
  run(db: AnyDatabase, query: Compilable, statement: Statement): Promise<QueryResult<Row>>;
  /** Like `run`. It gives the new row's key as text, with `undefined` for a part that is as it was given. */
  insert(db: AnyDatabase, query: AnyInsert, statement: Statement, key: KeyColumn[]): Promise<unknown[]>;
  /** Reads an error, after its statement has been undone. */
  violationIn(db: AnyDatabase, error: unknown, statement: Statement): Promise<Violation | undefined>;
}

export function integerOf(bits: number, isUnsigned = false): Capacity {
  const count = 2n ** BigInt(bits);
  return isUnsigned
    ? { kind: "integer", min: 0n, max: count - 1n }
    : { kind: "integer", min: -count / 2n, max: count / 2n - 1n };
}

/** The columns whose names stand in a piece of SQL or a message. */
export function columnsIn(text: string, { columns }: TableInfo): TableColumn[] {
  return columns.filter(({ name }) => {
    const escaped = name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
    return new RegExp(`(?<![\\p{L}\\d_])${escaped}(?![\\p{L}\\d_])`, "iu").test(text);
  });
}

/** `Writes.insert` by RETURNING. The letter in front keeps drivers and plugins from converting the text. */
export async function insertReturning(
  run: (query: Compilable) => Promise<QueryResult<Row>>,
  query: AnyInsert,
  key: KeyColumn[],
  marked: (value: Sql, column: TableColumn) => Sql = (value) => sql`'x' || ${value}`,
): Promise<unknown[]> {
  const parts = key.map(({ name, column }, index) =>
    sql`${marked(sql.id(name), column)}`.as(`suitekey${index}`),
  );
  const { rows } = await run(query.returning(parts));
  return key.map((_, index) => (rows[0]?.[`suitekey${index}`] as string | null)?.slice(1) ?? null);
}
