import { Hono } from "hono";
import type { Selectable, Updateable } from "kysely";
import { html } from "suite-elements/server";
import { findCity, idIsIn, type City } from "../data/cities.js";
import type { Database } from "../data/database.js";
import { withoutNulls } from "../data/dialect.js";
import type { Lists } from "../data/lists.js";
import { NOT_FOUND } from "./city-actions.js";

/** One form edits a city; with no city, it sets the country of several. */
async function cityForm(lists: Lists, title: string, city?: Selectable<City>): Promise<string> {
  const options = (await lists.countries.getData()).map(
    ({ value, label }) =>
      html`<option value="${value}"${value === city?.country && html` selected`}>${label}</option>`,
  );
  return html`<form method="post" aria-label="${title}">
    ${city && html`<label>Name <input name="name" value="${city.name}" required maxlength="200"></label>`}
    <label>Country <select class="suite-field" name="country" required><option value="">Choose…</option>${options}</select></label>
    ${city && html`<label>Population <input name="population" type="number" min="0" value="${city.population}" required></label>`}
    <button>Save</button>
  </form>`.toString();
}

async function readForm(
  db: Database,
  form: Record<string, unknown>,
  isOneCity: boolean,
): Promise<{ values: Updateable<City>; fieldErrors: Record<string, string> }> {
  const text = (name: string): string =>
    typeof form[name] === "string" ? withoutNulls(form[name]).trim() : "";
  const country = await db
    .selectFrom("country")
    .selectAll()
    .where("code", "=", text("country"))
    .executeTakeFirst();
  const values: Updateable<City> = { country: country?.code, countryName: country?.name };
  const fieldErrors: Record<string, string> = country ? {} : { country: "Choose a country." };
  if (isOneCity) {
    values.name = text("name");
    values.population = Number(text("population"));
    if (!values.name || values.name.length > 200) fieldErrors.name = "Give a name of at most 200 characters.";
    if (!/^\d+$/.test(text("population")) || values.population > 1e8)
      fieldErrors.population = "No city has more than 100 million people.";
  }
  return { values, fieldErrors };
}

export function cityFormRoutes(db: Database, lists: Lists): Hono {
  const idsIn = (query: Record<string, string>): number[] =>
    Object.entries(query).flatMap(([name, id]) => (name.startsWith("ids[") ? Number(id) : []));

  return new Hono()
    .get("/bulk/edit", async (context) =>
      context.html(await cityForm(lists, `Set the country (${idsIn(context.req.query()).length} selected)`)),
    )
    .post("/bulk/edit", async (context) => {
      const { values, fieldErrors } = await readForm(db, await context.req.parseBody(), false);
      if (Object.keys(fieldErrors).length > 0) return context.json({ fieldErrors }, 422);
      await db
        .updateTable("city")
        .set(values)
        .where(idIsIn(db, idsIn(context.req.query())))
        .execute();
      return context.json({});
    })
    .on(["GET", "POST"], "/:id/edit", async (context) => {
      const id = context.req.param("id");
      const city = await findCity(db, id);
      if (!city) return context.json(NOT_FOUND, 404);
      if (context.req.method !== "POST")
        return context.html(await cityForm(lists, `Edit ${city.name}`, city));
      const { values, fieldErrors } = await readForm(db, await context.req.parseBody(), true);
      if (Object.keys(fieldErrors).length > 0) return context.json({ fieldErrors }, 422);
      await db.updateTable("city").set(values).where("id", "=", city.id).execute();
      return context.json({ result: await findCity(db, id) });
    });
}
