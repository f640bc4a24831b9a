// What a few whole pages fetch. test/pages/sizes.test.js holds them to their budgets.
import { launchBrowser } from "../test/support/pages.js";
import { moduleTag, LIST_SCREEN, serve } from "./load/site.js";
import { report } from "./measure.js";

const rowWithControls = async (page) => {
  await page
    .getByRole("checkbox", { name: /^Select/ })
    .last()
    .waitFor();
  await page.locator("[data-object-id] [aria-haspopup]").first().waitFor();
};

/** `use` does what a user would. Each budget is in kB, and was 15% above what was measured when it was set. */
export const SCENARIOS = [
  { name: "the list screen, by modules", budget: 115, body: LIST_SCREEN.modules, use: rowWithControls },
  {
    name: "the list screen, by the script",
    budget: 141,
    body: LIST_SCREEN.script,
    use: rowWithControls,
  },
  {
    name: "a grid that scrolls and sorts its rows in the browser",
    budget: 95,
    body: `${moduleTag("grid-view")}
      <grid-view src="/cities.json" paging="scroll" default-sort="name" style="height: 300px">
        <grid-column field="name" sortable></grid-column>
      </grid-view>`,
    use: (page) => page.locator("[data-object-id]").first().waitFor(),
  },
  {
    name: "a dialog with a field",
    budget: 44,
    body: `${moduleTag("dialog")}
      <woltlab-core-dialog open label="Publish?" primary-label cancel-label>
        <label>Title <input required></label>
      </woltlab-core-dialog>`,
    use: (page) => page.getByRole("dialog").waitFor(),
  },
  {
    name: "an upload that sends a small file",
    budget: 58,
    body: `${moduleTag("file-upload")}
      <woltlab-core-file-upload protocol="multipart" endpoint="/api/files"></woltlab-core-file-upload>`,
    async use(page) {
      const file = { name: "note.txt", mimeType: "text/plain", buffer: Buffer.from("A note") };
      await page.locator("input[type=file]").setInputFiles(file);
      await page.locator("woltlab-core-file[file-id]").waitFor();
    },
  },
  {
    name: "a form with a text and a date",
    budget: 82,
    hasForm: true,
    body: `${moduleTag("form")}
      <record-form endpoint="/api/cities">
        <record-field field="name" label="Name"></record-field>
        <record-field field="founded" label="Founded" type="date"></record-field>
      </record-form>`,
    use: (page) => page.getByRole("textbox", { name: "Name" }).waitFor(),
  },
];

/** The paths of all the scripts that a scenario fetches, and their kilobytes, each gzipped. */
export async function scriptsOf(browser, { body, use }) {
  const site = await serve(body);
  const page = await browser.newPage();
  try {
    await page.goto(site.url);
    await use(page);
    await page.waitForLoadState("networkidle");
    const scripts = [...site.sent].filter(([path]) => path.endsWith(".js"));
    return {
      paths: scripts.map(([path]) => path),
      size: scripts.reduce((sum, [, bytes]) => sum + bytes / 1000, 0),
    };
  } finally {
    await page.close();
    site.close();
  }
}

export async function benchmarkSizes() {
  const browser = await launchBrowser();
  try {
    const measured = SCENARIOS.map(async (scenario) => ({
      ...scenario,
      value: (await scriptsOf(browser, scenario)).size,
    }));
    report("All the scripts that a page fetches: gzipped, Lit included", "kB", await Promise.all(measured));
  } finally {
    await browser.close();
  }
}
