import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { launchBrowser } from "../test/support/pages.js";
import { report } from "./measure.js";
import { FILE_CASES, SIZE_CASES } from "./size-cases.js";

const ROWS = [{ id: 1, name: "Zürich" }];
const DATA = { "/rows.json": ROWS, "/page.json": { rows: ROWS, total: 1 } };

const kilobytes = (bytes) => gzipSync(bytes).length / 1000;

/** Bundles a script as an application would. */
async function bundle(script) {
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
  return new Map(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]));
}

/** Opens a case, and adds up the scripts that the browser asks for. Its `src` is a file of the package. */
async function measureCase(browser, { script, src = "/stdin.js", body, act, shown }) {
  const scripts = script ? await bundle(script) : new Map();

  let total = 0;
  const page = await browser.newPage();
  await page.route("**", (route) => {
    const path = new URL(route.request().url()).pathname;
    if (path in DATA) return route.fulfill({ json: DATA[path] });
    const code = path.startsWith("/dist/") ? readFileSync(`.${path}`) : scripts.get(path);
    if (code === undefined)
      return route.fulfill({
        contentType: "text/html",
        body: `${body}<script type="module" src="${src}"></script>`,
      });
    total += kilobytes(code);
    return route.fulfill({ contentType: "text/javascript", body: code });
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
  return [...results, ...FILE_CASES.map((file) => ({ ...file, value: kilobytes(readFileSync(file.name)) }))];
}

export async function benchmarkSizes() {
  report("Loaded before first use: minified, gzipped, Lit included", "kB", await measureSizes());
}
