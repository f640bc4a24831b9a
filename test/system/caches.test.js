import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, describe, test } from "node:test";
import { uniqueName } from "../support/caches/builders.js";
import { peerSuite } from "../support/caches/peer-suite.js";
import { launchBrowser, openPage, servePages } from "../support/pages.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

const PAGE = `<script src="/dist/suite-elements.js"></script>
  <script type="module">
    ${readFileSync("test/support/caches/builders.js", "utf8")}
    const { AbstractCacheBuilder: Base, indexedDbStore } = SuiteElements;
    Object.assign(globalThis, SuiteElements, {
      warningsOf,
      peerOf: (name) => createPeer(Base, indexedDbStore(), name),
      counting: (options) => countingBuilder(Base, { name: "list", store: indexedDbStore(), ...options }),
      held: () => heldBuilder(Base, { name: "list", store: indexedDbStore() }),
      /** Makes one request of the store's database, behind its back. */
      inDatabase: (ask) => new Promise((resolve) => {
        indexedDB.open("suite-elements::cache:1").onsuccess = ({ target: { result } }) => {
          ask(result.transaction("records", "readwrite").objectStore("records")).onsuccess = (event) => resolve(event.target.result);
        };
      }),
    });
  </script>`;

const openSite = async (t) => openPage(t, browser, await servePages(t, () => PAGE));

async function secondTab(page) {
  const tab = await page.context().newPage();
  await tab.goto(page.url());
  return tab;
}

/** On any host but localhost, plain http has neither Web Locks nor `crypto.subtle`. */
async function openPlainSite(t) {
  const page = await openPage(t, browser);
  await page.context().route("http://plain.test/**", (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill(
      pathname.endsWith(".js") ? { path: `.${pathname}` } : { contentType: "text/html", body: PAGE },
    );
  });
  await page.goto("http://plain.test/");
  assert.equal(await page.evaluate(() => navigator.locks ?? crypto.subtle), undefined);
  return page;
}

for (const [how, open] of Object.entries({ "with Web Locks": openSite, "on plain http": openPlainSite })) {
  describe(`indexedDbStore in two tabs, ${how}`, { concurrency: true }, () => {
    peerSuite(async (t) => {
      const page = await open(t);
      const name = uniqueName();
      const peers = [page, await secondTab(page)].map(async (tab) => {
        const peer = await tab.evaluateHandle((name) => globalThis.peerOf(name), name);
        const call = (...message) =>
          peer.evaluate((peer, [method, argument]) => peer[method](argument), message);
        return { call, kill: () => tab.close() };
      });
      return Promise.all(peers);
    });
  });
}

test("entries outlast a visit, each scope has its own, and clearStorage() erases one scope", async (t) => {
  const page = await openSite(t);
  const read = (tab, storageScope, data) =>
    tab.evaluate(
      ([storageScope, data]) => {
        globalThis.configure({ storageScope });
        return globalThis.counting({ rebuild: () => data }).getData();
      },
      [storageScope, data],
    );
  assert.deepEqual([await read(page, "7", "a"), await read(page, "77", "b")], ["a", "b"]);
  await page.reload();
  assert.equal(await read(page, "7", "c"), "a");

  // This tab has never used a cache, and the first still has the database open.
  const tab = await secondTab(page);
  await tab.evaluate(() => globalThis.clearStorage("7"));
  assert.deepEqual([await read(page, "7", "d"), await read(page, "77", "e")], ["d", "b"]);
});

test("a rebuild for one user reaches neither the next user nor the erased storage", async (t) => {
  const page = await openSite(t);
  const results = await page.evaluate(async () => {
    const { configure, clearStorage, held, counting } = globalThis;
    const builder = held();
    configure({ storageScope: "first" });
    const first = builder.getData();
    await builder.started(1);
    await clearStorage();
    configure({ storageScope: "second" });
    const second = builder.getData();
    await builder.started(2);
    builder.pending.forEach(({ resolve }, at) => resolve(`data ${at}`));
    const given = [await first, await second, await builder.getData()];
    configure({ storageScope: "first" });
    return [...given, await counting({ rebuild: () => "anew" }).getData()];
  });
  assert.deepEqual(results, ["data 0", "data 1", "data 1", "anew"]);
});

test("a corrupt record is a miss and a warning, and expired ones are swept", async (t) => {
  const page = await openSite(t);
  const results = await page.evaluate(async () => {
    const { counting, inDatabase, warningsOf } = globalThis;
    const builder = counting();
    await builder.getData();
    await counting({ maxLifetime: 0.0001 }).getData("brief");
    await inDatabase((records) => records.put({ text: "[1,fal" }, ["list", ""]));
    const warnings = await warningsOf(() => builder.getData());
    return [warnings.length, await builder.getData(), await inDatabase((records) => records.count())];
  });
  assert.deepEqual(results, [1, 2, 1]);
});

test("a full quota is a warning", async (t) => {
  const page = await openSite(t);
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.overrideQuotaForOrigin", {
    origin: new URL(page.url()).origin,
    quotaSize: 100_000,
  });
  const [length, warnings] = await page.evaluate(async () => {
    const builder = globalThis.counting({ rebuild: () => Array.from({ length: 50_000 }, Math.random) });
    let data;
    const warnings = await globalThis.warningsOf(async () => (data = await builder.getData()));
    await builder.reset();
    return [data.length, warnings];
  });
  assert.equal(length, 50_000);
  assert.match(warnings.join(), /Quota/);
});
