/* global events, findView */
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { grid, openWithLateCode, SCRIPTS, TABLE } from "../support/late-views.js";
import { launchBrowser, waitForIds } from "../support/pages.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

const MODULES = SCRIPTS["the modules"];
const remote = (attributes) => grid(`endpoint="/cities" ${attributes}`);
const message = (page) => page.getByText("Part of this page could not be loaded.");
const button = (page, name) => page.getByRole("button", { name });
const errorCount = (page) => page.evaluate(() => events.filter((type) => type === "view-error").length);
const tickBern = (page) => page.getByRole("checkbox", { name: "Select Bern" }).check();

async function sortByCity(page) {
  await page.locator("thead").getByText("City").click();
  await waitForIds(page, [3, 2, 1]);
}

async function archiveSelection(page) {
  await button(page, "Actions").click();
  await page.getByRole("menuitem", { name: "Archive" }).click();
}

/** For each feature, a view that needs it, and what can be done only with it. */
const FEATURES = {
  markup: [grid("", TABLE), sortByCity],
  content: [remote('row-link="/city/{id}"'), (page) => page.getByRole("link", { name: "Bern" }).waitFor()],
  "local-rows": [grid('src="/all"'), sortByCity],
  "other-apis": [grid('endpoint="/all?q={search}"'), sortByCity],
  filters: [remote(""), (page) => button(page, "Filter").waitFor()],
  cache: [
    remote('cache="60"'),
    async (page) => {
      await page.route("**/cities?*none*", (route) => route.fulfill({ json: { rows: [], total: 0 } }));
      await page.evaluate(() => findView().setQuery({ search: "none" }));
      await page.route("**/cities?*", () => undefined);
      await page.evaluate(() => void findView().setQuery({ search: "" }));
      await waitForIds(page, [1, 2, 3]);
    },
  ],
  paging: [remote('paging="more" page-size="2"'), (page) => button(page, "Show more").waitFor()],
  selection: [remote('bulk-interactions="actions"'), tickBern],
  actions: [remote('interactions="actions"'), (page) => button(page, "Actions").first().waitFor()],
  bulk: [
    remote('bulk-interactions="actions"'),
    (page) => tickBern(page).then(() => button(page, "Actions").waitFor()),
  ],
  columns: [remote("column-tools"), (page) => button(page, "Columns").waitFor()],
  export: [remote("exportable"), (page) => button(page, "Export").waitFor()],
  scroll: [remote('paging="scroll"'), (page) => page.locator("grid-view:state(scrolling)").waitFor()],
  keys: [
    remote('interactions="actions"'),
    async (page) => {
      await button(page, "Actions").first().waitFor();
      await page.locator('[data-object-id="1"]').press("ArrowDown");
      await page.locator('[data-object-id="2"]:focus-within').waitFor();
    },
  ],
};
const IN_CLASSIC_SCRIPT = ["content", "local-rows", "filters", "actions", "keys"];

for (const [build, script] of Object.entries(SCRIPTS))
  for (const [feature, [view, use]] of Object.entries(FEATURES)) {
    if (script !== MODULES && IN_CLASSIC_SCRIPT.includes(feature)) continue;
    test(`with ${build}, missing code for ${feature} is told once, and Retry brings it`, async (t) => {
      const options = { late: [feature], fails: true };
      const { page, release } = await openWithLateCode(t, browser, script + view, options);
      await message(page).waitFor();
      // An unchanged query resolves once all that is under way has ended.
      await page.evaluate(() => findView().setQuery({}));
      assert.equal(await message(page).count(), 1);
      assert.equal(await errorCount(page), 1);
      if (feature === "markup") await waitForIds(page, [1, 2, 3]);

      await button(page, "Retry").click();
      await page.evaluate(() => findView().setQuery({}));
      assert.equal(await errorCount(page), 2);

      release();
      await page.evaluate(() => void (events.length = 0));
      await button(page, "Retry").click();
      await page.waitForFunction(() => events.length > 0);
      assert.deepEqual(await page.evaluate(() => events), ["view-load"]);
      assert.equal(await message(page).count(), 0);
      await waitForIds(page, [1, 2, 3]);
      await use(page);
    });
  }

test("a new query tries again for code that its rows need", async (t) => {
  const options = { late: ["content"], fails: true };
  const { page, release } = await openWithLateCode(t, browser, MODULES + FEATURES.content[0], options);
  await message(page).waitFor();
  await page.evaluate(() => findView().setQuery({}));
  await page.evaluate(() => findView().setQuery({ search: "a" }));
  assert.equal(await errorCount(page), 2);
  release();
  await page.evaluate(() => findView().setQuery({ search: "b" }));
  assert.equal(await message(page).count(), 0);
  await waitForIds(page, [1, 2, 3]);
});

test("the message goes when the view has no more need of the code", async (t) => {
  const options = { late: ["export"], fails: true };
  const { page } = await openWithLateCode(t, browser, MODULES + remote("exportable"), options);
  await message(page).waitFor();
  await page.evaluate(() => findView().removeAttribute("exportable"));
  await message(page).waitFor({ state: "detached" });
});

test("a table that is swapped in during a load is taken over after Retry", async (t) => {
  const options = { late: ["markup"], fails: true };
  const { page, release } = await openWithLateCode(t, browser, MODULES + remote(""), options);
  await waitForIds(page, [1, 2, 3]);
  const swapped = page.evaluate(async (table) => {
    const view = findView();
    const refreshed = view.refresh();
    await view.updateComplete;
    view.removeAttribute("endpoint");
    view.innerHTML = table;
    await refreshed;
  }, TABLE);
  await message(page).waitFor();
  await swapped;
  release();
  await button(page, "Retry").click();
  await page.getByRole("searchbox").waitFor();
  await sortByCity(page);
});

test("a bulk action whose code has failed can be chosen again", async (t) => {
  const options = { late: ["bulk-run"], fails: true };
  const { page, writes, release } = await openWithLateCode(t, browser, MODULES + FEATURES.bulk[0], options);
  await tickBern(page);
  await archiveSelection(page);
  await message(page).first().waitFor();
  release();
  await Promise.all([page.waitForResponse("**/archive/*"), archiveSelection(page)]);
  assert.deepEqual(writes, ["/archive/2"]);
});

for (const [build, script] of Object.entries(SCRIPTS))
  test(`with ${build}, missing code for edit is told, and Retry opens the form`, async (t) => {
    const body = `${script}<interaction-provider id="editing">
        <interaction-item type="create"></interaction-item><interaction-item type="edit"></interaction-item>
        <record-form><record-field field="country" label="Land"><option>CH</option><option>DE</option></record-field></record-form>
      </interaction-provider>${remote('interactions="editing" bulk-interactions="editing"')}`;
    const { page, writes, release } = await openWithLateCode(t, browser, body, {
      late: ["edit"],
      fails: true,
    });
    const land = page.getByRole("combobox", { name: "Land" });
    await tickBern(page);
    await page.evaluate(() => void (findView().save = (values) => void (window.saved = values)));
    await button(page, "Bulk actions").click();
    await page.getByRole("menuitem", { name: "Edit" }).click();
    await message(page).first().waitFor();
    await button(page, "New").click();
    await button(page, "Retry").nth(1).waitFor();
    release();
    await button(page, "Retry").last().click();
    await land.waitFor();
    await button(page, "Cancel").click();

    await page.locator("grid-view").getByRole("button", { name: "Retry" }).click();
    await land.selectOption("DE");
    await button(page, "Save").click();
    const saved = await page.waitForFunction(() => window.saved);
    assert.deepEqual([await saved.jsonValue(), writes], [{ country: "DE" }, []]);
  });

test("rows go on coming while code that they do not need is missing", async (t) => {
  const body = MODULES + grid('exportable paging="scroll"');
  const { page } = await openWithLateCode(t, browser, body, { late: ["export"], fails: true });
  await message(page).waitFor();
  await page.evaluate(async () => {
    findView().source = ({ page, pageSize }) => ({
      rows: Array.from({ length: pageSize }, (_, index) => ({ id: (page - 1) * pageSize + index })),
      total: 10_000,
    });
    await findView().scrollToRow(5000);
  });
  assert.equal(await page.locator('[data-object-id="5000"]').count(), 1);
  assert.equal(await message(page).count(), 1);
});
