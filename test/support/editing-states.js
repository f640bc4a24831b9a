// Forms, cells and branches while they load, save and fail. These pages are among SHOWCASE_STATES.
import { randomUUID } from "node:crypto";
import sharp from "sharp";
import {
  button,
  changeElsewhere,
  escape,
  held,
  hold,
  open,
  refuse,
  rows,
  search,
  shows,
} from "./state-steps.js";

const PICTURE = {
  name: "lake.png",
  mimeType: "image/png",
  buffer: await sharp({ create: { width: 600, height: 400, channels: 3, background: "teal" } })
    .png()
    .toBuffer(),
};
const SHEET_WITHOUT_BYTES = {
  name: "products.xlsx",
  mimeType: "application/zip",
  buffer: Buffer.from("PK\x03\x04"),
};

const cell = (page, field) => page.locator(`[data-object-id] > [data-field=${field}]`).first();
const cellEditor = (page) => page.locator("suite-cell-editor :is(input, select)").first();
const textbox = (page, name) => page.getByRole("textbox", { name });
const newName = () => `Burr mill ${randomUUID().slice(0, 4)}`;

async function openCell(page, field) {
  await page.locator("[role=grid], [role=treegrid]").first().waitFor();
  await cell(page, field).press("F2");
  await cellEditor(page).waitFor();
}

export const EDITING_STATES = {
  "/tours/2": {
    async "a form that loads"(page) {
      await textbox(page, "Name").waitFor();
      await hold(page, "**/api/tours/2", () => page.reload());
    },
    async "one that could not"(page) {
      await refuse(page, 500);
      await button(page, "Retry").waitFor();
    },
    async "every editor"(page) {
      await button(page, "Retry").press("Enter");
      await page.locator(".pairs").evaluate((pairs) => {
        for (const type of ["time", "url", "email", "boolean"]) {
          const field = document.createElement("record-field");
          pairs.append(Object.assign(field, { field: type, type, label: type, hint: "With a hint." }));
        }
      });
      await textbox(page, "url").waitFor();
    },
    async "a picker that could not search"(page) {
      await hold(page, "**/api/users?search=*", () =>
        page.getByRole("combobox", { name: "Guide" }).fill("otter"),
      );
      await refuse(page, 500);
      await button(page, "Retry").waitFor();
    },
    async "the cropper"(page) {
      await escape(page);
      await escape(page);
      await page.locator("input[type=file]").setInputFiles(PICTURE);
      await shows(page, "256 × 256 pixels");
    },
    async "a form that saves"(page) {
      await escape(page);
      await page.getByRole("dialog").waitFor({ state: "hidden" });
      await textbox(page, "Name").fill("My name for it");
      await hold(page, "**/api/tours/2", () => textbox(page, "Name").press("Enter"));
      await shows(page, "Saving…");
    },
    async "a refused form"(page) {
      await refuse(page, 422, {
        fieldErrors: { name: "This name is taken.", season: "The season is closed." },
      });
      await shows(page, "The season is closed.");
    },
    async "a conflict, and a picker's suggestions"(page) {
      await changeElsewhere(page, "/api/tours/2", { name: `Their name ${Date.now()}` });
      await textbox(page, "Name").fill("My other name for it");
      await page.keyboard.press("Enter");
      await button(page, "Keep mine").waitFor();
      await page.getByRole("combobox", { name: "Themes", exact: true }).press("ArrowDown");
      await page.getByRole("option", { name: "Food" }).waitFor();
      // Leaving would ask about the unsaved name.
      page.once("dialog", (question) => question.accept());
    },
  },
  "/products?pageSize=3": {
    async "a cell's picker"(page) {
      await openCell(page, "categoryId");
      await cellEditor(page).fill("c");
      await page.getByRole("option", { name: "Cycling" }).waitFor();
    },
    async "an entry that is no number"(page) {
      await page.reload();
      await openCell(page, "stock");
      await cellEditor(page).fill("many");
      await page.keyboard.press("Enter");
      await shows(page, "1 cell is not saved");
    },
    async "a cell that saves"(page) {
      await openCell(page, "name");
      await cellEditor(page).fill(newName());
      await changeElsewhere(page, "/api/products/5", { name: newName() });
      await hold(page, "**/api/products/5", () => page.keyboard.press("Enter"));
      await page.locator("[data-suite-state=saving]").waitFor();
    },
    async "a cell in conflict"(page) {
      await held(page).continue();
      await page.locator("[data-suite-state=conflict]").click();
      await button(page, "Keep mine").waitFor();
    },
    async "the list of unsaved cells"(page) {
      await button(page, "Show").press("Enter");
      await page.locator("[part=cell-bar] li").first().waitFor();
    },
    async "a file that cannot be imported"(page) {
      await button(page, /^Discard/).press("Enter");
      await open(page, "Import", "dialog");
      await page.locator("input[type=file]").setInputFiles(SHEET_WITHOUT_BYTES);
      await shows(page, "This file is damaged");
    },
  },
  "/products?groupBy=categoryId": {
    async "closed groups, and their panel"(page) {
      await page.locator(".suite-group").first().waitFor();
      await open(page, /^Group/, "dialog");
    },
    async "a group that loads"(page) {
      await escape(page);
      await hold(page, /view%5Bgroup%5D|view\[group\]/, () =>
        button(page, /^Expand .*Kitchen/).press("Enter"),
      );
    },
    async "one that could not"(page) {
      await refuse(page, 500);
      await button(page, "Retry").waitFor();
    },
  },
  "/categories": {
    "a branch that loads": (page) =>
      hold(page, /view(%5B|\[)parent/, () => button(page, "Expand Home").press("Enter")),
    async "one that could not"(page) {
      await refuse(page, 500);
      await button(page, "Retry").waitFor();
    },
    async "a match under its ancestors"(page) {
      await search(page, "coffee");
      await shows(page, "Coffee and tea");
    },
  },
  "/customers?pageSize=2": {
    async "a detail that loads"(page) {
      await rows(page);
      await page.locator("row-detail").evaluate((detail) => {
        detail.querySelector("template").remove();
        detail.setAttribute("src", "/notes/{id}");
      });
      await hold(page, "**/notes/*", () => button(page, /^Expand/).press("Enter"));
    },
    async "one that could not"(page) {
      await refuse(page, 500);
      await button(page, "Retry").waitFor();
    },
  },
};
