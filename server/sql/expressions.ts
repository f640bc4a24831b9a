// SQL that every database reads alike.
import { sql, type Expression, type Kysely, type RawBuilder, type SelectQueryBuilder } from "kysely";
import type { Row } from "../../core/values.js";
import type { SortTerm } from "./column.js";

export type Sql = Expression<unknown>;

export type AnyDatabase = Kysely<Record<string, Row>>;

/** A query on tables that the kit knows nothing about. */
export type AnySelect = SelectQueryBuilder<Record<string, Row>, string, Row>;

/** Texts are ordered by this many characters. */
export const SORTED_LENGTH = sql.lit(200);

/** For a natural order, each number in a text is filled up with zeros to this many digits. */
export const NATURAL_DIGITS = 16;
export const NATURAL_ZEROS = "0".repeat(NATURAL_DIGITS);

/** The name under which a value for a cursor is selected. No plugin changes it. */
export const carriedName = (index: number): string => `suitecarried${index}`;
export const isCarried = (name: string): boolean => name.startsWith("suitecarried");

/** A part of a key, as `joinId` writes it. */
export const idPartSql = (text: Sql): Sql => sql`replace(replace(${text}, '%', '%25'), ',', '%2C')`;

/** A constant of ours as a literal: triggers and indexes cannot have bound values. */
export const literal = (text: string): RawBuilder<string> => sql.raw(`'${text.replaceAll("'", "''")}'`);

export function valueSql(column: string | Sql): Sql {
  return typeof column === "string" ? sql.ref(column) : sql`(${column})`;
}

export function termSql({ key, order, anyNulls }: SortTerm): Sql {
  return sql`${key} ${sql.raw(anyNulls ? order : `${order} NULLS LAST`)}`;
}

/** Holds exactly where a condition does not, also where that is NULL. */
export const failsSql = (condition: Sql): Sql => sql`((${condition}) IS NOT TRUE)`;

export function rangeSql(value: Sql, from?: Sql | number, to?: Sql | number): Sql {
  const bounds = [from !== undefined && sql`${value} >= ${from}`, to !== undefined && sql`${value} <= ${to}`];
  return bounds.some(Boolean) ? sql.join(bounds.filter(Boolean), sql` AND `) : sql`${value} IS NOT NULL`;
}

/** Whether a driver may have rounded a large integer to give this. */
export const mayBeRounded = (value: unknown): value is number =>
  Number.isInteger(value) && !Number.isSafeInteger(value);
