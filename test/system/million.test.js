import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { launchBrowser, openPage, startShowcase } from "../support/pages.js";

let browser, showcase;
before(async () => ([browser, showcase] = await Promise.all([launchBrowser(), startShowcase()])));
after(() => Promise.all([browser.close(), showcase.stop()]));

test("the million rows sort and scroll to their end, under a strict policy", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/million`);
  const grid = page.locator("#million");
  await grid.getByText("1,081,864 entries").waitFor();
  await grid.getByRole("button", { name: "Population", exact: true }).click();
  await grid.getByRole("group", { name: "Cities, eight times" }).press("Control+End");
  assert.match(await grid.locator('[aria-rowindex="1081865"]').innerText(), /Shanghai/);
});

test("the scrollbar's thumb, dragged with the mouse, reaches the last row", async (t) => {
  const withScrollbars = await launchBrowser({ ignoreDefaultArgs: ["--hide-scrollbars"] });
  const page = await openPage(t, withScrollbars, `${showcase.url}/million`);
  t.after(() => withScrollbars.close());
  await page.getByText("1,081,864 entries").waitFor();
  const box = page.locator("#million [part=body]");
  await box.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await box.boundingBox();

  await page.mouse.move(x + width - 7, y + 24);
  await page.mouse.down();
  await page.mouse.move(x + width - 7, y + height + 30, { steps: 60 });
  await page.locator('#million [aria-rowindex="1081865"]').waitFor();
  assert.equal(
    await box.evaluate((box) => Math.round(box.scrollHeight - box.clientHeight - box.scrollTop)),
    0,
  );
});

test("the export button saves every matching city of the kit", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/cities?filters[country][]=CH`);
  await page.locator("[data-object-id]").first().waitFor();
  await page.getByRole("button", { name: "Export" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "CSV" }).click(),
  ]);
  const lines = readFileSync(await download.path(), "utf8").split("\r\n");
  assert.equal(download.suggestedFilename(), "Cities.csv");
  assert.equal(lines.length - 2, await page.locator("grid-view").evaluate(({ total }) => total));
  assert.ok(lines.length > 1000);
  assert.match(lines[1], /^2657896,Zürich,Switzerland,.*341730$/);
});
