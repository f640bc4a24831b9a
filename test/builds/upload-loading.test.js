// What an upload fetches late, and what the user sees when that fails.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { seededBytes, sha256 } from "../support/files.js";
import { fileOf, openKitPage } from "../support/upload-pages.js";
import { pick, settledFiles } from "../support/upload-site.js";

const FILE = fileOf("a.bin", seededBytes(100));
const FAILURE = "Part of this page could not be loaded. Try again, or reload the page.";

/** Fails the requests for these scripts, until the function that it resolves to is called. */
async function block(page, pattern) {
  await page.route(pattern, (route) => route.fulfill({ status: 404 }));
  return () => page.unroute(pattern);
}

for (const [build, path] of [
  ["the classic script", ""],
  ["the modules", "/?module=/dist/browser/file-upload.js"],
]) {
  describe(build, () => {
    test("a file whose code fails to load says so, and Retry sends it", async (t) => {
      const { page, bytesAt } = await openKitPage(t, { path });
      const unblock = await block(page, /\/(uploads|sending)-/);
      await pick(page, FILE);
      assert.equal((await settledFiles(page))[0].error, FAILURE);
      await unblock();
      await page.getByRole("button", { name: "Retry" }).click();
      assert.deepEqual(await bytesAt((await settledFiles(page))[0].link), FILE.buffer);
    });

    test("so does Delete, which works when it is pressed again", async (t) => {
      const { page, requests } = await openKitPage(t, { path });
      await page.evaluate(() =>
        globalThis.upload.append(Object.assign(document.createElement("woltlab-core-file"), { fileId: 7 })),
      );
      const unblock = await block(page, /\/(uploads|sending)-/);
      await page.getByRole("button", { name: "Delete" }).click();
      await page.locator("[part=error]", { hasText: FAILURE }).waitFor();
      await unblock();
      await page.getByRole("button", { name: "Delete" }).click();
      await page.locator("woltlab-core-file").waitFor({ state: "detached" });
      assert.deepEqual(requests, ["DELETE 7"]);
    });

    test("so does tus without its library", async (t) => {
      const intercept = ({ method }) =>
        new Response(null, {
          status: method === "POST" ? 201 : 204,
          headers: { location: "/api/files/x", "upload-offset": "100" },
        });
      const { page } = await openKitPage(t, { path, intercept, attributes: { protocol: "tus" } });
      const unblock = await block(page, /tus-client/);
      await pick(page, FILE);
      assert.equal((await settledFiles(page))[0].error, FAILURE);
      await unblock();
      await page.getByRole("button", { name: "Retry" }).click();
      assert.equal((await settledFiles(page))[0].fileId, "x");
    });

    test("without the worker, a large file is hashed in the page, which asks for the worker once", async (t) => {
      const { page, bytesAt } = await openKitPage(t, { path, limits: { maxChunkSize: 1_100_000 } });
      let asked = 0;
      await page.route(/upload-worker/, (route) => (asked++, route.fulfill({ status: 404 })));
      const bytes = seededBytes(8_800_000);
      await pick(page, fileOf("a.bin", bytes));
      assert.deepEqual(
        [sha256(await bytesAt((await settledFiles(page))[0].link)), asked],
        [sha256(bytes), 1],
      );
    });
  });
}
