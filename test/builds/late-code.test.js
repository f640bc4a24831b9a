import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { build } from "esbuild";
import { litCss } from "../../scripts/rollup-plugins.mjs";
import { launchBrowser, openPage, servePages } from "../support/pages.js";

const FAILED = "Part of this page could not be loaded. Try again, or reload the page.";
const SCRIPTS = {
  "the classic script": '<script src="/dist/suite-elements.js"></script>',
  "the modules": `<script type="module">
    import * as dialogs from "/dist/browser/dialog.js";
    globalThis.SuiteElements = dialogs;
  </script>`,
};

let browser;
let onDemandCode;
before(async () => {
  const css = {
    name: "lit-css",
    setup: (bundler) =>
      bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => ({ contents: await litCss().load(path) })),
  };
  const options = { bundle: true, format: "iife", globalName: "base", write: false, plugins: [css] };
  const { outputFiles } = await build({ entryPoints: ["components/base/on-demand.ts"], ...options });
  onDemandCode = outputFiles[0].text;
  browser = await launchBrowser();
});
after(() => browser.close());

/** Opens a page, after which no further script arrives until `reconnect()`. */
async function openCutOff(t, body) {
  const origin = await servePages(t, ({ pathname }, response) => {
    if (pathname === "/") return `<!doctype html><html lang="en">${body}`;
    if (pathname === "/edit") return '<form method="post"><label>Name <input name="name"></label></form>';
    response.setHeader("content-type", "text/javascript");
    return pathname === "/base.js" ? onDemandCode : "export const answer = 42;";
  });
  const page = await openPage(t, browser, origin);
  const logged = [];
  page.on(
    "console",
    (message) => message.text().startsWith("suite-elements:") && logged.push(message.text()),
  );
  await page.route("**/*.js", (route) => route.abort());
  return { page, logged, reconnect: () => page.unroute("**/*.js") };
}

const retry = (page) => page.getByRole("button", { name: "Retry" }).click();

for (const [name, script] of Object.entries(SCRIPTS)) {
  const OPENERS = {
    "a form dialog": () =>
      void globalThis.SuiteElements.dialogFactory().usingFormBuilder().fromEndpoint("/edit"),
    "a dialog with `src`": () => document.querySelector("woltlab-core-dialog").show("Edit"),
  };
  for (const [kind, open] of Object.entries(OPENERS)) {
    test(`with ${name}, ${kind} says that its code is missing, and Retry fills it`, async (t) => {
      const body = `${script}<woltlab-core-dialog src="/edit"></woltlab-core-dialog>`;
      const { page, logged, reconnect } = await openCutOff(t, body);
      await page.evaluate(open);
      await page.getByRole("dialog").getByText(FAILED).waitFor();
      assert.equal(logged.length, 1);
      assert.match(logged[0], /\/dist\/\S+\.js could not be loaded\. Serve the whole dist folder/);

      await Promise.all([page.waitForEvent("requestfailed"), retry(page)]);
      await page.getByRole("dialog").getByText(FAILED).waitFor();
      await reconnect();
      await retry(page);
      await page.getByLabel("Name").waitFor();
    });
  }

  test(`with ${name}, confirmations, validation and notices need no further code`, async (t) => {
    const { page } = await openCutOff(t, script);
    await page.evaluate(() => {
      const { confirmationFactory, showNotice } = globalThis.SuiteElements;
      void confirmationFactory()
        .withReason("Why?")
        .then(({ reason }) => showNotice(`Because ${reason}`));
    });
    await page.getByRole("button", { name: "Confirm" }).click();
    await page.getByLabel("Reason").fill("I can");
    await page.getByRole("button", { name: "Confirm" }).click();
    await page.getByText("Because I can").waitFor();
  });
}

const LATE = `<script src="/base.js"></script><p lang="de"></p>
  <script>const late = base.onDemand(() => import("/late.js")), results = [];</script>
  <button onclick="late.loadOrAsk(this).then((module) => results.push(module?.answer ?? 'nothing'))">Go</button>`;
/* global late, results */
const resultsOf = async (page, count) =>
  (await page.waitForFunction((count) => results.length >= count && results, count)).jsonValue();

test("callers share one attempt, and each is told of its failure in its own language", async (t) => {
  const { page, logged } = await openCutOff(t, LATE);
  const errors = await page.evaluate(async () => {
    const attempts = await Promise.allSettled([late.load(), late.load(document.querySelector("p"))]);
    return attempts.map(({ reason }) => [reason.message.slice(0, 12), reason.code, reason.cause.name]);
  });
  assert.deepEqual(errors, [
    ["Part of this", "load_failed", "TypeError"],
    ["Ein Teil die", "load_failed", "TypeError"],
  ]);
  assert.equal(logged.length, 1);
});

test("Retry in the notice goes on with the last click alone", async (t) => {
  const { page, reconnect } = await openCutOff(t, LATE);
  await page.getByRole("button", { name: "Go" }).click();
  await page.getByText(FAILED).waitFor();
  await page.getByRole("button", { name: "Go" }).click();
  await page.getByText(FAILED).waitFor();
  assert.equal(await page.locator("suite-notice").count(), 1);
  await reconnect();
  await retry(page);
  assert.deepEqual(await resultsOf(page, 2), ["nothing", 42]);
  assert.equal(await page.locator("suite-notice").count(), 0);
});

test("closing the notice gives the click up", async (t) => {
  const { page } = await openCutOff(t, LATE);
  await page.getByRole("button", { name: "Go" }).click();
  await page.getByRole("button", { name: "Close" }).click();
  assert.deepEqual(await resultsOf(page, 1), ["nothing"]);
});
