import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { request as forward } from "node:http";
import { basename, join } from "node:path";
import { test } from "node:test";
import { FileStore } from "@tus/file-store";
import { Server } from "@tus/server";
import { build } from "esbuild";
import { seededBytes, sha256, storedPaths, temporaryFolder } from "../support/files.js";
import { findOnPath } from "../support/find-browser.js";
import { fileOf, openKitPage, openUploadPage, startSite } from "../support/upload-pages.js";
import { addUpload, pick, settledFiles } from "../support/upload-site.js";

const LARGE = seededBytes(3_000_000);
const SMALL = seededBytes(1000);

for (const protocol of ["chunked", "woltlab"]) {
  test(`${protocol}: an empty file, then 1 kB`, async (t) => {
    const { page, bytesAt } = await openKitPage(t, {
      limits: { maxChunkSize: 300 },
      attributes: { protocol },
    });
    await pick(page, [fileOf("empty", Buffer.alloc(0)), fileOf("small", SMALL)]);
    const [empty, small] = await settledFiles(page);
    assert.deepEqual(await bytesAt(small.link), SMALL);
    if (protocol === "woltlab") assert.equal(empty.error, "The file is empty.");
    else assert.equal((await bytesAt(empty.link)).length, 0);
    assert.doesNotMatch(await page.locator("form").ariaSnapshot(), /NaN|undefined/);
  });

  test(`${protocol}: it uploads without crypto.subtle and Web Locks, as over plain http`, async (t) => {
    const init = () => [delete Crypto.prototype.subtle, delete Navigator.prototype.locks];
    const worker = `delete Crypto.prototype.subtle;${readFileSync("dist/extras/upload-worker.js", "utf8")}`;
    const site = { scripts: { "/dist/extras/upload-worker.js": worker } };
    const { page, bytesAt } = await openKitPage(t, { init, site, attributes: { protocol } });
    await pick(page, fileOf("a.bin", LARGE));
    assert.equal(sha256(await bytesAt((await settledFiles(page))[0].link)), sha256(LARGE));
  });
}

async function bundle() {
  const stdin = { contents: 'import "suite-elements/file-upload";', resolveDir: process.cwd() };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: "app",
    write: false,
  });
  return Object.fromEntries(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));
}

for (const [title, options, workers] of [
  ["the classic script starts its worker under the strict policy", () => ({}), 1],
  [
    "so does a bundled one",
    async () => ({ path: "/?module=/stdin.js", site: { scripts: await bundle() } }),
    1,
  ],
  ["where no worker can start, the page does the work", () => ({ init: () => delete globalThis.Worker }), 0],
]) {
  test(title, async (t) => {
    const { page, bytesAt } = await openKitPage(t, await options());
    await pick(page, fileOf("a.bin", LARGE));
    assert.equal(sha256(await bytesAt((await settledFiles(page))[0].link)), sha256(LARGE));
    assert.equal(page.workers().length, workers);
  });
}

test("a bundle's first upload, picked while offline, waits and then loads its code and its worker", async (t) => {
  const { page, bytesAt } = await openKitPage(t, {
    path: "/?module=/stdin.js",
    site: { scripts: await bundle() },
  });
  await page.context().setOffline(true);
  await pick(page, fileOf("a.bin", LARGE));
  await page.getByText("Waiting for a connection…").waitFor();
  await page.context().setOffline(false);
  assert.equal(sha256(await bytesAt((await settledFiles(page))[0].link)), sha256(LARGE));
  assert.equal(page.workers().length, 1);
});

test("large files at once, with a damaged chunk among them, are each hashed from their own bytes", async (t) => {
  let damaged = 0;
  const intercept = (request, kit) =>
    request.url.endsWith("/chunk/1") && damaged++ === 0
      ? kit(new Request(request, { body: "damaged" }))
      : undefined;
  const { page, bytesAt } = await openKitPage(t, {
    limits: { maxChunkSize: 1_500_000 },
    intercept,
    attributes: { "retry-delays": "1" },
  });
  const contents = [1, 2, 3].map((seed) => seededBytes(4_400_000, seed));
  await pick(
    page,
    contents.map((bytes) => fileOf("a.bin", bytes)),
  );
  const arrived = await Promise.all((await settledFiles(page)).map(({ link }) => bytesAt(link)));
  assert.deepEqual([arrived.map(sha256), damaged], [contents.map(sha256), 4]);
});

for (const [title, isChanged] of [
  ["resumes after a reload", false],
  ["starts afresh for other bytes", true],
]) {
  test(`tus, with @tus/server: ${title}, retries and deletes`, async (t) => {
    const folder = temporaryFolder(t);
    const tus = new Server({
      path: "/api/tus",
      datastore: new FileStore({ directory: join(folder, "tus") }),
    });
    const offsets = [];
    const url = await startSite(t, (req, res) => {
      if (req.method !== "PATCH") return tus.handle(req, res);
      offsets.push(Number(req.headers["upload-offset"]));
      if (![2, 3].includes(offsets.length)) return tus.handle(req, res);
      req.resume().on("end", () => res.writeHead(offsets.length === 2 ? 400 : 503).end());
    });
    const bytes = seededBytes(11_000_000);
    const path = join(folder, "a.bin");
    const attributes = { protocol: "tus", endpoint: "/api/tus", "retry-delays": "1" };
    const page = await openUploadPage(t, url, { attributes });
    writeFileSync(path, bytes);
    await pick(page, path);
    assert.match((await settledFiles(page))[0].error, /400/);

    await page.reload();
    await addUpload(page, attributes);
    if (isChanged) bytes[5] ^= 1;
    writeFileSync(path, bytes);
    await pick(page, path);
    const [{ fileId }] = await settledFiles(page);
    const second = 10 * 2 ** 20;
    assert.deepEqual(offsets.slice(2), isChanged ? [0, 0, second] : [second, second]);
    assert.equal(sha256(readFileSync(join(folder, "tus", fileId))), sha256(bytes));
    await page.getByRole("button", { name: "Delete" }).click();
    await page.locator("woltlab-core-file").waitFor({ state: "detached" });
    assert.ok(!storedPaths(folder).some((stored) => stored.includes(fileId)));
  });
}

const php = findOnPath("php");
test(
  "multipart, with PHP: a file arrives, and one over its limit is named",
  { skip: !php && !process.env.REQUIRE_BACKENDS && "PHP is not installed" },
  async (t) => {
    const server = spawn(php, [
      "-d",
      "upload_max_filesize=1M",
      "-S",
      "127.0.0.1:0",
      "test/support/upload.php",
    ]);
    t.after(() => server.kill());
    const [, port] = /127\.0\.0\.1:(\d+)/.exec(await once(server.stderr, "data"));
    const url = await startSite(t, (req, res) => {
      const { method, headers } = req;
      req.pipe(
        forward({ host: "127.0.0.1", port, method, headers }, (reply) =>
          reply.pipe(res.writeHead(reply.statusCode)),
        ),
      );
    });
    const page = await openUploadPage(t, url, {
      attributes: { protocol: "multipart", "data-context": { post: 7 } },
    });
    await pick(page, [fileOf("Übersicht.bin", SMALL), fileOf("large.bin", LARGE)]);
    const [small, large] = await settledFiles(page);
    assert.deepEqual(
      [small.fileId, small.data],
      [sha256(SMALL), { name: "Übersicht.bin", objectType: "test", context: '{"post":7}' }],
    );
    assert.equal(large.error, "The file is too large (3 MB).");
  },
);

test("a dropped folder of 250 files with a subfolder is queued whole, three at a time", async (t) => {
  const dropped = temporaryFolder(t);
  mkdirSync(join(dropped, "inner"));
  for (let index = 0; index < 250; index++)
    writeFileSync(join(dropped, index < 220 ? "" : "inner", `${index}.txt`), "x");
  const { page, requests } = await openKitPage(t, { intercept: () => new Promise(() => {}) });
  const session = await page.context().newCDPSession(page);
  const drag = (type) =>
    session.send("Input.dispatchDragEvent", {
      type,
      x: 50,
      y: 50,
      data: { items: [], files: [dropped], dragOperationsMask: 1 },
    });
  await drag("dragEnter");
  await drag("dragOver");
  await page.getByText("Release to upload").waitFor();
  await drag("drop");
  await page.waitForFunction(() => globalThis.upload.files.length === 250);
  await page.getByText("Preparing…").nth(2).waitFor();
  assert.equal(await page.getByText("Waiting…").count(), 247);
  assert.ok(requests.length <= 3);
});

test("uploaded HTML and SVG are saved, never run, whatever they are called", async (t) => {
  const { page, url } = await openKitPage(t, { site: { policy: "" } });
  const script = "<script>localStorage.ran = 1</script>";
  await pick(page, [
    fileOf("a.png", Buffer.from(`<!doctype html>${script}`), "image/png"),
    fileOf(
      "b.svg",
      Buffer.from(`<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg">${script}</svg>`),
      "image/svg+xml",
    ),
  ]);
  for (const { link, filename } of await settledFiles(page)) {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.evaluate((to) => location.assign(to), url + link),
    ]);
    assert.equal(download.suggestedFilename(), filename);
  }
  assert.equal(await page.evaluate(() => localStorage.ran), undefined);
});
