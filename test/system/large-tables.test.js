// A view in a real browser on the real kit: it counts once, follows cursors, and can do without a total.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { createView } from "suite-elements/server";
import { launchBrowser, openPage, servePages, waitForIds } from "../support/pages.js";
import { memoryDatabase } from "../support/sqlite.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);
const fill = (from, to) =>
  `WITH RECURSIVE n(i) AS (SELECT ${from} UNION ALL SELECT i + 1 FROM n WHERE i < ${to}) INSERT INTO item SELECT i, i FROM n`;

/** Opens a grid on so many rows. `site.before` is run for each request, and `site.drops` names headers to leave out. */
async function openGrid(t, count, attributes = "") {
  const { db, raw, log } = memoryDatabase(
    `CREATE TABLE item (id INTEGER PRIMARY KEY, name); ${fill(1, count)}; ANALYZE`,
  );
  const fields = { name: { type: "raw", sortable: true } };
  const view = createView({ db, query: () => db.selectFrom("item").selectAll(), fields });
  const site = { raw, asked: [], drops: [], counts: () => log.filter((text) => /count\(/.test(text)).length };

  const url = await servePages(t, async ({ pathname, searchParams }, response) => {
    if (pathname !== "/items")
      return `<!doctype html><html lang="en"><title>Items</title><link rel="stylesheet" href="/dist/suite-elements.css">
        <script type="module" src="/dist/browser/index.js"></script>
        <interaction-provider id="a"><interaction-item label="Mark" bulk-endpoint="/bulk" bulk-all></interaction-item></interaction-provider>
        <grid-view label="Items" endpoint="/items" ${attributes}><grid-column field="name" label="Name" sortable></grid-column></grid-view>`;
    site.asked.push(searchParams);
    site.before?.(searchParams);
    const reply = await view(new Request(`http://localhost/?${searchParams}`));
    response.statusCode = reply.status;
    for (const [name, value] of reply.headers)
      if (!site.drops.includes(name)) response.setHeader(name, value);
    return reply.text();
  });
  const page = await openPage(t, browser, url);
  await page.locator("[data-object-id]").first().waitFor();
  const grid = page.locator("grid-view");
  return Object.assign(site, {
    page,
    grid,
    says: (text) => page.locator("[part=range]").getByText(text, { exact: true }).waitFor(),
    next: () =>
      page
        .getByRole("button", { name: "Next page" })
        .or(page.getByRole("link", { name: "Next page" }))
        .click(),
    exported: async () =>
      (await grid.evaluate(async (view) => (await view.exportCsv({ download: false })).text()))
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map(Number),
  });
}

test("the pager counts once, skips no row, and corrects its total", async (t) => {
  const site = await openGrid(t, 50);
  const { page, raw, grid } = site;
  assert.equal(String(site.asked[0]), "pageNo=1&pageSize=20");
  raw.exec("DELETE FROM item WHERE id IN (1, 2, 3, 45)");
  await site.next();
  await waitForIds(page, range(21, 40));
  await site.next();
  await site.says("41–49 of 49");
  assert.equal(site.counts(), 1);

  await grid.evaluate((view) => view.refresh());
  await site.says("41–46 of 46");
  assert.equal(site.counts(), 2);
});

test("going back to a further page of an earlier sort counts again", async (t) => {
  const site = await openGrid(t, 70, "url-state");
  await site.next();
  await site.says("21–40 of 70");
  site.raw.exec(fill(71, 80));
  await site.page.locator("thead").getByText("Name").click();
  await site.says("1–20 of 80");
  await site.page.goBack();
  await waitForIds(site.page, range(21, 40));
  assert.equal(await site.grid.evaluate((view) => view.total), 80);
});

test("a cursor that the server refuses costs no page, and a server that offers nothing is sent nothing new", async (t) => {
  const site = await openGrid(t, 70);
  site.before = (params) => params.has("view[cursor]") && params.set("view[cursor]", "0.old");
  await site.next();
  await waitForIds(site.page, range(21, 40));

  site.drops = ["suite-offers", "suite-cursor"];
  await site.grid.evaluate((view) => view.refresh());
  await site.next();
  await waitForIds(site.page, range(41, 60));
  assert.equal(String(site.asked.at(-1)), "pageNo=3&pageSize=20");
});

test("an export has each row once while others write, also where the cursors break off", async (t) => {
  const site = await openGrid(t, 3500, 'default-sort="name"');
  site.asked.length = 0;
  site.before = (params) =>
    params.get("pageNo") > 1 && site.raw.exec("DELETE FROM item WHERE id = (SELECT min(id) FROM item)");
  assert.deepEqual(await site.exported(), range(1, 3500));
  assert.deepEqual([site.asked.length, site.counts()], [4, 2]);

  site.before = (params) => params.get("pageNo") > 1 && (site.drops = ["suite-cursor"]);
  assert.deepEqual(await site.exported(), range(4, 3500));
});

test("an export has a row that an edit has moved into the part that was read", async (t) => {
  const site = await openGrid(t, 2500, 'default-sort="name" counting="none"');
  const moveAhead = (id) => (params) =>
    params.get("pageNo") === "2" && site.raw.exec(`UPDATE item SET name = -id WHERE id = ${id}`);
  site.before = moveAhead(2400);
  assert.deepEqual(await site.exported(), [...range(1, 2399), ...range(2401, 2500), -2400]);

  // Rows that are only deleted cost one more count, and no second reading.
  site.asked.length = 0;
  site.before = (params) => params.get("pageNo") === "2" && site.raw.exec("DELETE FROM item WHERE id = 2300");
  assert.deepEqual([(await site.exported()).length, site.asked.length], [2499, 4]);
});

test("an export is whole where a server gives smaller pages, and leaves a cursor out", async (t) => {
  const site = await openGrid(t, 1200);
  site.before = (params) => {
    params.set("pageSize", Math.min(400, params.get("pageSize")));
    site.drops = params.get("pageNo") === "2" ? ["suite-cursor"] : [];
  };
  assert.deepEqual(await site.exported(), range(1, 1200));
});

test("scrolling follows cursors from wherever it has jumped to", async (t) => {
  const site = await openGrid(t, 5000, 'paging="scroll" style="height: 400px"');
  for (const index of [3020, 3120, 3220]) await site.grid.evaluate((view, at) => view.scrollToRow(at), index);
  await site.page.locator('[data-object-id="3221"]').waitFor();
  const hasCursor = (pageNo) =>
    site.asked.find((params) => params.get("pageNo") === pageNo).has("view[cursor]");
  assert.deepEqual([hasCursor("32"), hasCursor("33"), site.counts()], [true, true, 1]);
});

test("an estimate is shown as one, and all matching rows are counted", async (t) => {
  const site = await openGrid(t, 12_345, 'counting="estimate" bulk-interactions="a"');
  const { page, grid } = site;
  await site.says("1–20 of about 12,300");
  await site.next();
  await site.says("21–40 of about 12,300");
  assert.equal(await grid.evaluate((view) => view.total), undefined);
  assert.equal(site.counts(), 1);
  assert.equal((await site.exported()).length, 12_345);

  await page.locator("thead [type=checkbox]").click();
  await page.getByRole("button", { name: "Select all matching" }).click();
  await page.getByText("12,345 selected").waitFor();
  await site.says("21–40 of 12,345");
  await grid.evaluate((view) => view.refresh());
  await page.getByText("12,345 selected").waitFor();
});

test("scrolling finds the real end beyond an estimate, and without one", async (t) => {
  const rough = await openGrid(t, 12_345, 'paging="scroll" counting="estimate" style="height: 400px"');
  await rough.says("About 12,300 entries");
  rough.raw.exec(fill(12_346, 13_000));
  await rough.grid.evaluate((view) => view.scrollToRow(Infinity));
  await rough.page.locator('[data-object-id="13000"]').waitFor();
  await rough.says("13,000 entries");

  const open = await openGrid(t, 250, 'paging="scroll" counting="none" style="height: 400px"');
  await open.grid.evaluate((view) => view.scrollToRow(249));
  await open.says("250 entries");
  assert.equal(open.counts(), 0);
});
