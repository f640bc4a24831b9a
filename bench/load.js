// Loads the list screen on a slow network, beside DataTables. WATERFALL=1 also prints each request.
import { launchBrowser } from "../test/support/pages.js";
import { DATATABLES, LIST_SCREEN, serve } from "./load/site.js";
import { watch } from "./load/watch.js";
import { median } from "./measure.js";

const RUNS = Number(process.env.RUNS ?? 11);
const BYTES_A_SECOND = 1_600_000 / 8;
const NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: BYTES_A_SECOND,
  uploadThroughput: BYTES_A_SECOND,
};
/** Our time to the first row may be `target` times that of the first page. */
const PAGES = [
  { name: "DataTables", body: DATATABLES, isPeer: true },
  { name: "the two modules", body: LIST_SCREEN.modules, target: 1.1 },
  { name: "suite-elements.js", body: LIST_SCREEN.script, target: 1.25 },
  { name: "browser/index.js", body: LIST_SCREEN.index },
];

/** Each load has a context of its own, and so an empty cache and no open connection. */
async function loadOnce(browser, url, { width = 1280, triesControls = false }) {
  const page = await browser.newPage({ viewport: { width, height: 800 } });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Network.enable");
  await devtools.send("Network.emulateNetworkConditions", NETWORK);
  await page.addInitScript(watch, { triesControls });
  await page.goto(url, { waitUntil: "networkidle" });
  await page.waitForFunction(() => globalThis.seen.done.then(() => true));
  const seen = await page.evaluate(() => ({
    ...globalThis.seen,
    requests: [
      ...performance.getEntriesByType("navigation"),
      ...performance.getEntriesByType("resource"),
    ].map((entry) => entry.toJSON()),
  }));
  await page.close();
  return seen;
}

function printLine(label, cells) {
  console.log(`  ${label.padEnd(20)}${cells.map((cell) => String(cell).padStart(14)).join("")}`);
}

function printWaterfall({ name, runs }) {
  const { requests, firstRow } = runs.toSorted((a, b) => a.firstRow - b.firstRow)[0];
  console.log(`\n${name}, the fastest run: first row at ${Math.round(firstRow)} ms`);
  for (const { name, startTime, responseEnd, encodedBodySize } of requests) {
    const span = [startTime, responseEnd].map((time) => time.toFixed(0).padStart(6)).join("");
    console.log(`${span} ms${String(encodedBodySize).padStart(7)} B  ${new URL(name).pathname}`);
  }
}

function print(results) {
  const middle = ({ runs }, figure) => median(runs.map(figure));
  const timeOf = (result) => middle(result, (run) => run.firstRow);
  // A request that is still under way has not held the rows up.
  const arrived = ({ requests, firstRow }) => requests.filter(({ responseEnd }) => responseEnd < firstRow);
  const begun = ({ requests, firstRow }) => requests.filter(({ startTime }) => startTime < firstRow);

  console.log(`\nA cold load at 150 ms and 1.6 Mbit/s, the median of ${RUNS} runs`);
  printLine("", [
    "first row, ms",
    "of DataTables",
    "requests",
    "answered",
    "controls, ms",
    "shift, 1280",
    "shift, 390",
  ]);
  for (const result of results) {
    const ratio = timeOf(result) / timeOf(results[0]);
    printLine(result.name, [
      timeOf(result).toFixed(0),
      ratio.toFixed(2),
      middle(result, (run) => begun(run).length),
      middle(result, (run) => arrived(run).length),
      result.isPeer ? "" : middle(result, (run) => run.controls).toFixed(0),
      ...result.shifts.map((shift) => shift.toFixed(4)),
    ]);
    if (ratio > result.target) {
      console.log(`    OVER ${result.target}`);
      process.exitCode = 1;
    }
  }
  if (process.env.WATERFALL) results.forEach(printWaterfall);
}

export async function benchmarkLoad() {
  const browser = await launchBrowser();
  const results = await Promise.all(
    PAGES.map(async (page) => ({ ...page, site: await serve(page.body), runs: [], shifts: [] })),
  );
  try {
    // These loads make no click, since what a click moves is no layout shift. They also warm the browser up.
    for (const { site, shifts } of results)
      for (const width of [1280, 390]) shifts.push((await loadOnce(browser, site.url, { width })).shift);
    // In turns, so that a slow minute of the machine hits all alike.
    for (let run = 0; run < RUNS; run++)
      for (const { site, runs, isPeer } of results)
        runs.push(await loadOnce(browser, site.url, { triesControls: !isPeer }));
    print(results);
  } finally {
    for (const { site } of results) site.close();
    await browser.close();
  }
}
