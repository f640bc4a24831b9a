// What is special to one storage. All else runs on both, in files.test.js.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "node:test";
import { s3Storage } from "suite-elements/server";
import {
  clientOf,
  openDatabase,
  openKit,
  refusal,
  seededBytes,
  sha256,
  storedPaths,
  temporaryFolder,
} from "../support/files.js";
import { needs } from "../support/services.js";
import { startStrictS3 } from "../support/strict-s3.js";

const MIB = 2 ** 20;
const BYTES = seededBytes(20);

describe("a folder", () => {
  test("a file that the disk has no room for is refused before it is sent", async (t) => {
    const ann = clientOf(await openKit(temporaryFolder(t), {}, { limits: { maxFileSize: 2 ** 52 } }));
    assert.equal(refusal(await ann.open({ fileSize: 2 ** 52 })), "507  storageFull");
  });

  test("an upload that release 0.1.0 left half done is finished", async (t) => {
    const folder = temporaryFolder(t);
    const db = openDatabase(folder);
    const ann = clientOf(await openKit(folder, {}, { db }));
    const [identifier, key] = ["a", "b"].map((digit) => digit.repeat(40));
    const described = { object_type: "test", owner: "ann", context: "{}", filename: "a.bin", file_size: 20 };
    const state = {
      file_id: 1,
      chunk_count: 2,
      storage_key: key,
      storage_handle: "",
      touched_at: Date.now(),
    };
    await db
      .insertInto("suite_file_upload")
      .values({ identifier, ...described, ...state })
      .execute();
    const chunk = { identifier, sequence_no: 0, checksum: sha256(BYTES.subarray(0, 10)), receipt: "" };
    await db.insertInto("suite_file_chunk").values(chunk).execute();
    const partial = join(folder, "v1/partial", key);
    mkdirSync(partial, { recursive: true });
    writeFileSync(join(partial, "data"), BYTES.subarray(0, 10));
    writeFileSync(join(partial, crypto.randomUUID()), "spooled when the process died");

    const { link } = (await ann.chunk(identifier, 1, BYTES.subarray(10))).body;
    assert.deepEqual(
      [await ann.bytesAt(link), storedPaths(folder)],
      [BYTES, [join(folder, "v1/files/bb", key)]],
    );
  });
});

test("limits that S3's rules for parts would break are refused at the start", async (t) => {
  const credentials = { accessKeyId: "unused", secretAccessKey: "unused" };
  const storage = s3Storage({
    bucket: "unused",
    endpoint: "http://127.0.0.1",
    region: "us-east-1",
    credentials,
  });
  const open = (limits) => openKit(temporaryFolder(t), {}, { storage, limits });
  await assert.rejects(open({ maxChunkSize: 8 * MIB }), /maxChunkSize must be from 10485760 to 5368709120/);
  await assert.rejects(open({ maxFileSize: 200e9 }), /maxChunkSize must be from 20000000/);
  await open({ maxChunkSize: MIB, maxFileSize: MIB });
  assert.throws(() => s3Storage({}), /needs the option "bucket"/);
});

describe("S3", needs("TEST_S3_URL"), () => {
  async function setUp(t, intercept) {
    const { options, stored } = await startStrictS3(t, { intercept });
    return { stored, ann: clientOf(await openKit(temporaryFolder(t), {}, { storage: s3Storage(options) })) };
  }

  test("with the default limits, the smallest parts are large enough", async (t) => {
    const { ann } = await setUp(t);
    const bytes = seededBytes(10 * MIB + 1);
    assert.equal(sha256(await ann.bytesAt((await ann.upload(bytes)).body.link)), sha256(bytes));
  });

  test("a part that is damaged on its way to S3 is not stored, and a full bucket is a clear error", async (t) => {
    const faults = [(body) => void (body[0] ^= 1), () => ({ statusCode: 507 })];
    const { ann } = await setUp(t, (req, pass, body) =>
      req.method === "PUT" ? faults.shift()?.(body) : undefined,
    );
    const { identifier } = (await ann.open({ fileSize: 20 })).body;
    await assert.rejects(ann.chunk(identifier, 0, BYTES), { name: "BadDigest" });
    assert.equal(refusal(await ann.chunk(identifier, 0, BYTES)), "507  storageFull");
    assert.deepEqual(await ann.bytesAt((await ann.chunk(identifier, 0, BYTES)).body.link), BYTES);
  });

  test("when the first reply to each write is lost, there is still one whole file", async (t) => {
    const seen = new Set();
    const { ann, stored } = await setUp(t, async ({ method, url }, pass) => {
      if (!url.includes("uploadId") || seen.has(method)) return;
      seen.add(method);
      return pass().then(() => ({ statusCode: 503 }));
    });
    const { link } = (await ann.upload(BYTES)).body;
    assert.deepEqual(
      [await ann.bytesAt(link), (await stored()).length, [...seen]],
      [BYTES, 1, ["PUT", "POST"]],
    );
  });
});
