import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import {
  accessibilityViolations,
  launchBrowser,
  openPage,
  servePages,
  waitForIds,
} from "../support/pages.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

const FREE = 'data-woltlab-tags="0"';
const STYLESHEET = '<link rel="stylesheet" href="/dist/suite-elements.css">';
const LOADER = '<script src="/node_modules/requirejs/require.js"></script>';
// Deferred scripts and modules run in the order in which they are written.
const script = (src, attributes = "") => `<script defer src="${src}" ${attributes}></script>`;
const WOLTLAB = script("/test/support/woltlab-stand-in.js");
const BUILDS = {
  "the classic script": (attributes) => script("/dist/suite-elements.js", attributes),
  "the modules": (attributes = "") => `<script type="module" ${attributes}>
    import * as elements from "/dist/browser/index.js"; globalThis.SuiteElements = elements;</script>`,
};

const OURS = `
  <interaction-provider id="actions">
    <interaction-item type="delete" endpoint="/cities/{id}"></interaction-item>
    <interaction-item type="form-dialog" label="Rename" endpoint="/form"></interaction-item>
  </interaction-provider>
  <grid-view label="Cities" src="/cities" interactions="actions"><grid-column field="name"></grid-column></grid-view>
  <button type="button" commandfor="invite" command="--show">Invite</button>
  <suite-dialog id="invite" label="Invitation" cancel-label><p>Write to</p><label>Email <input></label></suite-dialog>
  <form><suite-file-upload name="files" label="Plans" multiple endpoint="/files" protocol="chunked">
    <suite-file file-id="7" data-filename="plan.txt"></suite-file>
  </suite-file-upload></form>`;
const THEIRS = `<div id="theirs">
  <woltlab-core-dialog><dialog aria-label="Theirs"><p>Text</p><label>Name <input></label><button>OK</button></dialog></woltlab-core-dialog>
  <woltlab-core-file-upload><woltlab-core-file></woltlab-core-file></woltlab-core-file-upload></div>`;

function answer({ pathname }, { method }) {
  if (pathname === "/cities") return ["Bern", "Basel"].map((name, index) => ({ id: index + 1, name }));
  if (pathname === "/form" && method === "GET")
    return { title: "New name", dialog: '<input aria-label="Name" name="name">' };
  if (pathname === "/files/upload") return { identifier: "a", numberOfChunks: 1 };
  return pathname.includes("/chunk/")
    ? { completed: true, fileID: 8, mimeType: "text/plain" }
    : { result: {} };
}

async function open(t, head, { onRoot = "", body = OURS + THEIRS } = {}) {
  const origin = await servePages(t, (url, response, request) => {
    if (url.pathname === "/")
      return `<!doctype html><html lang="en" ${onRoot}><title>Shared</title>${LOADER}${head}<main>${body}</main>`;
    response.setHeader("content-type", "application/json");
    return JSON.stringify(answer(url, request));
  });
  return openPage(t, browser, origin, { reducedMotion: "reduce" });
}

const loadTheirModules = (page) =>
  page.evaluate(
    () => new Promise((done, fail) => globalThis.require(["WoltLabSuite/Core/Elements"], done, fail)),
  );

const stylesOf = (page, selector) =>
  page.evaluate(
    (selector) =>
      [...document.querySelectorAll(selector)].map((element) => {
        const style = getComputedStyle(element);
        const names = ["display", "min-height", "margin", "padding", "border", "font", "color"];
        return names.map((name) => style.getPropertyValue(name)).join();
      }),
    selector,
  );

/** Uses every kind of dialog and an upload. What our code creates must have tags that start with `prefix`. */
async function useOurs(page, prefix) {
  const choose = async (label) => {
    await page.getByRole("row", { name: "Bern" }).getByRole("button").click();
    await page.getByRole("menuitem", { name: label }).click();
  };
  const made = page.locator(`body > ${prefix}-dialog[open]`);
  await choose("Rename");
  await made.getByRole("textbox", { name: "Name" }).fill("Berne");
  await made.getByRole("button", { name: "Submit" }).click();
  await made.waitFor({ state: "detached" });
  await choose("Delete");
  await made.getByRole("button", { name: "Delete" }).click();
  await waitForIds(page, [2]);

  await page.getByRole("button", { name: "Invite" }).click();
  await page.getByRole("dialog", { name: "Invitation" }).getByRole("button", { name: "Cancel" }).click();

  const file = { name: "new.txt", mimeType: "text/plain", buffer: Buffer.from("text") };
  await page.locator("suite-file-upload input[type=file]").setInputFiles(file);
  await page.locator(`suite-file-upload > ${prefix}-file[file-id="8"]`).waitFor();
  const posted = () => page.evaluate(() => new FormData(document.forms[0]).getAll("files"));
  assert.deepEqual(await posted(), ["7", "8"]);
  await page.locator("suite-file[file-id='7'] [part=remove]").click();
  await page.locator("suite-file[file-id='7']").waitFor({ state: "detached" });
  assert.deepEqual(await posted(), ["8"]);
}

for (const [build, ours] of Object.entries(BUILDS)) {
  for (const [order, head, onRoot] of [
    ["after WoltLab", WOLTLAB + ours()],
    ["before WoltLab, with the attribute on the script", ours(FREE) + WOLTLAB],
    ["before WoltLab, with the attribute on <html>", ours() + WOLTLAB, FREE],
  ]) {
    test(`${build} ${order}: both sides keep their elements`, async (t) => {
      const alone = await open(t, WOLTLAB, { body: THEIRS });
      const page = await open(t, STYLESHEET + head, { onRoot });
      for (const each of [alone, page]) await loadTheirModules(each);
      await useOurs(page, "suite");

      const owners = await page.evaluate(() =>
        [...document.querySelectorAll("#theirs *")]
          .filter((each) => each.isWoltlabs)
          .map((each) => each.localName),
      );
      assert.deepEqual(owners, ["woltlab-core-dialog", "woltlab-core-file-upload", "woltlab-core-file"]);
      for (const each of [alone, page])
        await each.locator("#theirs woltlab-core-dialog").evaluate((dialog) => dialog.show());
      // Our notices move into whichever dialog is on top.
      const theirs = "#theirs :not(suite-notice-stack, suite-notice)";
      assert.deepEqual(await stylesOf(page, theirs), await stylesOf(alone, theirs));
    });
  }

  test(`${build} alone: both tags are ours, and our code uses WoltLab's`, async (t) => {
    const page = await open(t, ours(), { body: OURS });
    await useOurs(page, "woltlab-core");
  });
}

const classic = BUILDS["the classic script"];

test("WoltLab's dialog may be defined before our script runs", async (t) => {
  const page = await open(t, WOLTLAB);
  await loadTheirModules(page);
  await page.addScriptTag({ url: "/dist/suite-elements.js" });
  await useOurs(page, "suite");
});

test("the second tags look like the first, and axe finds nothing", async (t) => {
  const looks = [];
  for (const body of [OURS, OURS.replaceAll("suite-", "woltlab-core-")]) {
    const page = await open(t, classic(body === OURS ? FREE : ""), { body });
    await waitForIds(page, [1, 2]);
    assert.deepEqual(await accessibilityViolations(page), []);
    await page.getByRole("button", { name: "Invite" }).click();
    assert.deepEqual(await accessibilityViolations(page), []);
    looks.push(await stylesOf(page, "#invite *, form *"));
  }
  assert.deepEqual(looks[0], looks[1]);
});

test("before any script has run, the stylesheet holds room for our tags and leaves WoltLab's alone", async (t) => {
  const bare = await stylesOf(await open(t, ""), "#theirs *");
  for (const [head, onRoot] of [[`<script ${FREE}></script>`], ["", FREE]]) {
    const page = await open(t, STYLESHEET + head, { onRoot });
    assert.deepEqual(await stylesOf(page, "#theirs *"), bare);
    assert.equal(await page.getByText("Write to").isVisible(), false);
    assert.equal((await page.locator("suite-file-upload").boundingBox()).height, 104);
  }
  assert.notDeepEqual(await stylesOf(await open(t, STYLESHEET), "#theirs *"), bare);
});

const LEGACY = script("/dist/legacy.js");
for (const [order, head] of [
  ["after", WOLTLAB + classic() + LEGACY],
  ["before", classic(FREE) + LEGACY + WOLTLAB],
]) {
  test(`the legacy script ${order} WoltLab opens our dialogs, and replaces nothing of WoltLab's`, async (t) => {
    const body =
      '<button class="jsStaticDialog" data-dialog-id="help">Help</button><p id="help" hidden>Text</p>';
    const page = await open(t, head, { body });
    await page.getByRole("button", { name: "Help" }).click();
    assert.equal(await page.locator("suite-dialog").count(), 0);
    const owners = await page.evaluate(async () => {
      const module = await new Promise((done) => globalThis.require(["WoltLabSuite/Core/Ui/Dialog"], done));
      globalThis.UiDialog.openStatic("old", "<p>Old</p>", { title: "Ours" });
      return [module.isWoltlabs, globalThis.elById.isWoltlabs];
    });
    assert.deepEqual(owners, [true, true]);
    await page.locator("suite-dialog").getByRole("dialog", { name: "Ours" }).waitFor();
  });
}
