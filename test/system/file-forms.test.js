// Files in forms and cropping against the real kit, under a strict policy.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { getRequestListener } from "@hono/node-server";
import { sql } from "kysely";
import sharp from "sharp";
import { createFileProcessor, createResource } from "suite-elements/server";
import {
  clientOf,
  openDatabase,
  openKit,
  seededBytes,
  storedPaths,
  temporaryFolder,
} from "../support/files.js";
import { accessibilityViolations } from "../support/pages.js";
import { fileOf, openKitPage, openUploadPage, startSite } from "../support/upload-pages.js";
import { pick, settledFiles } from "../support/upload-site.js";

const CROPPER = {
  type: "exact",
  aspectRatio: 1,
  sizes: [128, 256].map((side) => ({ width: side, height: side })),
};
const plain = (background) =>
  sharp({ create: { width: 40, height: 40, channels: 3, background } })
    .png()
    .toBuffer();
const [RED, BLUE] = [await plain("#f00"), await plain("#00f")];

const PHOTO_MB = 12;

/** Noise, with its left half dark and its right half light. */
function largePhoto() {
  const [width, height] = [2900, 1450];
  const pixels = seededBytes(width * height * 3);
  for (let at = 0; at < pixels.length; at++)
    pixels[at] = (pixels[at] >> 1) + (at % (width * 3) < width * 1.5 ? 0 : 128);
  return sharp(pixels, { raw: { width, height, channels: 3 } })
    .png({ compressionLevel: 0 })
    .toBuffer();
}

/** As a day later. */
async function sweepAll({ folder, files }) {
  await sql`UPDATE suite_file SET pending_since = 1 WHERE pending_since > 0`.execute(openDatabase(folder));
  return files.sweep();
}

test("with defer-delete, a reset brings a replaced picture back, and the new one is swept", async (t) => {
  const attributes = { "defer-delete": "", "data-maximum-count": 1 };
  const kit = await openKitPage(t, { methods: { getMaximumCount: () => 1 }, attributes });
  const { page, files, folder, requests, bytesAt } = kit;
  const { fileID } = (await clientOf(files).upload(RED)).body;
  await page.evaluate(
    (fileId) =>
      globalThis.upload.append(Object.assign(document.createElement("woltlab-core-file"), { fileId })),
    fileID,
  );
  const posted = () => page.evaluate(() => new FormData(document.forms[0]).getAll("files").map(Number));
  for (const name of ["b.png", "c.png"]) {
    await pick(page, fileOf(name, BLUE, "image/png"));
    const { fileId } = (await settledFiles(page)).at(-1);
    assert.deepEqual(await posted(), [fileId]);
  }
  await page.evaluate(() => document.forms[0].reset());
  assert.deepEqual(await posted(), [fileID]);
  await page.getByRole("button", { name: "Delete" }).click();
  assert.deepEqual(await posted(), []);
  await page.evaluate(() => document.forms[0].reset());
  assert.deepEqual([await posted(), requests.filter((line) => line.startsWith("DELETE"))], [[fileID], []]);
  assert.deepEqual(
    [await sweepAll(kit), storedPaths(folder).length, await bytesAt(`${fileID}`)],
    [2, 1, RED],
  );
});

test("an album's cover is replaced from a grid: Cancel keeps the old picture, and Save deletes it", async (t) => {
  const folder = temporaryFolder(t);
  const db = openDatabase(folder);
  const files = await openKit(folder, {}, { db, processors: [createFileProcessor("cover")] });
  const { fileID } = (await clientOf(files).upload(RED, { objectType: "cover", filename: "red.png" })).body;
  await sql`CREATE TABLE album (id integer PRIMARY KEY, coverId integer)`.execute(db);
  await sql`INSERT INTO album VALUES (1, ${fileID})`.execute(db);
  const fields = { id: { type: "integer" }, coverId: { type: "file", objectType: "cover", writable: true } };
  const albums = createResource({
    db,
    files,
    table: "album",
    endpoint: "/api/albums",
    fields,
    canUpdate: () => true,
  });
  const markup = `<!doctype html><html lang="en"><title>Albums</title><script src="/dist/suite-elements.js"></script>
    <interaction-provider id="actions"><interaction-item type="edit"></interaction-item>
      <record-form><record-field field="coverId" label="Cover" type="file">
        <woltlab-core-file-upload endpoint="/api/files" data-object-type="cover"></woltlab-core-file-upload>
      </record-field></record-form></interaction-provider>
    <grid-view label="Albums" endpoint="/api/albums" interactions="actions"><grid-column field="coverId" label="Cover">
      <template><img src="/api/files/{coverId}/thumbnail" alt="Picture"></template></grid-column></grid-view>`;
  const answer = (request) => {
    if (request.url.endsWith("/page"))
      return new Response(markup, { headers: { "content-type": "text/html" } });
    return (request.url.includes("/api/files/") ? files : albums)(request);
  };
  const url = await startSite(t, getRequestListener(answer, { overrideGlobalObjects: false }));
  const page = await openUploadPage(t, url);
  await page.goto(`${url}/api/page`);
  const press = (name) => page.getByRole("button", { name, exact: true }).last().click();
  const picture = page.getByRole("img", { name: "Picture" });
  const shownBytes = async () => clientOf(files).bytesAt(await picture.getAttribute("src"));
  async function replace() {
    await page.getByRole("button", { name: /^Actions/ }).click();
    await page.getByRole("menuitem", { name: "Edit" }).click();
    await page.getByRole("link", { name: "red.png" }).waitFor();
    await pick(page, fileOf("blue.png", BLUE, "image/png"));
    await page.getByText("Uploaded", { exact: true }).waitFor();
  }

  await replace();
  assert.deepEqual(await accessibilityViolations(page), []);
  await press("Cancel");
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  assert.deepEqual(
    [await sweepAll({ folder, files }), storedPaths(folder).length, await shownBytes()],
    [1, 1, RED],
  );

  await replace();
  // A server that is not the kit depends on this request.
  const deletion = page.waitForResponse((reply) => reply.request().method() === "DELETE");
  await press("Save");
  assert.equal((await deletion).url(), `${url}/api/files/${fileID}`);
  await page.locator(`img[alt=Picture]:not([src*="/${fileID}/"])`).waitFor();
  assert.deepEqual(
    [await sweepAll({ folder, files }), storedPaths(folder).length, await shownBytes()],
    [0, 1, BLUE],
  );
});

for (const [build, path] of [
  ["the classic script", ""],
  ["the modules", "/?module=/dist/browser/file-upload.js"],
]) {
  test(`${build} crop a ${PHOTO_MB} MB photo by touch to under 1 MB, beside the page's own Cropper.js`, async (t) => {
    const photo = await largePhoto();
    assert.ok(photo.length > PHOTO_MB * 1_000_000);
    const { page, bytesAt } = await openKitPage(t, {
      path,
      methods: { getImageCropperConfiguration: () => CROPPER, getMaximumSize: () => 1_000_000 },
      attributes: { "data-cropper-configuration": CROPPER, "data-maximum-size": 1_000_000 },
    });
    const scripts = () =>
      page.evaluate(() =>
        performance
          .getEntriesByType("resource")
          .map(({ name }) => name)
          .join(),
      );
    assert.doesNotMatch(await scripts(), /crop/);
    await page.evaluate(readFileSync("node_modules/cropperjs/dist/cropper.js", "utf8"));
    await page.setViewportSize({ width: 390, height: 700 });
    await pick(page, fileOf("photo.png", photo, "image/png"));
    const selection = page.getByRole("application", { name: "Selection" });
    await selection.hover();
    assert.deepEqual(await accessibilityViolations(page), []);

    const box = await selection.boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    const session = await page.context().newCDPSession(page);
    async function touch(from, to) {
      const points = (xs) => xs.map((at, id) => ({ x: at, y, id }));
      await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: points(from) });
      await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: points(to) });
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    }
    await touch([x - 50, x + 50], [x - 25, x + 25]);
    await touch([x], [385]);
    assert.ok((await selection.boundingBox()).width < box.width * 0.6, "a pinch makes it smaller");
    await page.getByRole("button", { name: "Crop", exact: true }).click();

    const stored = sharp(await bytesAt((await settledFiles(page))[0].link));
    const [{ width: side }, { channels }] = await Promise.all([stored.metadata(), stored.stats()]);
    assert.deepEqual([side, channels[0].min >= 120], [256, true]);
    assert.equal(
      await page.evaluate(() => customElements.get("cropper-canvas") === globalThis.Cropper.CropperCanvas),
      true,
    );
  });
}
