// Generated data: none of these accounts or orders exist.
import { prepareColumns } from "suite-elements/server";
import type { Database } from "./database.js";
import { createTable } from "./dialect.js";
import { insertAll } from "./insert-all.js";

const USER_COUNT = 50_000;
const ORDER_COUNT = 12_000;
const LATEST_ORDER = Date.UTC(2026, 10, 30) / 1000;
const TWO_YEARS = 2 * 365 * 86_400;

export interface Order {
  id: number;
  product: string;
  categoryId: number;
  customerId: number;
  agentId: number;
  status: string;
  shipping: string;
  quantity: number;
  total: number;
  isPaid: number;
  placedAt: number;
  invoiceSize: number;
  ipAddress: string;
  note: string;
}

export interface OrderTables {
  user: { id: number; username: string; email: string };
  purchase: Order;
}

export const CATEGORIES = [
  { value: 1, label: "Home" },
  { value: 2, label: "Kitchen", parent: 1 },
  { value: 3, label: "Coffee and tea", parent: 2 },
  { value: 4, label: "Lighting", parent: 1 },
  { value: 5, label: "Outdoors" },
  { value: 6, label: "Camping", parent: 5 },
  { value: 7, label: "Cycling", parent: 5 },
  { value: 8, label: "Office" },
];

/** The stored values are phrase keys; the page has the same phrases. */
export const SHIPPING = {
  "shipping.standard": "Standard post",
  "shipping.express": "Express courier",
  "shipping.pickup": "Store pickup",
};

export const PRODUCTS: [name: string, categoryId: number, price: number][] = [
  ["Linen throw", 1, 64],
  ["Crêpe pan", 2, 42.5],
  ["Chef’s knife", 2, 119],
  ["Café press", 3, 34.9],
  ["Burr grinder", 3, 189],
  ["Paper lantern", 4, 27],
  ["Reading lamp", 4, 86.5],
  ["Trail flask", 5, 22],
  ["Dome tent", 6, 329],
  ["Camp stove", 6, 74.95],
  ["Pannier pair", 7, 98],
  ["Standing desk", 8, 649],
  ["Dotted notebook", 8, 12.4],
];
const MOODS =
  "amber brisk calm dusky eager fleet gentle hazy ivory jolly keen lunar mellow nimble opal plucky quiet rosy sunny tidy umber vivid witty young zesty".split(
    " ",
  );
const ANIMALS =
  "otter heron lynx marten finch ibex koala lemur newt oriole puffin quail raven stoat tapir vole wren yak gecko bison".split(
    " ",
  );
const NOTES = [
  "",
  "",
  "Leave it with the neighbours if nobody answers the door, and please ring twice.",
  "A gift, so no prices in the box.",
  "The invoice has to show the purchase order number of our accounts department.",
  "Call before delivery.",
];
const STATUSES = ["open", "packed", "shipped", "shipped", "shipped", "returned"];

/** The same numbers on every machine (the Park–Miller generator). */
function randomBelow(): (limit: number) => number {
  let state = 2026;
  return (limit) => Math.floor(((state = (state * 48_271) % 2_147_483_647) / 2_147_483_647) * limit);
}

function generateUsers(): OrderTables["user"][] {
  return Array.from({ length: USER_COUNT }, (_, index) => {
    const animal = ANIMALS[Math.floor(index / MOODS.length) % ANIMALS.length]!;
    const username = `${MOODS[index % MOODS.length]}-${animal}-${Math.floor(index / (MOODS.length * ANIMALS.length)) + 1}`;
    return { id: index + 1, username, email: `${username}@example.com` };
  });
}

export function generateOrders(): Order[] {
  const below = randomBelow();
  const pick = <T>(items: T[]): T => items[below(items.length)]!;
  // These address ranges are reserved for documentation.
  const addresses = [
    () => `203.0.113.${below(256)}`,
    () => `::ffff:c633:${(0x6400 + below(256)).toString(16)}`,
    () => `2001:db8::${(1 + below(65_535)).toString(16)}`,
  ];
  return Array.from({ length: ORDER_COUNT }, (_, index) => {
    const [product, categoryId, price] = pick(PRODUCTS);
    const quantity = 1 + below(1 + below(12));
    return {
      id: 10_001 + index,
      product,
      categoryId,
      customerId: 1 + below(USER_COUNT),
      agentId: 1 + below(40),
      status: pick(STATUSES),
      shipping: pick(Object.keys(SHIPPING)),
      quantity,
      total: Math.round(price * quantity * 100) / 100,
      isPaid: Number(below(5) > 0),
      placedAt: LATEST_ORDER - Math.floor((TWO_YEARS * (ORDER_COUNT - index)) / ORDER_COUNT) + below(3000),
      invoiceSize: 20_000 + below(1 + below(2_400_000)),
      ipAddress: pick(addresses)(),
      note: pick(NOTES),
    };
  });
}

export async function seedOrders(db: Database): Promise<void> {
  await createTable(db, "user", "id INTEGER PRIMARY KEY, username TEXT NOT NULL, email TEXT NOT NULL");
  await createTable(
    db,
    "purchase",
    `id INTEGER PRIMARY KEY, product TEXT, "categoryId" INTEGER, "customerId" INTEGER, "agentId" INTEGER, status TEXT,
    shipping TEXT, quantity INTEGER, total DOUBLE PRECISION, "isPaid" INTEGER, "placedAt" INTEGER, "invoiceSize" INTEGER,
    "ipAddress" TEXT, note TEXT`,
  );
  await insertAll(db, "user", generateUsers());
  await insertAll(db, "purchase", generateOrders());
}

export async function prepareOrders(db: Database): Promise<void> {
  await prepareColumns(db, "user", { username: "text" });
  await prepareColumns(db, "purchase", { product: "text", placedAt: "time" });
}
