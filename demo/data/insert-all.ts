import { sql } from "kysely";
import type { Database } from "./database.js";
import { isPostgres } from "./dialect.js";

/** Inserts rows as one JSON value, which is far quicker than binding each field. */
export async function insertAll(db: Database, table: string, rows: object[]): Promise<void> {
  const names = Object.keys(rows[0]!);
  const columns = sql.join(names.map((name) => sql.id(name)));
  const selection = isPostgres(db)
    ? sql`${columns} FROM json_populate_recordset(NULL::${sql.table(table)}, ${JSON.stringify(rows)})`
    : sql`${sql.join(names.map((_, index) => sql`value ->> ${sql.lit(index)}`))}
        FROM json_each(${JSON.stringify(rows.map((row): unknown[] => Object.values(row)))})`;
  await sql`INSERT INTO ${sql.table(table)} (${columns}) SELECT ${selection}`.execute(db);
}
