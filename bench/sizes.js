import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { launchBrowser } from "../test/support/pages.js";
import { report } from "./measure.js";
import { SIZE_CASES } from "./size-cases.js";

const ROWS = [{ id: 1, name: "Zürich" }];
const DATA = { "rows.json": ROWS, "page.json": { rows: ROWS, total: 1 } };

const kilobytes = (bytes) => gzipSync(bytes).length / 1000;

/** Bundles a case as an application would, opens it, and adds up the scripts that the browser asks for. */
async function measureCase(browser, { script, body, act, shown }) {
  const { outputFiles } = await build({
    stdin: { contents: script, resolveDir: process.cwd() },
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    charset: "utf8",
    legalComments: "none",
    outdir: "unwritten",
    write: false,
  });
  const scripts = new Map(outputFiles.map(({ path, text }) => [basename(path), text]));

  let total = 0;
  const page = await browser.newPage();
  await page.route("**", (route) => {
    const name = basename(new URL(route.request().url()).pathname);
    if (name in DATA) return route.fulfill({ json: DATA[name] });
    if (!scripts.has(name))
      return route.fulfill({
        contentType: "text/html",
        body: `${body}<script type="module" src="/stdin.js"></script>`,
      });
    total += kilobytes(scripts.get(name));
    return route.fulfill({ contentType: "text/javascript", body: scripts.get(name) });
  });
  await page.goto("http://127.0.0.1/");
  await act?.(page);
  await page.locator(shown).first().waitFor();
  await page.close();
  return total;
}

export async function measureSizes() {
  const browser = await launchBrowser();
  const results = [];
  try {
    for (const sizeCase of SIZE_CASES)
      results.push({ ...sizeCase, value: await measureCase(browser, sizeCase) });
  } finally {
    await browser.close();
  }
  const file = (name) => ({ name, value: kilobytes(readFileSync(name)) });
  return [...results, file("dist/suite-elements.js"), file("dist/suite-elements.css")];
}

export async function benchmarkSizes() {
  report("Loaded before first use: minified, gzipped, Lit included", "kB", await measureSizes());
}
