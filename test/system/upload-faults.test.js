import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { s3ForTinyChunks } from "../support/file-backends.js";
import {
  clientOf,
  openDatabase,
  openKit,
  seededBytes,
  sha256,
  storedPaths,
  temporaryFolder,
} from "../support/files.js";
import { freshPostgres } from "../support/postgres.js";
import { startServerProcess } from "../support/server-process.js";
import { needs } from "../support/services.js";
import { startStrictS3 } from "../support/strict-s3.js";
import { fileOf, openKitPage, openUploadPage } from "../support/upload-pages.js";
import { addUpload, pick, settledFiles } from "../support/upload-site.js";

const BYTES = seededBytes(100_000);
const limits = { maxChunkSize: 10_000 };
const NEVER = new Promise(() => {});
const chunkNumber = ({ url }) => Number(/chunk\/(\d+)/.exec(url)?.[1]);

async function oneMachine(t, folder) {
  const stored = async () => storedPaths(folder).filter((path) => !path.includes("partial"));
  return { services: {}, kit: { db: openDatabase(folder) }, stored };
}

async function manyMachines(t) {
  const { url, db } = await freshPostgres(t);
  const { options, stored } = await startStrictS3(t, { minPartSize: 0 });
  const whole = async () => (await stored()).filter((key) => !key.startsWith("unfinished"));
  return { services: { url, s3: options }, kit: { db, storage: s3ForTinyChunks(options) }, stored: whole };
}

for (const [backend, setUp, options] of [
  ["SQLite and a folder", oneMachine],
  ["PostgreSQL and S3", manyMachines, needs("TEST_DATABASE_URL", "TEST_S3_URL")],
]) {
  const title = `with drops, 503s, corrupted chunks and lost replies, one equal file arrives in ${backend}`;
  // They run side by side, since most of their time is spent waiting for the dead process's lock to run out.
  describe(title, { concurrency: true, ...options }, () => {
    for (const [seed, killAt] of ["chunk 4", "finished", "adopting", "adopted"].entries()) {
      test(`kill -9 at "${killAt}"`, async (t) => {
        const folder = temporaryFolder(t);
        const { services, kit, stored } = await setUp(t, folder);
        const start = async (...settings) => {
          const server = await startServerProcess(
            "test/support/faulty-kit.js",
            folder,
            ...settings,
            JSON.stringify(services),
          );
          t.after(server.kill);
          return server;
        };
        const first = await start(0, seed, killAt);
        const page = await openUploadPage(t, first.url, {
          attributes: { "retry-delays": "10 10 10 " + "200 ".repeat(200) },
        });
        await pick(page, fileOf("a.bin", BYTES));
        assert.deepEqual(await first.exited, [null, "SIGKILL"]);
        const second = await start(new URL(first.url).port, seed + 100, "never");

        const [{ fileId, link, error }] = await settledFiles(page);
        await second.kill();
        assert.equal(error, undefined);
        const arrived = await clientOf(await openKit(folder, {}, kit)).bytesAt(link);
        assert.deepEqual([sha256(arrived), (await stored()).length], [sha256(BYTES), 1]);
        assert.deepEqual(await kit.db.selectFrom("adoption").selectAll().execute(), [{ file_id: fileId }]);
      });
    }
  });
}

for (const [title, position, expected] of [
  ["only the missing chunks travel", undefined, [4, 5, 6, 7, 8, 9]],
  ["other bytes under the same name and size never mix in", 25_000, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]],
]) {
  test(`stopped at 40% and picked again after a reload: ${title}`, async (t) => {
    let isStalled = true;

    const intercept = (request) => (isStalled && chunkNumber(request) >= 4 ? NEVER : undefined);
    const { page, requests, bytesAt, files } = await openKitPage(t, { limits, intercept });
    // Each stalled chunk holds one of the four connections, so the first four have then been answered.
    await pick(page, fileOf("a.bin", BYTES));
    await page.getByText("80 kB of 100 kB").waitFor();
    await page.reload();
    isStalled = false;
    requests.length = 0;

    const picked = Buffer.from(BYTES);
    if (position) picked[position] ^= 1;
    await addUpload(page);
    await pick(page, fileOf("a.bin", picked));
    const [{ link }] = await settledFiles(page);
    assert.deepEqual(
      requests
        .map((url) => chunkNumber({ url }))
        .filter(Number.isInteger)
        .sort(),
      expected,
    );
    assert.deepEqual([sha256(await bytesAt(link)), (await files.list("test")).length], [sha256(picked), 1]);
    assert.equal(await page.evaluate(() => localStorage.length), 0);
  });
}

test("the last chunk's reply is lost: one file, and its id", async (t) => {
  let lost = 0;
  const intercept = async (request, kit) => {
    const response = await kit(request);
    return (await response.clone().json()).completed && lost++ === 0
      ? new Response(null, { status: 504 })
      : response;
  };
  const { page, files } = await openKitPage(t, { limits, intercept, attributes: { "retry-delays": "1" } });
  await pick(page, fileOf("a.bin", BYTES));
  const [{ fileId }] = await settledFiles(page);
  assert.deepEqual([(await files.list("test")).map(({ id }) => id), lost > 1], [[fileId], true]);
});

test("time offline uses up no retry, and the upload goes on once the network is back", async (t) => {
  let cut;
  const intercept = async (request) => {
    if (chunkNumber(request) >= 0) await (cut ??= page.context().setOffline(true));
  };
  const { page, bytesAt } = await openKitPage(t, {
    limits,
    intercept,
    attributes: { "retry-delays": "300" },
  });
  await pick(page, fileOf("a.bin", BYTES));
  await page.getByText("Waiting for a connection…").waitFor();
  await page.context().setOffline(false);
  assert.deepEqual(await bytesAt((await settledFiles(page))[0].link), BYTES);
});

test("cancelling just as the file is completed leaves nothing on the server", async (t) => {
  let completed, deleted;
  const [isCompleted, isDeleted] = [
    new Promise((resolve) => (completed = resolve)),
    new Promise((resolve) => (deleted = resolve)),
  ];
  const intercept = async (request, kit) => {
    const response = await kit(request);
    if (request.method === "DELETE" && !request.url.includes("upload")) deleted();
    return chunkNumber(request) === 0 ? (completed(), NEVER) : response;
  };
  const { page, folder } = await openKitPage(t, { intercept });
  await pick(page, fileOf("a.bin", BYTES));
  await isCompleted;
  await page.getByRole("button", { name: "Cancel" }).click();
  await isDeleted;
  assert.deepEqual(storedPaths(folder), []);
});
