import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launchBrowser, openPage, servePages } from "../support/pages.js";

/** The width of A4 between margins of 1 cm, in CSS pixels. */
const A4_WIDTH = 718;
const RECORD = {
  name: "Margarethe Lindqvist",
  company: "Northwind Traders International",
  email: "margarethe.lindqvist@example.com",
  city: "Copenhagen",
  country: "Denmark",
  phone: "+45 3312 3456",
  placed: "2025-03-14T16:05:00Z",
  status: "Shipped",
  note: "Leave the parcel with the neighbour if nobody answers the door.",
  total: 123456.5,
};
const RENDERERS = { email: "email", placed: "time", note: "truncated-text", total: "currency" };

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

async function open(t, attributes, body, rows) {
  const url = await servePages(
    t,
    () => `<!doctype html><html ${attributes}><script src="/dist/suite-elements.js"></script>${body}`,
  );
  const page = await openPage(t, browser, url);
  await page.locator("grid-view, list-view").evaluateAll((views, rows) => {
    for (const view of views) view.rows = rows;
  }, rows);
  await page.locator("[data-object-id]").first().waitFor();
  return page;
}

for (const attributes of ["", "column-tools selectable", 'paging="scroll" column-tools']) {
  test(`ten columns fit on A4: <grid-view ${attributes}>`, async (t) => {
    const columns = Object.keys(RECORD).map(
      (field) =>
        `<grid-column field="${field}" renderer="${RENDERERS[field] ?? ""}" sortable ${field === "name" ? "pinned" : ""}></grid-column>`,
    );
    const rows = Array.from({ length: 500 }, (_, index) => ({ id: index + 1, ...RECORD }));
    const page = await open(t, 'lang="en"', `<grid-view ${attributes}>${columns.join("")}</grid-view>`, rows);
    await page.setViewportSize({ width: A4_WIDTH, height: 1000 });
    await page.emulateMedia({ media: "print" });
    const { right, hidden } = await page.locator("grid-view").evaluate((view) => {
      const body = view.shadowRoot.querySelector("[part=body]");
      return {
        right: view.querySelector("table").getBoundingClientRect().right,
        hidden: [body.scrollWidth - body.clientWidth, body.scrollHeight - body.clientHeight],
      };
    });
    assert.ok(right <= A4_WIDTH, `the table ends at ${right}`);
    assert.deepEqual(hidden, [0, 0]);
  });
}

test("a scrolled grid is where it was after printing", async (t) => {
  const rows = Array.from({ length: 500 }, (_, index) => ({ id: index + 1 }));
  const grid = '<grid-view paging="scroll"><grid-column field="id"></grid-column></grid-view>';
  const page = await open(t, 'lang="en"', grid, rows);
  await page.locator("grid-view").evaluate((view) => view.scrollToRow(300));
  const placeOfRow = async () => {
    await page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    );
    return Math.round((await page.locator('[data-object-id="301"]').boundingBox()).y);
  };
  const before = await placeOfRow();
  await page.pdf({ format: "A4" });
  assert.equal(await placeOfRow(), before);
});

/** Where the point of "Acme Inc." is drawn, and how far the text is from each side of the element. */
const measure = (locator) =>
  locator.evaluate((element) => {
    const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
    while (!walker.nextNode().data.includes("Acme Inc."));
    const text = walker.currentNode;
    const boxAt = (offset) => {
      const range = new Range();
      range.setStart(text, text.data.indexOf("Acme") + offset);
      range.setEnd(text, range.startOffset + 1);
      return range.getBoundingClientRect();
    };
    const { left, right } = element.getBoundingClientRect();
    const side = right - boxAt(8).right < boxAt(0).left - left ? "right" : "left";
    return { pointIsLast: boxAt(8).left > boxAt(7).left, side };
  });

test("Latin text in a right-to-left page keeps its point, and its side", async (t) => {
  const page = await open(
    t,
    'lang="ar" dir="rtl"',
    `<grid-view><grid-column field="name" filter="text"></grid-column><grid-column field="name" renderer="number"></grid-column></grid-view>
    <list-view id="plain"><template>{name}</template></list-view>
    <list-view id="nested"><template><p><b>{name}</b></p></template></list-view>`,
    [{ id: 1, name: "Acme Inc." }],
  );
  for (const selector of ["td:first-child", "#plain li", "#nested p"])
    assert.deepEqual(await measure(page.locator(selector)), { pointIsLast: true, side: "right" }, selector);
  assert.deepEqual(await measure(page.locator("td.suite-numeric")), { pointIsLast: true, side: "left" });

  await page.locator("grid-view").evaluate((view) => view.setQuery({ filters: { name: "Acme Inc." } }));
  assert.ok((await measure(page.locator("[part=chip]"))).pointIsLast);
});

for (const [language, phrases] of [
  ["English", {}],
  ["Arabic", { "confirm.delete": "حذف {name}؟" }],
]) {
  test(`a Latin name keeps its point in an ${language} question and in a notice`, async (t) => {
    const list = "<list-view><template>{id}</template></list-view>";
    const page = await open(t, 'lang="ar" dir="rtl"', list, [{ id: 1 }]);
    await page.evaluate((phrases) => {
      const { configure, confirmationFactory, showNotice } = globalThis.SuiteElements;
      configure({ phrases });
      void confirmationFactory().delete("Acme Inc.");
      showNotice("Acme Inc.");
    }, phrases);
    assert.ok((await measure(page.getByRole("heading"))).pointIsLast);
    assert.deepEqual(await measure(page.locator(".notice p", { hasText: "Acme" })), {
      pointIsLast: true,
      side: "right",
    });
  });
}
