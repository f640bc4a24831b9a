import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { CamelCasePlugin, sql } from "kysely";
import { HttpError } from "suite-elements/server";
import { onEveryBackend } from "../support/file-backends.js";
import { clientOf, refusal, seededBytes, sha256 } from "../support/files.js";

const BYTES = seededBytes(30);
const third = (number) => BYTES.subarray(number * 10, number * 10 + 10);

onEveryBackend("uploads", (backendFor) => {
  async function setUp(t, methods, { limits } = {}) {
    const backend = await backendFor(t);
    const open = () => backend.open(methods, { limits: { maxChunkSize: 10, ...limits } });
    // Two instances start at once on the empty database, and Ann's requests go to each in turn.
    const instances = await Promise.all([open(), open()]);
    const [files] = instances;
    const ann = clientOf((request) => instances.reverse()[0](request));
    return { ...backend, files, ann, bob: clientOf(files, "bob"), guest: clientOf(files, "") };
  }

  test("chunks in any order, with repeats, at once and through two instances, make one file", async (t) => {
    const adopted = [];
    const methods = { adopt: ({ id }) => void adopted.push(id) };
    const { ann, stored } = await setUp(t, methods);
    const property = fc.asyncProperty(
      fc.uint8Array({ maxLength: 55, size: "max" }),
      fc.array(fc.nat(), { maxLength: 4 }),
      async (bytes, repeats) => {
        const { identifier, numberOfChunks } = (await ann.open({ fileSize: bytes.length })).body;
        const size = Math.ceil(bytes.length / numberOfChunks);
        const order = [...repeats.map((number) => number % numberOfChunks), ...Array(numberOfChunks).keys()];
        const replies = await Promise.all(
          order.map((number) =>
            ann.chunk(identifier, number, bytes.subarray(number * size, (number + 1) * size)),
          ),
        );
        assert.deepEqual(new Set(replies.map(({ status }) => status)), new Set([200]));
        const { body } = replies.find((reply) => reply.body.completed);
        assert.deepEqual(adopted.splice(0), [body.fileID]);
        assert.deepEqual(await ann.bytesAt(body.link), Buffer.from(bytes));
        assert.deepEqual((await ann.chunk(identifier, 0, bytes.subarray(0, size))).body, body);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 20, examples: [[new Uint8Array(), []]] });
    assert.equal((await stored()).length, 20);
  });

  test("more large chunks at once than memory holds, each beside a damaged twin, make the right file", async (t) => {
    const size = 300_000;
    const { ann, stored } = await setUp(t, {}, { limits: { maxChunkSize: size } });
    const bytes = seededBytes(8 * size);
    const { identifier } = (await ann.open({ fileSize: bytes.length })).body;
    const replies = await Promise.all(
      Array.from({ length: 16 }, (_, index) => {
        const good = bytes.subarray((index >> 1) * size, ((index >> 1) + 1) * size);
        return ann.chunk(identifier, index >> 1, index % 2 ? Buffer.alloc(size) : good, sha256(good));
      }),
    );
    assert.deepEqual(
      replies.map(({ status }) => status),
      Array(8).fill([200, 400]).flat(),
    );
    const { link } = replies.find(({ body }) => body.completed).body;
    assert.deepEqual([sha256(await ann.bytesAt(link)), (await stored()).length], [sha256(bytes), 1]);
  });

  test("a bad chunk is refused with its cause, and cannot spoil a good one", async (t) => {
    const { ann } = await setUp(t);
    const { identifier } = (await ann.open({ fileSize: 30 })).body;
    await ann.chunk(identifier, 0, third(0));
    const endless = new ReadableStream({ pull: (controller) => controller.enqueue(third(1)) });
    const replies = [
      await ann.chunk(identifier, 0, third(1), sha256(third(0))),
      await ann.chunk(identifier, 0, third(1)),
      await ann.chunk(identifier, 1, third(2), sha256(third(1))),
      await ann.chunk(identifier, 1, third(1).subarray(1)),
      await ann.chunk(identifier, 1, endless, sha256(third(1))),
      await ann.chunk(identifier, 1, third(1), ""),
      await ann.chunk(identifier, 3, third(1)),
    ];
    assert.deepEqual(replies.map(refusal), [
      "400 payload checksum",
      "400 sequenceNo alreadyExists",
      "400 payload checksum",
      "400 payload checksum",
      "400 payload tooLarge",
      "400 chunk-checksum-sha256 empty",
      "400 sequenceNo outOfRange",
    ]);
    const status = async () => (await ann.ask("GET", `upload/${identifier}`)).body;
    assert.deepEqual(await status(), { numberOfChunks: 3, chunks: { 0: sha256(third(0)) } });
    await ann.chunk(identifier, 2, third(2));
    const { body } = await ann.chunk(identifier, 1, third(1));
    assert.deepEqual([await ann.bytesAt(body.link), (await status()).result], [BYTES, body]);
  });

  test("what is announced is checked before any byte is sent", async (t) => {
    const verdicts = { closed: "InsufficientPermissions", gone: "InvalidContext" };
    const methods = {
      acceptUpload: (filename, fileSize, { board }) => verdicts[board] ?? "Passed",
      getAllowedFileExtensions: () => ["jpg", "tar.gz"],
      getMaximumSize: () => 50,
    };
    const { ann, guest, stored } = await setUp(t, methods, { limits: { maxFileSize: 100 } });
    const valid = { filename: "P1.JPG", fileSize: 50 };
    const cases = [
      [{ fileSize: 51 }, "400 preflight fileSizeTooLarge"],
      [{ fileSize: 101 }, "400 fileSize tooLarge"],
      [{ fileSize: -1 }, "400 fileSize invalid"],
      [{ fileSize: "5" }, "400 fileSize invalid"],
      [{ filename: "a.gz" }, "400 preflight fileExtensionNotPermitted"],
      [{ filename: "a/.." }, "400 filename invalid"],
      [{ fileHash: "xyz" }, "400 fileHash invalid"],
      [{ objectType: "__proto__" }, "400 objectType unknown"],
      [{ context: "{" }, "400 context invalid"],
      [{ context: `{"a":${"[".repeat(5000)}${"]".repeat(5000)}}` }, "400 context invalid"],
      [{ context: '{"board":"gone"}' }, "400 context invalid"],
      [{ context: '{"board":"closed"}' }, "403  permission_denied"],
      [{ context: JSON.stringify({ a: "x".repeat(16_000) }) }, "413  too_large"],
    ];
    for (const [fields, expected] of cases)
      assert.equal(refusal(await ann.open({ ...valid, ...fields })), expected);
    assert.equal((await guest.open(valid)).status, 403);
    assert.equal((await ann.ask("POST", "upload", { body: JSON.stringify(valid) })).status, 415);
    for (const method of ["PUT", "constructor"]) assert.equal((await ann.ask(method, "upload")).status, 405);
    assert.equal((await ann.ask("GET", "nothing")).status, 404);
    assert.deepEqual(await stored(), []);
    assert.deepEqual(
      [(await ann.open(valid)).status, (await ann.open({ ...valid, filename: "a.tar.gz" })).status],
      [200, 200],
    );
  });

  for (const counter of ["the kit", "the application"]) {
    test(`of ten parallel uploads, three get the three places, counted by ${counter}`, async (t) => {
      const adopted = [];
      const { ann, stored } = await setUp(t, {
        getMaximumCount: () => 3,
        adopt: async ({ id }) => adopted.push(await new Promise((resolve) => setImmediate(resolve, id))),
        countExistingFiles: () => (counter === "the kit" ? null : adopted.length),
      });
      const contexts = ['{"a":1,"b":2}', '{"b":2,"a":1}'];
      const replies = await Promise.all(
        Array.from({ length: 10 }, (_, index) => ann.upload(BYTES, { context: contexts[index % 2] })),
      );
      const refused = replies.filter(({ status }) => status !== 200).map(refusal);
      assert.deepEqual(refused, Array(7).fill("400 preflight tooManyFiles"));
      assert.deepEqual([adopted.length, (await stored()).length], [3, 3]);

      const replace = () => ann.upload(BYTES, { context: '{"a":1,"b":2,"__replace":true}' });
      assert.deepEqual(
        [(await replace()).status, refusal(await replace())],
        [200, "400 preflight tooManyFiles"],
      );
    });
  }

  test("an upload and its file are closed to another user and to guests", async (t) => {
    const { ann, bob, guest } = await setUp(t);
    const { identifier } = (await ann.open({ fileSize: 10 })).body;
    for (const other of [bob, guest]) {
      const path = `upload/${identifier}`;
      const replies = [
        await other.chunk(identifier, 0, third(1)),
        await other.ask("GET", path),
        await other.ask("DELETE", path),
      ];
      assert.deepEqual(replies.map(refusal), Array(3).fill("400 identifier empty"));
    }
    const { link } = (await ann.chunk(identifier, 0, third(0))).body;
    for (const other of [bob, guest])
      for (const [method, path] of [
        ["GET", link],
        ["DELETE", link],
        ["POST", `${link}/generate-thumbnails`],
      ])
        assert.equal((await other.ask(method, path)).status, 403);
    assert.deepEqual(await ann.bytesAt(link), third(0));
  });

  test("a processor decides who adopts, downloads and deletes, and how long a browser may cache", async (t) => {
    const { ann, bob, stored } = await setUp(t, {
      canAdopt: ({ filename }) => filename !== "foreign.bin",
      canDownload: (file, { user }) => user === "bob",
      canDelete: (file, { user }) => user === "bob",
      getFileCacheDuration: () => 60,
    });
    assert.equal(
      refusal(await ann.upload(third(0), { filename: "foreign.bin" })),
      "403 validation permission_denied",
    );
    const { link } = (await ann.upload(third(0))).body;
    assert.equal(
      (await bob.raw(link, { method: "HEAD" })).headers.get("cache-control"),
      "private, max-age=60",
    );
    const statuses = [await ann.raw(link), await ann.ask("DELETE", link), await bob.ask("DELETE", link)].map(
      ({ status }) => status,
    );
    assert.deepEqual([statuses, await stored()], [[403, 403, 200], []]);
  });

  test("a user's open uploads are limited, and discarding frees a place", async (t) => {
    const { ann, bob, stored } = await setUp(t, {}, { limits: { maxOpenUploads: 2 } });
    const replies = await Promise.all(Array.from({ length: 5 }, () => ann.open({ fileSize: 30 })));
    const opened = replies.filter(({ status }) => status === 200);
    assert.deepEqual([opened.length, (await stored()).length], [2, 2]);
    assert.equal(refusal(await ann.open({ fileSize: 30 })), "400 preflight tooManyUploads");
    assert.equal((await bob.upload(BYTES)).status, 200);
    await ann.ask("DELETE", `upload/${opened[0].body.identifier}`);
    assert.equal(refusal(await ann.chunk(opened[0].body.identifier, 0, third(0))), "400 identifier empty");
    assert.equal((await ann.upload(BYTES)).status, 200);
  });

  test("a whole-file hash or a processor refuses the assembled file, which is then gone", async (t) => {
    const validateUpload = async (file) => {
      if ((await new Response(await file.read()).text()).includes("virus"))
        throw new HttpError(400, "infected", "No.");
    };
    const { ann, stored } = await setUp(t, { validateUpload });
    assert.equal(refusal(await ann.upload(BYTES, { fileHash: sha256("other") })), "400 file checksum");
    assert.equal(
      refusal(await ann.upload(Buffer.from("there is a virus in here"))),
      "400 validation infected",
    );
    assert.deepEqual(await stored(), []);
    assert.equal((await ann.upload(BYTES, { fileHash: sha256(BYTES) })).body.completed, true);
  });

  test("a fault after adopt's transaction does not repeat it, also beside the application's plugins", async (t) => {
    const { connect, open } = await backendFor(t);
    const db = connect().withPlugin(new CamelCasePlugin());
    await sql`CREATE TABLE attachment (file_id INTEGER)`.execute(db);
    const faults = ["inside", "after"];
    const fail = (when) => faults[0] === when && assert.fail(faults.shift());
    const adopt = async (file, context, { transaction }) => {
      await transaction(async (within) => {
        await within.insertInto("attachment").values({ fileId: file.id }).execute();
        fail("inside");
      });
      fail("after");
    };
    const ann = clientOf(await open({ adopt, getUploadResponse: ({ id }) => ({ id }) }, { db }));
    const { identifier } = (await ann.open({ fileSize: 30 })).body;
    await assert.rejects(ann.chunk(identifier, 0, BYTES), /inside/);
    await assert.rejects(ann.chunk(identifier, 0, BYTES), /after/);
    const { data } = (await ann.chunk(identifier, 0, BYTES)).body;
    assert.deepEqual(await db.selectFrom("attachment").selectAll().execute(), [{ fileId: data.id }]);
  });

  test("a full disk is a clear error, and the upload carries on once there is room", async (t) => {
    const { open, stored, storage: real } = await backendFor(t);
    let isFull = false;
    async function* filling(bytes) {
      for await (const piece of bytes) {
        yield piece.subarray(0, 4);
        throw Object.assign(new Error("no space left on device"), { code: "ENOSPC" });
      }
    }
    const storage = {
      ...real,
      writeChunk: (file, place, bytes) => real.writeChunk(file, place, isFull ? filling(bytes) : bytes),
    };
    const ann = clientOf(await open({}, { storage, limits: { maxChunkSize: 10 } }));
    const { identifier } = (await ann.open({ fileSize: 20 })).body;
    await ann.chunk(identifier, 0, third(0));
    isFull = true;
    assert.equal(refusal(await ann.chunk(identifier, 1, third(1))), "507  storageFull");
    isFull = false;
    const { link } = (await ann.chunk(identifier, 1, third(1))).body;
    assert.deepEqual([await ann.bytesAt(link), (await stored()).length], [BYTES.subarray(0, 20), 1]);
  });

  test("an upload whose bytes storage has lost counts as expired, so that the client starts afresh", async (t) => {
    const { ann, loseUnfinished } = await setUp(t);
    const { identifier } = (await ann.open({ fileSize: 30 })).body;
    await ann.chunk(identifier, 0, third(0));
    loseUnfinished();
    assert.equal(refusal(await ann.chunk(identifier, 1, third(1))), "400 identifier empty");
    assert.equal((await ann.ask("DELETE", `upload/${identifier}`)).status, 200);
  });

  test("discarding amid arriving chunks leaves a whole file or nothing", async (t) => {
    const { ann, files, stored } = await setUp(t);
    for (let round = 0; round < 6; round++) {
      const { identifier } = (await ann.open({ fileSize: 30 })).body;
      const chunks = [0, 1, 2].map((number) => ann.chunk(identifier, number, third(number)));
      await Promise.all(chunks.slice(0, round % 4));
      assert.equal((await ann.ask("DELETE", `upload/${identifier}`)).status, 200);
      for (const reply of await Promise.all(chunks))
        if (reply.status !== 200) assert.equal(refusal(reply), "400 identifier empty");
    }
    const kept = await files.list("test");
    for (const { link } of kept) assert.deepEqual(await ann.bytesAt(link), BYTES);
    assert.deepEqual([(await stored()).length, kept.length > 0], [kept.length, true]);
  });

  test("sweeping removes abandoned uploads, and neither live ones nor files", async (t) => {
    t.mock.timers.enable({ apis: ["Date"], now: Date.now() });
    const { ann, files, stored } = await setUp(t, {}, { limits: { maxIdleTime: 60 } });
    const { link } = (await ann.upload(BYTES)).body;
    const [abandoned, live] = [
      (await ann.open({ fileSize: 30 })).body,
      (await ann.open({ fileSize: 30 })).body,
    ];
    t.mock.timers.tick(50_000);
    await ann.chunk(live.identifier, 0, third(0));
    t.mock.timers.tick(50_000);
    assert.equal(await files.sweep(), 1);
    const statusOf = async ({ identifier }) => (await ann.ask("GET", `upload/${identifier}`)).status;
    assert.deepEqual(
      [await statusOf(abandoned), await statusOf(live), (await stored()).length],
      [400, 200, 2],
    );
    assert.deepEqual(await ann.bytesAt(link), BYTES);
  });

  test("downloads have ranges, an ETag and names in any script, and count from their first byte", async (t) => {
    let downloads = 0;
    const { ann, stored } = await setUp(t, { trackDownload: () => void downloads++ });
    const { link } = (await ann.upload(BYTES, { filename: '../..\\报告 "1"\r\n(é)\u202e.bin' })).body;
    assert.match((await stored())[0], /v1.files.[\da-f]{2}.[\da-f]{40}$/);
    const { headers } = await ann.raw(link, { method: "HEAD" });
    assert.equal(
      headers.get("content-disposition"),
      `attachment; filename="__ _1_(_).bin"; filename*=UTF-8''%E6%8A%A5%E5%91%8A%20%221%22%28%C3%A9%29.bin`,
    );
    const get = async (sent) => {
      const response = await ann.raw(link, { headers: sent });
      return [
        response.status,
        response.headers.get("content-range"),
        Buffer.from(await response.arrayBuffer()),
      ];
    };
    const none = Buffer.alloc(0);
    assert.deepEqual(await get({ range: "bytes=10-19" }), [206, "bytes 10-19/30", third(1)]);
    assert.deepEqual(await get({ range: "bytes=0-0" }), [206, "bytes 0-0/30", BYTES.subarray(0, 1)]);
    assert.deepEqual(await get({ range: "bytes=20-99" }), [206, "bytes 20-29/30", third(2)]);
    assert.deepEqual(await get({ range: "bytes=-10" }), [206, "bytes 20-29/30", third(2)]);
    assert.deepEqual(await get({ range: "bytes=30-" }), [416, "bytes */30", none]);
    assert.deepEqual(await get({ "if-none-match": `"x", W/${headers.get("etag")}` }), [304, null, none]);
    assert.deepEqual(await get({ range: "bytes=10-19", "if-range": '"older"' }), [200, null, BYTES]);
    assert.equal(downloads, 2);
  });

  test("a form's ids are checked, and markup is escaped", async (t) => {
    const { ann, bob, files } = await setUp(t, { getMaximumCount: () => 2 });
    const field = { objectType: "test", context: { post: 1 }, name: "files", required: true };
    const upload = async (client, post) =>
      (await client.upload(BYTES, { filename: '"><b>.txt', context: JSON.stringify({ post }) })).body.fileID;
    const [own, elsewhere, foreign] = [await upload(ann, 1), await upload(ann, 2), await upload(bob, 1)];
    const read = (ids) =>
      files.readField(new Request("http://localhost"), field, ids).then(
        (found) => found.map(({ id }) => id),
        ({ code }) => code,
      );
    assert.deepEqual(
      await Promise.all(
        [[`${own}`, own], [], [elsewhere], [foreign], ["1 OR 1"], [own, elsewhere, foreign]].map(read),
      ),
      [[own], "empty", "adopt", "adopt", "adopt", "maximumFiles"],
    );
    const markup = await files.renderUpload(field, await files.list("test", { post: 1 }));
    assert.deepEqual(markup.match(/<[\w-]+/g), [
      "<woltlab-core-file-upload",
      "<woltlab-core-file",
      "<woltlab-core-file",
    ]);
  });

  test("mistakes in the set-up, and tables from a later release, are named", async (t) => {
    const { open, connect } = await backendFor(t);
    await assert.rejects(open({}, { identify: undefined }), /needs the option "identify"/);
    await assert.rejects(open({}, { limits: { maxSize: 1 } }), /"maxSize" is no limit/);
    const format = { identifier: "", width: 1, height: 1 };
    await assert.rejects(open({ getThumbnailFormats: () => [format, format] }), /listed twice/);
    await open();
    await sql`UPDATE suite_file_state SET version = 99`.execute(connect());
    await assert.rejects(open(), /version 99/);
  });
});
