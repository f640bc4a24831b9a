import { randomInt } from "node:crypto";
import { Hono } from "hono";
import type { Expression } from "kysely";
import { createResource, type Handler, type Resource } from "suite-elements/server";
import type { Database } from "../data/database.js";
import type { Lists } from "../data/lists.js";
import { checkCsrfToken } from "../site/csrf.js";
import { cityActionRoutes } from "./city-actions.js";
import { cityPageRoutes } from "./city-pages.js";

type Cities = Resource<unknown, undefined>;

/** The table's ids come from GeoNames, so it counts none up. New ones lie far above those. */
const newId = (): number => randomInt(100_000_000, 2 ** 31);

export function cityResource(db: Database, countries: Handler): Cities {
  const nameOf = (code: unknown): Expression<unknown> =>
    db
      .selectFrom("country")
      .select("name")
      .where("code", "=", code as string);

  return createResource({
    db,
    table: "city",
    endpoint: "/api/cities",
    query: () => db.selectFrom("city").selectAll(),
    defaultSort: "-population",
    fields: {
      id: { type: "raw", sortable: true, filter: "object-id" },
      name: {
        type: "text",
        prepared: true,
        writable: true,
        required: true,
        maxlength: 200,
        sortable: true,
        searchable: true,
        filter: true,
      },
      country: {
        options: countries,
        writable: true,
        required: true,
        sortable: true,
        sortBy: { column: "country", type: "raw" },
        filter: true,
        groupable: true,
      },
      countryName: { prepared: true, sortable: true, searchable: true, filter: "text", groupable: true },
      population: { type: "integer", writable: true, required: true, min: 0, sortable: true, filter: true },
      latitude: {
        type: "number",
        writable: true,
        required: true,
        min: -90,
        max: 90,
        sortable: true,
        filter: true,
      },
      longitude: {
        type: "number",
        writable: true,
        required: true,
        min: -180,
        max: 180,
        sortable: true,
        filter: true,
      },
      isCapital: { filter: "boolean" },
      isDisabled: { filter: "boolean" },
      isDeleted: { filter: "boolean" },
    },
    // The showcase has no accounts. An application asks `context.user`.
    canCreate: () => true,
    canUpdate: () => true,
    canDelete: (city) => !city.isCapital,
    validate: ({ population }) => ({
      population: Number(population) > 1e8 && "No city has more than 100 million people.",
    }),
    assign: ({ country }, { action }) => ({
      ...(action === "create" && { id: newId(), isCapital: 0 }),
      countryName: country === undefined ? undefined : nameOf(country),
    }),
  });
}

export function cityRoutes(db: Database, cities: Cities, lists: Lists): Hono {
  return new Hono()
    .use("/api/cities/*", checkCsrfToken)
    .route("/api/cities", cityActionRoutes(db, cities, lists))
    .all("/api/cities/*", ({ req }) => cities(req.raw))
    .route("/", cityPageRoutes(db, cities));
}
