import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { AbstractCacheBuilder, indexedDbStore, memoryStore } from "suite-elements/cache";
import { countingBuilder, heldBuilder, warningsOf } from "../support/caches/builders.js";
import { storeSuite } from "../support/caches/store-suite.js";

const counting = (options) => countingBuilder(AbstractCacheBuilder, options);

describe("memoryStore", () => {
  const store = memoryStore();
  storeSuite({ test, assert, Base: AbstractCacheBuilder, store: () => store });

  test("past maxEntries, what was used longest ago goes", async () => {
    const builder = counting({ store: memoryStore({ maxEntries: 2 }) });
    for (const key of "abacab") await builder.getData(key);
    assert.equal(builder.calls.join(""), "abcb");
  });

  test("maxBytes bounds it too, and an entry past that pushes nothing out", async () => {
    const builder = counting({ store: memoryStore({ maxBytes: 5000 }), rebuild: (size) => "x".repeat(size) });
    const warnings = await warningsOf(async () => {
      for (const size of [1000, 1001, 9000, 1000, 1002, 1001])
        assert.equal((await builder.getData(size)).length, size);
    });
    assert.deepEqual(builder.calls, [1000, 1001, 9000, 1002, 1001]);
    assert.match(warnings.join(), /larger than maxBytes/);
  });
});

test("getInstance gives one instance for each class, with a store of its own", async () => {
  class First extends AbstractCacheBuilder {
    maxLifetime = 300;
    rebuild() {
      return this.constructor.name;
    }
  }
  class Second extends First {}
  assert.equal(First.getInstance(), First.getInstance());
  assert.deepEqual(
    [await First.getInstance().getData(), await Second.getInstance().getData()],
    ["First", "Second"],
  );
  assert.deepEqual([First.getInstance().getMaxLifetime(), counting().getMaxLifetime()], [300, 0]);
});

test("data is fresh for maxLifetime, and served stale for staleLifetime more", async (t) => {
  t.mock.timers.enable({ apis: ["Date"] });
  const [plain, tolerant, lasting] = [{ maxLifetime: 10 }, { maxLifetime: 5, staleLifetime: 5 }, {}].map(
    counting,
  );
  const readAll = () => Promise.all([plain, tolerant, lasting].map((builder) => builder.getData()));
  await readAll();
  t.mock.timers.tick(10_000);
  assert.equal(await plain.getData(), 1);
  t.mock.timers.tick(1);
  assert.deepEqual(await readAll(), [2, 2, 1]);
});

test("an index picks from an object, a list or a Map, and a missing one is named", async () => {
  const data = { object: { a: undefined, b: 2 }, list: ["first"], map: new Map([[7, "seven"]]), none: null };
  const builder = counting({ name: "rights", rebuild: (kind) => data[kind] });
  assert.equal(await builder.getData("object", "a"), undefined);
  assert.equal(await builder.getData("object", "b"), 2);
  assert.equal(await builder.getData("list", 0), "first");
  assert.equal(await builder.getData("map", 7), "seven");
  assert.deepEqual(await builder.getData("list", ""), ["first"]);
  for (const kind of Object.keys(data))
    await assert.rejects(builder.getData(kind, "toString"), {
      message: 'The cache "rights" has no index "toString".',
    });
});

test("the order of a top-level list, of keys and of Sets does not matter, and rebuild gets a sorted copy", async () => {
  const builder = counting();
  const ids = [10, "a", 9];
  const read = builder.getData(ids);
  assert.deepEqual(ids.splice(0), [10, "a", 9]);
  assert.deepEqual([await read, await builder.getData(["a", 9, 10]), builder.calls], [1, 1, [[9, 10, "a"]]]);
  assert.equal(await builder.getData({ a: [{ x: 1, y: new Set([1, 2]) }], b: 2 }), 2);
  assert.equal(await builder.getData({ b: 2, a: [{ y: new Set([2, 1]), x: 1 }] }), 2);
});

test("any data comes back equal, and only equal parameters share an entry", async () => {
  const kinds = { withBigInt: true, withDate: true, withMap: true, withSet: true, maxDepth: 3 };
  const key = fc.constantFrom("$", "a", "0", "__proto__");
  const values = [
    fc.constantFrom(0, -0, 1, "1", "$", "Date", null, undefined, NaN),
    fc.double(),
    fc.string(),
  ];
  const anything = fc
    .anything({ ...kinds, key, values })
    .filter((value) => isDeepStrictEqual(value, structuredClone(value)));
  const property = fc.asyncProperty(anything, anything, async (first, second) => {
    const builder = counting({ rebuild: (_, count) => (count === 1 ? first : second) });
    assert.deepEqual(await builder.getData({ value: first }), first);
    assert.deepEqual(await builder.getData({ value: second }), second);
    assert.deepEqual(builder.calls.at(-1), { value: second });
  });
  await fc.assert(property, { seed: 7, numRuns: 500 });
});

test("what a cache cannot keep is an error that says where it is", async () => {
  const circle = { children: [] };
  circle.children.push(circle);
  const shared = {};
  const data = [{ a: [() => {}] }, { link: new URL("http://localhost") }, circle, [shared, shared]];
  const builder = counting({ name: "menu", rebuild: (at) => data[at] });
  await assert.rejects(builder.getData(0), /TypeError: The cache "menu": data\.a\.0 is a function/);
  await assert.rejects(builder.getData(1), /data\.link is an instance of URL/);
  await assert.rejects(builder.getData(2), /data\.children\.0 is a circular reference/);
  await assert.rejects(builder.getData({ id: Symbol() }), /parameters\.id is a symbol/);
  assert.deepEqual(await builder.getData(3), [{}, {}]);
});

test("bad options are refused", () => {
  assert.throws(() => counting({ maxLifetime: -1 }), /maxLifetime must be a number of seconds/);
  assert.throws(() => counting({ staleLifetime: true }), /staleLifetime must be a number of seconds/);
  assert.throws(() => counting({ name: undefined, store: memoryStore() }), /needs a name/);
  assert.throws(() => counting({ store: memoryStore }), /is no store/);
  assert.throws(() => memoryStore({ maxEntries: 0 }), /maxEntries/);
});

test("without a working store, callers share a rebuild only if they came before it began", async () => {
  // Node has no IndexedDB.
  const builder = heldBuilder(AbstractCacheBuilder, { name: "rights", store: indexedDbStore() });
  const warnings = await warningsOf(async () => {
    const early = Promise.all([builder.getData(), builder.getData()]);
    await builder.started(1);
    const late = Promise.all([builder.getData(), builder.getData()]);
    builder.pending[0].resolve("old");
    await builder.started(2);
    builder.pending[1].resolve("new");
    assert.deepEqual([...(await early), ...(await late)], ["old", "old", "new", "new"]);
  });
  assert.equal(warnings.length, 1);
  await assert.rejects(builder.reset(), /The cache "rights" could not be reset.*indexedDB/);
});
