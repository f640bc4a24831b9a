import type { CacheStore, Claim } from "../../core/cache/store.js";
import { warnOfUnknownOptions } from "../../core/unknown-options.js";
import { RedisConnection, type RedisClient } from "./redis-connection.js";
import { CLAIM, COMMIT, RELEASE, RENEW, RESET_ALL, RESET_ONE, STANDS } from "./redis-scripts.js";

interface RedisStoreOptions {
  /** Starts every key, for applications that share a Redis. Default: `suite-elements:`. */
  prefix?: string;
  /** Milliseconds to wait for an answer. Default: 1,000. */
  timeout?: number;
}

/** Past this many milliseconds, some 300 years, Redis would write a time in a form that it cannot read. */
const FOREVER = 1e13;

/** Keeps entries in Redis, for processes on any machine. Connecting and closing the client is up to you. */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): CacheStore {
  warnOfUnknownOptions("redisStore()", options, ["prefix", "timeout"]);
  const { prefix = "suite-elements:", timeout = 1000 } = options;
  if (typeof client?.eval !== "function")
    throw new TypeError('redisStore() needs a client of the package "redis" or "ioredis".');
  if (!(timeout > 0 && Number.isFinite(timeout)))
    throw new RangeError(`timeout must be a number of milliseconds above 0, not "${timeout}".`);
  const redis = new RedisConnection(client, timeout);

  // One hash holds a cache's entries, so no eviction can hide any from a reset. The braces keep a cache on one node.
  const keyOf = (name: string, part: string): string => `${prefix}cache:1:${part}:{${name}}`;
  const keysOf = (name: string): string[] =>
    ["entries", "expiries", "claims"].map((part) => keyOf(name, part));

  async function claim(name: string, key: string, holder: string): Promise<Claim | undefined> {
    async function run(script: string, ...values: string[]): Promise<unknown> {
      redis.checkIsUp();
      return redis.run(script, keysOf(name), [key, ...values]);
    }
    const round = textOf(await run(CLAIM, holder));
    if (!round) return;
    return {
      stands: async () => Number(await run(STANDS, round)) === 1,
      renew: () => run(RENEW, holder),
      commit: (text, keepFor) =>
        run(COMMIT, round, text, keepFor < FOREVER ? String(Math.ceil(keepFor)) : "forever"),
      release: () => run(RELEASE, holder),
    };
  }

  return {
    slot: (name, key) => ({
      id: key,
      async read() {
        redis.checkIsUp();
        return textOf(await redis.getField(keyOf(name, "entries"), key));
      },
      claim: (holder) => claim(name, key, holder),
    }),
    // A reset is sent even while Redis is away: it may be back in time.
    async reset(name, key) {
      await redis.run(key ? RESET_ONE : RESET_ALL, keysOf(name), key ? [key] : []);
    },
  };
}

/** A client may be set to give Buffers. */
const textOf = (reply: unknown): string | undefined => (reply as string | Buffer | null)?.toString();
