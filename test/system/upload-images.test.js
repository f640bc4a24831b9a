import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import sharp from "sharp";
import { seededBytes } from "../support/files.js";
import { fileOf, openKitPage } from "../support/upload-pages.js";
import { pick, settledFiles } from "../support/upload-site.js";

const noise = (width, height) =>
  sharp(seededBytes(width * height * 3), { raw: { width, height, channels: 3 } });

/** What the server got for each file, with resizing to 40 pixels on. */
async function arrivals(t, files, { fileType = "keep", quality = 95, attributes, ...options } = {}) {
  const resize = { maxWidth: 40, maxHeight: 40, fileType, quality };
  const { page, bytesAt } = await openKitPage(t, {
    attributes: { "data-resize-configuration": resize, ...attributes },
    ...options,
  });
  await pick(page, files);
  return Promise.all(
    (await settledFiles(page)).map(async (file) => ({ ...file, bytes: await bytesAt(file.link) })),
  );
}

const pixels = (image) => image.raw().toBuffer({ resolveWithObject: true });

test("JPEGs of each EXIF orientation arrive upright", async (t) => {
  const marked = sharp({ create: { width: 80, height: 40, channels: 3, background: "#fff" } }).extend({
    right: 80,
    bottom: 40,
  });
  const originals = await Promise.all(
    [1, 2, 3, 4, 5, 6, 7, 8].map((orientation) =>
      marked.clone().withMetadata({ orientation }).jpeg().toBuffer(),
    ),
  );
  const arrived = await arrivals(
    t,
    originals.map((bytes, index) => fileOf(`${index}.jpg`, bytes, "image/jpeg")),
  );
  assert.equal(arrived.length, 8);
  for (const [index, { bytes }] of arrived.entries()) {
    const got = await pixels(sharp(bytes).autoOrient());
    const upright = await pixels(sharp(originals[index]).autoOrient().resize(40, 40, { fit: "inside" }));
    assert.deepEqual([got.info.width, got.info.height], [upright.info.width, upright.info.height]);
    assert.ok(
      got.data.every((value, offset) => Math.abs(value - upright.data[offset]) < 80),
      `orientation ${index + 1}`,
    );
  }
});

for (const [fileType, filename, mimeType, pixel] of [
  ["keep", "a.png", "image/png", [0]],
  ["image/webp", "a.webp", "image/webp", [0]],
  ["image/jpeg", "a.jpg", "image/jpeg", [255, 255, 255]],
]) {
  test(`a transparent PNG as ${fileType}: ${pixel[0] ? "white" : "alpha is kept"}`, async (t) => {
    const png = await sharp({ create: { width: 200, height: 100, channels: 4, background: "#0000" } })
      .png()
      .toBuffer();
    const [file] = await arrivals(t, [fileOf("a.png", png, "image/png")], { fileType });
    const { data, info } = await pixels(sharp(file.bytes));
    assert.deepEqual([file.filename, file.mimeType, info.width, info.height], [filename, mimeType, 40, 20]);
    assert.deepEqual([...data.subarray(0, info.channels)].slice(-pixel.length), pixel);
  });
}

test("a lower quality makes a smaller file", async (t) => {
  const files = [fileOf("a.jpg", await noise(50, 50).jpeg().toBuffer(), "image/jpeg")];
  const [[low], [high]] = await Promise.all([10, 95].map((quality) => arrivals(t, files, { quality })));
  assert.ok(low.bytes.length < high.bytes.length * 0.7);
});

function withAnimationChunk(png) {
  const chunk = Buffer.from("\0\0\0\x08acTL\0\0\0\x01\0\0\0\0....", "latin1");
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 16)), 16);
  return Buffer.concat([png.subarray(0, 33), chunk, png.subarray(33)]);
}

test("animations, small images and what cannot be decoded arrive untouched", async (t) => {
  const frames = () =>
    sharp(seededBytes(100 * 200 * 3), { raw: { width: 100, height: 200, channels: 3, pageHeight: 100 } });
  const files = [
    fileOf("a.gif", await frames().gif({ effort: 1 }).toBuffer(), "image/gif"),
    fileOf("a.webp", await frames().webp().toBuffer(), "image/webp"),
    fileOf("a.png", withAnimationChunk(await noise(100, 100).png().toBuffer()), "image/png"),
    fileOf("small.png", await noise(30, 30).png().toBuffer(), "image/png"),
    fileOf("a.heic", Buffer.concat([Buffer.from("\0\0\0\x18ftypheic"), seededBytes(500)]), ""),
    fileOf("broken.jpg", Buffer.concat([Buffer.from([255, 216, 255]), seededBytes(500)]), "image/jpeg"),
  ];
  assert.equal((await sharp(files[1].buffer).metadata()).pages, 2);
  const arrived = await arrivals(t, files, { fileType: "image/jpeg" });
  assert.deepEqual(
    arrived.map(({ bytes }) => bytes),
    files.map(({ buffer }) => buffer),
  );
});

test("where the canvas reads back noise, the original is sent", async (t) => {
  const addNoise = `{ const { prototype } = OffscreenCanvasRenderingContext2D, read = prototype.getImageData;
    prototype.getImageData = function (...area) { const image = read.apply(this, area); image.data[5] ^= 1; return image; }; }`;
  const site = {
    scripts: {
      "/dist/extras/upload-worker.js": addNoise + readFileSync("dist/extras/upload-worker.js", "utf8"),
    },
  };
  const original = await noise(100, 100).jpeg().toBuffer();
  assert.deepEqual(
    (await arrivals(t, [fileOf("a.jpg", original, "image/jpeg")], { site }))[0].bytes,
    original,
  );
});

test("an image over the size limit is measured after resizing, and gets its thumbnail", async (t) => {
  const original = await noise(300, 300).png().toBuffer();
  const methods = {
    getThumbnailFormats: () => [{ identifier: "", width: 10, height: 10, retainDimensions: true }],
  };
  const [file] = await arrivals(t, [fileOf("a.png", original, "image/png")], {
    methods,
    attributes: { "data-maximum-size": "20000" },
  });
  assert.deepEqual(
    [original.length > 20_000, file.bytes.length <= 20_000, file.thumbnails.length],
    [true, true, 1],
  );
});
