import { sql } from "kysely";
import type { Sql } from "../sql/expressions.js";

/** MySQL's types, gathered by how they are compared. `exact` is any integer or decimal, and `other` is read as its text. */
export type Kind = "text" | "exact" | "bit" | "float" | "date" | "datetime" | "other";

export interface Typed {
  value: Sql;
  kind: Kind;
  /** That of a text. An index serves only comparisons in it. */
  collation?: string;
  /** Whether it may be an ENUM or the like. That is asked only of a text that is sorted as it is stored. */
  isEnum?: boolean;
}

export const isNumeric = (kind: Kind): boolean => ["exact", "bit", "float"].includes(kind);
export const isTemporal = (kind: Kind): boolean => kind === "date" || kind === "datetime";

/** Whether a value is of a type that is no string: a number or a time. */
export const isNoStringSql = (value: Sql): Sql => sql`COERCIBILITY(${value}) >= 5`;

/** Whether a value is of a numeric type. A BIT shows that only beside a number. */
export function isNumberSql(value: Sql): Sql {
  const beside = sql`COALESCE(${value}, 0.0)`;
  return sql`(CHARSET(${beside}) = 'binary' AND ${isNoStringSql(beside)})`;
}
