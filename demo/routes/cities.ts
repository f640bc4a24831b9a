import { Hono } from "hono";
import { createOptions, createView } from "suite-elements/server";
import type { Database } from "../data/database.js";

export function cityRoutes(db: Database): Hono {
  const cities = createView({
    db,
    query: () => db.selectFrom("city").selectAll(),
    fields: {
      id: { type: "raw", sortable: true, filter: "object-id" },
      name: { prepared: true, sortable: true, searchable: true, filter: "text" },
      country: { type: "raw", sortable: true, filter: "select" },
      countryName: { prepared: true, sortable: true, searchable: true, filter: "text" },
      population: { sortable: true, filter: "numeric" },
      latitude: { sortable: true, filter: "numeric" },
      longitude: { sortable: true, filter: "numeric" },
      isCapital: { filter: "boolean" },
    },
  });
  const countries = createOptions({ query: () => db.selectFrom("country"), value: "code", label: "name" });

  return new Hono()
    .get("/api/cities", ({ req }) => cities(req.raw))
    .get("/api/countries", ({ req }) => countries(req.raw));
}
