// What the shop sells. An order keeps the name and the price that its product had at the time.
import type { Generated } from "kysely";
import type { Database } from "./database.js";
import { createTable, serialKey } from "./dialect.js";
import { insertAll } from "./insert-all.js";
import { PRODUCTS } from "./orders.js";

export interface ProductTables {
  product: {
    id: Generated<number>;
    name: string;
    categoryId: number;
    price: number;
    stock: number;
    isListed: number;
  };
}

const STOCK = [48, 112, 7, 230, 19, 0, 64, 310, 4, 41, 26, 9, 540];

export async function seedProducts(db: Database): Promise<void> {
  await createTable(
    db,
    "product",
    `id ${serialKey(db)}, name VARCHAR(100) NOT NULL UNIQUE, "categoryId" INTEGER NOT NULL, price DECIMAL(8, 2) NOT NULL,
    stock INTEGER NOT NULL DEFAULT 0, "isListed" INTEGER NOT NULL DEFAULT 1`,
  );
  const rows = PRODUCTS.map(([name, categoryId, price], index) => {
    const stock = STOCK[index]!;
    return { name, categoryId, price, stock, isListed: Number(stock > 0) };
  });
  await insertAll(db, "product", rows);
}
