import { Hono } from "hono";
import { createOptions, createView, type View } from "suite-elements/server";
import type { Database } from "../data/database.js";
import type { Lists } from "../data/lists.js";
import { checkCsrfToken } from "../site/csrf.js";
import { cityActionRoutes } from "./city-actions.js";
import { cityFormRoutes } from "./city-forms.js";
import { cityPageRoutes } from "./city-pages.js";

function cityView(db: Database): View<unknown, undefined> {
  return createView({
    db,
    query: () => db.selectFrom("city").selectAll(),
    defaultSort: "-population",
    fields: {
      id: { type: "raw", sortable: true, filter: "object-id" },
      name: { prepared: true, sortable: true, searchable: true, filter: "text" },
      country: { type: "raw", sortable: true, filter: "select" },
      countryName: { prepared: true, sortable: true, searchable: true, filter: "text" },
      population: { sortable: true, filter: "numeric" },
      latitude: { sortable: true, filter: "numeric" },
      longitude: { sortable: true, filter: "numeric" },
      isCapital: { filter: "boolean" },
      isDisabled: { filter: "boolean" },
      isDeleted: { filter: "boolean" },
    },
  });
}

export function cityRoutes(db: Database, lists: Lists): Hono {
  const cities = cityView(db);
  const countries = createOptions({ list: () => lists.countries.getData() });

  return new Hono()
    .use("/api/cities/*", checkCsrfToken)
    .get("/api/cities", ({ req }) => cities(req.raw))
    .get("/api/countries", ({ req }) => countries(req.raw))
    .route("/api/cities", cityFormRoutes(db, lists))
    .route("/api/cities", cityActionRoutes(db, cities, lists))
    .route("/", cityPageRoutes(db, cities));
}
