import assert from "node:assert/strict";
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import { AbstractCacheBuilder as BrowserBuilder } from "suite-elements/cache";
import { AbstractCacheBuilder, createOptions, diskStore } from "suite-elements/server";
import { countingBuilder, heldBuilder, until, warningsOf } from "../support/caches/builders.js";
import { peerSuite } from "../support/caches/peer-suite.js";
import { startPeers } from "../support/caches/processes.js";
import { storeSuite } from "../support/caches/store-suite.js";
import { THOROUGH_ONLY } from "../support/thorough.js";

const root = mkdtempSync(join(tmpdir(), "suite-caches-"));
after(() => rmSync(root, { recursive: true, force: true }));

const newFolder = () => mkdtempSync(join(root, "store-"));
const counting = (folder, options) =>
  countingBuilder(AbstractCacheBuilder, { store: diskStore(folder), ...options });
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map(({ parentPath, name }) => join(parentPath, name));

describe("diskStore, under the builder of the browser's entry", () => {
  const folder = newFolder();
  storeSuite({ test, assert, Base: BrowserBuilder, store: () => diskStore(folder) });
});

describe("diskStore in two processes", { ...THOROUGH_ONLY, concurrency: true }, () =>
  peerSuite((t) => startPeers(t, newFolder())),
);

test("a truncated or altered file is a miss and a warning, and is replaced", async () => {
  const folder = newFolder();
  const builder = counting(folder, { rebuild: () => "genuine" });
  await builder.getData();
  const [file] = filesIn(folder);
  const damages = [() => "", (text) => text.slice(0, -3), (text) => text.replace("genuine", "altered")];
  for (const [at, damage] of damages.entries()) {
    writeFileSync(file, damage(readFileSync(file, "utf8")));
    const warnings = await warningsOf(async () => assert.equal(await builder.getData(), "genuine"));
    assert.match(warnings.join(), /corrupt/);
    assert.deepEqual([await builder.getData(), builder.calls.length], ["genuine", at + 2]);
  }
});

test(
  "a full disk is a warning, and leaves no file",
  { skip: !existsSync("/dev/full") && "needs /dev/full" },
  async () => {
    const folder = newFolder();
    const builder = heldBuilder(AbstractCacheBuilder, { store: diskStore(folder) });
    const read = builder.getData();
    await builder.started(1);
    const [draft] = filesIn(folder);
    rmSync(draft);
    symlinkSync("/dev/full", draft);
    builder.pending[0].resolve("data");
    assert.match((await warningsOf(async () => assert.equal(await read, "data"))).join(), /ENOSPC/);
    assert.deepEqual(filesIn(folder), []);
  },
);

test("a folder that cannot be used is a warning for a read, and an error for a reset", async () => {
  const file = join(newFolder(), "file");
  writeFileSync(file, "");
  const builder = counting(file);
  const warnings = await warningsOf(async (warnings) => {
    assert.equal(await builder.getData(), 1);
    await until(() => warnings.length === 2);
  });
  assert.match(warnings.join(), /store of the cache.*ENOTDIR.*sweeping/);
  await assert.rejects(builder.reset(), /could not be reset.*ENOTDIR/);
  await assert.rejects(builder.reset(1), /could not be reset.*ENOTDIR/);
});

test("a rebuild sweeps what has expired, also of caches that are no longer read", async () => {
  const folder = newFolder();
  const [brief, lasting] = [counting(folder, { maxLifetime: 0.001 }), counting(folder)];
  for (const key of [1, 2, 3]) await brief.getData(key);
  await lasting.getData();
  await until(async () => {
    await counting(folder, { rebuild: () => Promise.reject() })
      .getData()
      .catch(() => {});
    return filesIn(folder).length === 1;
  });
  assert.equal(await lasting.getData(), 1);
});

test("createOptions takes its list from a cache", async () => {
  const list = ["Algeria", "Gérmany", "Niger", "Peru"].map((label, value) => ({ value, label }));
  const builder = counting(newFolder(), { rebuild: () => list });
  const options = createOptions({ list: () => builder.getData() });
  const values = async (query) =>
    (await (await options(new Request(`http://localhost/?${query}`))).json()).map(({ value }) => value);
  assert.deepEqual(await values(""), [0, 1, 2, 3]);
  assert.deepEqual(await values("search=GER"), [1, 0, 2]);
  assert.deepEqual(await values("ids[]=3&ids[]=9"), [3]);
});
