// Races a table of 200 columns against three peers. RUNS and GRIDS narrow it, as in `RUNS=1 GRIDS=revogrid`.
import { launchBrowser } from "../test/support/pages.js";
import { inTurns, OURS, printRace } from "./grids/report.js";
import { bundle, openRace } from "./grids/stage.js";
import { COLUMNS, ROW_COUNT } from "./wide/table.js";

const GRIDS = process.env.GRIDS?.split(",") ?? [OURS, "revogrid", "slickgrid", "ag-grid"];
const RUNS = Number(process.env.RUNS ?? 5);
const FRAMES = 120;
/** Of the best peer's figure, ours may be this share. */
const TARGETS = {
  "mount, ms": 1,
  "sort numbers, ms": 1,
  "sort text, ms": 1,
  // No frame is shorter than the screen's, so frames that differ this little are equal.
  "a frame of scrolling, ms": 1.02,
  "work in that frame, ms": 1,
  "memory, MB": 1,
};

async function runOnce(browser, files, name) {
  const { page, call, devtools, memory } = await openRace(browser, files, "steps.js");
  async function work() {
    const { metrics } = await devtools.send("Performance.getMetrics");
    return metrics.find((metric) => metric.name === "TaskDuration").value * 1000;
  }

  await call("loadRows");
  const withRowsAlone = await memory();
  const figures = {};
  figures["mount, ms"] = await call("mount", `/${name}.js`);
  figures["sort numbers, ms"] = await call("sort", "c1");
  figures["sort text, ms"] = await call("sort", "c0");
  await page.waitForTimeout(500);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const workBefore = await work();
  figures["a frame of scrolling, ms"] = await call("scroll", FRAMES);
  figures["work in that frame, ms"] = ((await work()) - workBefore) / FRAMES;
  await call("checkScrolled", FRAMES);
  figures["memory, MB"] = (await memory()) - withRowsAlone;
  await page.close();
  return figures;
}

export async function benchmarkWide() {
  const [files, browser] = [await bundle("bench/wide", ["steps", ...GRIDS]), await launchBrowser()];
  try {
    const runs = await inTurns(GRIDS, RUNS, (name) => runOnce(browser, files, name));
    printRace(`${ROW_COUNT.toLocaleString("en")} rows × ${COLUMNS.length} columns`, runs, TARGETS);
  } finally {
    await browser.close();
  }
}
