// Races grouping by country, with a sum, against two peers. RUNS, COPIES and GRIDS narrow it, as in `RUNS=1 COPIES=1`.
import { launchBrowser } from "../test/support/pages.js";
import { inTurns, OURS, printRace } from "./grids/report.js";
import { bundle, cities, openRace } from "./grids/stage.js";

const GRIDS = process.env.GRIDS?.split(",") ?? [OURS, "tabulator", "slickgrid"];
const COPIES = process.env.COPIES?.split(",").map(Number) ?? [1, 8];
const RUNS = Number(process.env.RUNS ?? 3);
/** Of the best peer's figure, ours may be this share. */
const TARGETS = { "group and sum, ms": 0.5, "longest task over 50 ms": 1, "dropped frames of 120": 1 };

async function runOnce(browser, files, name, copies) {
  const [firstName, country] = cities[0];
  const sum = cities.reduce((total, city) => total + (city[1] === country ? city[2] : 0), 0) * copies;
  const { page, call } = await openRace(browser, files);
  await call("loadRows", copies);
  await call("mount", `/${name}.js`, firstName);
  const { time, longestTask } = await call("group", [country, sum.toLocaleString("en")]);
  await call("openAll", firstName);
  const figures = {
    "group and sum, ms": time,
    "longest task over 50 ms": longestTask,
    "dropped frames of 120": await call("scroll"),
  };
  await page.close();
  return figures;
}

export async function benchmarkGroups() {
  const [files, browser] = [await bundle("bench/groups", GRIDS), await launchBrowser()];
  try {
    for (const copies of COPIES) {
      const runs = await inTurns(GRIDS, RUNS, (name) => runOnce(browser, files, name, copies));
      printRace(`Groups of ${(cities.length * copies).toLocaleString("en")} rows`, runs, TARGETS);
    }
  } finally {
    await browser.close();
  }
}
