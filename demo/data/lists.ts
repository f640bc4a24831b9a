// The lists behind the filters and forms, kept in caches that all processes of the showcase share.
import {
  AbstractCacheBuilder,
  diskStore,
  redisStore,
  type CacheStore,
  type Option,
} from "suite-elements/server";
import type { Database } from "./database.js";
import { CATEGORIES } from "./orders.js";

class List extends AbstractCacheBuilder<void, Option[]> {
  constructor(
    private readonly name: string,
    store: CacheStore,
    private readonly load: () => Promise<Option[]>,
  ) {
    super({ name, store, maxLifetime: 3600 });
  }

  protected rebuild(): Promise<Option[]> {
    console.log(`Rebuilding the cache "${this.name}"`);
    return this.load();
  }
}

export type Lists = Record<"countries" | "categories", List>;

async function loadCountries(db: Database): Promise<Option[]> {
  const countries = await db.selectFrom("country").select(["code as value", "name as label"]).execute();
  return countries.sort((a, b) => a.label.localeCompare(b.label, "en"));
}

/** The categories that have orders, themselves or below them. */
async function loadCategories(db: Database): Promise<Option[]> {
  const used = await db.selectFrom("purchase").select("categoryId").distinct().execute();
  const hasOrders = ({ value }: Option): boolean =>
    used.some(({ categoryId }) => categoryId === value) ||
    CATEGORIES.some((child) => child.parent === value && hasOrders(child));
  return CATEGORIES.filter(hasOrders);
}

async function openStore(folder: string): Promise<CacheStore> {
  const url = process.env.REDIS_URL;
  if (!url) return diskStore(folder);
  const { createClient } = await import("redis");
  // The client keeps trying to connect. Until it does, the caches warn and read from the database.
  const client = createClient({ url }).on("error", () => {});
  client.connect().catch(console.error);
  return redisStore(client);
}

export async function openLists(db: Database, dataDir: string): Promise<Lists> {
  const store = await openStore(dataDir);
  return {
    countries: new List("countries", store, () => loadCountries(db)),
    categories: new List("categories", store, () => loadCategories(db)),
  };
}
