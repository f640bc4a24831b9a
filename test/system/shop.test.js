// The showcase's shop, used from end to end.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { launchBrowser, openPage, startShowcase } from "../support/pages.js";

let browser, showcase;
before(async () => ([browser, showcase] = await Promise.all([launchBrowser(), startShowcase()])));
after(() => Promise.all([browser.close(), showcase.stop()]));

test("the orders add up, by month and status and down to their lines, and the categories are a tree", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/orders`, { timezoneId: "UTC" });
  const orders = page.locator("grid-view[label=Orders]");
  const expand = (name) => page.getByRole("button", { name }).first().click();
  await orders.locator("tfoot", { hasText: "5,929,718.35" }).waitFor();

  await page.getByRole("tab", { name: "By month" }).click();
  await expand(/^Expand .*November 2026/);
  await expand(/^Expand .*Open/);
  await orders.locator(".suite-group", { hasText: /Open\s+80 entries/ }).waitFor();
  await expand("Expand Crêpe pan");
  const amounts = page.getByRole("table", { name: "Lines of order 21997" }).locator("td[data-field=amount]");
  await amounts.first().waitFor();
  const cents = (text) => Number(text.replace(/\D/g, ""));
  assert.equal(
    (await amounts.allInnerTexts()).reduce((sum, text) => sum + cents(text), 0),
    cents(await orders.locator("[data-object-id='21997'] > [data-field=total]").innerText()),
  );

  await page.getByRole("link", { name: "Categories" }).click();
  await expand("Expand Home");
  await page.getByRole("link", { name: "3,667" }).click();
  await orders.getByText("1–10 of 3,667").waitFor();
  await orders.locator("tfoot", { hasText: "1,313,398.00" }).waitFor();

  await page.goto(`${showcase.url}/cities?groupBy=countryName`);
  await expand(/^Expand .*Afghanistan/);
  await page.getByRole("link", { name: "Kabul" }).waitFor();
});

test("the showcase opens on the orders, whose lines and sums follow a new order and a change", async (t) => {
  const page = await openPage(t, browser, showcase.url);
  const read = async (path) => (await (await fetch(`${showcase.url}/api/${path}`)).json()).rows;
  const outdoors = async () => (await read("category-tree?search=outdoors"))[0];
  const before = await outdoors();
  async function choose(name, text) {
    await page.getByRole("combobox", { name }).fill(text);
    await page.getByRole("option", { name: text, exact: true }).click();
  }
  assert.equal(await page.locator("#screens [aria-current]").innerText(), "Orders");

  await page.getByRole("button", { name: "New order" }).click();
  await choose("Product", "Dome tent");
  await choose("Customer", "zesty-bison-100");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await page.getByRole("dialog").waitFor({ state: "hidden" });
  const order = page.locator("[data-object-id='22001']");
  await page.getByRole("searchbox").fill("zesty-bison-100");
  await page.locator("tfoot", { hasText: "329.00" }).waitFor();
  await order.locator("[data-field=quantity]").dblclick();
  await page.locator("suite-cell-editor input").fill("4");
  await page.keyboard.press("Enter");
  await order.getByText("1,316.00").waitFor();

  assert.deepEqual(
    (await read("order-lines?order=22001")).map(({ amount }) => amount),
    [658, 329, 329],
  );
  const after = await outdoors();
  assert.deepEqual(
    [after.orderCount - before.orderCount, Math.round(after.revenue - before.revenue)],
    [1, 1316],
  );

  await order.getByRole("button", { name: "Actions" }).click();
  await page.getByRole("menuitem", { name: "Show the customer" }).click();
  await page.locator("[data-object-id='50000']", { hasText: "1,316.00" }).waitFor();
});
