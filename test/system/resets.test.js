import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import postcss from "postcss";
import { compile } from "tailwindcss";
import tailwind3 from "tailwindcss-3";
import { launchBrowser, openPage } from "../support/pages.js";
import { screen, screenShown, serveScreen } from "../support/screen.js";
import { FORM } from "../support/showcase-form.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

const read = (path) => readFileSync(`node_modules/${path}`, "utf8");
const OURS = readFileSync("dist/suite-elements.css", "utf8");
const RESETS = {
  "Bootstrap's reboot": read("bootstrap/dist/css/bootstrap-reboot.css"),
  Bootstrap: read("bootstrap/dist/css/bootstrap.css"),
  "Tailwind 3": (
    await postcss(tailwind3({ content: [{ raw: "p-0" }] })).process("@tailwind base; @tailwind utilities;", {
      from: undefined,
    })
  ).css,
  "Tailwind 4": (await compile(read("tailwindcss/index.css"))).build(["p-0"]),
  "a reset of everything": "* { margin: 0; padding: 0; border: 0; box-sizing: border-box }",
};

// What the elements inherit is the page's to choose, so it is the same on every page here.
const FRAME = `<style>
  html body { margin: 0; font: 16px / 1.5 sans-serif; color: #000 }
  main { display: grid; grid-template-columns: 1fr 1fr; gap: 16px; align-items: start; --suite-duration: 0s; --suite-scroll-height: 200px }
  main > button { all: initial }
</style>`;

const TREE = `<grid-view id="tree" label="Tree" parent-field="parentId">
  <grid-column field="id" label="No."></grid-column></grid-view>`;
const MAIN = `<main>${screen()}${FORM}${TREE}</main>`;

async function openScreen(t, body = MAIN) {
  const origin = await serveScreen(
    t,
    () =>
      `<!doctype html><html lang="en">${FRAME}<script src="/dist/suite-elements.js"></script><body>${body}`,
  );
  const page = await openPage(t, browser, origin, { viewport: { width: 1300, height: 1100 } });
  await screenShown(page);
  await page.locator("#tree").evaluate((tree) => (tree.rows = [{ id: 1 }, { id: 2, parentId: 1 }]));
  await page.locator("#tree .suite-toggle").waitFor();
  await page.locator("#form").getByRole("combobox", { name: "Rows" }).waitFor();
  await page.locator("#form").getByRole("textbox", { name: "Price" }).fill("much");
  await page.keyboard.press("Enter");
  await page.locator("#form [part=error]").first().waitFor();
  await page.locator("#paged").getByRole("checkbox", { name: "Select Row 2" }).check();
  await page.locator("#paged [part=selection-bar]").waitFor();
  await page.getByRole("button", { name: "Invite" }).click();
  await page.evaluate(() => {
    for (const text of ["One", "Two"]) globalThis.SuiteElements.showNotice(text, { kind: "error" });
  });
  await page.locator("suite-notice .ready").nth(1).waitFor();
  await page.mouse.move(0, 0);
  return page;
}

/** Makes these the page's stylesheets, in this order. */
const useSheets = (page, ...sheets) =>
  page.evaluate(async (texts) => {
    for (const style of document.querySelectorAll("style.swapped")) style.remove();
    document.head.prepend(
      ...texts.map((textContent) =>
        Object.assign(document.createElement("style"), { className: "swapped", textContent }),
      ),
    );
    // Views measure themselves a frame after their size has changed.
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  }, sheets);

/** A line for each visible element, also in shadow roots, and for each that is drawn before or after it. */
function describeLook() {
  const inside = (root) =>
    [...root.querySelectorAll("*")].flatMap((element) => [
      element,
      ...(element.shadowRoot ? inside(element.shadowRoot) : []),
    ]);
  const lookOf = (style) => {
    const lines = ["Top", "Right", "Bottom", "Left"].map((side) =>
      style[`border${side}Width`] === "0px" ? "-" : style[`border${side}`],
    );
    const { padding, borderRadius, backgroundColor, color, fontSize, fontWeight, textDecorationLine } = style;
    const align = style.textAlign.replace("left", "start");
    return [
      ...lines,
      padding,
      borderRadius,
      backgroundColor,
      color,
      fontSize,
      fontWeight,
      textDecorationLine,
      align,
    ];
  };
  return inside(document.body)
    .filter(
      (element) => element.checkVisibility() && !element.matches("body > div, main, svg *, [commandfor]"),
    )
    .flatMap((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const name = `${element.localName}.${element.getAttribute("class") ?? ""}`;
      const drawn = ["::before", "::after"]
        .map((pseudo) => getComputedStyle(element, pseudo))
        .filter(({ content }) => content !== "none");
      return [
        `${name} at ${[x, y, width, height].map(Math.round)} ${lookOf(getComputedStyle(element))}`,
        ...drawn.map((style) => `${name}:: ${style.margin} ${lookOf(style)}`),
      ];
    });
}

async function assertLook(page, expected) {
  const changed = (await page.evaluate(describeLook)).flatMap((line, index) =>
    line === expected[index] ? [] : [`is  ${line}`, `was ${expected[index]}`],
  );
  assert.equal(changed.length, 0, changed.slice(0, 12).join("\n"));
}

test("the elements look the same under each reset, before or after our stylesheet, or without it", async (t) => {
  const page = await openScreen(t);
  await useSheets(page);
  const plain = await page.evaluate(describeLook);
  assert.ok(plain.length > 500);
  // Bootstrap gives links a colour, which is a design and so is meant to show.
  await useSheets(page, "a { color: rgb(13 110 253) }");
  const withBlueLinks = await page.evaluate(describeLook);

  for (const [name, reset] of Object.entries(RESETS)) {
    const orders = { alone: [reset], "before ours": [reset, OURS], "after ours": [OURS, reset] };
    for (const [order, sheets] of Object.entries(orders)) {
      await t.test(`${name}, ${order}`, async () => {
        await useSheets(page, ...sheets);
        await assertLook(page, name.startsWith("Bootstrap") ? withBlueLinks : plain);
      });
    }
  }

  await t.test("a page's own rules still win", async () => {
    const paddingOf = (selector) =>
      page
        .locator(selector)
        .first()
        .evaluate((element) => getComputedStyle(element).paddingLeft);
    const CELL = '#paged td[data-field="email"]';
    const OWN = "grid-view td, grid-view .suite-sort, woltlab-core-dialog input { padding: 1px }";
    const cases = [
      ...Object.values(RESETS).map((reset) => [OURS, reset, OWN]),
      ["td, .suite-sort, input { padding: 1px }"],
      [`@layer suite-elements, page; @layer page { ${OWN} }`],
      [OURS, `@layer base { ${OWN} }`],
      [OURS, RESETS["Tailwind 4"], `@layer components { ${OWN} }`],
    ];
    for (const sheets of cases) {
      await useSheets(page, ...sheets);
      const paddings = await Promise.all([CELL, "#paged .suite-sort", "#dialog input"].map(paddingOf));
      assert.deepEqual(paddings, ["1px", "1px", "1px"], sheets.at(-1));
    }

    await page
      .locator(CELL)
      .first()
      .evaluate((cell) => cell.classList.add("p-0"));
    await useSheets(page, RESETS["Tailwind 3"]);
    assert.equal(await paddingOf(CELL), "0px");
    await useSheets(page, "@layer theme, base, suite-elements, components, utilities;", RESETS["Tailwind 4"]);
    assert.equal(await paddingOf(CELL), "0px");
  });
});

test("the elements look the same inside a shadow root", async (t) => {
  const [plain, shadowed] = [
    await openScreen(t),
    await openScreen(t, `<div><template shadowrootmode="open">${FRAME}${MAIN}</template></div>`),
  ];
  for (const page of [plain, shadowed]) await useSheets(page);
  await assertLook(shadowed, await plain.evaluate(describeLook));
});
