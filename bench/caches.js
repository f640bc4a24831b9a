import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createClient } from "redis";
import { AbstractCacheBuilder, diskStore, memoryStore, redisStore } from "suite-elements/server";
import { findProgram, serviceFolder, startRedis } from "../test/support/services.js";
import { median } from "./measure.js";

const ROUNDS = 41;
const ROUND_MS = 25;
const LEAST_SHARE = 0.8;

const rows = (length, time = (id) => id * 1e6) =>
  Array.from({ length }, (_, id) => ({ id, name: `Zürich ${id}`, population: id * 37, changedAt: time(id) }));

const VALUES = [
  { name: "3 rows", value: rows(3) },
  { name: "10,000 rows", value: rows(10_000) },
  {
    name: "10,000 rows with Dates",
    value: rows(10_000, (id) => new Date(id * 1e6)),
    revive: (parsed) => parsed.forEach((row) => (row.changedAt = new Date(row.changedAt))),
  },
];

/** Reads a second, one after the other. */
async function rateOf(read) {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < ROUND_MS; count++) await read();
  return (count * 1000) / (performance.now() - start);
}

async function compare({ store, write, read }, { name, value, revive }) {
  let rebuilds = 0;
  class Rows extends AbstractCacheBuilder {
    rebuild = () => (rebuilds++, value);
  }
  const builder = new Rows({ name, store, maxLifetime: 3600 });
  await builder.getData([2, 1]);
  await write(JSON.stringify(value));
  async function readBare() {
    const parsed = JSON.parse(await read());
    revive?.(parsed);
  }

  // Short turns, so that both meet the same noise.
  const rounds = [];
  while (rounds.length < ROUNDS)
    rounds.push({ bare: await rateOf(readBare), hits: await rateOf(() => builder.getData([2, 1])) });
  if (rebuilds !== 1) throw new Error("Not every read was a hit.");
  return {
    bare: median(rounds.map(({ bare }) => bare)),
    hits: median(rounds.map(({ hits }) => hits)),
    share: median(rounds.map(({ bare, hits }) => hits / bare)),
  };
}

async function reportOn(title, subject, least) {
  for (const value of VALUES) {
    const { bare, hits, share } = await compare(subject, value);
    const rates = [hits, bare].map((rate) => rate.toFixed(0).padStart(10)).join("");
    const verdict = least ? `  ${share >= least ? "at least" : "UNDER"} ${least}` : "";
    console.log(`  ${`${title}, ${value.name}`.padEnd(42)}${rates}${share.toFixed(2).padStart(7)}${verdict}`);
    if (share < least) process.exitCode = 1;
  }
}

export async function benchmarkCaches() {
  console.log("\nCache hits a second, plain reads and parses a second, and their ratio");
  const map = new Map();
  await reportOn("memory", {
    store: memoryStore(),
    write: (text) => map.set("bare", text),
    read: () => map.get("bare"),
  });

  const folder = serviceFolder("caches");
  const file = join(folder, "bare.json");
  const disk = {
    store: diskStore(folder),
    write: (text) => writeFile(file, text),
    read: () => readFile(file, "utf8"),
  };
  await reportOn("disk", disk, LEAST_SHARE).finally(() => rm(folder, { recursive: true }));

  if (!findProgram("redis-server")) return console.log("  Redis: skipped, as redis-server is not installed");
  const server = await startRedis();
  const client = await createClient({ url: server.url }).connect();
  const redis = {
    store: redisStore(client),
    write: (text) => client.set("bare", text),
    read: () => client.get("bare"),
  };
  await reportOn("Redis", redis, LEAST_SHARE).finally(() => (client.destroy(), server.stop()));
}
