// Whole-page tests and benchmarks: a real browser, and the showcase as a process of its own.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "./find-browser.js";
import { copySeed } from "./showcase-seed.js";

export async function launchBrowser(options) {
  const { executablePath, args } = await findBrowser();
  return chromium.launch({ executablePath, args, ...options });
}

/** Starts the showcase on a free port, with data of its own. It uses only the services that `env` names. */
export async function startShowcase(env = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), "suite-elements-"));
  if (!env.DATABASE_URL) await copySeed(dataDir);
  const server = spawn(process.execPath, ["--import", "tsx", "demo/main.ts"], {
    env: {
      ...process.env,
      DATABASE_URL: "",
      REDIS_URL: "",
      S3_URL: "",
      PORT: "0",
      DATA_DIR: dataDir,
      ...env,
    },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  let output = "";
  const url = await new Promise((resolve, reject) => {
    server.on("exit", (code) => reject(new Error(`The showcase exited with code ${code}.`)));
    server.stdout.on("data", (text) => {
      const [address] = /http:\/\/[\d.:]+/.exec((output += text)) ?? [];
      if (address) resolve(address);
    });
  });
  async function stop(signal) {
    server.kill(signal);
    await exited;
    rmSync(dataDir, { recursive: true, force: true });
  }
  return { url, dataDir, stop, output: () => output };
}

/** Serves `handler(url, response)` on a free port for the test `t`, beside the project's `dist/` and `node_modules/`. */
export async function servePages(t, handler) {
  const server = createServer(async (request, response) => {
    const url = new URL(request.url, "http://localhost");
    const isFile = /^\/(dist|node_modules|test)\//.test(url.pathname);
    const type = isFile ? (url.pathname.endsWith(".css") ? "text/css" : "text/javascript") : "text/html";
    response.setHeader("content-type", `${type}; charset=utf-8`);
    response.end(isFile ? readFileSync(`.${url.pathname}`) : await handler(url, response, request));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Waits until the first view on the page, or the one in `root`, shows these ids. */
export async function waitForIds(page, ids, root = "grid-view, list-view") {
  // A function, since Playwright would eval() a text on each poll, which a strict policy reports.
  const shown = ({ root, awaited }) => {
    const rows = document.querySelector(root)?.querySelectorAll("[data-object-id]:not([hidden])") ?? [];
    const ids = [...rows].map((row) => row.dataset.objectId).join();
    return awaited === undefined ? ids : ids === awaited;
  };
  await page.waitForFunction(shown, { root, awaited: String(ids) }).catch(() => undefined);
  assert.equal(await page.evaluate(shown, { root }), String(ids));
}

/** The page keeps its own size, but little of each frame has to be put together in software. */
async function shrinkWindow(page) {
  const session = await page.context().newCDPSession(page);
  const { windowId } = await session.send("Browser.getWindowForTarget");
  await session.send("Browser.setWindowBounds", { windowId, bounds: { width: 10, height: 10 } });
}

/** Opens a page that is closed with the test `t`, which fails on any uncaught error or policy violation. */
export async function openPage(t, browser, url, options) {
  const context = await browser.newContext({ reducedMotion: "reduce", ...options });
  const page = await context.newPage();
  await shrinkWindow(page);
  const problems = [];
  page.setDefaultTimeout(60_000);
  page.on("pageerror", (error) => problems.push(error.message));
  await page.exposeFunction("reportViolation", (text) => problems.push(text));
  await page.addInitScript(() => {
    addEventListener("securitypolicyviolation", (event) => {
      globalThis.reportViolation(`${event.violatedDirective}: ${event.sample || event.blockedURI}`);
    });
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(problems, []);
  });
  if (url) await page.goto(url);
  return page;
}

const WCAG_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** What axe finds against WCAG 2.2 AA, or against the named rules, a line for each place. It passes over `exclude`. */
export async function accessibilityViolations(page, runOnly = WCAG_AA, exclude = []) {
  if (!(await page.evaluate(() => "axe" in globalThis)))
    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const violations = await page.evaluate(
    async ([runOnly, exclude]) => {
      const finite = document
        .getAnimations()
        .filter(({ effect }) => effect.getTiming().iterations !== Infinity);
      await Promise.allSettled(finite.map((animation) => animation.finished));
      // Describing and sending every element that passed would take longer than the checks.
      const { violations } = await globalThis.axe.run(
        { exclude },
        { runOnly, preload: false, resultTypes: ["violations"] },
      );
      return violations;
    },
    [runOnly, exclude],
  );
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target.join(" ")}`));
}
