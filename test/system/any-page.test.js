import assert from "node:assert/strict";
import { text } from "node:stream/consumers";
import { after, before, test } from "node:test";
import { launchBrowser, openPage, waitForIds } from "../support/pages.js";
import { screen, screenShown, serveScreen } from "../support/screen.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

const POLICY =
  "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html suite-elements";
const SCRIPT = '<script src="/dist/suite-elements.js"></script>';
const button = (scope, name) => scope.getByRole("button", { name, exact: true });

async function openScreen(t, head, headers = {}) {
  const origin = await serveScreen(t, (url, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    return `<!doctype html><html lang="en"><link rel="stylesheet" href="/dist/suite-elements.css">${head}<body>${screen()}`;
  });
  const page = await openPage(t, browser, origin, { reducedMotion: "reduce" });
  await screenShown(page);
  return page;
}

/** Leaves traces of use in the page, for a morph or a copy to trip over. */
async function leaveTraces(page) {
  await page.evaluate(() => document.querySelector("#scrolled").scrollToRow(150));
  for (const id of ["#paged", "#table"]) {
    const view = page.locator(id);
    await button(view, "Columns").click();
    await view.locator("[part=columns-panel]").getByRole("checkbox").last().uncheck();
    await page.keyboard.press("Escape");
  }
}

/** Uses each feature once, and finds one of each control. */
async function assertWorking(page, heading) {
  const [paged, scrolled, cards, table, list] = ["paged", "scrolled", "cards", "table", "list"].map((id) =>
    page.locator(`#${id}`),
  );
  for (const view of [paged, scrolled, cards]) await button(view, heading).waitFor();
  await table.getByRole("cell", { name: heading, exact: true }).waitFor();

  // Back on the first page, the cache has it.
  await paged.getByLabel("Next page").click();
  await waitForIds(page, [4, 5, 6], "#paged");
  await paged.getByLabel("Previous page").click();
  await waitForIds(page, [1, 2, 3], "#paged");
  await list.getByLabel("Next page").click();
  await waitForIds(page, [3, 4], "#list");

  for (const [view, column] of [
    [paged, "Total"],
    [table, "Price"],
  ]) {
    await button(view, "Columns").click();
    const shown = view.getByRole("checkbox", { name: column });
    await shown.uncheck();
    await view.getByRole("columnheader", { name: column }).waitFor({ state: "hidden" });
    await shown.check();
    await view.getByRole("columnheader", { name: column }).waitFor();
    await page.keyboard.press("Escape");
    assert.equal(await view.locator("tbody .suite-hidden").count(), 0);
  }

  await table.getByRole("checkbox", { name: `Select ${heading}` }).check();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    table.getByRole("button", { name: /^Export/ }).click(),
  ]);
  assert.equal(await text(await download.createReadStream()), `Plan,Price\r\n${heading},20\r\n`);

  await scrolled.evaluate((view) => view.scrollToRow(299));
  await scrolled.getByText("Row 300", { exact: true }).waitFor();
  await scrolled.evaluate((view) => view.scrollToRow(0));
  await scrolled.getByText("Row 1", { exact: true }).waitFor();
  assert.ok((await scrolled.locator("tbody tr").count()) < 60);

  assert.equal(await page.locator("#cards:state(cards) [data-suite-label=Total]").count(), 2);
  await button(cards.locator("tbody tr").first(), "Actions").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page.getByRole("alertdialog"), "Cancel").click();

  await button(page.locator("#menu"), heading).click();
  await page.getByRole("menuitem", { name: "Delete" }).press("Escape");

  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "new.txt", mimeType: "text/plain", buffer: Buffer.from("new") });
  await page.waitForFunction(() => document.querySelector("#upload").value.join() === "7,8");

  await button(page, "Invite").click();
  await button(page.getByRole("dialog", { name: heading }), "Submit").click();
  await page.getByRole("dialog").waitFor({ state: "hidden" });

  const counts = ["table", "[part=toolbar]", "#cards [type=checkbox]:visible"].map((all) =>
    page.locator(all).count(),
  );
  assert.deepEqual(await Promise.all(counts), [4, 5, 3]);
}

test("under a strict policy, with the script loaded twice, all works in a clone of the body", async (t) => {
  const page = await openScreen(t, SCRIPT + SCRIPT, { "content-security-policy": POLICY });
  await leaveTraces(page);
  await page.evaluate(() => document.body.replaceWith(document.body.cloneNode(true)));
  await assertWorking(page, "Name");
});

const MORPHS = {
  // Turbo and htmx use this one.
  Idiomorph: {
    script: "idiomorph/dist/idiomorph.js",
    morph: (markup) => void globalThis.Idiomorph.morph(document.body, markup, { morphStyle: "innerHTML" }),
  },
  // Livewire uses this one. It needs no more of Alpine than these two methods.
  "Alpine's morph": {
    script: "@alpinejs/morph/dist/cdn.js",
    morph(markup) {
      const Alpine = (globalThis.Alpine = { plugin: (install) => install(Alpine), cloneNode() {} });
      document.dispatchEvent(new Event("alpine:init"));
      Alpine.morph(document.body, new DOMParser().parseFromString(`<body>${markup}`, "text/html").body);
    },
  },
};
for (const [name, { script, morph }] of Object.entries(MORPHS)) {
  test(`all works, with the new text, once ${name} has brought the server's HTML back`, async (t) => {
    const page = await openScreen(t, `${SCRIPT}<script src="/node_modules/${script}"></script>`);
    await leaveTraces(page);
    await page.evaluate(morph, screen("Changed"));
    await assertWorking(page, "Changed");
  });
}
