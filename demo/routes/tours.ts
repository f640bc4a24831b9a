import { Hono } from "hono";
import {
  createOptions,
  createResource,
  html,
  type Files,
  type Handler,
  type Resource,
} from "suite-elements/server";
import { findCity } from "../data/cities.js";
import type { Database } from "../data/database.js";
import { STATUSES, THEMES } from "../data/tours.js";
import { checkCsrfToken } from "../site/csrf.js";
import { renderPage } from "../site/pages.js";

/** What the tours refer to. Each also says which ids may be written. */
interface Related {
  cities: Resource<unknown, undefined>;
  countries: Handler;
  users: Handler;
  files: Files;
}

/** The showcase has no accounts. An application asks `context.user`. */
const ANYONE_MAY_WRITE = { canCreate: () => true, canUpdate: () => true, canDelete: () => true };

function tourResource(
  db: Database,
  { cities, countries, users, files }: Related,
): Resource<unknown, undefined> {
  return createResource({
    db,
    files,
    table: "tour",
    endpoint: "/api/tours",
    query: () =>
      db
        .selectFrom("tour")
        .leftJoin("city", "city.id", "tour.cityId")
        .selectAll("tour")
        .select("city.name as cityName"),
    idColumn: "tour.id",
    defaultSort: "startsOn",
    fields: {
      name: {
        column: "tour.name",
        type: "text",
        writable: true,
        required: true,
        maxlength: 100,
        sortable: true,
        searchable: true,
      },
      summary: { type: "long-text", writable: true, maxlength: 500 },
      status: { options: STATUSES, writable: true, required: true, filter: true },
      country: { column: "tour.country", options: countries, writable: true, required: true },
      cityId: { options: cities, writable: true, required: true },
      startsOn: { type: "date", writable: true, required: true, sortable: true, filter: true },
      price: { type: "currency", writable: true, required: true, min: 0, max: 100_000, sortable: true },
      guideId: { options: users, writable: true },
      themeIds: {
        options: THEMES,
        through: { table: "tour_theme", from: "tourId", to: "themeId" },
        writable: true,
        filter: true,
      },
      pictureId: { type: "file", objectType: "demo.avatar", writable: true },
    },
    ...ANYONE_MAY_WRITE,
    async validate({ country, cityId }, { values }) {
      if (!("country" in values || "cityId" in values)) return;
      const city = await findCity(db, String(cityId));
      return { cityId: city && city.country !== country && `${city.name} is in ${city.countryName}.` };
    },
  });
}

function stopResource(db: Database, { cities }: Related): Resource<{ tourId: number }, undefined> {
  return createResource({
    db,
    table: "tour_stop",
    endpoint: "/api/stops",
    parameters: { tourId: Number },
    scope: ({ parameters }) => ({ tourId: parameters.tourId }),
    query: () =>
      db
        .selectFrom("tour_stop")
        .leftJoin("city", "city.id", "tour_stop.cityId")
        .selectAll("tour_stop")
        .select("city.name as cityName"),
    idColumn: "tour_stop.id",
    defaultSort: "arrivesOn",
    fields: {
      cityId: { options: cities, writable: true, required: true },
      arrivesOn: { type: "date", writable: true, required: true, sortable: true },
      nights: { type: "integer", writable: true, required: true, min: 0, max: 30 },
      note: { type: "text", writable: true, maxlength: 200 },
    },
    ...ANYONE_MAY_WRITE,
  });
}

export function tourRoutes(db: Database, related: Related): Hono {
  const tours = tourResource(db, related);
  const stops = stopResource(db, related);
  const themes = createOptions({ list: () => THEMES });

  return new Hono()
    .all("/api/tours/*", checkCsrfToken, ({ req }) => tours(req.raw))
    .all("/api/stops/*", checkCsrfToken, ({ req }) => stops(req.raw))
    .get("/api/themes", ({ req }) => themes(req.raw))
    .get("/tours/:id{[0-9]{1,9}}", async (context) => {
      const id = Number(context.req.param("id"));
      const tour = await db.selectFrom("tour").select("name").where("id", "=", id).executeTakeFirst();
      if (!tour) return context.redirect("/tours");
      return renderPage(context, "demo/pages/tour.html", (page) =>
        page.replaceAll("TOUR_ID", String(id)).replace("TOUR_NAME", () => html`${tour.name}`.toString()),
      );
    });
}
