import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launchBrowser, openPage, servePages } from "../support/pages.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

const ROWS = Array.from({ length: 300 }, (_, index) => ({ id: index + 1, name: `Row ${index + 1}` }));
const CONTENT = {
  "grid-view": '<grid-column field="name"></grid-column>',
  "list-view": "<template>{name}</template>",
};

async function open(t, tag, attributes) {
  const origin = await servePages(t, async ({ pathname, searchParams }, response) => {
    // This keeps the page out of the browser's cache for Back, as most admin screens are.
    response.setHeader("cache-control", "no-store");
    if (pathname.startsWith("/row/")) return "<!doctype html><h1>One row</h1>";
    if (pathname === "/")
      return `<!doctype html><html lang="en"><script src="/dist/suite-elements.js"></script>
        <interaction-provider id="actions"><interaction-item type="edit" href="/row/{id}"></interaction-item></interaction-provider>
        <${tag} endpoint="/rows" row-link="/row/{id}" interactions="actions" ${attributes}>${CONTENT[tag]}</${tag}>`;
    const [page, size] = ["pageNo", "pageSize"].map((name) => Number(searchParams.get(name)));
    return JSON.stringify({ rows: ROWS.slice((page - 1) * size, page * size), total: ROWS.length });
  });
  const page = await openPage(t, browser, origin);
  await page.locator('[data-object-id="1"]').waitFor();
  return page;
}

async function goBackToRow80(page) {
  await page.getByText("One row").waitFor();
  await page.goBack();
  await page.waitForFunction(() => {
    const row = document.querySelector('[data-object-id="80"]');
    const { x, y, width, height } = row?.getBoundingClientRect() ?? {};
    return (
      row?.matches(":focus-within") && row.contains(document.elementFromPoint(x + width / 2, y + height / 2))
    );
  });
}

const REACH_ROW_80 = {
  'page-size="100"': () => undefined,
  'page-size="20"': (view) => view.setQuery({ page: 4 }),
  'page-size="50" url-state': (view) => view.setQuery({ page: 2 }),
  'page-size="30" paging="more"': (view) => view.setQuery({ page: 3 }),
  'paging="scroll"': (view) => view.scrollToRow(75),
};

for (const [attributes, reach] of Object.entries(REACH_ROW_80)) {
  const tag = attributes.includes("more") ? "list-view" : "grid-view";
  test(`Back leads to the row that was opened: ${tag} ${attributes}`, async (t) => {
    const page = await open(t, tag, attributes);
    await page.locator(tag).evaluate(reach);
    await page.locator('[data-object-id="80"]').click();
    await goBackToRow80(page);
  });
}

test("so it does after a link in the row's menu, and a reload then starts afresh", async (t) => {
  const page = await open(t, "grid-view", "");
  await page.locator("grid-view").evaluate((view) => view.setQuery({ page: 4 }));
  await page.locator('[data-object-id="80"]').getByRole("button").click();
  await page.getByRole("menuitem", { name: "Edit" }).click();
  await goBackToRow80(page);
  await page.reload();
  await page.locator('[data-object-id="1"]').waitFor();
  assert.equal(await page.evaluate(() => history.state), null);
});
