import { Kysely, SqliteDialect } from "kysely";
import Sqlite from "libsql";

/** A database in memory. `raw` writes to it as another program would, and `log` has the SQL that Kysely ran. */
export function memoryDatabase(schema) {
  const raw = new Sqlite(":memory:");
  raw.exec(schema);
  const log = [];
  const db = new Kysely({
    dialect: new SqliteDialect({ database: raw }),
    log: ({ query }) => void log.push(query.sql),
  });
  return { db, raw, log };
}

/** Asks a handler of the kit, and gives the status with the parsed body. */
export async function ask(handler, query = "", init) {
  const response = await handler(new Request(`http://localhost/view?${query}`, init));
  return { status: response.status, body: await response.json() };
}
