// Redis runs a script as one step. A cache has three keys: a hash of entries, a sorted set of the times at which
// they expire, and a hash of claims. A claim is "ROUND HOLDER LEASE_END". The round is the first holder since
// the last reset; whoever takes over keeps it, so that the earlier claims stand.
import { ABANDONED_AFTER, LEASE } from "../../core/cache/store.js";

// Times come from Redis, as the clocks of its clients may differ.
const PRELUDE = `
local entries, expiries, claims, key = KEYS[1], KEYS[2], KEYS[3], ARGV[1]
local time = redis.call("TIME")
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local round, holder, leaseEnd = string.match(redis.call("HGET", claims, key) or "", "^(%S+) (%S+) (%d+)$")
local function lease(to)
  redis.call("HSET", claims, key, string.format("%s %s %.0f", round, to, now + ${LEASE}))
  redis.call("PEXPIRE", claims, ${ABANDONED_AFTER})
end`;

/** Takes the key and the holder. Gives the round, or nothing. Each claim sweeps more than it can add. */
export const CLAIM = `${PRELUDE}
if round and tonumber(leaseEnd) > now then return false end
for _, expired in ipairs(redis.call("ZRANGEBYSCORE", expiries, 0, now, "LIMIT", 0, 100)) do
  redis.call("HDEL", entries, expired)
  redis.call("ZREM", expiries, expired)
end
round = round or ARGV[2]
lease(ARGV[2])
return round`;

/** Takes the key and the round. */
export const STANDS = `${PRELUDE}
return round == ARGV[2] and 1 or 0`;

/** Takes the key and the holder. */
export const RENEW = `${PRELUDE}
if holder == ARGV[2] then lease(holder) end`;

/** Takes the key and the holder. */
export const RELEASE = `${PRELUDE}
if holder == ARGV[2] then redis.call("HDEL", claims, key) end`;

/** Takes the key, the round, the text, and milliseconds or "forever". The keys go with their last entry. */
export const COMMIT = `${PRELUDE}
if round ~= ARGV[2] then return end
redis.call("HSET", entries, key, ARGV[3])
redis.call("ZADD", expiries, ARGV[4] == "forever" and "inf" or now + ARGV[4], key)
local last = redis.call("ZRANGE", expiries, -1, -1, "WITHSCORES")[2]
for _, name in ipairs({ entries, expiries }) do
  if last == "inf" then redis.call("PERSIST", name) else redis.call("PEXPIREAT", name, last) end
end`;

/** Takes the key. */
export const RESET_ONE = `
redis.call("HDEL", KEYS[3], ARGV[1])
redis.call("HDEL", KEYS[1], ARGV[1])
redis.call("ZREM", KEYS[2], ARGV[1])`;

export const RESET_ALL = `redis.call("UNLINK", unpack(KEYS))`;
