// The showcase's cities, once or several times over. Filling takes minutes, so it is done once for each database.
import { sql } from "kysely";
import { prepareCities } from "../../demo/data/cities.js";
import { openDatabase } from "../../demo/data/database.js";
import { analyze, isMysql, isPostgres } from "../../demo/data/dialect.js";

const ID_STEP = 20_000_000;
const COLUMNS = ["name", "country", "countryName", "population", "latitude", "longitude", "isCapital"];

async function dropIndexes(db) {
  const names = isPostgres(db)
    ? sql`SELECT indexname AS name FROM pg_indexes WHERE tablename = 'city'`
    : isMysql(db)
      ? sql`SELECT DISTINCT index_name AS name FROM information_schema.statistics
          WHERE table_schema = DATABASE() AND table_name = 'city'`
      : sql`SELECT name FROM sqlite_master WHERE type = 'index' AND tbl_name = 'city'`;
  for (const { name } of (await names.execute(db)).rows.filter(({ name }) => name.startsWith("suite_")))
    await sql`DROP INDEX ${sql.id(name)} ${sql.raw(isMysql(db) ? "ON city" : "")}`.execute(db);
}

export async function openCities(folder, url, copies) {
  const db = await openDatabase(folder, url);
  const { last } = await db
    .selectFrom("city")
    .select(sql`max(id)`.as("last"))
    .executeTakeFirst();
  const present = Math.ceil(last / ID_STEP);
  if (present >= copies) return db;

  await dropIndexes(db);
  const columns = sql.join(COLUMNS.map((name) => sql.id(name)));
  for (let copy = present; copy < copies; copy++)
    await sql`INSERT INTO city (id, ${columns})
      SELECT id + ${sql.lit(copy * ID_STEP)}, ${columns} FROM city WHERE id < ${sql.lit(ID_STEP)} ORDER BY id`.execute(
      db,
    );
  await prepareCities(db);
  await analyze(db, ["city"]);
  return db;
}
