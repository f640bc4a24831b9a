import { Hono } from "hono";
import { createResource, createView } from "suite-elements/server";
import type { Database } from "../data/database.js";
import type { Lists } from "../data/lists.js";
import { CATEGORIES } from "../data/orders.js";
import { checkCsrfToken } from "../site/csrf.js";

export function catalogueRoutes(db: Database, lists: Lists): Hono {
  const editable = { writable: true, required: true, sortable: true, filter: true };
  const products = createResource({
    db,
    table: "product",
    endpoint: "/api/products",
    fields: {
      name: { ...editable, type: "text", maxlength: 100, searchable: true },
      categoryId: {
        ...editable,
        options: CATEGORIES,
        filter: "category",
        descendants: true,
        groupable: true,
      },
      price: { ...editable, type: "currency", min: 0, max: 100_000 },
      stock: { ...editable, type: "integer", min: 0, max: 1_000_000, summary: true },
      isListed: { type: "boolean", writable: true, filter: true },
    },
    // The showcase has no accounts. An application asks `context.user`.
    canCreate: () => true,
    canUpdate: () => true,
    canDelete: () => true,
  });

  const categories = createView({
    db,
    query: () => db.selectFrom("purchase_category").selectAll(),
    parentColumn: "parentId",
    fields: {
      name: { sortable: true, searchable: true },
      orderCount: { type: "number", sortable: true },
      revenue: { type: "currency", sortable: true },
    },
  });

  return new Hono()
    .all("/api/products/*", checkCsrfToken, ({ req }) => products(req.raw))
    .get("/api/category-tree", ({ req }) => categories(req.raw))
    .get("/api/categories", async (context) => context.json(await lists.categories.getData()));
}
