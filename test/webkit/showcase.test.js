import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { startShowcase } from "../support/pages.js";
import { launchWebKit } from "../support/webkit/browser.js";
import { eventually, userOf } from "../support/webkit/user.js";

const [ZURICH, GENEVA, BASEL, BERN] = [2657896, 2660646, 2661604, 2661552];
const LARGE_SWISS = "/cities?filters[country][]=CH&filters[population]=120000;";
const DIALOG = "woltlab-core-dialog[open]";
const NOTICE = ".notice";
const ROW = "[data-object-id]";
const rowOf = (id) => `[data-object-id="${id}"]`;

let showcase;
before(async () => (showcase = await startShowcase()));
after(() => showcase.stop());

async function open(t, path, colorScheme) {
  const page = await launchWebKit({ viewport: { width: 1400, height: 1000 }, colorScheme });
  t.after(page.close);
  await page.goto(showcase.url + path);
  return { page, ...userOf(page) };
}

async function storedCity(id) {
  const response = await fetch(`${showcase.url}/api/cities/${id}`);
  return response.status === 404 ? undefined : response.json();
}

test("the cities are paged, sorted, searched and filtered", async (t) => {
  const { page, click, fill, sees, texts } = await open(t, "/cities");
  await sees("[part~=range]", "1–20 of 135,233");
  await sees(ROW, "Shanghai");
  await click("Next page");
  await sees("[part~=range]", "21–40 of 135,233");

  await fill("Search", "zurich");
  await sees(ROW, "341,730");
  await click("Population", "thead");
  const { rows } = await (
    await fetch(`${showcase.url}/api/cities?search=zurich&sortField=population`)
  ).json();
  const shownIds = () =>
    page.evaluate((row) => [...document.querySelectorAll(row)].map(({ dataset }) => +dataset.objectId), ROW);
  await eventually(
    shownIds,
    rows.slice(0, 20).map(({ id }) => id),
  );

  await click("Search");
  await page.keyboard.press("Escape");
  await sees("[part~=range]", "of 135,233");
  await click("Filter");
  await fill("Country", "liecht", "[part=filter-panel]");
  await click("Liechtenstein");
  await click("Apply");
  await sees(ROW, "Liechtenstein");
  await page.command("refresh", {});
  await sees(ROW, "Liechtenstein");
  await eventually(() => texts("[part=chip]"), ["Country: Liechtenstein"]);
});

test("a city is edited in a dialog, and deleted after a question", async (t) => {
  const { page, click, fill, sees, texts } = await open(t, LARGE_SWISS, "dark");
  await click("Actions", rowOf(ZURICH));
  await click("Edit", "[role=menu]");
  await fill("Population", "999999999", DIALOG);
  await page.keyboard.press("Enter");
  await sees("[part=error]", "No city has more than");
  await fill("Population", "430000", DIALOG);
  await click("Save", DIALOG);
  await sees(rowOf(ZURICH), "430,000");
  assert.equal((await storedCity(ZURICH)).population, 430000);

  await click("Actions", rowOf(ZURICH));
  await click("Delete", "[role=menu]");
  await click("Delete", DIALOG);
  await eventually(() => texts(rowOf(ZURICH)), []);
  assert.equal(await storedCity(ZURICH), undefined);
});

test("a bulk action reaches the ticked cities, and no other", async (t) => {
  const { click, fill, sees } = await open(t, LARGE_SWISS);
  await click("Select Genève");
  await click("Select Bern");
  await click("Bulk actions");
  await click("Move to trash", "[role=menu]");
  await fill("Reason (optional)", "Too dear", DIALOG);
  await click("Move to trash", DIALOG);
  await sees(NOTICE, "Moved 2 items");
  const cities = await Promise.all([GENEVA, BASEL, BERN].map(storedCity));
  assert.deepEqual(
    cities.map(({ isDeleted }) => isDeleted),
    [1, 0, 1],
  );
});

test("a file is uploaded with a form, and comes back whole", async (t) => {
  const bytes = randomBytes(3_000_000);
  const path = join(showcase.dataDir, "notes.bin");
  writeFileSync(path, bytes);
  const { page, click, sees } = await open(t, "/uploads");
  const findInput = () =>
    page.evaluate(() => document.querySelector("#attachments").shadowRoot.querySelector("[type=file]"));
  await eventually(async () => Boolean(await findInput()), true);
  await page.command(`element/${Object.values(await findInput())[0]}/value`, { text: path });
  await sees("[part=status]", "Uploaded");
  await click("Send report");
  await sees(".receipt", "The server has received the report");
  await sees("[part=name]", "notes.bin");
  const hash = await page.evaluate(async () => {
    const response = await fetch(document.querySelector(".receipt woltlab-core-file").link);
    return [...new Uint8Array(await crypto.subtle.digest("SHA-256", await response.arrayBuffer()))];
  });
  assert.deepEqual(hash, [...new Uint8Array(await crypto.subtle.digest("SHA-256", bytes))]);
});

test("each notch of the wheel moves a million rows by the same distance", async (t) => {
  const { page, hover, sees } = await open(t, "/million");
  await sees("[part~=range]", "1,081,8");
  await hover("[part=body]", { within: "#million" });

  /** How many rows lie above the header's lower edge, once the view has come to rest. */
  const position = () =>
    page.evaluate(async () => {
      const read = () => {
        const edge = document.querySelector("#million thead").getBoundingClientRect().bottom;
        const rows = [...document.querySelectorAll("#million [data-object-id]")];
        const row = rows.find((row) => row.getBoundingClientRect().bottom > edge);
        const { top, height } = row.getBoundingClientRect();
        return row.ariaRowIndex - 2 + (edge - top) / height;
      };
      let last;
      for (let stillFrames = 0; stillFrames < 5; await new Promise(requestAnimationFrame))
        stillFrames = last === (last = read()) ? stillFrames + 1 : 0;
      return last;
    });
  const steps = [];
  for (const direction of [...Array(20).fill("down"), ...Array(10).fill("up")]) {
    const from = await position();
    await page.mouse.notch(direction);
    await eventually(async () => (await position()) !== from, true, "The rows did not move.");
    steps.push(((await position()) - from) * (direction === "down" ? 1 : -1));
  }
  const [least, most] = [Math.min(...steps), Math.max(...steps)];
  assert.ok(least > 1 && most < 5 && most - least < 0.1, `Rows for each notch: ${steps.join(", ")}`);
});
