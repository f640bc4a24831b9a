import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { launchBrowser, openPage, startShowcase } from "../support/pages.js";

let browser, showcase;
before(async () => ([browser, showcase] = await Promise.all([launchBrowser(), startShowcase()])));
after(() => Promise.all([browser.close(), showcase.stop()]));

test("the theme page applies its controls, copies their CSS, and resets", async (t) => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await openPage(t, browser, `${showcase.url}/theme`, { permissions });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const radius = () =>
    page.locator("[part=filter-button]").evaluate((button) => getComputedStyle(button).borderRadius);
  await press("Yellow");
  await page.getByLabel("Corners").fill("2");
  assert.equal(await radius(), "2px");
  await press("Copy the CSS");
  await page.getByText("Copied.").waitFor();
  assert.equal(
    await page.evaluate(() => navigator.clipboard.readText()),
    ":root {\n  --suite-color-accent: #ffd60a;\n  --suite-radius: 0.125rem;\n}",
  );
  await press("Reset");
  await page.getByText("#4f52d9").waitFor();
  assert.equal(await radius(), "6px");
});

test("the reference shows all that the manifest holds", async () => {
  const read = async (path) => (await fetch(`${showcase.url}/reference${path}`)).text();
  const { modules } = JSON.parse(readFileSync("custom-elements.json", "utf8"));
  const shared = await read("");
  const missing = [];
  for (const element of modules.flatMap(({ declarations }) => declarations)) {
    const page = shared + (await read(`/${element.tagName}`));
    for (const list of ["attributes", "members", "events", "slots", "cssParts", "cssProperties"])
      for (const { name, attribute } of element[list] ?? [])
        if (!new RegExp(`<dt><code>${attribute ?? (name || "\\(default\\)")}[<(]`).test(page))
          missing.push(`${element.tagName}: ${name}`);
  }
  assert.deepEqual(missing, []);
  assert.equal((await fetch(`${showcase.url}/reference/no-such-tag`)).status, 404);
});
