import assert from "node:assert/strict";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import sharp from "sharp";
import { onEveryBackend } from "../support/file-backends.js";
import { clientOf, seededBytes } from "../support/files.js";

const WHOLE = { identifier: "", width: 80, height: 60, retainDimensions: true };
const SQUARE = { identifier: "square", width: 20, height: 20, retainDimensions: false };

/** Green in the middle half, red to the left and right. */
const picture = (width, height) =>
  sharp({ create: { width: width / 2, height, channels: 3, background: "#0f0" } }).extend({
    left: width / 4,
    right: width / 4,
    background: "#f00",
  });

onEveryBackend("thumbnails", (backendFor) => {
  async function setUp(t, formats) {
    const { open, stored } = await backendFor(t);
    const heard = [];
    const files = await open({
      getThumbnailFormats: () => formats,
      adoptThumbnail: ({ identifier, width, height }) => void heard.push(`${identifier} ${width}x${height}`),
      delete: (fileIds, thumbnailIds) => void heard.push(`deleted ${fileIds.length}+${thumbnailIds.length}`),
    });
    const ann = clientOf(files);
    const add = async (bytes) => {
      const { body } = await ann.upload(bytes, { filename: "picture.txt" });
      return { ...body, reply: await ann.ask("POST", `${body.link}/generate-thumbnails`) };
    };
    return { stored, files, heard, ann, add };
  }

  test("thumbnails are retained or centre-cropped, made once, guarded, and deleted with their file", async (t) => {
    const { ann, add, files, heard, stored } = await setUp(t, [WHOLE, SQUARE]);
    const { link, mimeType, generateThumbnails, reply } = await add(await picture(400, 100).png().toBuffer());
    assert.deepEqual([mimeType, generateThumbnails], ["image/png", true]);
    const { thumbnails } = reply.body;
    assert.deepEqual((await ann.ask("POST", `${link}/generatethumbnails`)).body, thumbnails);
    assert.deepEqual(heard.splice(0), [" 80x20", "square 20x20"]);

    const square = sharp(await ann.bytesAt(thumbnails[1].link));
    assert.equal((await square.metadata()).format, "webp");
    assert.ok((await square.stats()).channels[0].max < 40, "no red is left in the centre");
    assert.equal((await clientOf(files, "bob").raw(thumbnails[1].link)).status, 403);

    await ann.ask("DELETE", link);
    assert.deepEqual([heard, await stored(), (await ann.raw(link)).status], [["deleted 1+2"], [], 404]);
  });

  test("a thumbnail is upright, and a format larger than the image is skipped", async (t) => {
    const { add, heard } = await setUp(t, [WHOLE, { ...SQUARE, width: 500, height: 500 }]);
    await add(await picture(400, 100).withMetadata({ orientation: 6 }).jpeg().toBuffer());
    assert.deepEqual(heard, [" 15x60"]);
  });

  test("a corrupt image and a pixel bomb are refused, and their files stay", async (t) => {
    const { ann, add } = await setUp(t, [WHOLE]);
    const noise = await sharp(seededBytes(30_000), { raw: { width: 100, height: 100, channels: 3 } })
      .png()
      .toBuffer();
    const bomb = Buffer.from(noise);
    for (const offset of [16, 20]) bomb.writeUInt32BE(60_000, offset);
    bomb.writeUInt32BE(crc32(bomb.subarray(12, 29)), 29);

    for (const [bytes, code] of [
      [noise.subarray(0, 15_000), "imageCorrupt"],
      [bomb, "imageTooLarge"],
    ]) {
      const { link, reply } = await add(bytes);
      assert.deepEqual([reply.status, reply.body.code, await ann.bytesAt(link)], [400, code, bytes]);
    }
  });

  test("a rebuild regenerates exactly the thumbnails whose format has changed", async (t) => {
    const formats = [WHOLE, SQUARE, { ...SQUARE, identifier: "old" }];
    const { add, files, heard, stored } = await setUp(t, formats);
    const png = await picture(400, 100).png().toBuffer();
    const [first, , broken] = [await add(png), await add(png), await add(png.subarray(0, 60))];
    formats.splice(1, 2, { ...SQUARE, width: 30 }, { ...WHOLE, identifier: "new", width: 40 });
    heard.length = 0;

    const steps = [];
    const { generated, failed } = await files.rebuildThumbnails({
      onProgress: ({ done, total }) => steps.push(`${done}/${total}`),
    });
    assert.deepEqual(
      [steps, generated, failed.map(({ fileId }) => fileId)],
      [["1/3", "2/3", "3/3"], 4, [broken.fileID]],
    );
    assert.deepEqual(heard.slice(0, 3).sort(), ["deleted 0+1", "new 40x10", "square 30x20"]);
    const [{ thumbnails }] = await files.find([first.fileID]);
    const isKept = ({ link }) => first.reply.body.thumbnails.some((earlier) => earlier.link === link);
    assert.deepEqual(thumbnails.map(isKept), [true, false, false]);
    assert.deepEqual([(await files.rebuildThumbnails()).generated, (await stored()).length], [0, 9]);
  });
});
