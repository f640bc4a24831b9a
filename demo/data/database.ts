import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect, type Dialect } from "kysely";
import Sqlite from "libsql";
import pg from "pg";
import { prepareCities, seedCities, type CityTables } from "./cities.js";
import { analyze, exclusively } from "./dialect.js";
import { seedCategories, seedOrderLines, type OrderPartTables } from "./order-parts.js";
import { prepareOrders, seedOrders, type OrderTables } from "./orders.js";
import { seedProducts, type ProductTables } from "./products.js";
import { seedTours, type TourTables } from "./tours.js";

/** A database from another version of the showcase is left alone, and a new one is made beside it. */
const FILE_NAME = "showcase-1.sqlite";

export type Database = Kysely<CityTables & OrderTables & OrderPartTables & ProductTables & TourTables>;

function sqliteIn(folder: string): Dialect {
  mkdirSync(folder, { recursive: true });
  const database = new Sqlite(join(folder, FILE_NAME));
  database.exec("PRAGMA busy_timeout = 60000; PRAGMA journal_mode = WAL; PRAGMA cache_size = -65536");
  return new SqliteDialect({ database });
}

function postgresAt(url: string): Dialect {
  const pool = new pg.Pool({ connectionString: url });
  // Without a listener, the loss of a connection would end the process. A query that was using it fails by itself.
  pool.on("connect", (client) => client.on("error", () => undefined));
  pool.on("error", (error) => console.warn(`PostgreSQL dropped a connection: ${error.message}`));
  return new PostgresDialect({ pool });
}

function serverAt(url: string): Dialect {
  if (/^postgres(ql)?:\/\//.test(url)) return postgresAt(url);
  if (url.startsWith("mysql://"))
    return new MysqlDialect({ pool: async () => (await import("mysql2")).createPool(url) });
  throw new Error("DATABASE_URL must start with postgres:// or mysql://. Leave it unset for SQLite.");
}

/** The column tells our table from another application's, which is then refused and never changed. */
async function hasTable(db: Database, table: string, ownColumn: string): Promise<boolean> {
  const tables = await db.introspection.getTables();
  return tables.some(
    ({ name, columns }) => name === table && columns.some((column) => column.name === ownColumn),
  );
}

/** Opens the database at `url`, or else SQLite in `folder`. Of the processes that find it empty, one fills it. */
export async function openDatabase(folder: string, url = process.env.DATABASE_URL): Promise<Database> {
  const db: Database = new Kysely({ dialect: url ? serverAt(url) : sqliteIn(folder) });
  const wasEmpty = await exclusively(db, async (transaction) => {
    const isEmpty = !(await hasTable(transaction, "city", "deleteReason"));
    if (isEmpty) {
      console.log("Filling the database…");
      await seedCities(transaction);
      await seedOrders(transaction);
    }
    // A database from version 0.1.0 has all but these.
    if (!(await hasTable(transaction, "tour_stop", "arrivesOn"))) await seedTours(transaction);
    if (!(await hasTable(transaction, "purchase_line", "orderId"))) await seedOrderLines(transaction);
    if (!(await hasTable(transaction, "purchase_category", "orderCount"))) await seedCategories(transaction);
    if (!(await hasTable(transaction, "product", "isListed"))) {
      await seedProducts(transaction);
      await transaction.schema.createIndex("purchase_customer").on("purchase").column("customerId").execute();
    }
    await prepareCities(transaction);
    await prepareOrders(transaction);
    return isEmpty;
  });
  if (wasEmpty) await analyze(db, ["city", "country", "user", "purchase"]);
  return db;
}
