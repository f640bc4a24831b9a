import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, test } from "node:test";
import { build } from "esbuild";
import { launchBrowser, openPage } from "../support/pages.js";
import { checkPackage } from "./package-checks.js";
import { fileOf, FIXTURES, installApps, run, startServer } from "./support.js";

let folder, tarball, browser, server;
before(async () => {
  ({ folder, tarball } = await installApps());
  // In development, frameworks report more.
  await run(folder, "npm", ["run", "build"], { env: { NODE_ENV: "development" } });
  [browser, server] = await Promise.all([launchBrowser(), startServer(folder, "server/main.js")]);
});
after(() => Promise.all([browser?.close(), server?.stop()]));

/** The test fails on any warning, too. */
async function openApp(t, path, prepare) {
  const page = await openPage(t, browser);
  const warnings = [];
  page.on("console", (message) => {
    if (/warning|error/.test(message.type()) && !message.text().startsWith("Lit is in dev mode"))
      warnings.push(message.text());
  });
  t.after(() => assert.deepEqual(warnings, []));
  await prepare?.(page);
  await page.goto(new URL(path, server.url).href);
  return page;
}

const classicScript = () => join(folder, "node_modules/suite-elements/dist/suite-elements.full.js");
const bookRow = (page, id) => page.locator(`grid-view [data-object-id="${id}"]`);
const button = (parent, name) => parent.getByRole("button", { name, exact: true });

const waitForCellCount = (page) =>
  page.waitForFunction(() => {
    const { length } = document.querySelectorAll("grid-view [data-object-id]");
    return document.body.textContent.includes(`Mounted cells: ${length}.`);
  });

async function orderBooks(page, fileTag = "woltlab-core-file") {
  await page.getByText("Generated books: 5000.").waitFor();
  await bookRow(page, 2).getByLabel("Copies").fill("3");
  await button(bookRow(page, 2), "Add").click();
  await button(bookRow(page, 1), "Add").click();
  assert.equal(await button(bookRow(page, 2), "Add").isDisabled(), true);

  const items = page.getByRole("list", { name: "Basket" }).getByRole("listitem");
  await button(items.filter({ hasText: "1 × Volume 0001" }), "Remove").click();
  await items.nth(1).waitFor({ state: "detached" });
  assert.match(await items.innerText(), /^3 × Volume 0002/);

  const dialog = page.getByRole("dialog", { name: "Order these books?" });
  const openDialog = async () => {
    await button(page, "Basket actions").click();
    await page.getByRole("menuitem", { name: "Order" }).click();
    await dialog.waitFor();
  };
  // It opens a second time only if the app has heard that it closed.
  await openDialog();
  await page.keyboard.press("Escape");
  await dialog.waitFor({ state: "hidden" });
  await openDialog();

  await page.locator("input[type=file]").setInputFiles(fileOf("order.txt", "a".repeat(1_500_000)));
  await page.locator(`${fileTag}[data-state=uploaded]`).waitFor();
  await button(dialog, "Order").click();
  await page.getByText("Copies ordered: 3. Files attached: 1.").waitFor();
  await dialog.waitFor({ state: "hidden" });
}

/** The app's stock, on a server of its own, since the tests write to it. */
async function openStock(t, path) {
  const own = await startServer(folder, "server/main.js");
  const page = await openApp(t, own.url + path);
  t.after(own.stop);
  await page.getByText("Generated books: 5000.").waitFor();
  await page.getByLabel("Show books").uncheck();
  await page.getByLabel("Show stock").check();
  await page.getByRole("grid", { name: "Stock" }).getByText("4 left").waitFor();
  return page;
}

const stockRow = (page, id) => page.locator(`table[aria-label=Stock] [data-object-id="${id}"]`);
const stockCell = (page, id, field) => stockRow(page, id).locator(`[data-field=${field}]`);

async function editCells(page) {
  const copies = stockRow(page, 1).getByLabel("Copies");
  await copies.click();
  await page.keyboard.press("ArrowUp");
  assert.equal(await copies.inputValue(), "2");

  await stockCell(page, 1, "copies").getByText("4 left").dblclick();
  await page.locator("suite-cell-editor input").fill("40");
  await page.keyboard.press("Enter");
  await stockCell(page, 1, "copies").getByText("40 left").waitFor();
  await page.locator("tfoot", { hasText: "51" }).waitFor();
  await page.keyboard.press("Control+z");
  await stockCell(page, 1, "copies").getByText("4 left").waitFor();
  await page.locator("tfoot", { hasText: "15" }).waitFor();

  await stockCell(page, 1, "title").dblclick();
  await page.locator("suite-cell-editor input").fill("Star atlas");
  await Promise.all([page.waitForResponse("**/api/stock/1"), page.keyboard.press("Enter")]);
  await button(stockRow(page, 1), "Add").click();
  await page.getByText("2 × Star atlas").waitFor();
}

async function useForms(page) {
  const form = page.locator("main > record-form");
  const title = form.getByRole("textbox", { name: "Title" });
  for (const [id, name] of [
    [3, "Songbook"],
    [2, "Primer"],
  ]) {
    await button(stockRow(page, id), "Actions").click();
    await page.getByRole("menuitem", { name: "Open below" }).click();
    await page.waitForFunction(
      (name) => document.querySelector("main > record-form")?.record?.title === name,
      name,
    );
  }
  await title.fill("First primer");
  await form.getByRole("combobox", { name: "Shelf" }).selectOption({ label: "Window" });
  await button(form, "Save").click();
  await page.getByText("Last saved: First primer").waitFor();

  await button(page, "New").click();
  await page.getByRole("dialog").waitFor();
  await page.locator("woltlab-core-dialog[open]").getByRole("textbox", { name: "Title" }).fill("Almanac");
  await page.keyboard.press("Enter");
  await stockRow(page, 4).getByText("Almanac").waitFor();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
}

async function importStock(page) {
  const dialog = page.locator("woltlab-core-dialog[open]");
  await button(page, "Import").click();
  await dialog
    .locator("input[type=file]")
    .setInputFiles(fileOf("stock.csv", "id,Title,Shelf,In stock\n3,Songbook,Cellar,7\n,Diary,Cellar,1"));
  await button(dialog, "Add 1 and change 1").click();
  await button(dialog, "Done").click();
  await stockCell(page, 3, "copies").getByText("7 left").waitFor();
}

async function openBranches(page) {
  await page.getByLabel("Group by shelf").check();
  await button(page, /^Expand .*Cellar/).click();
  await stockCell(page, 5, "copies").getByText("1 left").waitFor();
  await page.getByText("Mounted cells: 2.").waitFor();
  await button(page, /^Collapse .*Cellar/).click();
  await page.getByText("Mounted cells: 0.").waitFor();
  await page.getByLabel("Group by shelf").uncheck();
  await page.getByText("Mounted cells: 5.").waitFor();

  await button(page, "Expand Fiction").click();
  await page.locator("[aria-level='2'] i", { hasText: "Crime" }).waitFor();
}

const PAGES = { React: "/react/", "React, hydrated": "/react/hydrated", Vue: "/vue/", Svelte: "/svelte/" };

for (const [name, path] of Object.entries(PAGES)) {
  describe(name, () => {
    test("a cell, an item, a menu, a dialog and an upload work together", async (t) => {
      await orderBooks(await openApp(t, path));
    });

    test("a cell keeps its state and focus when its row is drawn again", async (t) => {
      const page = await openApp(t, path);
      const copies = bookRow(page, 2).getByLabel("Copies");
      await copies.fill("7");
      await page.route("**/api/books?*", (route) =>
        route.fulfill({
          json: {
            total: 2,
            rows: [
              { id: 2, title: "Renamed" },
              { id: 1, title: "Other" },
            ],
          },
        }),
      );
      await page.locator("grid-view").evaluate((grid) => grid.refresh());
      assert.equal(await copies.evaluate((input) => input === document.activeElement), true);
      await button(bookRow(page, 2), "Add").click();
      await page.getByText("7 × Renamed").waitFor();
    });

    test("cells are there when their rows are, and are unmounted with them", async (t) => {
      const page = await openApp(t, path);
      await bookRow(page, 1).waitFor();
      const seen = await page.locator("grid-view").evaluate(async (grid) => {
        const seen = { emptyCells: 0, loads: 0 };
        grid.addEventListener("view-load", () => seen.loads++);
        // This runs in the same turn as the draw, in which the view measures its rows.
        grid.addController({
          hostUpdated: () =>
            (seen.emptyCells += grid.querySelectorAll("[data-object-id]:not(:has(button))").length),
        });
        for (const index of [30, 2000, 4990]) await grid.scrollToRow(index);
        return seen;
      });
      assert.deepEqual(seen, { emptyCells: 0, loads: 0 });
      await button(bookRow(page, 4995), "Add").click();
      await page.getByText("1 × Volume 4995").waitFor();
      await waitForCellCount(page);

      await page.getByRole("searchbox").fill("0042");
      await page.getByText("Mounted cells: 1.").waitFor();
      await page.getByLabel("Show books").uncheck();
      await page.getByText("Mounted cells: 0.").waitFor();
    });
  });
}

for (const name of ["React", "Vue", "Svelte"]) {
  test(`${name}'s own cells are edited, and forms, an import, groups and a tree work around them`, async (t) => {
    const page = await openStock(t, PAGES[name]);
    for (const step of [editCells, useForms, importStock, openBranches]) await step(page);
  });
}

test("React's components work on a page that leaves WoltLab's tags free", async (t) => {
  const page = await openApp(t, "/react/", (page) =>
    page.route("**/react/", async (route) => {
      const html = await (await route.fetch()).text();
      await route.fulfill({
        body: html.replace("<html", '<html data-woltlab-tags="0"'),
        contentType: "text/html",
      });
    }),
  );
  await orderBooks(page, "suite-file");
});

describe("React on the server", () => {
  test("the HTML has the elements with their attributes", async () => {
    const html = await (await fetch(`${server.url}/react/hydrated`)).text();
    assert.match(
      html,
      /<grid-view label="Books" endpoint="\/api\/books" paging="scroll" default-sort="title" searchable=""/,
    );
    assert.match(html, /<woltlab-core-file-upload [^>]*data-object-type="shop.order"/);
  });

  test("hydrating long after the elements are defined keeps the server's nodes, and handlers run", async (t) => {
    const page = await openApp(t, "/react/hydrated", (page) =>
      page.route("**/react/hydrated", async (route) => {
        const html = await (await route.fetch()).text();
        await page.route("**/classic.js", (route) => route.fulfill({ path: classicScript() }));
        const body = html.replace(
          '<script type="module"',
          '<script src="/classic.js"></script><script type="later"',
        );
        await route.fulfill({ body, contentType: "text/html" });
      }),
    );
    // A view that is not React's shows how long the others would have taken to draw.
    await page.evaluate(async () => {
      document.body.insertAdjacentHTML(
        "beforeend",
        '<grid-view endpoint="/api/books"><grid-column field="id"></grid-column></grid-view>',
      );
      await document.body.lastElementChild.refresh();
      document.body.lastElementChild.remove();
      document.querySelector("grid-view").isFromServer = true;
      await import(document.querySelector("script[type=later]").src);
    });
    await orderBooks(page);
    assert.equal(await page.locator("grid-view").evaluate((grid) => grid.isFromServer), true);
  });
});

describe("bare tags, with the classic script", () => {
  /** Opens an empty page, and gives functions that add the fixture's bundle and the elements to it. */
  async function openFixture(t, name) {
    const { outputFiles } = await build({
      stdin: { contents: readFileSync(join(FIXTURES, name), "utf8"), resolveDir: folder },
      bundle: true,
      write: false,
      logLevel: "error",
      define: {
        __VUE_OPTIONS_API__: "true",
        __VUE_PROD_DEVTOOLS__: "false",
        __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: "true",
      },
    });
    const body = "<!doctype html><main></main>";
    const page = await openApp(t, "/bare", (page) =>
      page.route("**/bare", (route) => route.fulfill({ body, contentType: "text/html" })),
    );
    return {
      page,
      runApp: () => page.addScriptTag({ content: outputFiles[0].text }),
      defineElements: () => page.addScriptTag({ path: classicScript() }),
    };
  }

  test("Vue sets rows and a template before the elements are defined, and they show", async (t) => {
    const { page, runApp, defineElements } = await openFixture(t, "vue-first.js");
    await runApp();
    await page.locator("grid-view:not(:defined)").waitFor({ state: "attached" });
    await defineElements();
    await button(page, "Bern: 0").click();
    await button(page, "Bern: 1").waitFor();
  });

  test("Vue hydrates a view that waits for it", async (t) => {
    const { page, runApp, defineElements } = await openFixture(t, "vue-hydrated.js");
    await defineElements();
    await runApp();
    await button(page, "Bern").waitFor();
  });

  test("React gives a bare tag its rows and a handler, and controls its selection", async (t) => {
    const { page, runApp, defineElements } = await openFixture(t, "react-tags.js");
    await defineElements();
    await runApp();
    await bookRow(page, 2).getByRole("checkbox").check();
    await button(page, "Clear 2").click();
    await bookRow(page, 2).getByRole("checkbox", { checked: false }).waitFor();
  });
});

checkPackage(() => ({ folder, tarball }));
