// The manual as the showcase serves it. Its HTML examples run on the data in demo/manual/data.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { after, before, test } from "node:test";
import { brokenLinks, codeBlocks, linksIn, pagesIn } from "../support/docs.js";
import { accessibilityViolations, launchBrowser, openPage, startShowcase } from "../support/pages.js";
import { quickOrThorough } from "../support/thorough.js";

const NAMES = { "README.md": "about", "docs/README.md": "index" };
const nameOf = (file) => NAMES[file] ?? basename(file, ".md");

const ATTRIBUTES = Object.fromEntries(
  JSON.parse(readFileSync("custom-elements.json", "utf8"))
    .modules.flatMap(({ declarations }) => declarations)
    .filter(({ tagName }) => tagName)
    .map(({ tagName, attributes = [] }) => [tagName, attributes.map(({ name }) => name)]),
);

let browser, showcase;
before(async () => ([browser, showcase] = await Promise.all([launchBrowser(), startShowcase()])));
after(() => Promise.all([browser.close(), showcase.stop()]));

const read = async (path) => (await fetch(showcase.url + path)).text();

/** Runs in the page. */
function unknownNames(known) {
  const global = /^(id|class|style|slot|lang|dir|hidden|role|tabindex|data-.*|aria-.*)$/;
  return [...document.querySelectorAll("*")]
    .filter(({ localName }) => localName.includes("-"))
    .flatMap((element) => {
      const { localName } = element;
      if (!known[localName] || !element.matches(":defined")) return `<${localName}>`;
      return element
        .getAttributeNames()
        .filter((name) => !global.test(name) && !known[localName].includes(name));
    });
}

/** Runs in the page. */
function isSettled() {
  const views = [...document.querySelectorAll("grid-view, list-view")];
  return views.every(({ total }) => total > 0);
}

async function runExample(page, address, code) {
  const complaints = [];
  const complained = new Promise((resolve) =>
    page.removeAllListeners("console").on("console", (message) => {
      if (/^(error|warning)$/.test(message.type()))
        resolve(complaints.push(`${message.text()} ${message.location().url}`));
    }),
  );
  await page.goto(address);
  await page.evaluate(async () => {
    if (document.querySelector("record-form, record-field")) await customElements.whenDefined("record-field");
    await Promise.all([...document.querySelectorAll("record-form")].map(({ ready }) => ready));
  });
  await Promise.race([page.waitForFunction(isSettled), complained]);
  assert.deepEqual(
    { unknown: await page.evaluate(unknownNames, ATTRIBUTES), complaints, code },
    { unknown: [], complaints: [], code },
  );
}

test("the HTML examples run, with known names and no complaint", async (t) => {
  const page = await openPage(t, browser);
  // The tutorials have servers of their own, and run in test/package.
  const files = pagesIn().filter((name) => !name.startsWith("docs/tutorial"));
  for (const file of files.filter((_, place) => place % quickOrThorough(3, 1) === 0)) {
    const examples = codeBlocks(file).filter(({ language }) => language === "html");
    if (examples.length === 0) continue;
    await t.test(file, async () => {
      for (const [index, { code }] of quickOrThorough(examples.slice(0, 1), examples).entries())
        await runExample(page, `${showcase.url}/manual/examples/${nameOf(file)}/${index}?id=7`, code);
    });
  }
});

test("every link between the docs leads to a file, and to a heading in it", () => {
  assert.deepEqual(brokenLinks("."), []);
});

test("every page is in the index", () => {
  const listed = linksIn(".", "docs/README.md").map(({ target }) => target);
  assert.deepEqual(
    pagesIn().filter((file) => !(file in NAMES) && !listed.includes(file)),
    [],
  );
});

test("the showcase serves every page, and all that they link to", async () => {
  const addresses = new Set();
  for (const path of pagesIn().map((file) => `/manual/${nameOf(file)}`)) {
    const [article] = /<article>.*<\/article>/s.exec(await read(path));
    for (const [, address] of article.matchAll(/<(?:a href|img src)="([/#][^"]*)"/g))
      addresses.add(address.startsWith("#") ? path + address : address);
  }
  assert.ok(addresses.size > 100);
  const texts = {};
  for (const address of addresses) {
    const [path, anchor] = address.split("#");
    texts[path] ??= await read(path);
    assert.notEqual(texts[path], "404 Not Found", address);
    assert.ok(!anchor || texts[path].includes(` id="${anchor}"`), address);
  }
});

test("a reader edits a live example, which leaves the showcase's data alone and can be reset", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/manual`);
  const written = [];
  page.on(
    "request",
    (request) => request.method() !== "GET" && written.push(new URL(request.url()).pathname),
  );
  await page.getByRole("banner").locator('a[href="/manual/cells"]').click();
  const frame = page.frameLocator("iframe").first();
  const cell = frame.locator("td[data-field=name][data-suite-editable]").first();
  const name = await cell.innerText();

  await cell.dblclick();
  await frame.getByRole("textbox").fill("A new name");
  const saved = page.waitForResponse((response) => response.request().method() !== "GET");
  await page.keyboard.press("Enter");
  assert.ok((await saved).ok());
  await page.reload();
  await frame.getByText("A new name").waitFor();
  assert.match(written.join(), /^\/manual\/data\/[^,]+$/);
  assert.deepEqual(await accessibilityViolations(page), []);

  await page.getByRole("button", { name: "Reset the data" }).first().click();
  await cell.getByText(name).waitFor();
});

test("the manual fits a phone", async (t) => {
  const options = { viewport: { width: 390, height: 800 }, colorScheme: "dark" };
  const page = await openPage(t, browser, `${showcase.url}/manual/fields`, options);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  assert.deepEqual(await accessibilityViolations(page), []);
});
