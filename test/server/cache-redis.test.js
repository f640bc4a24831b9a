import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { AbstractCacheBuilder, redisStore } from "suite-elements/server";
import { countingBuilder, heldBuilder, uniqueName, until, warningsOf } from "../support/caches/builders.js";
import { peerSuite } from "../support/caches/peer-suite.js";
import { startPeers } from "../support/caches/processes.js";
import { storeSuite } from "../support/caches/store-suite.js";
import { freePort, needs, startRedis } from "../support/services.js";

const URL = process.env.TEST_REDIS_URL;
const ignore = () => {};

/** Each gives a client that is still connecting, as applications hand them over. */
const CLIENTS = {
  async redis(url) {
    const client = (await import("redis")).createClient({ url }).on("error", ignore);
    client.connect().catch(ignore);
    return { client, close: () => client.destroy(), send: (...command) => client.sendCommand(command) };
  },
  async ioredis(url) {
    const client = new (await import("ioredis")).Redis(url).on("error", ignore);
    return { client, close: () => client.disconnect(), send: (...command) => client.call(...command) };
  },
};

const counting = (store, options) => countingBuilder(AbstractCacheBuilder, { store, ...options });

test("redisStore refuses what is no client", () => {
  assert.throws(() => redisStore("redis://127.0.0.1"), /needs a client/);
});

describe("redisStore in two processes", { ...needs("TEST_REDIS_URL"), concurrency: true }, () =>
  peerSuite((t) => startPeers(t, URL)),
);

for (const [library, connect] of Object.entries(CLIENTS)) {
  describe(`redisStore with ${library}`, needs("TEST_REDIS_URL"), () => {
    let redis;
    before(async () => (redis = await connect(URL)));
    after(() => redis.close());

    /** A Redis that this test alone uses, and so may break. */
    async function ownRedis(t) {
      const server = await startRedis();
      const own = await connect(server.url);
      t.after(() => (own.close(), server.stop()));
      await own.send("PING");
      return { ...own, server };
    }

    storeSuite({ test, assert, Base: AbstractCacheBuilder, store: () => redisStore(redis.client) });

    test("a corrupt entry is a miss and a warning, and is replaced", async () => {
      const builder = counting(redisStore(redis.client, { prefix: `${library}:` }), { name: "menu" });
      for (const [at, text] of ['[1,false,"tru', "null", '"abc"', "[1,false]"].entries()) {
        await redis.send("HSET", `${library}:cache:1:entries:{menu}`, "", text);
        assert.equal((await warningsOf(() => builder.getData())).length, 1);
        assert.equal(await builder.getData(), at + 1);
      }
    });

    test("expired entries go with the next rebuild, or with the last of their cache", async () => {
      const [store, name] = [redisStore(redis.client), uniqueName()];
      const [brief, lasting] = [counting(store, { name, maxLifetime: 0.001 }), counting(store, { name })];
      await lasting.getData("kept");
      for (const key of [1, 2, 3]) await brief.getData(key);
      const failing = counting(store, { name, rebuild: () => Promise.reject() });
      await until(async () => {
        await failing.getData().catch(ignore);
        return (await redis.send("HLEN", `suite-elements:cache:1:entries:{${name}}`)) === 1;
      });
      assert.equal(await lasting.getData("kept"), 1);
      await lasting.reset("kept");
      await brief.getData(4);
      await until(async () => (await redis.send("KEYS", `*{${name}}`)).length === 0);
    });

    test("while Redis is down, reads warn and resets fail; then it caches again", async (t) => {
      const port = await freePort();
      const { client, close } = await connect(`redis://127.0.0.1:${port}`);
      t.after(close);
      const builder = counting(redisStore(client, { timeout: 100 }));
      const warnings = await warningsOf(async () => {
        assert.deepEqual([await builder.getData(), await builder.getData()], [1, 2]);
        await assert.rejects(builder.reset(), /could not be reset.*did not answer within 100 ms/);
        t.after((await startRedis(port)).stop);
        await until(async () => (await builder.getData()) === (await builder.getData()));
      });
      assert.match(warnings[0], /did not answer/);
    });

    test("a rebuild during which Redis goes still gives its data", async (t) => {
      const { client, server } = await ownRedis(t);
      const builder = heldBuilder(AbstractCacheBuilder, { store: redisStore(client) });
      const read = builder.getData();
      await builder.started(1);
      await server.stop();
      builder.pending[0].resolve("data");
      assert.equal((await warningsOf(async () => assert.equal(await read, "data"))).length, 1);
    });

    test("a Redis that hangs is asked once, and not by every read", async (t) => {
      const { client, send } = await ownRedis(t);
      const builder = counting(redisStore(client, { timeout: 300 }));
      await builder.getData();
      await send("CLIENT", "PAUSE", "60000");
      const asked = t.mock.method(client, library === "redis" ? "hGet" : "hget");
      const warnings = await warningsOf(async () => {
        for (const count of [2, 3, 4]) assert.equal(await builder.getData(), count);
      });
      assert.deepEqual([warnings.length, asked.mock.callCount()], [1, 1]);
    });

    test("a full Redis is a warning, and can be reset", async (t) => {
      const { client, send } = await ownRedis(t);
      const builder = counting(redisStore(client));
      await send("CONFIG", "SET", "maxmemory", "1");
      assert.match((await warningsOf(async () => assert.equal(await builder.getData(), 1))).join(), /OOM/);
      await builder.reset(1);
      await builder.reset();
    });
  });
}
