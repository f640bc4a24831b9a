import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Kysely, sql, SqliteDialect } from "kysely";
import Sqlite from "libsql";
import { seedCities, type CityTables } from "./cities.js";
import { seedOrders, type OrderTables } from "./orders.js";

/** A database from another version of the showcase is left alone, and a new one is made beside it. */
const FILE_NAME = "showcase-1.sqlite";

export type Database = Kysely<CityTables & OrderTables>;

/** Opens the showcase's database, and fills it on first use. */
export async function openDatabase(folder: string): Promise<Database> {
  mkdirSync(folder, { recursive: true });
  const database = new Sqlite(join(folder, FILE_NAME));
  database.exec("PRAGMA journal_mode = WAL; PRAGMA busy_timeout = 30000; PRAGMA cache_size = -65536");
  const db: Database = new Kysely({
    dialect: new SqliteDialect({ database }),
  });

  if ((await db.introspection.getTables()).length === 0) {
    console.log("Filling the database…");
    await db.transaction().execute(async (transaction) => {
      await seedCities(transaction);
      await seedOrders(transaction);
    });
    await sql`ANALYZE`.execute(db);
  }
  return db;
}
