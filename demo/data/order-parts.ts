// What the orders consist of, and what they add up to. Both follow from the orders.
import type { Database } from "./database.js";
import { createTable } from "./dialect.js";
import { insertAll } from "./insert-all.js";
import { CATEGORIES, generateOrders, type Order } from "./orders.js";

interface OrderLine {
  id: number;
  orderId: number;
  item: string;
  quantity: number;
  price: number;
  amount: number;
}

export interface OrderPartTables {
  purchase_line: OrderLine;
  /** Its figures take in the categories below it. */
  purchase_category: {
    id: number;
    name: string;
    parentId: number | null;
    orderCount: number;
    revenue: number;
  };
}

const COLOURS = ["slate", "sand", "moss", "rust", "ink"];
const MOST_LINES = 3;

export const centsOf = (amount: number): number => Math.round(amount * 100);

/** Shares an order's pieces out among colours. */
function linesOf({ id, product, quantity, total }: Order): OrderLine[] {
  const length = Math.min(quantity, MOST_LINES);
  const cents = centsOf(total / quantity);
  return Array.from({ length }, (_, index) => {
    const pieces = Math.ceil((quantity - index) / length);
    return {
      id: id * 10 + index,
      orderId: id,
      item: `${product}, ${COLOURS[(id + index) % COLOURS.length]}`,
      quantity: pieces,
      price: cents / 100,
      amount: (cents * pieces) / 100,
    };
  });
}

export async function seedOrderLines(db: Database): Promise<void> {
  await createTable(
    db,
    "purchase_line",
    `id INTEGER PRIMARY KEY, "orderId" INTEGER NOT NULL, item TEXT, quantity INTEGER, price DOUBLE PRECISION,
    amount DOUBLE PRECISION`,
  );
  await insertAll(db, "purchase_line", generateOrders().flatMap(linesOf));
  await db.schema.createIndex("purchase_line_order").on("purchase_line").column("orderId").execute();
}

const subtreeOf = (id: number): number[] => [
  id,
  ...CATEGORIES.filter(({ parent }) => parent === id).flatMap(({ value }) => subtreeOf(value)),
];

export async function seedCategories(db: Database): Promise<void> {
  await createTable(
    db,
    "purchase_category",
    `id INTEGER PRIMARY KEY, name TEXT, "parentId" INTEGER, "orderCount" INTEGER, revenue DOUBLE PRECISION`,
  );
  const orders = generateOrders();
  const rows = CATEGORIES.map(({ value: id, label: name, parent: parentId = null }) => {
    const subtree = subtreeOf(id);
    const own = orders.filter(({ categoryId }) => subtree.includes(categoryId));
    const revenue = own.reduce((sum, { total }) => sum + centsOf(total), 0) / 100;
    return { id, name, parentId, orderCount: own.length, revenue };
  });
  await insertAll(db, "purchase_category", rows);
}

const pathTo = (id: number | undefined): number[] =>
  id === undefined ? [] : [...pathTo(CATEGORIES.find(({ value }) => value === id)?.parent), id];

async function addToCategories(db: Database, { categoryId, total }: Order, sign: 1 | -1): Promise<void> {
  await db
    .updateTable("purchase_category")
    .set((eb) => ({ orderCount: eb("orderCount", "+", sign), revenue: eb("revenue", "+", sign * total) }))
    .where("id", "in", pathTo(categoryId))
    .execute();
}

/** Brings an order's lines and its categories' figures up to date, after it was made or changed. */
export async function bookOrder(db: Database, order: Order, before?: Order): Promise<void> {
  if (before) await addToCategories(db, before, -1);
  await addToCategories(db, order, 1);
  await db.deleteFrom("purchase_line").where("orderId", "=", order.id).execute();
  await db.insertInto("purchase_line").values(linesOf(order)).execute();
}
