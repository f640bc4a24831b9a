import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launchBrowser, openPage, servePages } from "../support/pages.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

/** A page that has the script, around a German frame that has none. */
async function openFramed(t, body) {
  const origin = await servePages(t, ({ pathname }, response) => {
    if (pathname === "/frame") return '<!doctype html><html lang="de"><button>Opener</button>';
    if (pathname === "/")
      return `<!doctype html><html lang="en"><script src="/dist/suite-elements.js"></script>
        <iframe src="/frame" width="900" height="600"></iframe>${body}`;
    response.setHeader("content-type", "application/json");
    return JSON.stringify(pathname === "/cities" ? [{ id: 1, name: "Bern" }] : {});
  });
  const page = await openPage(t, browser, origin);
  return { page, frame: page.frameLocator("iframe") };
}

const styleOf = (locator, name) => locator.evaluate((element, name) => getComputedStyle(element)[name], name);

for (const origin of ["is new", "has been in the page"]) {
  test(`a dialog that ${origin} works in an iframe`, async (t) => {
    const { page, frame } = await openFramed(
      t,
      '<woltlab-core-dialog primary-label><label>Name <input class="a"></label></woltlab-core-dialog>',
    );
    await frame.getByRole("button").focus();
    await page.evaluate((isNew) => {
      const dialog = isNew
        ? globalThis.SuiteElements.dialogFactory().fromHtml("<label>Name <input></label>").asPrompt()
        : document.querySelector("woltlab-core-dialog");
      dialog.closeConfirmMessage = "Sure?";
      frames[0].document.body.append(dialog);
      dialog.show("Rename");
    }, origin === "is new");

    const dialog = frame.getByRole("dialog", { name: "Rename" });
    await dialog.getByRole("button", { name: "Absenden" }).waitFor();
    assert.equal(await styleOf(dialog, "borderRadius"), "12px");
    assert.equal(await styleOf(frame.getByLabel("Name", { exact: true }), "borderRadius"), "6px");
    assert.equal(await styleOf(frame.locator("body"), "overflow"), "hidden");
    assert.equal(await styleOf(page.locator("body"), "overflow"), "visible");

    await page.keyboard.press("Escape");
    await frame.getByRole("alertdialog").getByRole("button", { name: "Abbrechen" }).click();
    await page.keyboard.press("Enter");
    await frame.locator("body > button:focus").waitFor();
    assert.equal(await styleOf(frame.locator("body"), "overflow"), "visible");
  });
}

test("a grid that is moved to an iframe keeps its look, and asks and reports there", async (t) => {
  const { page, frame } = await openFramed(
    t,
    `<main>
      <interaction-provider id="actions">
        <interaction-item type="delete" endpoint="/cities/{id}"></interaction-item>
      </interaction-provider>
      <grid-view src="/cities" searchable interactions="actions">
        <grid-column field="name" label="City"></grid-column>
      </grid-view>
    </main>`,
  );
  const look = async (root) => [
    await styleOf(root.getByRole("cell", { name: "Bern", exact: true }), "padding"),
    await styleOf(root.getByRole("searchbox"), "height"),
  ];
  const inPage = await look(page);
  await page.evaluate(() => frames[0].document.body.append(document.querySelector("main")));
  assert.deepEqual(await look(frame), inPage);

  await frame.getByRole("row", { name: "Bern" }).getByRole("button").click();
  await frame.getByRole("menuitem", { name: "Löschen" }).click();
  await frame.getByRole("alertdialog").getByRole("button", { name: "Löschen" }).click();
  await frame.locator("suite-notice").getByText("„Bern“ gelöscht.").waitFor();
});
