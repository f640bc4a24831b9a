// Usage: fork with a cache's name, and a folder or the URL of a Redis.
import { AbstractCacheBuilder, diskStore, redisStore } from "suite-elements/server";
import { createPeer } from "./builders.js";

const [name, place] = process.argv.slice(2);
const connect = async (url) => new (await import("ioredis")).Redis(url);
const store = place.startsWith("redis:") ? redisStore(await connect(place)) : diskStore(place);
const peer = createPeer(AbstractCacheBuilder, store, name);

process.on("message", async ({ id, method, argument }) =>
  process.send({ id, result: await peer[method](argument) }),
);
process.on("disconnect", () => process.exit());
process.send({});
