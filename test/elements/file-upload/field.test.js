import { expect } from "@open-wc/testing";
import { Idiomorph } from "idiomorph";
import { dialogFactory } from "suite-elements/dialog";
import { deleteFile } from "suite-elements/file-upload";
import { gate, NEVER, reply, serve } from "../../support/backend.js";
import { fileOf, mountUpload, outcomeOf, routesOf, uploadBackend } from "../../support/uploads.js";
import {
  captureErrors,
  click,
  control,
  deepAll,
  focused,
  nameOf,
  press,
  textOf,
  until,
} from "../../support/user.js";

const EXISTING = `<woltlab-core-file file-id="70" data-filename="old.txt" data-file-size="1500" data-link="/files/70"
  data-meta-data='{"views": 3}'></woltlab-core-file>`;

describe("the upload as a field", () => {
  it("states its limits, and checks each file on its own", async () => {
    const limits = 'data-file-extensions=".jpg,.tar.gz" data-maximum-count="2" data-maximum-size="10"';
    const { upload } = await mountUpload(uploadBackend(), limits);
    expect(textOf(deepAll("[part=limits]")[0])).to.equal("JPG, TAR.GZ · up to 2 files · up to 10 Byte each");
    const files = [
      fileOf("a.gz"),
      fileOf("P1.JPG"),
      fileOf("b.jpg", "01234567890"),
      fileOf("a.tar.gz"),
      fileOf("c.jpg"),
    ];
    expect(await Promise.all(upload.uploadFiles(files).map(outcomeOf))).to.eql([
      "This type of file is not allowed.",
      "uploaded",
      "The file is too large (11 Byte).",
      "uploaded",
      "No more files can be added.",
    ]);
  });

  it("is valid with one value once the bad file is removed, and empty after a reset", async () => {
    const backend = uploadBackend();
    const { form, upload, posted } = await mountUpload(
      backend,
      'multiple required data-file-extensions=".txt"',
    );
    expect(upload.validity.valueMissing).to.equal(true);
    await upload.uploadFiles([fileOf("bad.exe"), fileOf("good.txt")])[1].ready;
    expect(form.checkValidity()).to.equal(false);
    upload.focus();
    await press("Tab", "Enter");
    expect([form.checkValidity(), posted(), nameOf(focused())]).to.eql([true, ["1"], "Delete"]);
    form.reset();
    expect([form.checkValidity(), posted(), upload.files]).to.eql([false, [], []]);
    expect(routesOf(backend).join()).not.to.contain("DELETE");
  });

  it("holds the form back while a file is on its way, even with novalidate", async () => {
    const arrival = gate();
    const { form, upload, posted } = await mountUpload(uploadBackend(() => arrival));
    const sent = [];
    form.noValidate = true;
    form.addEventListener("submit", (event) => (event.preventDefault(), sent.push(posted())));
    const [file] = upload.uploadFiles([fileOf("a.txt")]);
    await click("Send");
    arrival.open();
    await file.ready;
    await click("Send");
    expect(sent).to.eql([["1"]]);
  });

  it("posts a file that was there, and deletes it only once its replacement has arrived", async () => {
    const backend = uploadBackend(
      ({ json }) => json?.filename === "bad.txt" && reply({ message: "No." }, { status: 400 }),
    );
    const { upload, posted } = await mountUpload(backend, `data-context='{"post": 1}'`, EXISTING);
    const [old] = upload.files;
    await old.ready;
    expect([old.fileId, old.data, posted()]).to.eql([70, { views: 3 }, ["70"]]);
    expect([await outcomeOf(upload.uploadFiles([fileOf("bad.txt")])[0]), posted()]).to.eql(["No.", ["70"]]);
    await upload.uploadFiles([fileOf("new.txt")])[0].ready;
    expect(posted()).to.eql(["1"]);
    await until(() => upload.files.length === 1);
    expect(routesOf(backend).slice(1)).to.eql(["POST /upload", "POST /upload/1/chunk/0", "DELETE /70"]);
    expect(backend.requests[1].json.context).to.equal('{"post":1,"__replace":true}');
  });

  it("keeps a file that cannot be deleted, and says why", async () => {
    const backend = uploadBackend(() => reply({ message: "It is in use." }, { status: 403 }));
    const { posted } = await mountUpload(backend, "", EXISTING);
    await click("Delete");
    expect([textOf(await until(() => deepAll("[part=error]")[0])), posted()]).to.eql([
      "It is in use.",
      ["70"],
    ]);
    expect((await deleteFile(70, { endpoint: backend.url }).catch((error) => error)).status).to.equal(403);
  });

  it("follows a disabled fieldset, and takes disabled=0 for off", async () => {
    const { form, upload, posted } = await mountUpload(uploadBackend(), 'disabled="0"', EXISTING);
    expect(posted()).to.eql(["70"]);
    form.querySelector("fieldset").disabled = true;
    await until(() => !control("Delete"));
    expect([posted(), upload.uploadFiles([fileOf("a")]), control("Replace file").disabled]).to.eql([
      [],
      [],
      true,
    ]);
    form.querySelector("fieldset").disabled = false;
    await until(() => control("Delete"));
  });

  it("hands the element to a listener of uploadStart, and still posts its id", async () => {
    const { form, upload, posted } = await mountUpload(uploadBackend(), "multiple");
    upload.addEventListener(
      "shouldUpload",
      (event) => event.detail.name === "skip" && event.preventDefault(),
    );
    upload.addEventListener("uploadStart", ({ detail }) => form.append(detail));
    const [file, ...others] = upload.uploadFiles([fileOf("skip"), fileOf("a")]);
    await file.ready;
    expect([others, upload.children.length, posted()]).to.eql([[], 0, ["1"]]);
    file.remove();
    await until(() => posted().length === 0);
  });

  it("takes a picture that is pasted into its form", async () => {
    const { form, upload } = await mountUpload(uploadBackend());
    const clipboardData = new DataTransfer();
    clipboardData.items.add(fileOf("image.png"));
    form.querySelector("textarea").focus();
    // Firefox's ClipboardEvent drops the `clipboardData` that it is constructed with.
    focused().dispatchEvent(Object.assign(new Event("paste", { bubbles: true }), { clipboardData }));
    expect(await outcomeOf(await until(() => upload.files[0]))).to.equal("uploaded");
  });

  it("works as a clone of itself", async () => {
    const { form, upload } = await mountUpload(
      uploadBackend(({ json }) => json?.filename === "slow" && NEVER),
      "multiple",
    );
    const [done, slow] = upload.uploadFiles([fileOf("done"), fileOf("slow")]);
    await done.ready;
    await done.updateComplete;
    form.replaceChildren(...form.cloneNode(true).children);
    const { files } = form.querySelector("woltlab-core-file-upload");
    expect(await Promise.all([...files, slow].map(outcomeOf))).to.eql([
      "uploaded",
      "The file cannot be read. Choose it again.",
      "Cancelled",
    ]);
    expect(new FormData(form).getAll("files")).to.eql(["1"]);
  });

  it("follows when the page morphs a file's element into another's", async () => {
    const { upload, posted } = await mountUpload(uploadBackend(), 'data-file-extensions=".txt"');
    const [file] = upload.uploadFiles([fileOf("bad.exe")]);
    await file.updateComplete;
    Idiomorph.morph(upload, EXISTING, { morphStyle: "innerHTML" });
    await until(() => control("old.txt") && control("Delete"));
    expect([upload.files[0] === file, posted(), upload.checkValidity()]).to.eql([true, ["70"], true]);
  });

  it("shows names as text, never links to a script, and names a wrong protocol", async () => {
    const errors = captureErrors();
    const file =
      '<woltlab-core-file file-id="1" data-filename="<b>x</b>" data-link=" javascript:alert(1)"></woltlab-core-file>';
    await mountUpload(uploadBackend(), 'protocol="ftp" lang="de"', file);
    const name = await until(() => deepAll("[part=name]")[0]);
    expect([textOf(name), name.hasAttribute("href"), Boolean(control("Löschen"))]).to.eql([
      "<b>x</b>",
      false,
      true,
    ]);
    expect(errors.join()).to.match(/"ftp" is no protocol. Use chunked/);
  });
});

describe("replacing and removing", () => {
  const add = (upload, name) => upload.uploadFiles([fileOf(name)])[0];
  const deletions = (backend) => routesOf(backend).filter((route) => route.startsWith("DELETE"));

  it("lets the latest pick win while an earlier one waits for its thumbnails", async () => {
    const [thumbnails, chunk] = [gate(), gate()];
    const backend = uploadBackend(({ path }) => {
      if (path === "/upload/1/chunk/0")
        return { completed: true, fileID: 1, mimeType: "image/png", generateThumbnails: true };
      if (path === "/upload/2/chunk/0") return chunk.then(() => undefined);
      return path.includes("thumbnails") && thumbnails;
    });
    const { upload, posted } = await mountUpload(backend);
    const wrong = add(upload, "wrong.txt");
    await until(() => wrong.state === "processing");
    const right = add(upload, "right.txt");
    thumbnails.open({ thumbnails: [] });
    await wrong.ready;
    chunk.open();
    await right.ready;
    await until(() => upload.files.length === 1);
    expect([posted(), deletions(backend)]).to.eql([["2"], ["DELETE /1"]]);
  });

  it("keeps a replacement through a reset, and deletes no file of another context", async () => {
    const backend = uploadBackend();
    const { form, upload, posted } = await mountUpload(backend, "", EXISTING);
    await add(upload, "new.txt").ready;
    await until(() => upload.files.length === 1);
    form.reset();
    expect(posted()).to.eql(["1"]);
    upload.context = { post: 2 };
    await add(upload, "other.txt").ready;
    expect([posted(), deletions(backend)]).to.eql([["2"], ["DELETE /70"]]);
  });

  it("offers Retry for a file that was one too many once there is room, and waits for the deletion", async () => {
    const deletion = gate();
    const backend = uploadBackend(({ method }) => method === "DELETE" && deletion);
    const { upload, posted } = await mountUpload(backend, 'data-maximum-count="2"', EXISTING);
    const [first, ...refused] = upload.uploadFiles(["a", "b", "c"].map((name) => fileOf(name)));
    await first.ready;
    refused[0].retry();
    expect([refused[0].state, control("Retry")]).to.eql(["failed", undefined]);
    const started = [];
    upload.addEventListener("uploadStart", ({ detail }) => started.push(detail.filename));
    void upload.removeFile(upload.files[0]);
    await click("Retry");
    await until(() => !control("Retry") && deletions(backend).length === 1);
    expect([refused[1].state, routesOf(backend).at(-1)]).to.eql(["uploading", "DELETE /70"]);
    deletion.open([]);
    await refused[1].ready;
    expect([posted(), started, refused[0].state]).to.eql([["1", "2"], ["c"], "failed"]);
  });

  it("announces a file that is picked during a deletion that then fails as a replacement", async () => {
    const deletion = gate();
    const backend = uploadBackend(({ method }) => method === "DELETE" && deletion);
    const { upload } = await mountUpload(backend, "", EXISTING);
    await click("Delete");
    const file = add(upload, "new.txt");
    deletion.open(reply({}, { status: 500 }));
    await file.ready;
    await until(() => deletions(backend).length === 2 && upload.files[0].state === "uploaded");
    expect(backend.requests[1].json.context).to.equal('{"__replace":true}');
  });

  it("gives a file up to the upload that it is moved into, also on its way", async () => {
    const chunk = gate();
    const backend = uploadBackend(({ path }) => path === "/upload/2/chunk/0" && chunk.then(() => undefined));
    const [from, to] = [await mountUpload(backend, "multiple"), await mountUpload(backend, "multiple")];
    const done = add(from.upload, "done");
    await done.ready;
    const running = add(from.upload, "running");
    to.upload.append(done, running);
    expect([from.posted(), to.posted(), from.form.checkValidity(), to.form.checkValidity()]).to.eql([
      [],
      ["1"],
      true,
      false,
    ]);
    from.form.reset();
    chunk.open();
    await running.ready;
    expect([from.posted(), to.posted()]).to.eql([[], ["1", "2"]]);
  });

  it("lets a listener of file-remove ask first", async () => {
    const { upload } = await mountUpload(uploadBackend(), "", EXISTING);
    const asked = [];
    upload.addEventListener(
      "file-remove",
      (event) => (event.preventDefault(), asked.push(event.detail.file)),
    );
    await click("Delete");
    expect([upload.files.length, await upload.removeFile(asked[0]), asked.length]).to.eql([1, true, 1]);
  });

  it("holds back a form dialog with novalidate, and knows its form from a delete form at the same address", async () => {
    const chunk = gate();
    const files = uploadBackend(({ path }) => path.includes("chunk") && chunk.then(() => undefined));
    const pages = serve(({ method }) =>
      method === "GET"
        ? `<form method="post" novalidate><woltlab-core-file-upload name="file" endpoint="${files.url}"></woltlab-core-file-upload><button>Save</button></form>`
        : '<form method="post"><input type="hidden" name="_method" value="DELETE"><button>Delete record</button></form>',
    );
    const outcome = dialogFactory().usingFormBuilder().fromEndpoint(pages.url);
    const file = add(await until(() => deepAll("woltlab-core-file-upload")[0]), "a.txt");
    control("Save").click();
    chunk.open();
    await file.ready;
    control("Save").click();
    expect([(await outcome).ok, pages.requests.slice(1).map(({ text }) => text)]).to.eql([true, ["file=1"]]);
  });
});
