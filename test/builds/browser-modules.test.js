import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { LIST_SCREEN, serve } from "../../bench/load/site.js";
import { launchBrowser, openPage } from "../support/pages.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

/** Opens the list screen, once `prepare` has set its routes. `paths` lists its requests. */
async function openScreen(t, prepare, body = LIST_SCREEN.modules) {
  const site = await serve(body);
  t.after(site.close);
  const page = await openPage(t, browser);
  const paths = [];
  page.on("request", (request) => paths.push(new URL(request.url()).pathname));
  await prepare?.(page);
  await page.goto(site.url);
  return { page, paths };
}

async function selectAndOpenMenu(page) {
  const row = page.locator("[data-object-id]").first();
  await row.getByRole("checkbox").check();
  await row.getByRole("button").click();
  await page.getByRole("menuitem", { name: "Delete" }).waitFor();
}

test("rows need few scripts, and are asked for before the code of any feature", async (t) => {
  const { page, paths } = await openScreen(t);
  await selectAndOpenMenu(page);
  const before = paths.slice(1, paths.indexOf("/api/cities"));
  assert.ok(before.length <= 8, before.join("\n"));
  assert.ok(paths.findIndex((path) => path.includes("/selection-")) > paths.indexOf("/api/cities"));
});

test("rows show while no feature has come, and all of those are asked for in one round", async (t) => {
  const held = [];
  let isHolding = true;
  const { page, paths } = await openScreen(t, (page) =>
    page.route(/\/chunks\/(?!(values|config|base|view|formats|interaction|popover)-)/, (route) =>
      isHolding ? held.push(route) : route.continue(),
    ),
  );
  await page.locator("[data-object-id]").first().waitFor();
  while (!paths.some((path) => path.includes("/keys-"))) await page.waitForEvent("request");
  const asked = [...paths];
  isHolding = false;
  for (const route of held) await route.continue();
  await page.locator("[data-object-id]").first().getByRole("checkbox").check();
  await page.getByRole("button", { name: "Bulk actions" }).waitFor();
  await page.getByRole("button", { name: "Filter" }).waitFor();
  assert.deepEqual(paths, asked);
});

test("entries with a version in their address run once", async (t) => {
  const body = LIST_SCREEN.modules.replaceAll('.js"', '.js?v=2"');
  const { page, paths } = await openScreen(t, undefined, body);
  await selectAndOpenMenu(page);
  assert.deepEqual(
    paths.filter((path) => /\/browser\/[^/]+$/.test(path)),
    ["/dist/browser/grid-view.js", "/dist/browser/interaction-menu.js"],
  );
});
