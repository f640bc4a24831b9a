// The showcase's cities go to a spreadsheet and back.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { launchBrowser, openPage, startShowcase } from "../support/pages.js";

const BERN = 2661552;
let browser, showcase;
before(async () => ([browser, showcase] = await Promise.all([launchBrowser(), startShowcase()])));
after(() => Promise.all([browser.close(), showcase.stop()]));

test("cities are edited in place, exported, changed and imported, with no script in the page", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/cities?filters[isCapital]=1&search=bern`);
  const button = (name) => page.getByRole("button", { name, exact: true });
  const cell = (field) => page.locator(`[data-object-id="${BERN}"] [data-field=${field}]`);
  const stored = async () => (await page.request.get(`${showcase.url}/api/cities/${BERN}`)).json();
  async function exported(format) {
    await button("Export").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: format }).click(),
    ]);
    return readFileSync(await download.path());
  }
  const give = (name, buffer) =>
    page.locator("input[type=file]").setInputFiles({ name, mimeType: "", buffer });
  assert.deepEqual(
    await page.evaluate(() =>
      [...document.scripts]
        .map(({ src }) => new URL(src).pathname)
        .filter((path) => !path.startsWith("/dist/")),
    ),
    [],
  );

  await cell("population").dblclick();
  await page.locator("suite-cell-editor input").fill("140,000");
  await Promise.all([
    page.waitForResponse((reply) => reply.request().method() !== "GET"),
    page.keyboard.press("Enter"),
  ]);
  assert.equal((await stored()).population, 140_000);

  const [workbook, csv] = [await exported(/xlsx/), await exported(/CSV/i)];
  await button("Import").click();
  await give("Cities.xlsx", workbook);
  await page.getByText("The file holds nothing new.").waitFor();

  await give(
    "Cities.csv",
    Buffer.from(String(csv).replace("Switzerland", "austria").replace("140000", "150000")),
  );
  await page.locator("ins", { hasText: "150,000" }).waitFor();
  assert.deepEqual(await page.locator("del, ins").allInnerTexts(), [
    "Switzerland",
    "Austria",
    "140,000",
    "150,000",
  ]);
  await button("Change 1 entry").click();
  await button("Done").click();
  await cell("country").getByText("Austria").waitFor();
  const { country, population } = await stored();
  assert.deepEqual([country, population], ["AT", 150_000]);

  await button("Import").click();
  await give(
    "New.csv",
    Buffer.from(
      "City,Country,Population,Latitude,Longitude\nBernau Nova,Peru,12,1.5,2\nBig,Peru,999999999,0,0",
    ),
  );
  await button("Add 2 entries").click();
  await page.getByText("No city has more than 100 million people.").waitFor();
  const { rows } = await (await page.request.get(`${showcase.url}/api/cities?search=bernau+nova`)).json();
  assert.deepEqual(
    rows.map(({ countryName, latitude }) => [countryName, latitude]),
    [["Peru", 1.5]],
  );
});
