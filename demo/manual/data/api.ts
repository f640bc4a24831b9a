// What the manual's examples talk to: the kit, on data in memory.
import { Hono } from "hono";
import { createFileProcessor, createFiles, createOptions, createResources } from "suite-elements/server";
import { COLLECTIONS, DATA_PATH } from "../addresses.js";
import { createExampleDatabase, type ExampleDatabase } from "./database.js";
import { CATEGORIES } from "./media.js";
import { memoryStorage } from "./memory-storage.js";
import { standInRoutes } from "./stand-ins.js";

const MAX_FILE_SIZE = 20_000_000;
const POST_ACTIONS: Record<string, object> = {
  enable: { isDisabled: 0 },
  disable: { isDisabled: 1 },
  trash: { isDeleted: 1 },
  restore: { isDeleted: 0 },
  lock: { isLocked: 1 },
  unlock: { isLocked: 0 },
};

const identify = (): string => "reader";
const anyone = (): boolean => true;
const optionalId = (value: string | undefined): number | undefined => (value ? Number(value) : undefined);

async function kitRoutes(db: ExampleDatabase): Promise<Hono> {
  const files = await createFiles({
    db,
    identify,
    storage: memoryStorage(),
    endpoint: `${DATA_PATH}/api/files`,
    limits: { maxFileSize: MAX_FILE_SIZE },
    processors: [
      createFileProcessor("cover", { extensions: ["jpg", "jpeg", "png", "webp"], maximumCount: null }),
      createFileProcessor("app.attachment", { maximumCount: null }),
    ],
  });
  const api = createResources({
    db,
    files,
    identify,
    endpoint: `${DATA_PATH}/api`,
    allColumns: true,
    fieldDefaults: {
      ...{ writable: true, sortable: true, filter: true },
      ...{ summary: true, groupable: true, facet: true, filterModes: true },
    },
    canCreate: anyone,
    canUpdate: anyone,
    canDelete: anyone,
  });

  const countries = await api.add("countries");
  const tags = await api.add("tags");
  const staff = await api.add("staff", { parentColumn: "reportsTo" });
  const albums = await api.add("albums", { fields: { coverId: { type: "file", objectType: "cover" } } });
  const customers = await api.add("customers", { fields: { countryId: countries, repId: staff } });
  const cities = await api.add("cities", {
    parameters: { country: optionalId },
    scope: ({ parameters: { country } }) => (country ? { countryId: country } : {}),
    fields: { country: { facet: true, searchable: false }, countryId: countries },
  });
  await api.add("addresses", { fields: { countryId: countries, cityId: cities } });
  await api.add("tracks", {
    fields: {
      albumId: albums,
      status: { facet: true },
      tagIds: { options: tags, through: { table: "trackTags", from: "trackId", to: "tagId" } },
    },
  });
  await api.add("lines", {
    parameters: { orderId: optionalId, invoiceId: optionalId },
    scope: ({ parameters: { invoiceId, orderId = invoiceId } }) => (orderId ? { orderId } : {}),
  });
  for (const path of ["orders", "invoices"]) {
    const fields = { customerId: customers, status: { facet: true }, country: { facet: true } };
    await api.add("orders", { path, fields });
  }
  for (const path of ["posts", "articles"]) {
    const categoryId = { options: CATEGORIES, filter: "category", descendants: true } as const;
    await api.add("posts", { path, fields: { categoryId } });
  }
  const categories = createOptions({ list: () => CATEGORIES });

  /** Lists the rows of a resource at another address. */
  const list = (path: string, request: Request): Promise<Response> =>
    api(new Request(new URL(`${DATA_PATH}/api/${path}`, request.url)));

  return new Hono()
    .all("/api/files/*", async ({ req }, next) => {
      const response = await files(req.raw);
      // An example may show a file that nobody has uploaded.
      return response.status === 404 && req.header("Sec-Fetch-Dest") === "image" ? next() : response;
    })
    .get("/api/categories", ({ req }) => categories(req.raw))
    .get("/api/orders/:id/lines", ({ req }) => {
      const query = new URL(req.url).searchParams;
      query.set("orderId", req.param("id"));
      return list(`lines?${query}`, req.raw);
    })
    .get("/orders.json", async ({ req }) => {
      const { rows } = (await (await list("orders?pageSize=1000", req.raw)).json()) as { rows: unknown };
      return Response.json(rows);
    })
    .post("/api/:name{posts|articles}/:id/:action", async (context, next) => {
      const { id, action } = context.req.param();
      if (!Object.hasOwn(POST_ACTIONS, action)) return next();
      await db.updateTable("posts").set(POST_ACTIONS[action]!).where("id", "=", Number(id)).execute();
      return context.body(null, 204);
    })
    .all("/api/:name/*", (context, next) =>
      COLLECTIONS.includes(context.req.param("name")) ? api(context.req.raw) : next(),
    );
}

export async function createExampleApi(): Promise<Hono> {
  return new Hono()
    .basePath(DATA_PATH)
    .route("/", await kitRoutes(createExampleDatabase()))
    .route("/", standInRoutes());
}
