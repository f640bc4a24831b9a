// Whole-page tests and benchmarks: a real browser, and the showcase as a process of its own.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { findBrowser } from "./find-browser.js";

export async function launchBrowser() {
  const { executablePath, args } = await findBrowser();
  return chromium.launch({ executablePath, args });
}

/** Starts the showcase on a free port, with data of its own. */
export async function startShowcase() {
  const dataDir = mkdtempSync(join(tmpdir(), "suite-elements-"));
  const server = spawn(process.execPath, ["--import", "tsx", "demo/main.ts"], {
    env: { ...process.env, PORT: "0", DATA_DIR: dataDir },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const url = await new Promise((resolve, reject) => {
    server.on("exit", (code) => reject(new Error(`The showcase exited with code ${code}.`)));
    server.stdout.on("data", (output) => {
      const [address] = /http:\/\/[\d.:]+/.exec(output) ?? [];
      if (address) resolve(address);
    });
  });
  async function stop() {
    server.kill();
    await once(server, "exit");
    rmSync(dataDir, { recursive: true });
  }
  return { url, dataDir, stop };
}

/** Opens a page that is closed with the test `t`, which fails on any uncaught error or policy violation. */
export async function openPage(t, browser, url, options) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const problems = [];
  page.setDefaultTimeout(10_000);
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

/** What axe finds against WCAG 2.2 AA, a line for each place. */
export async function accessibilityViolations(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(async () => {
    const finite = document
      .getAnimations()
      .filter(({ effect }) => effect.getTiming().iterations !== Infinity);
    await Promise.allSettled(finite.map((animation) => animation.finished));
    const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
    return globalThis.axe.run({ runOnly, preload: false });
  });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target.join(" ")}`));
}
