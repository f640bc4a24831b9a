// Follows a tutorial, and sees in a browser what each step promises. SAVE_PICTURES=1 also renews its pictures.
import assert from "node:assert/strict";
import sharp from "sharp";
import { openPage, waitForIds } from "../support/pages.js";
import { fileOf } from "./support.js";
import { readTutorial } from "./tutorial-reader.js";

const COVER = `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="300" fill="#f3dfb0">
  <rect width="200" height="300" fill="#27405f"/><circle cx="100" cy="190" r="48"/>
  <path d="M30 45h140v16H30zM55 75h90v10H55z"/><path d="M0 300V235l70-40 60 35 70-25v95z" fill="#14243a"/>
</svg>`;

export async function followTutorial(t, browser, name, folder, { isInstalled = false } = {}) {
  const tutorial = readTutorial(`docs/${name}.md`, folder, { isInstalled });
  t.after(tutorial.stop);
  const options = { viewport: { width: 760, height: 490 }, deviceScaleFactor: 1, reducedMotion: "reduce" };
  const page = await openPage(t, browser, undefined, options);
  const complaints = [];
  page.on("console", (message) => {
    const isComplaint = /^(error|warning)$/.test(message.type());
    if (isComplaint && !message.location().url.endsWith("/favicon.ico"))
      complaints.push(`${message.text()} ${message.location().url}`);
  });
  const dialog = page.getByRole("dialog");
  const field = (label) => page.locator("record-form").getByLabel(label).first();
  const newRow = page.locator('tr[data-object-id="5"]');

  async function openStep(step) {
    await page.goto("about:blank");
    await page.goto(await tutorial.finishStep(step));
  }
  async function picture(subject) {
    if (!process.env.SAVE_PICTURES || isInstalled) return;
    await page.mouse.move(0, 0);
    const shot = await page.screenshot({ animations: "disabled" });
    await sharp(shot)
      .png({ palette: true, colours: 64, dither: 0 })
      .toFile(`docs/images/${name}-${subject}.png`);
  }
  async function choose(action) {
    await newRow.getByRole("button", { name: "Actions" }).click();
    await page.getByRole("menuitem", { name: action }).click();
  }
  async function save() {
    await page.getByRole("button", { name: "Save" }).click();
    await dialog.waitFor({ state: "hidden" });
  }

  assert.match(await (await fetch(`${await tutorial.finishStep(2)}/api/books`)).text(), /Frankenstein/);

  await openStep(3);
  await waitForIds(page, [1, 2, 3, 4]);
  await picture("list");
  await page.getByRole("columnheader").getByText("Price").click();
  await waitForIds(page, [3, 1, 2, 4]);
  await page.getByRole("searchbox").fill("island");
  await waitForIds(page, [4]);
  await page.reload();
  await waitForIds(page, [4]);

  await openStep(4);
  await page.getByRole("button", { name: "New" }).click();
  await field("Title").fill("The Last Man");
  await field("Price").fill("11.50");
  await picture("form");
  await save();
  await newRow.getByText("11.50").dblclick();
  await page.getByRole("textbox").fill("10.5");
  const saved = page.waitForResponse((response) => response.request().method() === "PATCH");
  await page.keyboard.press("Enter");
  assert.ok((await saved).ok());

  await openStep(5);
  await page.getByRole("gridcell", { name: "Jules Verne" }).waitFor();
  await choose("Edit");
  await page.getByRole("combobox", { name: "Author" }).pressSequentially("she");
  await page.getByRole("option", { name: "Mary Shelley" }).waitFor();
  await page.getByRole("option", { name: "Jane Austen" }).waitFor({ state: "hidden" });
  await picture("relation");
  await page.getByRole("option", { name: "Mary Shelley" }).click();
  await save();
  await newRow.getByText("Mary Shelley").waitFor();

  await openStep(6);
  assert.ok(tutorial.isFinished());
  await choose("Edit");
  const cover = await sharp(Buffer.from(COVER)).png().toBuffer();
  await page.locator("record-form input[type=file]").setInputFiles(fileOf("cover.png", cover));
  await page.locator("record-form [file-id]").waitFor();
  await save();

  await page.reload();
  await waitForIds(page, [1, 2, 3, 5, 4]);
  await newRow.getByText("Mary Shelley").waitFor();
  assert.match(await newRow.innerText(), /The Last Man\s+Mary Shelley\s+10\.50\sUSD/);
  await page.waitForFunction(() => document.querySelector('[data-object-id="5"] img').naturalWidth === 200);
  const stored = await fetch(await newRow.locator("img").evaluate(({ src }) => src));
  assert.ok(cover.equals(Buffer.from(await stored.arrayBuffer())));
  await newRow.getByRole("button", { name: "Actions" }).waitFor();
  await picture("upload");

  await choose("Delete");
  await page.getByRole("alertdialog").getByRole("button", { name: "Delete" }).click();
  await waitForIds(page, [1, 2, 3, 4]);
  assert.deepEqual(complaints, []);
}
