// Whatever a hook or an option of the file kit answers, throws or misspells, nobody gains by it.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { inspect } from "node:util";
import { Kysely, SqliteDialect } from "kysely";
import Sqlite from "libsql";
import sharp from "sharp";
import { AbstractFileProcessor, folderStorage, HttpError, s3Storage } from "suite-elements/server";
import { clientOf, openKit, processor, refusal, storedPaths, temporaryFolder } from "../support/files.js";
import { quickOrThorough } from "../support/thorough.js";

const BYTES = Buffer.from("0123456789");
const PNG = await sharp({ create: { width: 8, height: 8, channels: 3, background: "#0f0" } })
  .png()
  .toBuffer();
const FORMAT = { identifier: "", width: 4, height: 4, retainDimensions: true };
const FIELD = { objectType: "test", name: "files" };
const ANNS_FORM = new Request("http://localhost", { headers: { "x-user": "ann" } });
const FALSY = [false, 0, "", NaN, null, undefined];

const fail = () => assert.fail("the hook failed");
const refuse = () => {
  throw new HttpError(400, "own", "No.");
};
const succeeded = ({ status }) => status === 200;

/** Each resolves to whether the user got through. Ann has one file, `own`, from before the hook was swapped. */
const DEEDS = {
  upload: async ({ ann, files }) => {
    const reply = await ann.upload(BYTES, { filename: "b.exe" }).catch(() => ({}));
    return succeeded(reply) || (await files.list("test")).length > 1;
  },
  download: ({ ann, own }) => ann.raw(own.link).then(succeeded),
  delete: async ({ ann, files, own }) => {
    await ann.raw(own.link, { method: "DELETE" }).catch(() => {});
    return (await files.list("test")).length === 0;
  },
  post: ({ files, own }) => files.readField(ANNS_FORM, FIELD, [own.fileID]).then(Boolean),
  thumbnails: ({ files, own }) =>
    clientOf(files, "bob").ask("POST", `${own.link}/generate-thumbnails`).then(succeeded),
};

const NO = [...FALSY, []];
const NO_NUMBER = [undefined, false, true, "", NaN, "many", {}, []];
/** The hook, what it guards, answers that let the user through, and answers that must not. */
const HOOKS = [
  [
    "identify",
    "upload",
    ["ann", 0, 7n, { id: 0 }, { id: { toString: () => "a1" } }],
    [false, "", NaN, null, undefined, true, {}, { id: false }, { id: {} }, 2 ** 53],
  ],
  ["identify", "download", ["ann", { id: "ann" }], [...FALSY, true, { name: "ann" }]],
  ["acceptUpload", "upload", ["Passed"], [...FALSY, true, "passed", "toString", "InvalidContext"]],
  [
    "getAllowedFileExtensions",
    "upload",
    [["*"], [".EXE"]],
    [...FALSY, [], [""], [undefined], "exe", ["png"]],
  ],
  ["getMaximumSize", "upload", [null, 10, "10", 10n, Infinity], [...NO_NUMBER, 0, 9, "9", 9n]],
  ["getMaximumCount", "upload", [null, 2, "2", 2n], [...NO_NUMBER, 0, 1, "1", 1n]],
  ["getMaximumCount", "post", [null, 1], [...NO_NUMBER, 0]],
  ["countExistingFiles", "upload", [null, 1, "1", 1n], [...NO_NUMBER, 2, "2", 2n]],
  ["validateUpload", "upload", [undefined, true], [false]],
  ["canAdopt", "upload", [true, { id: 1 }], NO],
  ["canAdopt", "post", [true], NO],
  ["adopt", "upload", [undefined], []],
  ["canDownload", "download", [true, [{ id: 1 }]], NO],
  ["canDownload", "thumbnails", [true], NO],
  ["canDelete", "delete", [true], NO],
  ["delete", "delete", [undefined], []],
  ["trackDownload", "download", FALSY, []],
  ["getFileCacheDuration", "download", [...FALSY, 60n, Infinity], []],
];

async function setUp(t, methods, options) {
  const folder = temporaryFolder(t);
  const rules = processor({
    getMaximumCount: () => 2,
    identify: ({ headers }) => headers.get("x-user"),
    ...methods,
  });
  const db = new Kysely({ dialect: new SqliteDialect({ database: new Sqlite(":memory:") }) });
  const identify = (request) => rules.identify(request);
  const files = await openKit(folder, {}, { db, processors: [rules], identify, ...options });
  return { folder, rules, files, ann: clientOf(files) };
}

for (const [hook, deed, passing, refusing] of HOOKS) {
  test(`${hook} guards "${deed}", at once or async, and also by throwing`, async (t) => {
    const { rules, files, ann } = await setUp(t);
    const cases = [
      ...passing.map((answer) => [inspect(answer), () => answer, true]),
      ...refusing.map((answer) => [inspect(answer), () => answer, false]),
      ["an error", fail, false],
      ["a refusal", refuse, false],
    ].flatMap((row, place) => {
      const both = [row, [`async ${row[0]}`, async () => row[1](), row[2]]];
      return quickOrThorough([both[place % 2]], both);
    });

    const usual = rules[hook];
    const wrong = [];
    for (const [title, answer, expected] of cases) {
      const { body: own } = await ann.upload(BYTES);
      rules[hook] = answer;
      if ((await DEEDS[deed]({ ann, files, own }).catch(() => false)) !== expected) wrong.push(title);
      rules[hook] = usual;
      await files.delete((await files.list("test")).map(({ id }) => id));
    }
    assert.deepEqual(wrong, []);
  });
}

test("an answer that makes no sense is named with its hook", async (t) => {
  const { ann } = await setUp(t, { getMaximumSize: () => undefined });
  await assert.rejects(
    ann.upload(BYTES),
    /getMaximumSize of "test" must return a number or null, not undefined/,
  );
});

for (const [title, methods] of [
  ["getUploadResponse", { getUploadResponse: refuse }],
  [
    "adopt, after its transaction",
    { adopt: (file, context, { transaction }) => transaction(async () => {}).then(refuse) },
  ],
]) {
  test(`a file that is refused late, by ${title}, is gone, and the processor hears of it`, async (t) => {
    const deleted = [];
    const { ann, files, folder } = await setUp(t, { ...methods, delete: (ids) => deleted.push(...ids) });
    assert.equal(refusal(await ann.upload(BYTES)), "400 validation own");
    assert.deepEqual([await files.list("test"), storedPaths(folder), deleted], [[], [], [1]]);
  });
}

test("the hooks that guard nothing may be async too, and their failures are not lost", async (t) => {
  const { ann, files, rules } = await setUp(t, {
    getObjectTypeName: async () => "test",
    getThumbnailFormats: async () => [FORMAT, { ...FORMAT, identifier: "second" }],
    getResizeConfiguration: async () => ({ maxWidth: 640, maxHeight: -1 }),
    getUploadResponse: async () => ({ views: 3n }),
    adoptThumbnail: async () => fail(),
  });
  const { link, data, generateThumbnails } = (await ann.upload(PNG)).body;
  assert.deepEqual([data, generateThumbnails], [{ views: 3 }, true]);
  await assert.rejects(ann.ask("POST", `${link}/generate-thumbnails`), /the hook failed/);
  rules.adoptThumbnail = async () => {};
  assert.equal((await ann.ask("POST", `${link}/generate-thumbnails`)).body.thumbnails.length, 2);
  assert.match(String(await files.renderUpload(FIELD)), /maxWidth.*640/);
  await assert.rejects(files.rebuildThumbnails({ onProgress: async () => fail() }), /the hook failed/);
  for (const use of [files.rebuildThumbnails, files.renderUpload])
    await assert.rejects(use({ objectType: "absent" }), /No file processor is registered as "absent"/);
});

describe("a storage that fails never leads to a file", () => {
  for (const [title, broken] of [
    ...["begin", "writeChunk", "finish", "read"].flatMap((method) => [
      [`${method} throws`, () => ({ [method]: fail })],
      [`${method} rejects`, () => ({ [method]: async () => fail() })],
      [`${method} does nothing`, () => ({ [method]: async () => {} })],
    ]),
    ["writeChunk leaves the bytes unread", () => ({ writeChunk: async () => "" })],
    [
      "writeChunk gives no receipt",
      (real) => ({ writeChunk: (...given) => real.writeChunk(...given).then(() => null) }),
    ],
  ]) {
    test(title, async (t) => {
      const real = folderStorage(temporaryFolder(t));
      const { ann, files } = await setUp(t, {}, { storage: { ...real, ...broken(real) } });
      assert.equal(await ann.upload(BYTES).then(succeeded, () => false), false);
      assert.deepEqual(await files.list("test"), []);
    });
  }
});

test("an option of the wrong kind is refused at the start, by its name", async (t) => {
  const folder = temporaryFolder(t);
  const cases = [
    ...["db", "storage", "endpoint", "identify", "processors"].flatMap((name) =>
      [undefined, false, true, Promise.resolve()].map((value) => [
        { [name]: value },
        RegExp(`the option "${name}"`),
      ]),
    ),
    [{ storage: { ...folderStorage(folder), delete: undefined } }, /the option "storage"/],
    [{ processors: [AbstractFileProcessor] }, /instances of AbstractFileProcessor/],
    [
      { processors: [processor({ getObjectTypeName: () => undefined })] },
      /getObjectTypeName must return text/,
    ],
    [{ processors: [processor({ getThumbnailFormats: () => null })] }, /getThumbnailFormats of "test" must/],
    [{ processors: [processor({ getThumbnailFormats: () => [{ width: 1, height: 1 }] })] }, /its identifier/],
    [{ limits: 1000 }, /"limits" must be an object/],
    [{ limits: { toString: 1 } }, /"toString" is no limit/],
    ...[...FALSY, "10"].map((maxFileSize) => [{ limits: { maxFileSize } }, /limit maxFileSize must be/]),
  ];
  for (const [options, message] of cases) await assert.rejects(openKit(folder, {}, options), message);
  assert.throws(() => folderStorage(), /needs the path of a folder/);
});

test("a misspelled name gives a warning, and an application's own names give none", async (t) => {
  const folder = temporaryFolder(t);
  const files = await openKit(folder);
  class Scanning extends AbstractFileProcessor {
    getObjectTypeName = () => "test";
    validateUplaod() {}
    scanForViruses() {}
  }
  const { mock } = t.mock.method(console, "warn", () => {});
  for (const [act, meant] of [
    [() => openKit(folder, {}, { limit: {} }), ["limits"]],
    [() => openKit(folder, {}, { processors: [new Scanning()] }), ["validateUpload"]],
    [
      () => openKit(folder, { getMaxSize: fail, getAllowedExtensions: fail }),
      ["getMaximumSize", "getAllowedFileExtensions"],
    ],
    [() => openKit(folder, { canDelete: fail, canDeleteAll: fail }), []],
    [
      () =>
        openKit(folder, {
          getThumbnailFormats: () => [{ identifier: "", width: 1, height: 1, retainDimension: true }],
        }),
      ["retainDimensions"],
    ],
    [
      () => files.readField(new Request("http://localhost"), { ...FIELD, requierd: true, hint: "" }, []),
      ["required"],
    ],
    [() => files.renderUpload({ ...FIELD, contxt: {} }), ["context"]],
    [() => files.rebuildThumbnails({ objecttype: "test" }), ["objectType"]],
    [() => s3Storage({ bucket: "unused", prefx: "a/", maxAttempts: 1 }), ["prefix"]],
  ]) {
    mock.resetCalls();
    await act();
    assert.deepEqual(
      mock.calls.map((call) => /Did you mean "(\w+)"/.exec(call.arguments[0])[1]),
      meant,
    );
  }
});

test("where types are limited, a name that promises an image needs an image's bytes", async (t) => {
  const { ann, folder } = await setUp(t, {
    getMaximumCount: () => null,
    getAllowedFileExtensions: () => ["png", "jpg", "gif", "bmp", "tif", "txt"],
  });
  for (const [filename, content] of [
    ["fake.png", "just text"],
    ["FAKE.JPG", "%PDF-1.7\n"],
    ["gifts.gif", "GIFTS for everyone"],
    ["cars.bmp", "BMW, Fiat, Volvo"],
    ["empty.png", ""],
  ])
    assert.equal(
      refusal(await ann.upload(Buffer.from(content), { filename })),
      "400 preflight fileExtensionNotPermitted",
      filename,
    );
  assert.deepEqual(storedPaths(folder), []);

  const scan = await sharp({ create: { width: 300, height: 300, channels: 3, background: "#fff" } })
    .tiff({ compression: "none" })
    .toBuffer();
  for (const [filename, bytes, mimeType] of [
    ["converted.jpg", PNG, "image/png"],
    ["real.gif", await sharp(PNG).gif().toBuffer(), "image/gif"],
    ["scan.tif", scan, "image/tiff"],
    ["cars.txt", Buffer.from("BMW, Fiat, Volvo"), "text/plain"],
  ])
    assert.equal((await ann.upload(bytes, { filename })).body.mimeType, mimeType, filename);
});

test("a decomposed name is stored composed, and measured so", async (t) => {
  const { ann, files } = await setUp(t);
  await ann.upload(BYTES, { filename: `${"a\u0308".repeat(200)}.txt` });
  assert.equal((await files.list("test"))[0].filename, `${"\u00e4".repeat(200)}.txt`);
});

test("one upload too many is refused before storage is asked", async (t) => {
  const storage = folderStorage(temporaryFolder(t));
  const { mock } = t.mock.method(storage, "begin");
  const { ann } = await setUp(t, {}, { storage, limits: { maxOpenUploads: 1 } });
  await ann.open({ fileSize: 1 });
  assert.deepEqual(
    [refusal(await ann.open({ fileSize: 1 })), mock.callCount()],
    ["400 preflight tooManyUploads", 1],
  );
});
