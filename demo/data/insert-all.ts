import { sql } from "kysely";
import type { Database } from "./database.js";

/** Inserts rows as one JSON value, which is far quicker than binding each field. */
export async function insertAll(db: Database, table: string, rows: object[]): Promise<void> {
  const columns = Object.keys(rows[0]!);
  const values = columns.map((_, index) => sql`value ->> ${sql.lit(index)}`);
  await sql`INSERT INTO ${sql.table(table)} (${sql.join(columns.map((name) => sql.id(name)))})
    SELECT ${sql.join(values)} FROM json_each(${JSON.stringify(rows.map((row): unknown[] => Object.values(row)))})`.execute(
    db,
  );
}
