/* global events, findView */
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { grid, list, openWithLateCode, SCRIPTS, TABLE } from "../support/late-views.js";
import { launchBrowser, waitForIds } from "../support/pages.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

const MODULES = SCRIPTS["the modules"];
const SCREEN = 'endpoint="/cities" searchable exportable interactions="actions"';
const loadEvent = (page) => page.waitForFunction(() => events.includes("view-load"));

/** Where the rows are, and each text in them. */
const placesOf = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll("[data-object-id], [data-object-id] :is([data-field], h3)")].map((part) => {
      const { x, y, width, height } = part.getBoundingClientRect();
      return [x, y, width, height].map(Math.round).join();
    }),
  );

// A list's rows wait for its checkboxes, since one of those stands in the toolbar.
const VIEWS = {
  grid: [grid(`${SCREEN} bulk-interactions="actions"`), ["selection"]],
  list: [list(SCREEN), []],
  "list with checkboxes": [list(`${SCREEN} bulk-interactions="actions"`), []],
};

for (const [build, script] of Object.entries(SCRIPTS))
  for (const [kind, [view, alsoLate]] of Object.entries(VIEWS))
    for (const width of [1200, 390])
      test(`with ${build}, the rows of a ${kind} at ${width} px come before its tools, and stay put`, async (t) => {
        const { page, release } = await openWithLateCode(t, browser, script + view, {
          late: ["actions", "bulk", "export", "filters", "keys", ...alsoLate],
          viewport: { width, height: 800 },
        });
        await waitForIds(page, [1, 2, 3]);
        const exportButton = page.getByRole("button", { name: "Export" });
        assert.equal(await exportButton.count(), 0);
        const places = await placesOf(page);

        release();
        await loadEvent(page);
        assert.equal(await exportButton.count(), 1);
        assert.equal(await page.getByRole("button", { name: "Actions" }).count(), 3);
        assert.equal(await page.getByRole("checkbox").count(), view.includes("bulk") ? 4 : 0);
        assert.deepEqual(await placesOf(page), places);
      });

test("a view that is moved while code is on its way still fires view-load", async (t) => {
  const { page, release } = await openWithLateCode(t, browser, MODULES + grid(SCREEN), { late: ["export"] });
  await waitForIds(page, [1, 2, 3]);
  await page.evaluate(() => void document.body.append(findView()));
  release();
  await loadEvent(page);
  assert.deepEqual(await page.evaluate(() => events), ["view-load"]);
});

test("a selection that waits for its code ends with the rows that it was made for", async (t) => {
  const body = MODULES + grid('endpoint="/cities" selectable');
  for (const [isSetAgain, expected] of [
    [false, []],
    [true, ["3"]],
  ]) {
    const { page, release } = await openWithLateCode(t, browser, body, { late: ["selection"] });
    await waitForIds(page, [1, 2, 3]);
    await page.evaluate(() => void (findView().selection = [2]));
    await page.evaluate((isSetAgain) => {
      if (isSetAgain) findView().selection = [3];
      findView().parameters = { board: "b" };
    }, isSetAgain);
    release();
    await loadEvent(page);
    assert.deepEqual(await page.evaluate(() => findView().selection), expected);
  }
});

test("a server's table gets its stored selection back, whichever code comes first", async (t) => {
  const body = MODULES + grid('selectable state-key="cities"', TABLE);
  const { page, release } = await openWithLateCode(t, browser, body, { late: ["selection"] });
  await page.getByText("1–3 of 3").waitFor();
  release();
  await page.getByRole("checkbox", { name: "Select Bern" }).check();

  await page.route("**/chunks/markup-*", async (route) => {
    const isSelection = ({ name }) => name.includes("/selection-");
    await page.waitForFunction(`performance.getEntriesByType("resource").some(${isSelection})`);
    await page.evaluate(
      `import(performance.getEntriesByType("resource").find(${isSelection}).name).then(() => 0)`,
    );
    await route.continue();
  });
  await page.reload({ waitUntil: "commit" });
  await page.waitForFunction(() => typeof events === "object" && events.length > 0);
  assert.deepEqual(await page.evaluate(() => findView().selection), ["2"]);
});

test("a bulk action asks first if the selection has changed while its code was on its way", async (t) => {
  const body = MODULES + grid('endpoint="/cities" bulk-interactions="actions"');
  const { page, writes, release } = await openWithLateCode(t, browser, body, { late: ["bulk-run"] });
  await page.getByRole("checkbox", { name: "Select Bern" }).check();
  await page.getByRole("button", { name: "Actions" }).click();
  await page.getByRole("menuitem", { name: "Archive" }).click();
  await page.getByRole("checkbox", { name: "Select Basel" }).check();
  release();
  await page.getByRole("alertdialog").getByText("2 items").waitFor();
  assert.deepEqual(writes, []);
});

test("refresh() resolves if `parameters` is changed in place meanwhile", { timeout: 20_000 }, async (t) => {
  const { page } = await openWithLateCode(t, browser, MODULES + grid('endpoint="/cities"'), { late: [] });
  await loadEvent(page);
  const asked = page.waitForRequest(/board=b/);
  await page.evaluate(async () => {
    const view = Object.assign(findView(), { parameters: { board: "a" } });
    const refreshed = view.refresh();
    await view.updateComplete;
    view.parameters.board = "b";
    await refreshed;
  });
  await asked;
  await waitForIds(page, [1, 2, 3]);
});

test("methods that are called before the view is in the page wait for it", async (t) => {
  const body = MODULES + grid('endpoint="/cities" paging="scroll" exportable');
  const { page } = await openWithLateCode(t, browser, body, { late: [] });
  await loadEvent(page);
  const csv = await page.evaluate(async () => {
    const view = Object.assign(document.createElement("grid-view"), {
      endpoint: "/cities",
      paging: "scroll",
    });
    view.innerHTML = '<grid-column field="name" label="City"></grid-column>';
    setTimeout(() => document.body.append(view));
    const [file] = await Promise.all([view.exportCsv(), view.scrollToRow(1)]);
    return file.text();
  });
  assert.equal(csv, "City\r\nZürich\r\nBern\r\nBasel\r\n");
});
