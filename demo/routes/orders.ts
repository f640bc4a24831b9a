import { Hono } from "hono";
import {
  createOptions,
  createResource,
  createView,
  type Handler,
  type Resource,
} from "suite-elements/server";
import type { Database } from "../data/database.js";
import { nextId } from "../data/dialect.js";
import { bookOrder, centsOf } from "../data/order-parts.js";
import { CATEGORIES, SHIPPING, type Order } from "../data/orders.js";
import { checkCsrfToken } from "../site/csrf.js";

const STATUSES = ["Open", "Packed", "Shipped", "Returned"].map((label) => ({
  value: label.toLowerCase(),
  label,
}));

const isRepriced = (values: object): boolean => "product" in values || "quantity" in values;

/** An order keeps its price for each piece, unless it gets another product. */
async function priced(db: Database, values: Partial<Order>, before?: Order): Promise<Partial<Order>> {
  const { product, quantity } = { ...before, ...values } as Order;
  const { categoryId, price } =
    before?.product === product
      ? { categoryId: before.categoryId, price: before.total / before.quantity }
      : await db.selectFrom("product").selectAll().where("name", "=", product).executeTakeFirstOrThrow();
  return { categoryId, total: (centsOf(price) * quantity) / 100 };
}

async function newOrder(db: Database): Promise<Partial<Order>> {
  const placedAt = Math.floor(Date.now() / 1000);
  return { id: await nextId(db, "purchase"), placedAt, agentId: 1, shipping: "shipping.standard", note: "" };
}

function orderResource(
  db: Database,
  users: Handler,
  productNames: Handler,
): Resource<{ customer: number }, undefined> {
  return createResource({
    db,
    table: "purchase",
    endpoint: "/api/orders",
    parameters: { customer: (value) => Number(value) || 0 },
    query: ({ parameters: { customer } }) =>
      db
        .selectFrom("purchase")
        .innerJoin("user", "user.id", "purchase.customerId")
        .selectAll("purchase")
        .select(["user.username as customer", "user.email"])
        .$if(customer > 0, (query) => query.where("customerId", "=", customer)),
    idColumn: "purchase.id",
    fields: {
      id: { column: "purchase.id", type: "raw", sortable: true, filter: "object-id" },
      product: {
        type: "text",
        options: productNames,
        writable: true,
        required: true,
        prepared: true,
        sortable: true,
        searchable: true,
        filter: "text",
      },
      categoryId: {
        filter: "category",
        options: CATEGORIES,
        descendants: true,
        groupable: true,
        facet: true,
        filterModes: true,
      },
      customer: { column: "user.username", prepared: true, searchable: true },
      customerId: {
        options: users,
        writable: true,
        required: true,
        sortable: true,
        sortBy: { column: "user.username", prepared: true },
        filter: "user",
      },
      status: {
        options: STATUSES,
        writable: true,
        required: true,
        sortable: true,
        filter: "select",
        groupable: true,
        facet: true,
        filterModes: true,
      },
      shipping: { filter: "i18n-text", phrases: () => SHIPPING },
      quantity: {
        type: "integer",
        writable: true,
        required: true,
        min: 1,
        max: 999,
        sortable: true,
        summary: true,
      },
      total: { sortable: true, filter: "numeric", summary: true },
      isPaid: { type: "boolean", writable: true, filter: "boolean", facet: true },
      placedAt: { sortable: true, filter: "time", groupable: true },
      invoiceSize: { type: "number", sortable: true },
      ipAddress: { filter: "ip-address" },
    },
    // The showcase has no accounts. An application asks `context.user`.
    canCreate: () => true,
    canUpdate: () => true,
    assign: async (values, { row }) => ({
      ...(!row && (await newOrder(db))),
      ...(isRepriced(values) && (await priced(db, values, row as Order | undefined))),
    }),
    async afterWrite(order, { row, values }) {
      if (isRepriced(values)) await bookOrder(db, order as unknown as Order, row as Order | undefined);
    },
  });
}

export function orderRoutes(db: Database, users: Handler): Hono {
  const productNames = createOptions({
    query: () => db.selectFrom("product").where("isListed", "=", 1),
    value: "name",
    label: "name",
  });
  const orders = orderResource(db, users, productNames);

  const lines = createView({
    db,
    parameters: { order: (value) => Number(value) || 0 },
    query: ({ parameters }) =>
      db.selectFrom("purchase_line").selectAll().where("orderId", "=", parameters.order),
    fields: { item: { sortable: true }, amount: { type: "currency", sortable: true } },
  });

  return new Hono()
    .all("/api/orders/*", checkCsrfToken, ({ req }) => orders(req.raw))
    .get("/api/order-lines", ({ req }) => lines(req.raw))
    .get("/api/product-names", ({ req }) => productNames(req.raw));
}
