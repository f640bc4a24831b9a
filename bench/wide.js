// Races a table of 200 columns against three peers. RUNS and GRIDS narrow it, as in `RUNS=1 GRIDS=revogrid`.
import { launchBrowser } from "../test/support/pages.js";
import { bundle, openRace } from "./grids/stage.js";
import { median } from "./measure.js";
import { COLUMNS, ROW_COUNT } from "./wide/table.js";

const OURS = "suite-elements";
const GRIDS = process.env.GRIDS?.split(",") ?? [OURS, "revogrid", "slickgrid", "ag-grid"];
const RUNS = Number(process.env.RUNS ?? 5);
const FRAMES = 120;
/** No frame is shorter than the screen's, so frames that differ by less than this share are equal. */
const FRAME_TOLERANCE = 0.02;
const FRAME_STEP = "a frame of scrolling, ms";

async function runOnce(browser, files, name) {
  const { page } = await openRace(browser, files);
  const call = (step, ...args) =>
    page.evaluate(async ([step, args]) => (await import("/steps.js"))[step](...args), [step, args]);
  const devtools = await page.context().newCDPSession(page);
  async function memory() {
    for (let pass = 0; pass < 2; pass++) await devtools.send("HeapProfiler.collectGarbage");
    const { usedSize, embedderHeapUsedSize, backingStorageSize } =
      await devtools.send("Runtime.getHeapUsage");
    return (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6;
  }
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
  figures[FRAME_STEP] = await call("scroll", FRAMES);
  figures["work in that frame, ms"] = ((await work()) - workBefore) / FRAMES;
  await call("checkScrolled", FRAMES);
  figures["memory, MB"] = (await memory()) - withRowsAlone;
  await page.close();
  return figures;
}

function print(runs) {
  const middle = (name, step) => median(runs[name].map((figures) => figures[step]));
  const line = (label, cells) =>
    console.log(`  ${label.padEnd(26)}${cells.map((cell) => cell.padStart(16)).join("")}`);
  console.log(
    `\n${ROW_COUNT.toLocaleString("en")} rows × ${COLUMNS.length} columns, the median of ${RUNS} runs`,
  );
  line("", [...GRIDS, "of the best"]);
  for (const step of Object.keys(runs[GRIDS[0]][0])) {
    const best = Math.min(...GRIDS.filter((name) => name !== OURS).map((name) => middle(name, step)));
    const ratio = runs[OURS] && best < Infinity ? middle(OURS, step) / best : undefined;
    const isOver = ratio > (step === FRAME_STEP ? 1 + FRAME_TOLERANCE : 1);
    const verdict = `${ratio?.toFixed(2) ?? ""}${isOver ? " OVER 1" : ""}`;
    line(step, [...GRIDS.map((name) => middle(name, step).toFixed(1)), verdict]);
    if (isOver) process.exitCode = 1;
  }
}

export async function benchmarkWide() {
  const [files, browser] = [await bundle("bench/wide", ["steps", ...GRIDS]), await launchBrowser()];
  try {
    const runs = Object.fromEntries(GRIDS.map((name) => [name, []]));
    // In turns, so that a slow minute of the machine hits all alike.
    for (let run = 0; run < RUNS; run++)
      for (const name of GRIDS) runs[name].push(await runOnce(browser, files, name));
    print(runs);
  } finally {
    await browser.close();
  }
}
