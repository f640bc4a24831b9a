import { Hono } from "hono";
import { createOptions, type Files } from "suite-elements/server";
import type { Database } from "./data/database.js";
import type { Lists } from "./data/lists.js";
import { catalogueRoutes } from "./routes/catalogue.js";
import { cityResource, cityRoutes } from "./routes/cities.js";
import { customerRoutes } from "./routes/customers.js";
import { dialogRoutes } from "./routes/dialogs.js";
import { millionRoutes } from "./routes/million.js";
import { orderRoutes } from "./routes/orders.js";
import { referenceRoutes } from "./routes/reference.js";
import { tourRoutes } from "./routes/tours.js";
import { uploadRoutes } from "./routes/uploads.js";
import { manualRoutes } from "./manual/routes.js";
import { assetRoutes } from "./site/assets.js";
import { issueCsrfToken } from "./site/csrf.js";
import { pageRoutes } from "./site/pages.js";

const STRICT_POLICY = "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'";

export function createApp(db: Database, files: Files, lists: Lists): Hono {
  const countries = createOptions({ list: () => lists.countries.getData() });
  const users = createOptions({
    query: () => db.selectFrom("user"),
    value: "id",
    label: { column: "username", prepared: true },
  });
  const cities = cityResource(db, countries);

  const app = new Hono();
  app.use(async (context, next) => {
    await next();
    // A download brings a stricter one of its own.
    if (!context.res.headers.has("Content-Security-Policy"))
      context.header("Content-Security-Policy", STRICT_POLICY);
  });
  app.route("/", assetRoutes());
  app.use(issueCsrfToken);
  app.get("/api/countries", ({ req }) => countries(req.raw));
  app.get("/api/users", ({ req }) => users(req.raw));
  app.route("/", cityRoutes(db, cities, lists));
  app.route("/", tourRoutes(db, { cities, countries, users, files }));
  app.route("/", orderRoutes(db, users));
  app.route("/", customerRoutes(db));
  app.route("/", catalogueRoutes(db, lists));
  app.route("/", millionRoutes(db));
  app.route("/", dialogRoutes());
  app.route("/", uploadRoutes(db, files));
  app.route("/", referenceRoutes());
  app.route("/", manualRoutes());
  app.route("/", pageRoutes());
  return app;
}
