// Files in forms, on a backend that is not the kit. test/system/file-forms.test.js has the kit.
import { expect, fixture } from "@open-wc/testing";
import "suite-elements/form";
import { gate, reply, serve } from "../../support/backend.js";
import { captureErrors, click, control, deepAll, focused, textOf, until } from "../../support/user.js";

const fileOf = (name) => new File(["bytes"], name);
const namesIn = (root) => deepAll("[part=name]", root).map(textOf);

/** `transport.held` holds uploads back, and `backend.failure` answers writes. */
async function mount({ field = "", upload = "", form = "", cover = "7", name = "old.txt" } = {}) {
  const rows = { 1: { id: 1, cover, name }, 2: { id: 2, cover: null }, 3: { id: 3, cover: null } };
  const backend = serve(({ method, path, json }) => {
    if (path.endsWith("/info")) return reply({}, { status: 404 });
    return (method === "PATCH" && backend.failure) || Object.assign(rows[path.slice(1)], json);
  });
  const element = await fixture(`<record-form endpoint="${backend.url}" record-id="1" ${form}>
    <record-field field="cover" label="Cover" type="file" label-field="name" ${field}>
      <woltlab-core-file-upload endpoint="${backend.url}" ${upload}></woltlab-core-file-upload>
    </record-field></record-form>`);
  await until(() => namesIn(element).length > 0);
  const deleted = [];
  let lastId = 100;
  const transport = {
    async upload({ file, signal }) {
      await Promise.race([
        transport.held,
        new Promise((resolve) => signal.addEventListener("abort", resolve)),
      ]);
      signal.throwIfAborted();
      if (file.name === "bad.txt") throw new Error("Refused.");
      return { fileId: ++lastId };
    },
    delete: async (id) => deleted.push(id),
  };
  const control = Object.assign(element.querySelector("woltlab-core-file-upload"), { transport });
  const add = (name) => control.uploadFiles([fileOf(name)])[0].ready.catch(() => {});
  return { form: element, upload: control, backend, rows, deleted, transport, add };
}

describe("a field of the type file", () => {
  it("replaces a file, keeps the id's type, and deletes the old one only after the save", async () => {
    const { form, rows, deleted, add } = await mount({ upload: 'file-url="/media/{fileId}/{name}"' });
    expect(control("old.txt").getAttribute("href")).to.equal("/media/7/old.txt");
    await add("new.txt");
    expect([namesIn(form), form.values, deleted]).to.eql([["new.txt"], { cover: "101" }, []]);
    expect(await form.submit()).to.equal(true);
    await until(() => deleted.length > 0);
    expect([rows[1].cover, deleted, namesIn(form), form.isDirty]).to.eql(["101", ["7"], ["new.txt"], false]);
  });

  it("holds a list, and brings it back in its order when the changes are dropped", async () => {
    const { form, upload, deleted, add } = await mount({ field: "list", cover: [7, 8], name: ["a"] });
    await upload.removeFile(upload.files[0]);
    await add("new.txt");
    expect(form.values).to.eql({ cover: [8, 101] });
    form.reset();
    await until(() => String(namesIn(form)) === "a,File 8");
    expect([form.values, form.isDirty, deleted]).to.eql([{ cover: [7, 8] }, false, []]);
  });

  it("deletes nothing after a refusal, and nothing after an unknown outcome, even once a save succeeds", async () => {
    const { form, upload, backend, rows, deleted, add } = await mount({ field: "list", cover: [7] });
    await upload.removeFile(upload.files[0]);
    for (const failure of [reply({}, { status: 422 }), reply({}, { status: 504 }), undefined]) {
      backend.failure = failure;
      expect(await form.submit()).to.equal(!failure);
    }
    // A deletion that does happen shows that the first would have come by now.
    await add("new.txt");
    await form.submit();
    await upload.removeFile(upload.files[0]);
    await form.submit();
    await until(() => deleted.length > 0);
    expect([rows[1].cover, deleted]).to.eql([[], ["101"]]);
  });

  it("never deletes a file that a new record has only started with", async () => {
    const { form, deleted, add } = await mount();
    const saves = [];
    form.save = (values) => saves.push(values) && { id: 9 };
    Object.assign(form, { recordId: undefined, record: { cover: "8" } });
    await until(() => namesIn(form)[0] === "File 8");
    for (const name of ["first.txt", "second.txt"]) {
      await add(name);
      await form.submit();
    }
    await until(() => deleted.includes("101"));
    expect([saves.length, deleted]).to.eql([2, ["101"]]);
  });

  it("refuses to save while a file is on its way or has failed, and ties that to the button", async () => {
    const { form, upload, rows, transport, add } = await mount();
    transport.held = gate();
    const added = add("bad.txt");
    expect(await form.submit()).to.equal(false);
    const button = await until(() => upload.shadowRoot.querySelector("button[aria-invalid]"));
    const described = button
      .getAttribute("aria-describedby")
      .split(" ")
      .map((id) => textOf(upload.shadowRoot.getElementById(id)));
    expect(described).to.include("Wait until the upload has finished.");
    expect([focused() === button, button.closest("[role=group]").getAttribute("aria-label")]).to.eql([
      true,
      "Cover",
    ]);

    transport.held.open();
    await added;
    expect(await form.submit()).to.equal(false);
    await click("Remove");
    expect([await form.submit(), rows[1].cover]).to.eql([true, "7"]);
  });

  it("goes on uploading while its form is moved, but never into another record", async () => {
    const { form, upload, transport, add } = await mount();
    transport.held = gate();
    const added = add("moved.txt");
    form.parentNode.appendChild(document.createElement("div")).append(form);
    transport.held.open();
    await added;
    expect(form.values).to.eql({ cover: "101" });

    form.recordId = "2";
    await until(() => form.record?.id === 2 && control("Choose file"));
    transport.held = gate();
    const late = add("late.txt");
    form.recordId = "3";
    await until(() => form.record?.id === 3 && control("Choose file"));
    transport.held.open();
    await late;
    expect([upload.files, form.isDirty]).to.eql([[], false]);
  });

  it("shows name and link, and no buttons, where it is read-only", async () => {
    const { form } = await mount({ form: "readonly", upload: 'file-url="/media/{fileId}"' });
    expect([control("old.txt").getAttribute("href"), control(/Delete|Replace/, form)]).to.eql([
      "/media/7",
      undefined,
    ]);
  });

  it("posts the id in a native form, whose reset brings the old file back", async () => {
    const form = await fixture(`<form><record-field name="cover" label="Cover" type="file" value="7">
      <suite-file-upload file-url="/media/{fileId}"></suite-file-upload></record-field></form>`);
    await click("Delete");
    expect(new FormData(form).get("cover")).to.equal("");
    form.reset();
    await until(() => namesIn(form).length > 0);
    expect([namesIn(form), new FormData(form).get("cover")]).to.eql([["File 7"], "7"]);
  });

  it("says once that its upload is missing", async () => {
    const errors = captureErrors();
    const field = await fixture(`<record-field name="cover" label="Cover" type="file"></record-field>`);
    await until(() => errors.length > 0);
    field.value = 3;
    await field.updateComplete;
    expect(errors).to.have.length(1);
    expect(errors[0]).to.match(/needs an upload/);
  });
});
