import { gzipSync } from "node:zlib";
import { Hono } from "hono";
import type { Database } from "../data/database.js";

/** Every city at once, as `[name, country, population]`, for the page that sorts them in the browser. */
export function millionRoutes(db: Database): Hono {
  return new Hono().get("/api/all-cities", async (context) => {
    const cities = await db
      .selectFrom("city")
      .select(["name", "countryName", "population"])
      .orderBy("id")
      .execute();
    const json = JSON.stringify(
      cities.map(({ name, countryName, population }) => [name, countryName, Number(population)]),
    );
    return context.body(gzipSync(json, { level: 1 }), 200, {
      "Content-Type": "application/json",
      "Content-Encoding": "gzip",
    });
  });
}
