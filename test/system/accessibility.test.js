import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { accessibilityViolations, launchBrowser, openPage, startShowcase } from "../support/pages.js";
import { SHOWCASE_STATES } from "../support/showcase-states.js";

let browser, showcase;
before(async () => {
  [browser, showcase] = await Promise.all([launchBrowser(), startShowcase()]);
  // The first visit generates the gallery's pictures.
  await (await fetch(`${showcase.url}/uploads`)).text();
});
after(() => Promise.all([browser.close(), showcase.stop()]));

async function open(t, { width = 1280, height = 800, fontSize, isRtl, ...options } = {}) {
  const viewport = { width, height };
  const page = await openPage(t, browser, undefined, { viewport, reducedMotion: "reduce", ...options });
  await page.route("**/api/all-cities", (route) =>
    route.fulfill({ json: [["Bern", "Switzerland", 121631]] }),
  );
  if (isRtl)
    await page.addInitScript(() => addEventListener("DOMContentLoaded", () => (document.dir = "rtl")));
  if (fontSize) {
    // The browser's own setting, which media queries follow too.
    const session = await page.context().newCDPSession(page);
    await session.send("Page.setFontSizes", { fontSizes: { standard: fontSize } });
  }
  return page;
}

/** What makes the page scroll sideways, sticks out of the window, or is cut off by a view's frame. */
async function overflows(page) {
  // Popovers follow their anchors a frame later.
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const boxes =
    ":popover-open, dialog[open], [part=toolbar], [part=footer]:not(.visually-hidden), [part=selection-bar], [part=file], html";
  return page.locator(boxes).evaluateAll((elements) =>
    elements.flatMap((element) => {
      const { left, right } = element.getBoundingClientRect();
      const mayScroll = element.matches("[part=toolbar]") && getComputedStyle(element).overflowX === "auto";
      const fits =
        left >= -1 &&
        right <= innerWidth + 1 &&
        (mayScroll || element.scrollWidth <= element.clientWidth + 1);
      return fits ? [] : `overflow: ${element.getAttribute("part") ?? element.localName}`;
    }),
  );
}

/** These are alike on every page, and take axe longer than the elements do. Two pages are checked with them. */
const FRAME = [".masthead", ".listing"];
const PAGES_WITH_FRAME = ["/categories", "/reference"];

async function axeInOneScheme(page, exclude) {
  // A slow load dims the rows on purpose, so their contrast is measured without that.
  await page.locator("[part=body].loading").evaluateAll((bodies) => {
    for (const { style } of bodies) Object.assign(style, { transition: "none", opacity: 1 });
  });
  return accessibilityViolations(page, undefined, exclude);
}

async function axeInBothSchemes(page, exclude) {
  const found = await axeInOneScheme(page, exclude);
  await page.emulateMedia({ colorScheme: "dark" });
  const inDark = await accessibilityViolations(page, ["color-contrast", "link-in-text-block"], exclude);
  await page.emulateMedia({ colorScheme: "light" });
  return [...found, ...inDark.map((line) => `dark, ${line}`)];
}

for (const [name, options, axe] of [
  ["axe finds nothing, light and dark", {}, axeInBothSchemes],
  ["at 320 px everything fits, and axe finds nothing", { width: 320, colorScheme: "dark" }, axeInOneScheme],
  [
    "everything fits at 200 % text size, right to left and in forced colours",
    { width: 800, fontSize: 32, isRtl: true, forcedColors: "active" },
  ],
]) {
  test(`in every state of every page, ${name}`, async (t) => {
    const page = await open(t, options);
    const found = [];
    for (const [path, states] of Object.entries(SHOWCASE_STATES)) {
      await page.goto(showcase.url + path);
      const exclude = PAGES_WITH_FRAME.includes(path) ? [] : FRAME;
      for (const [state, enter] of Object.entries(states)) {
        await enter(page).catch(({ message }) => found.push(`${path}, ${state}: not reached. ${message}`));
        const lines = [...(await overflows(page)), ...((await axe?.(page, exclude)) ?? [])];
        found.push(...lines.map((line) => `${path}, ${state}: ${line}`));
      }
      await page.unroute("**/api/cities?*");
    }
    assert.deepEqual(found, []);
  });
}

test("the states cover every page of the navigation", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/reference`);
  const linked = await page.locator("#screens a").evaluateAll((links) => links.map((link) => link.pathname));
  const covered = Object.keys(SHOWCASE_STATES).map((path) => path.split("?")[0]);
  assert.equal(linked.length, 15);
  assert.deepEqual(
    linked.filter((path) => !covered.includes(path)),
    [],
  );
});

/** The focused control, and what is wrong with how it shows. */
function describeFocus() {
  let control = document.activeElement;
  while (control.shadowRoot?.activeElement) control = control.shadowRoot.activeElement;
  if (control === document.body) return undefined;
  const { x, y, width, height } = control.getClientRects()[0];
  const onTop = control.getRootNode().elementFromPoint(x + width / 2, y + Math.min(height / 2, 8));
  const hasRing = [null, "::after"].some((part) => getComputedStyle(control, part).outlineStyle !== "none");
  const name = control.ariaLabel ?? control.textContent.trim().slice(0, 30);
  return { name, fault: !hasRing ? "no ring" : !control.contains(onTop) && "covered" };
}

for (const [path, forcedColors] of [
  ["/cities?pageSize=10", "none"],
  ["/theme", "active"],
]) {
  test(`Tab passes through ${path}, and the focus always shows (forced colours: ${forcedColors})`, async (t) => {
    const page = await open(t, { height: 480, forcedColors });
    await page.goto(showcase.url + path);
    await page.locator("tbody input").first().press("Space");
    await page.getByText("1 selected").waitFor();
    await page.getByRole("link", { name: "Skip to the content" }).focus();
    const stops = [];
    for (let stop; (stop = await page.evaluate(describeFocus)); await page.keyboard.press("Tab"))
      assert.ok(stops.push(stop) < 200, "The focus is trapped.");
    assert.ok(stops.some(({ name }) => name === "Next page"));
    assert.deepEqual(
      stops.filter(({ fault }) => fault),
      [],
    );
  });
}

test("in forced colours, a switch, the current page and a menu keep their shapes", async (t) => {
  const page = await open(t, { forcedColors: "active" });
  await page.goto(`${showcase.url}/cities?pageSize=3`);
  const style = (selector, name, part) =>
    page
      .locator(selector)
      .first()
      .evaluate((element, [name, part]) => getComputedStyle(element, part)[name], [name, part]);
  assert.notEqual(
    await style(".suite-switch", "backgroundColor", "::after"),
    await style("grid-view", "backgroundColor"),
  );
  assert.equal(await style("[part=pager] [aria-current]", "borderTopWidth"), "2px");
  await page.locator(".suite-menu-button").first().click();
  assert.equal(await style("[role=menuitem]:focus", "outlineStyle"), "solid");
});

test("right to left, a row is mirrored, and a pinned column sticks to the right", async (t) => {
  const page = await open(t, { width: 700, isRtl: true });
  await page.goto(`${showcase.url}/cities?pageSize=3`);
  await page.getByRole("button", { name: "Columns" }).click();
  await page.getByRole("button", { name: "Pin City" }).click();
  await page.getByLabel("Width of Country").fill("900");
  await page.keyboard.press("Enter");
  await page.locator("td.suite-sized").first().waitFor();
  const lefts = () =>
    page
      .locator("tbody tr:first-child > td:visible")
      .evaluateAll((cells) => cells.map((cell) => Math.round(cell.getBoundingClientRect().left)));
  const [checkbox, city, country] = await lefts();
  assert.ok(checkbox > city && city > country);
  await page.locator("grid-view [part=body]").evaluate((body) => (body.scrollLeft = -200));
  assert.deepEqual((await lefts()).slice(0, 3), [checkbox, city, country + 200]);
});
