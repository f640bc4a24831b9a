// Usage: node --import tsx bench/databases/server.js FOLDER URL COPIES. It tells its parent the address.
// The cities as the showcase's resource, as a plain view, and by hand-written SQL, all behind one HTTP server.
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import { sql } from "kysely";
import { createOptions, createView } from "suite-elements/server";
import { isMysql, isPostgres } from "../../demo/data/dialect.js";
import { cityResource } from "../../demo/routes/cities.js";
import { openCities } from "./fill.js";

const [folder, url, copies] = process.argv.slice(2);
const db = await openCities(folder, url, Number(copies));

const COLUMNS = [
  ...["id", "name", "country", "countryName", "population", "latitude", "longitude"],
  ...["isCapital", "isDisabled", "isDeleted", "deleteReason"],
];
const countries = createOptions({ query: () => db.selectFrom("country"), value: "code", label: "name" });
const resource = cityResource(db, countries);
const view = createView({
  db,
  query: () => db.selectFrom("city").select(COLUMNS),
  fields: { name: { prepared: true, sortable: true }, population: { type: "number", sortable: true } },
});

/** What the indexes of `prepareColumns` begin with. */
const KEYS = {
  name: sql.id("name_order"),
  population:
    isPostgres(db) || isMysql(db)
      ? sql.id("population")
      : sql`CASE WHEN CAST(population AS NUMERIC) = population THEN CAST(population AS NUMERIC) END`,
};
const starts = new Map();

/** The least that an endpoint can do: one range of one index, from a value that it knows already. */
async function bareRows({ field, order, offset, limit }) {
  const key = KEYS[field];
  const inOrder = db.selectFrom("city").orderBy(key, order.toLowerCase());
  const place = field + order + offset;
  if (!starts.has(place)) {
    const { start } = await inOrder
      .select(sql`${key}`.as("start"))
      .limit(1)
      .offset(Number(offset))
      .executeTakeFirst();
    starts.set(place, start);
  }
  return inOrder
    .select(COLUMNS)
    .where(key, order === "DESC" ? "<=" : ">=", starts.get(place))
    .limit(Number(limit))
    .execute();
}

const app = new Hono()
  .get("/api/cities", ({ req }) => resource(req.raw))
  .get("/view", ({ req }) => view(req.raw))
  .get("/bare", async (context) => context.json({ rows: await bareRows(context.req.query()) }));
serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
  process.send(`http://127.0.0.1:${port}`),
);
process.on("disconnect", () => process.exit());
