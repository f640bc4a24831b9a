// Every page of the showcase, and the steps that take it from one state to the next.
import { EDITING_STATES } from "./editing-states.js";
import { button, escape, held, hold, open, rows, search, shows } from "./state-steps.js";

const NOTES = {
  name: "notes on the export, with a name too long for a phone.txt",
  mimeType: "text/plain",
  buffer: Buffer.from("Row 5,000"),
};
/** It has a title, an unknown column, an unclear number and an unknown country. */
const CITIES = {
  name: "cities.csv",
  mimeType: "text/csv",
  buffer: Buffer.from(`Cities, as of May
id,City,Country,Population,Latitude,Longitude,Mayor
2661552,Bern,Switzerland,999999999,"1,234",7,Ada
,Newtown,Peru,999999999,1,2,Bo
,Oldtown,Atlantis,3,1,2,Cy`),
};

async function openFilters(page) {
  await open(page, "Filter", "dialog");
  await button(page, "Apply").waitFor();
}

export const SHOWCASE_STATES = {
  "/cities?pageSize=4&filters[isCapital]=1": {
    "rows and a chip": rows,
    "the filter panel": openFilters,
    async "its suggestions"(page) {
      await page.getByRole("combobox", { name: "Country" }).fill("switz");
      await page.getByRole("option", { name: "Switzerland" }).waitFor();
    },
    async "the Columns panel"(page) {
      await open(page, "Columns", "radio");
      await button(page, "Pin City").press("Enter");
    },
    async "a row's menu"(page) {
      await escape(page);
      await page.locator(".suite-menu-button").first().press("Enter");
      await page.getByRole("menu").waitFor();
    },
    async "a selection and its menu"(page) {
      await escape(page);
      await page.getByRole("checkbox", { name: "Select all" }).press("Space");
      await open(page, "Bulk actions", "menu");
    },
    async "a confirmation"(page) {
      await page.getByRole("menuitem", { name: "Move to trash" }).press("Enter");
      await page.locator("woltlab-core-dialog textarea").waitFor();
    },
    async "no matches"(page) {
      await escape(page);
      await search(page, "qqq");
      await page.locator("[part=state]").waitFor();
    },
    async "an error"(page) {
      await page.route("**/api/cities?*", (route) => route.fulfill({ status: 500 }));
      await search(page, "bern");
      await button(page, "Retry").waitFor();
    },
  },
  "/cities?pageSize=3": {
    async "a marked range"(page) {
      await page.locator("[role=gridcell][data-field=country]").first().press("Shift+ArrowDown");
      await page.locator("td[aria-selected=true]").first().waitFor();
    },
    async "a cell's editor"(page) {
      await page.keyboard.press("ArrowUp");
      await page.locator("td[data-field=population]").first().dblclick();
      await page.locator("suite-cell-editor input").fill("999999999");
    },
    async "a refused cell"(page) {
      await page.keyboard.press("Enter");
      await shows(page, "1 cell is not saved");
    },
    async "the export menu"(page) {
      await page
        .getByRole("button", { name: /^Discard/ })
        .first()
        .press("Enter");
      await open(page, /^Export/, "menu");
    },
    async "the start of an import"(page) {
      await escape(page);
      await open(page, "Import", "dialog");
    },
    async "its columns and a question"(page) {
      await page.locator("input[type=file]").setInputFiles(CITIES);
      await page.getByRole("radio").first().waitFor();
    },
    async "its preview"(page) {
      await page.getByRole("radio", { name: "starts the decimals" }).press("Space");
      await button(page, "Add 1 and change 1").waitFor();
    },
    async "its progress"(page) {
      await hold(page, "**/api/cities/batch", () => button(page, "Add 1 and change 1").press("Enter"));
      await button(page, "Stop").waitFor();
    },
    async "its result"(page) {
      await held(page).abort();
      await shows(page, "Not confirmed");
    },
  },
  "/tours?pageSize=3": {
    async "a new record's form with its errors"(page) {
      await button(page, "New tour").press("Enter");
      await page.getByRole("textbox", { name: "Tour" }).press("Enter");
      await page.locator("record-field [part=error]").first().waitFor();
    },
    async "a bulk edit"(page) {
      await escape(page);
      await page.getByRole("checkbox", { name: "Select all" }).press("Space");
      await open(page, "Bulk actions", "menu");
      await page.getByRole("menuitem", { name: "Edit" }).press("Enter");
      await page.getByRole("checkbox", { name: "Change Themes" }).press("Space");
      await page.getByRole("combobox", { name: "Themes", exact: true }).waitFor();
    },
  },
  ...EDITING_STATES,
  "/million": {
    async "scrolled to the end"(page) {
      await shows(page, "135,233 entries");
      await page.getByRole("group", { name: "Cities", exact: true }).press("Control+End");
      await page.locator('[aria-rowindex="135234"]').waitFor();
    },
  },
  "/cards?pageSize=3": {
    async "a selected card"(page) {
      await page.locator("[data-object-id] input").first().press("Space");
      await shows(page, "1 selected");
    },
  },
  "/server?pageSize=3": { "adopted tables": (page) => shows(page, "1–5 of 7") },
  "/orders?pageSize=4&groupBy=status": {
    async "an open group and a detail"(page) {
      for (const name of [/^Expand .*Open/, /^Expand Crêpe pan/]) await button(page, name).press("Enter");
      await page.locator(".suite-detail [data-object-id]").first().waitFor();
    },
    async "every filter, with counts and modes"(page) {
      await openFilters(page);
      await page.locator("[part=filter-panel]").getByText("5,974").waitFor();
    },
    async "the question for a view's name"(page) {
      await escape(page);
      await button(page, "Save view").press("Enter");
      await page.getByRole("textbox", { name: "Name", exact: true }).fill("By status");
    },
    async "a saved view's menu"(page) {
      await page.keyboard.press("Enter");
      await page.getByRole("tab", { name: "By status" }).waitFor();
      await open(page, "View options", "menu");
    },
  },
  "/deliveries?pageSize=2": { "the other renderers": rows },
  "/cities/1796236": { "the menu": (page) => open(page, "Actions", "menu") },
  "/dialogs": {
    "the buttons": (page) => button(page, "Set a quota").waitFor(),
    async "a body that scrolls"(page) {
      await button(page, "Read a long list").press("Enter");
      await page.locator("[part=body][tabindex='0']").waitFor();
    },
    async "a form that fails to load"(page) {
      await escape(page);
      await button(page, "Load a missing form").press("Enter");
      await button(page, "Retry").waitFor();
    },
    async "a refused form under notices"(page) {
      await escape(page);
      await button(page, "Report an error").press("Enter");
      await button(page, "Create a project").press("Enter");
      await page.getByLabel("Name", { exact: true }).fill("admin");
      await page.keyboard.press("Enter");
      await shows(page, "is reserved");
      await page.evaluate(() => {
        const action = { label: "Stop", run() {} };
        globalThis.SuiteElements.showNotice("Working", { kind: "progress", progress: 0.5, action });
      });
      await shows(page, "Working");
    },
  },
  "/uploads": {
    async "files done, refused and under way"(page) {
      const [attachments, pictures] = await page.locator("input[type=file]").all();
      await attachments.setInputFiles(NOTES);
      await shows(page, /^Uploaded$/);
      await pictures.setInputFiles(NOTES);
      await page.locator("[part=error]").waitFor();
      await page.route("**/chunk/*", () => undefined);
      await attachments.setInputFiles({ ...NOTES, name: "slow.txt" });
      await page.getByRole("progressbar").waitFor({ state: "attached" });
    },
  },
  "/theme": { "every element": rows },
  "/manual": { "its first page": (page) => page.getByRole("heading", { level: 1 }).waitFor() },
  "/reference": {
    async "the navigation"(page) {
      if (await button(page, "Screens").isVisible()) await button(page, "Screens").press("Enter");
      await page.getByRole("link", { name: "Uploads" }).waitFor();
    },
  },
  "/reference/woltlab-core-dialog": { "an element": (page) => shows(page, "Methods") },
};
