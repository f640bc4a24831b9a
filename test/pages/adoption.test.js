import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { createView, html } from "suite-elements/server";
import { launchBrowser, openPage, servePages, waitForIds } from "../support/pages.js";
import { memoryDatabase } from "../support/sqlite.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

const HEAD =
  '<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Rows</title><link rel="stylesheet" href="/dist/suite-elements.css">';
const SCRIPT = '<script src="/dist/suite-elements.js"></script>';
const PROVIDER =
  '<interaction-provider id="a"><interaction-item type="delete" endpoint="/{id}"></interaction-item></interaction-provider>';
const range = (from, to) =>
  Array.from({ length: Math.abs(to - from) + 1 }, (_, index) => from + index * Math.sign(to - from));
const plainRow = (id) => `<tr data-object-id="${id}"><td>Row ${id}</td><td>${id},000</td></tr>`;

/** The kit's markup for either view, over 12 rows. */
function kit() {
  const { db, raw } = memoryDatabase(`CREATE TABLE item (id INTEGER PRIMARY KEY, name TEXT);
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 12) INSERT INTO item SELECT i, printf('Row %02d', i) FROM n`);
  const fields = { name: { sortable: true, searchable: true, filter: "text" } };
  const view = createView({
    db,
    query: () => db.selectFrom("item").selectAll(),
    pageSize: 5,
    defaultSort: "name",
    fields,
  });
  const common = { id: "rows", label: "Rows", attributes: { interactions: "a", "bulk-interactions": "a" } };
  const columns = [
    { field: "name", label: "Name" },
    { field: "id", label: "No.", renderer: "number" },
  ];
  const renderers = {
    grid: (request) => view.renderGrid(request, { ...common, columns }),
    list: (request) =>
      view.renderList(request, {
        ...common,
        sortFields: { name: "Name" },
        item: ({ name }) => html`<b>${name}</b>`,
      }),
  };
  return { raw, render: async (kind, url) => PROVIDER + (await renderers[kind](new Request(url))).markup };
}

const SHIFT_CASES = {
  "the kit's grid, filtered": (url) => kit().render("grid", `${url}?filters[name]=row`),
  "the kit's list": (url) => kit().render("list", url),
  "a plain table with no thead": () =>
    `<grid-view><table><tr><th>Name</th><th>Sum</th></tr>${range(1, 30).map(plainRow).join("")}</table></grid-view>`,
};
for (const [name, render] of Object.entries(SHIFT_CASES)) {
  for (const width of [1200, 390]) {
    test(`nothing moves, and nothing is fetched, when ${name} is adopted at ${width} px`, async (t) => {
      const requests = [];
      const origin = await servePages(
        t,
        async (url) => (
          requests.push(url.pathname),
          `${HEAD}${await render(url.origin + url.pathname)}<p>Below</p>`
        ),
      );
      const page = await openPage(
        t,
        browser,
        origin + (name.includes("filtered") ? "?filters[name]=row" : ""),
        { viewport: { width, height: 1300 } },
      );
      const places = () =>
        page
          .locator("[data-object-id] > :is(td, b):not([class^=suite-s], [class^=suite-a]), p")
          .evaluateAll((all) =>
            all.map((cell) => cell.getBoundingClientRect()).map(({ x, y }) => [Math.round(x), Math.round(y)]),
          );
      const before = await places();
      await page.addScriptTag({ url: "/dist/suite-elements.js" });
      await page.locator("[part=range]").waitFor();
      const shifts = await page.evaluate(async () => {
        await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
        const observer = new PerformanceObserver(() => {});
        observer.observe({ type: "layout-shift", buffered: true });
        return observer.takeRecords().map(({ value }) => value);
      });
      assert.deepEqual(await places(), before);
      assert.deepEqual([shifts, requests.filter((path) => path === "/")], [[], ["/"]]);
    });
  }
}

test("without JavaScript, the server's sort and page links work", async (t) => {
  const origin = await servePages(t, async (url) => HEAD + SCRIPT + (await kit().render("grid", url)));
  const context = await browser.newContext({ javaScriptEnabled: false });
  t.after(() => context.close());
  const page = await context.newPage();
  await page.goto(origin);
  await page.getByRole("link", { name: "Name" }).click();
  await page.getByRole("link", { name: "Next page" }).click();
  await page.getByText("6–10 of 12").waitFor();
  assert.equal(await page.locator("td").first().innerText(), "Row 07");
});

test("with the script in the head, rows that arrive one by one are each adopted once", async (t) => {
  let page;
  const origin = await servePages(t, async ({ pathname }, response) => {
    if (pathname !== "/") return "";
    response.write(
      `${HEAD}${SCRIPT}<grid-view selectable default-sort="-sum"><table><thead><tr><th>Name</th><th>Sum</th></tr></thead><tbody>`,
    );
    for (const id of [1, 2, 3]) {
      response.write(plainRow(id));
      await page.getByText(`Row ${id}`).waitFor();
    }
    return "</tbody></table></grid-view>";
  });
  page = await openPage(t, browser);
  await page.goto(origin);
  await waitForIds(page, [3, 2, 1]);
  assert.deepEqual([await page.locator("table").count(), await page.getByRole("checkbox").count()], [1, 4]);
});

const TURBO =
  '<meta name="turbo-refresh-method" content="morph"><script src="/node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js"></script>';
const HTMX =
  '<script src="/node_modules/htmx.org/dist/htmx.js"></script><script src="/node_modules/idiomorph/dist/idiomorph-ext.js"></script>';

/** The view still pages and selects, and has one of everything. */
async function assertAlive(page, nextIds) {
  await page.locator("[part=pager]").getByLabel("Next page").click();
  await waitForIds(page, nextIds);
  await page.getByRole("checkbox", { name: "Select all" }).check();
  await page.getByText(/\d selected/).waitFor();
  assert.deepEqual(
    [await page.getByRole("searchbox").count(), await page.getByRole("checkbox").count()],
    [1, nextIds.length + 1],
  );
}

for (const kind of ["grid", "list"]) {
  test(`Turbo: the ${kind} survives a visit, Back to its cached snapshot, and a morph`, async (t) => {
    const { raw, render } = kit();
    const origin = await servePages(
      t,
      async (url) =>
        `${HEAD}${TURBO}${SCRIPT}<body>${url.pathname === "/" ? `<a href="/other">Away</a>${await render(kind, url)}` : "<h1>Other</h1>"}`,
    );
    const page = await openPage(t, browser, origin);
    await page.locator("[part=pager]").getByLabel("Next page").click();
    await waitForIds(page, range(6, 10));
    await page.getByRole("link", { name: "Away" }).click();
    await page.getByRole("heading", { name: "Other" }).waitFor();
    await page.goBack();
    await page.locator("[part=range]", { hasText: "6–10 of 12" }).waitFor();
    await page.goBack();
    await waitForIds(page, range(1, 5));
    await page.locator("[part=range]", { hasText: "1–5 of 12" }).waitFor();

    raw.exec("UPDATE item SET name = 'Row 02 changed' WHERE id = 2");
    await page.evaluate(() => {
      const morphed = new Promise((resolve) => addEventListener("turbo:morph", resolve));
      globalThis.Turbo.visit(location.href, { action: "replace" });
      return morphed.then(() => true);
    });
    await page.getByRole("checkbox", { name: "Select Row 02 changed" }).waitFor();
    await assertAlive(page, range(6, 10));
  });

  test(`htmx: the ${kind} survives swaps, a morph and Back`, async (t) => {
    const { raw, render } = kit();
    const swaps = ["outerHTML", "morph"].map(
      (swap) => `<button hx-get="/" hx-select="#rows" hx-target="#rows" hx-swap="${swap}">${swap}</button>`,
    );
    const origin = await servePages(t, async (url) => {
      const body =
        url.pathname === "/"
          ? `<a href="/other" hx-boost="true">Away</a>${swaps.join("")}${await render(kind, url)}`
          : "<h1>Other</h1>";
      return `${HEAD}<head>${HTMX}${SCRIPT}</head><body hx-ext="morph">${body}</body>`;
    });
    const page = await openPage(t, browser, origin);
    for (const swap of ["outerHTML", "morph"]) {
      await page.getByRole("searchbox").waitFor();
      raw.exec(`UPDATE item SET name = 'Row 02 ${swap}' WHERE id = 2`);
      await page.getByRole("button", { name: swap }).click();
      await page.getByRole("checkbox", { name: `Select Row 02 ${swap}` }).waitFor();
    }
    await page.getByRole("link", { name: "Away" }).click();
    await page.getByRole("heading", { name: "Other" }).waitFor();
    await page.goBack();
    await assertAlive(page, range(6, 10));
  });
}

test("a sorted plain table, and a grid of JSON, are morphed back to the server's HTML and go on working", async (t) => {
  const views = (
    changed,
  ) => `<grid-view page-size="3" selectable><table><thead><tr><th>Name</th><th>Sum</th></tr></thead>
    <tbody>${range(1, 6).map(plainRow).join("").replace("2,000", changed)}</tbody></table></grid-view>
    <grid-view id="json" src="/rows"><grid-column field="id" label="${changed}"></grid-column></grid-view>`;
  const origin = await servePages(t, ({ pathname }) =>
    pathname === "/rows" ? '[{"id": 1}]' : `${HEAD}${HTMX}${SCRIPT}<main>${views("2,000")}</main>`,
  );
  const page = await openPage(t, browser, origin);
  await page.getByRole("button", { name: "Sum" }).click();
  await page.getByRole("button", { name: "Sum" }).click();
  await waitForIds(page, [6, 5, 4]);
  await page.evaluate(
    (markup) =>
      void globalThis.Idiomorph.morph(document.querySelector("main"), markup, { morphStyle: "innerHTML" }),
    views("9,000"),
  );
  await waitForIds(page, [2, 6, 5]);
  await page.getByRole("columnheader", { name: "9,000" }).waitFor();
  await waitForIds(page, [1], "#json");
  await assertAlive(page, [4, 3, 1]);
});
