// The showcase's related records, on a database that version 0.1.0 could have left.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import Sqlite from "libsql";
import sharp from "sharp";
import { launchBrowser, openPage, startShowcase } from "../support/pages.js";
import { copySeed } from "../support/showcase-seed.js";

const [BERN, GRAZ, PORTO] = [2661552, 2778067, 2735943];
const dataDir = mkdtempSync(join(tmpdir(), "suite-elements-"));
let browser, showcase, db;

before(async () => {
  await copySeed(dataDir);
  db = new Sqlite(join(dataDir, "showcase-1.sqlite"));
  db.exec(`DROP TABLE tour_stop; DROP TABLE tour_theme; DROP TABLE tour;
    UPDATE city SET population = 7 WHERE id = ${BERN}`);
  [browser, showcase] = await Promise.all([launchBrowser(), startShowcase({ DATA_DIR: dataDir })]);
});
after(async () => {
  db.close();
  await Promise.all([browser.close(), showcase.stop()]);
  rmSync(dataDir, { recursive: true });
});

const rows = (query) => db.prepare(query).raw().all();
const dialogOf = (page) => page.locator(":is(woltlab-core-dialog, suite-dialog)[open]");
const press = (root, name) => root.getByRole("button", { name, exact: true }).click();

async function pick(root, name, text, option = text) {
  await root.getByRole("combobox", { name }).fill(text);
  await root.getByRole("option", { name: option, exact: true }).click();
}

test("an older database gets the tours, and keeps its own changes", () => {
  assert.deepEqual(rows(`SELECT count(*), (SELECT population FROM city WHERE id = ${BERN}) FROM tour`), [
    [8, 7],
  ]);
});

test("a city is created, and a tour that starts there", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/cities?search=quillhaven`);
  const dialog = dialogOf(page);
  await page.getByRole("button", { name: "New" }).first().click();
  for (const [name, text] of Object.entries({
    Name: "Quillhaven",
    Population: "1,200",
    Latitude: "47.5",
    Longitude: "-8",
  }))
    await dialog.getByRole("textbox", { name }).fill(text);
  await pick(dialog, "Country", "Portugal");
  await press(dialog, "Save");
  await page.getByRole("row", { name: /Quillhaven.*Portugal.*1,200/ }).waitFor();

  await page.goto(`${showcase.url}/tours`);
  await press(page, "New tour");
  await dialog.getByRole("textbox", { name: "Tour" }).fill("Tiles and tides");
  await pick(dialog, "Country", "Portugal");
  await pick(dialog, "Starts in", "quill", "Quillhaven");
  await pick(dialog, "Themes", "Food");
  await pick(dialog, "Themes", "Rail");
  await page.keyboard.press("Escape");
  await dialog.getByLabel("First day").fill("2028-02-29");
  await dialog.getByRole("textbox", { name: "Price" }).fill("1,099.90");
  await press(dialog, "Save");
  // The database's own constraint refuses the name.
  await dialog
    .getByRole("textbox", { name: "Tour" })
    .and(page.locator("[aria-invalid=true]"))
    .fill("Leap day");
  await press(dialog, "Save");
  await page
    .getByRole("row", { name: /Leap day.*Draft.*Quillhaven.*February 29, 2028.*Food, Rail.*1,099.90/ })
    .waitFor();
  assert.deepEqual(rows("SELECT themeId FROM tour_theme WHERE tourId = 9 ORDER BY 1"), [[2], [6]]);
});

test("a tour's page changes its choices and its picture", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/tours/1`);
  const form = page.locator("record-form");
  await pick(form, "Country", "Austria");
  await form.getByText("Zürich no longer fits").waitFor();
  await pick(form, "Starts in", "Graz");
  await pick(form, "Guide", "zesty-bison-100");
  await form.getByRole("button", { name: "Remove Hiking" }).click();
  const photo = sharp({ create: { width: 600, height: 400, channels: 3, background: "teal" } });
  await form
    .locator("input[type=file]")
    .setInputFiles({ name: "lake.png", mimeType: "image/png", buffer: await photo.png().toBuffer() });
  await dialogOf(page).locator("[part=primary]").click();
  await form.getByText("Uploaded", { exact: true }).waitFor();
  await press(form, "Save");
  await form.getByText("Saved", { exact: true }).waitFor();

  const { country, cityId, guideId, themeIds, pictureId } = await (
    await fetch(`${showcase.url}/api/tours/1`)
  ).json();
  assert.deepEqual([country, cityId, guideId, themeIds], ["AT", GRAZ, 50_000, [6]]);
  const picture = await (await fetch(`${showcase.url}/api/files/${pictureId}`)).arrayBuffer();
  const { width, height } = await sharp(picture).metadata();
  assert.deepEqual([width, height], [256, 256]);
});

test("a stop is added to its tour, changed and deleted", async (t) => {
  const page = await openPage(t, browser, `${showcase.url}/tours/3`);
  const dialog = dialogOf(page);
  const row = page.getByRole("row", { name: "Porto" });
  const added = () => rows(`SELECT tourId, cityId, nights FROM tour_stop WHERE arrivesOn = '2027-12-01'`);
  await press(page, "Add a stop");
  await pick(dialog, "City", "porto", "Porto, Portugal");
  await dialog.getByLabel("Arrival").fill("2027-12-01");
  await press(dialog, "Save");
  await row.getByRole("button", { name: "Actions" }).click();
  await page.getByRole("menuitem", { name: "Edit" }).click();
  await dialog.getByRole("textbox", { name: "Nights" }).fill("14");
  await press(dialog, "Save");
  await row.getByText("14").waitFor();
  assert.deepEqual(added(), [[3, PORTO, 14]]);

  await row.getByRole("button", { name: "Actions" }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await press(page.getByRole("alertdialog"), "Delete");
  await row.waitFor({ state: "detached" });
  assert.deepEqual(added(), []);
});
