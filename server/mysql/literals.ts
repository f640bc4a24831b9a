// The driver writes values into the statement itself, and takes any `?` for a place to do so. Text that is sent as
// bytes depends neither on how it escapes, nor on `sql_mode`, nor on the character set of the connection.
import { sql, type RawBuilder } from "kysely";
import type { Sql } from "../sql/expressions.js";

/** A constant of ours. In a generated column, MariaDB would garble the shorter `_utf8mb4 X'27'`. */
export function constant(text: string): RawBuilder<string> {
  if (/^[\w :.%-]*$/.test(text)) return sql.raw(`'${text}'`);
  return sql.raw(`CONVERT(X'${Buffer.from(text).toString("hex")}' USING utf8mb4)`);
}

/** A text that came with a request. */
export const bound = (text: string): Sql => sql`CONVERT(${Buffer.from(text)} USING utf8mb4)`;

/** The same, for an index on a column in this collation. A character that it cannot hold becomes a question mark. */
export const inCollation = (text: string, collation: string): Sql =>
  sql`CONVERT(${bound(text)} USING ${sql.raw(collation.split("_")[0]!)}) COLLATE ${sql.raw(collation)}`;

/** A name that no plugin changes. */
export const exactName = (...parts: string[]): RawBuilder<unknown> =>
  sql.raw(parts.map((part) => `\`${part.replaceAll("`", "``")}\``).join("."));
