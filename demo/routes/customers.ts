import { Hono } from "hono";
import { sql, type Expression, type RawBuilder } from "kysely";
import { createResource } from "suite-elements/server";
import type { Database } from "../data/database.js";
import { nextId } from "../data/dialect.js";
import { checkCsrfToken } from "../site/csrf.js";

export function customerRoutes(db: Database): Hono {
  const ofOwnOrders = (figure: Expression<unknown>): RawBuilder<unknown> =>
    sql`(SELECT ${figure} FROM purchase WHERE ${sql.ref("customerId")} = ${sql.ref("user.id")})`;
  const orderCount = ofOwnOrders(sql`COUNT(*)`);
  const revenue = ofOwnOrders(sql`COALESCE(SUM(total), 0)`);

  const customers = createResource({
    db,
    table: "user",
    endpoint: "/api/customers",
    query: () =>
      db
        .selectFrom("user")
        .select(["id", "username", "email", orderCount.as("orderCount"), revenue.as("revenue")]),
    fields: {
      id: { type: "raw", filter: "object-id" },
      username: {
        type: "text",
        prepared: true,
        writable: true,
        required: true,
        maxlength: 60,
        sortable: true,
        searchable: true,
      },
      email: { type: "email", writable: true, required: true, maxlength: 200 },
      orderCount: { column: orderCount, type: "integer", sortable: true, filter: true },
      revenue: { column: revenue, type: "currency", sortable: true, filter: true },
    },
    // The showcase has no accounts. An application asks `context.user`.
    canCreate: () => true,
    canUpdate: () => true,
    assign: async (_, { action }) => (action === "create" ? { id: await nextId(db, "user") } : {}),
  });

  return new Hono().all("/api/customers/*", checkCsrfToken, ({ req }) => customers(req.raw));
}
