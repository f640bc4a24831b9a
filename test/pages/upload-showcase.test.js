import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launchBrowser, openPage, startShowcase } from "../support/pages.js";

let browser, showcase;
before(async () => {
  [browser, showcase] = await Promise.all([launchBrowser(), startShowcase()]);
  // The first visit generates the gallery's pictures.
  await (await fetch(`${showcase.url}/uploads`)).text();
});
after(() => Promise.all([browser.close(), showcase.stop()]));

const NOTES = {
  name: "notes on the export, with a name too long for a phone.txt",
  mimeType: "text/plain",
  buffer: Buffer.from("Row 5,000"),
};

test("the form is filled and sent by keyboard, and the attachment can be downloaded", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/uploads`);
  const chooser = page.waitForEvent("filechooser");
  await page.getByLabel("Subject").press("Enter");
  // The form is not sent without a file, and the focus goes to the button that chooses one.
  await page.keyboard.press("Enter");
  await (await chooser).setFiles(NOTES);
  await page.getByText("Uploaded", { exact: true }).waitFor();
  await page.getByLabel("Subject").press("Enter");
  const response = await page.request.get(
    showcase.url + (await page.locator(".receipt a").getAttribute("href")),
  );
  assert.deepEqual(
    [await response.text(), response.headers()["content-security-policy"]],
    ["Row 5,000", "sandbox; default-src 'none'"],
  );
});

test("the gallery has thumbnails", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/uploads`);
  const picture = page.getByRole("group", { name: "Dawn.jpg" }).locator("img");
  await picture.scrollIntoViewIfNeeded();
  assert.equal(await picture.evaluate((image) => image.decode().then(() => image.naturalWidth)), 600);
});
