import assert from "node:assert/strict";
import { basename } from "node:path";
import { after, before, describe, test } from "node:test";
import { build } from "esbuild";
import { launchBrowser, openPage, servePages, waitForIds } from "../support/pages.js";

const POLICY =
  "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html suite-elements";
const SCRIPT = '<script src="/dist/suite-elements.js"></script>';
const BUILDS = {
  "the classic script": SCRIPT,
  "the full script": '<script src="/dist/suite-elements.full.js"></script>',
  "the modules": '<script type="module" src="/dist/browser/grid-view.js"></script>',
  "a bundle": '<script type="module" src="/app/stdin.js"></script>',
};
const GRID = '<grid-view endpoint="/cities" searchable><grid-column field="name"></grid-column></grid-view>';
const AUTO_GRID = `<suite-config locales="auto">${GRID}</suite-config>`;

let browser, bundle;
before(async () => {
  const contents = 'import "suite-elements/grid-view"; import "suite-elements/locales/pl";';
  const options = { bundle: true, splitting: true, format: "esm", outdir: "app", write: false };
  [browser, bundle] = await Promise.all([
    launchBrowser(),
    build({ ...options, stdin: { contents, resolveDir: "." }, logLevel: "error" }),
  ]);
});
after(() => browser.close());

/** `fetched` gives the languages that the page has asked for. */
async function open(t, lang, body, prepare) {
  const site = await servePages(t, ({ pathname }, response) => {
    response.setHeader("content-security-policy", POLICY);
    if (pathname === "/") return `<!doctype html><html lang="${lang}">${body}`;
    const script = bundle.outputFiles.find(({ path }) => basename(path) === basename(pathname));
    response.setHeader("content-type", script ? "text/javascript" : "application/json");
    return script?.text ?? JSON.stringify({ rows: [{ id: 1, name: "Bern" }], total: 1 });
  });
  const page = await openPage(t, browser);
  const urls = [];
  page.on("request", (request) => urls.push(request.url()));
  await prepare?.(page);
  await page.goto(site, { waitUntil: "domcontentloaded" });
  await waitForIds(page, [1]);
  const fetched = () => urls.flatMap((url) => /\/(?:locales\/|app\/(?=..-))([^-.]+)/.exec(url)?.[1] ?? []);
  return { page, urls, fetched, searchBox: (name) => page.getByRole("searchbox", { name }).waitFor() };
}

describe("languages", { concurrency: 2 }, () => {
  for (const [name, tags] of Object.entries(BUILDS))
    test(`with ${name}, "auto" fetches the page's language, and no address from a lang`, async (t) => {
      const { page, fetched, searchBox } = await open(t, "ru-RU", tags + AUTO_GRID);
      await searchBox("Поиск");
      const setLang = (lang) => page.evaluate((lang) => (document.documentElement.lang = lang), lang);
      for (const lang of ["../cities", "sv", "zh-Hant"]) {
        await setLang(lang);
        await searchBox("Search");
        await setLang("de");
        await searchBox("Suchen");
      }
      await setLang("ja");
      await searchBox("検索");
      assert.deepEqual(fetched(), ["ru", "ja"]);
    });

  test("a bundler keeps an imported language", async (t) => {
    await (await open(t, "pl", BUILDS["a bundle"] + GRID)).searchBox("Szukaj");
  });

  test("a plain script adds a language, before or after the elements", async (t) => {
    const french = '<script src="/dist/locales/fr.js"></script>';
    for (const tags of [french + SCRIPT, SCRIPT + french])
      await (await open(t, "fr", tags + GRID)).searchBox("Rechercher");
  });

  test("a page that does not ask fetches no language", async (t) => {
    const { fetched, searchBox } = await open(t, "fr", SCRIPT + GRID);
    await searchBox("Search");
    assert.deepEqual(fetched(), []);
  });

  test("a language that comes in time leaves no flash of English, and no second request", async (t) => {
    const body = BUILDS["the modules"] + AUTO_GRID;
    const { page, urls, searchBox } = await open(t, "fr", body, (page) =>
      page.addInitScript(() => {
        // On a busy machine, no file is sure to come in time, so the elements' patience is made endless.
        const { setTimeout } = globalThis;
        globalThis.setTimeout = (run, delay) => delay === 300 || setTimeout(run, delay);
        addEventListener("suite-language-added", () => {
          globalThis.drawnBefore = document.querySelector("grid-view").shadowRoot.childElementCount;
        });
      }),
    );
    await searchBox("Rechercher");
    assert.equal(await page.evaluate(() => globalThis.drawnBefore), 0);
    assert.equal(urls.filter((url) => url.includes("/cities")).length, 1);
  });

  test("rows do not wait long for a slow language", async (t) => {
    let release;
    const released = new Promise((resolve) => (release = resolve));
    const { searchBox } = await open(t, "tr", SCRIPT + AUTO_GRID, (page) =>
      page.route("**/locales/*", (route) => released.then(() => route.continue())),
    );
    await searchBox("Search");
    release();
    await searchBox(/^Ara$/);
  });

  for (const name of ["the classic script", "the modules"])
    test(`with ${name}, a failed fetch leaves English, and the console names the file`, async (t) => {
      let logged;
      const { fetched, searchBox } = await open(t, "fr", BUILDS[name] + AUTO_GRID, (page) => {
        logged = page.waitForEvent("console", (message) => message.text().startsWith("suite-elements:"));
        return page.route("**/locales/*", (route) => route.fulfill({ status: 404 }));
      });
      await searchBox("Search");
      assert.match((await logged).text(), /locales\/fr\.js could not be loaded/);
      assert.deepEqual(fetched(), ["fr"]);
    });
});
