import { readFile } from "node:fs/promises";
import { Hono } from "hono";
import { html, type View } from "suite-elements/server";
import { findCity } from "../data/cities.js";
import type { Database } from "../data/database.js";
import { renderPage } from "../site/pages.js";

/** Every screen of cities offers the actions that the first one defines. */
async function withProvider(page: string): Promise<string> {
  const [provider] = /<interaction-provider id="city-actions">.*?<\/interaction-provider>/s.exec(
    await readFile("demo/pages/cities.html", "utf8"),
  )!;
  return page.replace("<!-- city-actions -->", () => provider);
}

export function cityPageRoutes(db: Database, cities: View<unknown, undefined>): Hono {
  return new Hono()
    .get("/cards", (context) => renderPage(context, "demo/pages/cards.html", withProvider))
    .get("/theme", (context) => renderPage(context, "demo/pages/theme.html", withProvider))
    .get("/cities/:id", async (context) => {
      const city = await findCity(db, context.req.param("id"));
      if (!city) return context.redirect("/cities");
      return renderPage(context, "demo/pages/city.html", async (page) =>
        (await withProvider(page))
          .replaceAll("CITY_ID", String(city.id))
          .replaceAll("CITY_NAME", () => html`${city.name}`.toString()),
      );
    })
    .get("/server", async (context) => {
      const { markup } = await cities.renderGrid(context.req.raw, {
        id: "cities",
        label: "Cities",
        attributes: { interactions: "city-actions", "bulk-interactions": "city-actions" },
        columns: [
          {
            field: "name",
            label: "City",
            titleColumn: true,
            cell: ({ id, name }) => html`<a href="/cities/${id}">${name}</a>`,
          },
          { field: "countryName", label: "Country" },
          { field: "population", label: "Population", renderer: "number" },
        ],
      });
      return renderPage(context, "demo/pages/server.html", async (page) =>
        (await withProvider(page)).replace("<!-- grid -->", () => markup.toString()),
      );
    });
}
