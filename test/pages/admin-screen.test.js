import assert from "node:assert/strict";
import { join } from "node:path";
import { after, before, test } from "node:test";
import Sqlite from "libsql";
import { launchBrowser, openPage, startShowcase } from "../support/pages.js";
import { isThorough } from "../support/thorough.js";

const [ZURICH, BERN] = [2657896, 2661552];
let browser, showcase, db;

before(async () => {
  [browser, showcase] = await Promise.all([launchBrowser(), startShowcase()]);
  db = new Sqlite(join(showcase.dataDir, "showcase-1.sqlite"));
});
after(() => (db.close(), Promise.all([browser.close(), showcase.stop()])));

const city = (id) => db.prepare("SELECT * FROM city WHERE id = ?").all([id])[0];
const count = (where) => db.prepare(`SELECT count(*) AS n FROM city WHERE ${where}`).all()[0].n;

/** An editable grid is one stop for Tab. Within it, this is the next key on the way to a control. */
function keyInGrid(control) {
  const focused = document.activeElement;
  const [from, to] = [focused, control].map((element) => element.closest("[role=grid] :is(td, th)"));
  if (!from || !to) return undefined;
  if (from === to && focused === from) return "Enter";
  if (from === to)
    return focused.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_FOLLOWING ? "Tab" : "Shift+Tab";
  const rows = to.parentElement.rowIndex - from.parentElement.rowIndex;
  if (to.cellIndex !== from.cellIndex) return to.cellIndex > from.cellIndex ? "ArrowRight" : "ArrowLeft";
  return rows > 0 ? "ArrowDown" : "ArrowUp";
}

/** A user with no mouse. */
function keyboardOf(page) {
  const { keyboard } = page;
  const notice = (text) => page.locator("suite-notice", { hasText: text }).last().waitFor();
  const dialog = (name) =>
    page.getByRole("dialog", { name }).or(page.getByRole("alertdialog", { name })).waitFor();
  async function tabTo(target, key = "Tab") {
    await target.waitFor();
    // Finding an element by its role is slow, so that is repeated only if it has been replaced.
    let element = await target.elementHandle();
    async function hasFocus() {
      const answer = await element.evaluate((found) => (found.isConnected ? found.matches(":focus") : null));
      if (answer === null) element = await target.elementHandle();
      return answer ?? hasFocus();
    }
    for (let presses = 0; !(await hasFocus()); presses++) {
      assert.ok(presses < 150, `${target} cannot be reached by keyboard.`);
      await keyboard.press((await element.evaluate(keyInGrid)) ?? key);
    }
  }
  async function activate(target, { key = "Enter", by } = {}) {
    await tabTo(target, by);
    await keyboard.press(key);
  }
  async function choose(button, item, by) {
    await activate(button, { by });
    await activate(page.getByRole("menuitem", { name: item }), { by: "ArrowDown" });
  }
  const confirm = (name) => activate(page.getByRole("alertdialog").getByRole("button", { name }));
  return { notice, dialog, tabTo, activate, choose, confirm };
}

test("the cities are edited by keyboard alone, one by one and in bulk", async (t) => {
  const page = await openPage(
    t,
    browser,
    `${showcase.url}/cities?filters[country][]=CH&filters[population]=120000;`,
  );
  const { keyboard } = page;
  const { notice, dialog, tabTo, activate, choose, confirm } = keyboardOf(page);
  const row = page.locator(`[data-object-id="${ZURICH}"]`);
  const actions = row.getByRole("button", { name: "Actions" });
  const bulk = page.getByRole("button", { name: "Bulk actions" });
  const large = "country = 'CH' AND population >= 120000";
  // As served: while its parts load, the script adds elements for them.
  const served = await (await page.request.get(page.url())).text();
  const scripts = served.match(/<script\b[^>]*>/g).map((tag) => /\ssrc="(.*?)"/.exec(tag)?.[1]);
  assert.deepEqual(scripts, ["/dist/suite-elements.js"]);

  await choose(actions, "Edit");
  await dialog("Edit “Zürich”");
  await tabTo(page.getByRole("textbox", { name: "Population" }));
  await keyboard.type("999999999");
  await keyboard.press("Enter");
  await page.getByText("No city has more than").waitFor();
  assert.equal(city(ZURICH).population, 341730);
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type("430000");
  await keyboard.press("Enter");
  await row.getByText("430,000").waitFor();
  assert.equal(city(ZURICH).population, 430000);

  await Promise.all([
    page.waitForResponse(/disable$/),
    activate(row.getByRole("switch"), { key: "Space", by: "Shift+Tab" }),
  ]);
  assert.equal(city(ZURICH).isDisabled, 1);

  await choose(actions, "Move to trash");
  await tabTo(page.getByLabel("Reason"));
  await keyboard.type("Too dear");
  await confirm("Move to trash");
  await row.getByText("In trash").waitFor();
  assert.deepEqual([city(ZURICH).isDeleted, city(ZURICH).deleteReason], [1, "Too dear"]);

  await choose(actions, "Restore");
  await confirm("Restore");
  await row.getByText("In trash").waitFor({ state: "hidden" });
  assert.equal(city(ZURICH).isDeleted, 0);

  await choose(actions, "Delete");
  await confirm("Delete");
  await row.waitFor({ state: "detached" });
  assert.equal(city(ZURICH), undefined);

  const selectPage = () =>
    activate(page.getByRole("checkbox", { name: "Select all" }), { key: "Space", by: "Shift+Tab" });
  const steps = [
    ["Disable", undefined, "Disable: done for 3 items.", "isDisabled", 3],
    ["Move to trash", "Move to trash", "Moved 3 items", "isDeleted", 3],
    ["Restore", "Restore", "Restored 3 items.", "isDeleted", 0],
    ["Delete", "Delete", "Deleted 2 items.", "1", 1],
  ];
  for (const [item, answer, said, where, expected] of steps) {
    await selectPage();
    await choose(bulk, item);
    if (answer) await confirm(answer);
    await notice(said);
    assert.equal(count(`${large} AND ${where}`), expected);
  }
  assert.equal(city(BERN).isCapital, 1);

  await selectPage();
  await choose(bulk, "Edit");
  await activate(page.getByRole("checkbox", { name: "Country" }), { key: "Space" });
  await tabTo(page.getByRole("combobox", { name: "Country" }));
  await keyboard.type("Liecht");
  await page.getByRole("option", { name: "Liechtenstein" }).waitFor();
  await keyboard.press("Enter");
  await activate(page.getByRole("button", { name: "Save" }));
  await page.locator("[part=state]").waitFor();
  assert.equal(city(BERN).countryName, "Liechtenstein");
  if (!isThorough) return;

  // On a busy machine, filling the database takes longer than a request may by default.
  await page.evaluate(() => globalThis.SuiteElements.configure({ timeout: 0 }));
  await choose(page.getByRole("button", { name: "Data" }), "Reset the data", "Shift+Tab");
  await Promise.all([page.waitForEvent("load", { timeout: 600_000 }), confirm("Confirm")]);
  assert.deepEqual([count("1"), city(ZURICH).population], [135233, 341730]);
});

test("all matching goes to the server as a query, and spares the exception and the capital", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/cities?filters[country][]=BR`);
  const before = count("country = 'BR'");
  await page.getByRole("checkbox", { name: "Select São Paulo" }).waitFor();
  await page.getByRole("checkbox", { name: "Select all" }).check();
  await page.getByRole("button", { name: /Select all .* matching/ }).click();
  await page.getByRole("checkbox", { name: "Select São Paulo" }).uncheck();
  await page.reload();
  await page.getByText(`${(before - 1).toLocaleString("en")} selected`).waitFor();
  await page.getByRole("button", { name: "Bulk actions" }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await keyboardOf(page).notice(`Deleted ${(before - 2).toLocaleString("en")} items.`);
  assert.deepEqual(db.prepare("SELECT name FROM city WHERE country = 'BR' ORDER BY name").pluck().all(), [
    "Brasília",
    "São Paulo",
  ]);
});

test("the detail page follows its object, and leaves when that is deleted", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/cities/1796236`, { colorScheme: "dark" });
  const { choose, confirm } = keyboardOf(page);
  const button = page.getByRole("button", { name: "Actions" });
  await choose(button, "Move to trash");
  await confirm("Move to trash");
  await page.locator("#city").getByText("In the trash").waitFor();
  await button.click();
  assert.deepEqual(await page.getByRole("menuitem").allInnerTexts(), ["Edit", "Restore", "Delete"]);
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await Promise.all([page.waitForURL(`${showcase.url}/cities`), confirm("Delete")]);
  assert.equal(city(1796236), undefined);
});

test("a write without the CSRF token changes nothing", async () => {
  const response = await fetch(`${showcase.url}/api/cities/${BERN}`, {
    method: "DELETE",
    headers: { cookie: "XSRF-TOKEN=a" },
  });
  assert.deepEqual([response.status, city(BERN).name], [403, "Bern"]);
});
