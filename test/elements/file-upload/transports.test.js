import { expect } from "@open-wc/testing";
import { clearStorage } from "suite-elements/config";
import { DROP, gate, NEVER, reply } from "../../support/backend.js";
import { fileOf, mountUpload, outcomeOf, routesOf, uploadBackend } from "../../support/uploads.js";
import { click, deepAll, textOf, until } from "../../support/user.js";

const isChunk = ({ path }) => path.includes("/chunk/");
const refusal = (param, code, status = 400) =>
  reply({ type: "invalid_request_error", code, message: "", param }, { status });

async function start(backend, attributes) {
  const { upload } = await mountUpload(backend, attributes);
  return upload.uploadFiles([fileOf("a.txt")])[0];
}

describe("chunked", () => {
  it("sends four chunks at a time; Cancel stops them all and tells the server once", async () => {
    const backend = uploadBackend((request) => isChunk(request) && NEVER, 10);
    const file = await start(backend);
    await until(() => backend.requests.length === 5);
    await click("Cancel");
    await until(() => backend.requests.filter(({ aborted }) => aborted).length === 4);
    await click("Remove");
    await until(() => backend.requests[5]);
    expect([await outcomeOf(file), routesOf(backend).slice(5)]).to.eql(["Cancelled", ["DELETE /upload/1"]]);
  });

  it("waits as Retry-After says, and can be cancelled meanwhile", async () => {
    const backend = uploadBackend(
      (request) => isChunk(request) && reply({}, { status: 503, headers: { "retry-after": "60" } }),
    );
    const file = await start(backend, 'retry-delays="0"');
    await until(() => deepAll("[part=status]").some((status) => textOf(status).includes("Trying again")));
    await click("Cancel");
    await until(() => backend.requests[2]);
    expect([file.state, routesOf(backend)]).to.eql([
      "cancelled",
      ["POST /upload", "POST /upload/1/chunk/0", "DELETE /upload/1"],
    ]);
  });

  it("discards an upload that was cancelled before the server had named it", async () => {
    const named = gate();
    const backend = uploadBackend(() => named);
    const file = await start(backend);
    await until(() => backend.requests[0]);
    file.cancel();
    named.open();
    await until(() => backend.requests[1]);
    expect(routesOf(backend)).to.eql(["POST /upload", "DELETE /upload/1"]);
  });

  it("gives up after its delays; Retry sends only what is missing", async () => {
    let isDown = true;
    const backend = uploadBackend(({ path }) => isDown && path.endsWith("/chunk/1") && DROP, 2);
    const file = await start(backend, 'retry-delays="20 20"');
    expect(await outcomeOf(file)).to.equal("The server could not be reached.");
    expect([backend.requests.length, localStorage.length]).to.eql([5, 1]);
    await clearStorage();
    expect(localStorage.length).to.equal(0);
    isDown = false;
    await click("Retry");
    await file.ready;
    expect(routesOf(backend).slice(5)).to.eql(["GET /upload/1", "POST /upload/1/chunk/1"]);
  });

  for (const [cause, answer, message] of [
    ["a proxy's 413", reply("<h1>Too large</h1>", { status: 413 }), /too large \(10 Byte\)/],
    ["a login page", reply("<form>"), /sign in again/],
    [
      "a bad name",
      reply({ param: "filename", code: "invalid", message: "filename must be…" }, { status: 400 }),
      /Rename the file/,
    ],
    ["a bare code", refusal("validation", "infected"), /refused the file \(infected\)/],
  ]) {
    it(`names ${cause}, and does not retry`, async () => {
      const backend = uploadBackend((request) => isChunk(request) && answer);
      expect(await outcomeOf(await start(backend))).to.match(message);
      expect(backend.requests).to.have.length(2);
    });
  }

  it("counts a file as uploaded when only its thumbnails fail", async () => {
    const done = { completed: true, fileID: 1, generateThumbnails: true };
    const backend = uploadBackend(({ path }) =>
      isChunk({ path }) ? done : path.includes("thumb") && reply({ message: "Damaged." }, { status: 400 }),
    );
    const file = await start(backend);
    expect([await outcomeOf(file), file.apiError.message]).to.eql(["uploaded", "Damaged."]);
  });
});

describe("woltlab", () => {
  it("sends only what 6.1 accepts, in order, and finds its thumbnail route", async () => {
    const thumbnails = [{ identifier: "", link: "/thumbnail" }];
    const answers = [
      undefined,
      DROP,
      refusal("sequenceNo", "alreadyExists"),
      { completed: false },
      { completed: true, fileID: 9, generateThumbnails: true, data: [] },
      refusal("", "unknown_endpoint", 404),
      thumbnails,
    ];
    const backend = uploadBackend(() => answers.shift(), 3);
    const file = await start(backend, 'protocol="woltlab" data-object-type="com.example" retry-delays="0"');
    await file.ready;
    const fileHash = "84d89877f0d4041efb6bf91a16f0248f2fd573e6af05c19f96bedb9f882f7882";
    expect(backend.requests[0].json).to.eql({
      filename: "a.txt",
      fileSize: 10,
      fileHash,
      objectType: "com.example",
      context: "{}",
    });
    expect(backend.requests.filter(isChunk).map(({ text }) => text)).to.eql(["0123", "0123", "4567", "89"]);
    expect([backend.requests.at(-1).path, file.fileId, file.thumbnails]).to.eql([
      "/9/generatethumbnails",
      9,
      thumbnails,
    ]);
  });

  it("claims no success when the last reply is lost", async () => {
    const answers = [undefined, DROP, refusal("identifier", "empty")];
    const file = await start(
      uploadBackend(() => answers.shift()),
      'protocol="woltlab" retry-delays="0"',
    );
    expect(await outcomeOf(file)).to.equal("The server did not confirm the upload.");
  });
});

describe("a page's own transport", () => {
  it("shows the time left once it has a rate", async () => {
    const { upload } = await mountUpload(uploadBackend());
    let report;
    upload.transport = { upload: ({ onProgress }) => ((report = onProgress), NEVER) };
    upload.uploadFiles([fileOf("a.txt", new Uint8Array(100_000))]);
    let sent = 0;
    await until(() => {
      report?.((sent += 10));
      return /of 100 kB · \d+ (sec|min)\S* left$/.test(deepAll("[part=status]").map(textOf).join());
    });
  });

  it("reports progress, and gives the id", async () => {
    const { upload, posted } = await mountUpload(uploadBackend());
    const arrival = gate();
    upload.transport = { upload: ({ onProgress }) => (onProgress(4), arrival) };
    const [file] = upload.uploadFiles([fileOf("a.txt")]);
    const percents = [];
    file.addEventListener("uploadProgress", ({ detail }) => percents.push(detail));
    await until(() => deepAll("[part=status]").map(textOf).includes("4 Byte of 10 Byte"));
    arrival.open({ fileId: "abc" });
    await file.ready;
    expect([percents, posted()]).to.eql([[40], ["abc"]]);
  });
});
