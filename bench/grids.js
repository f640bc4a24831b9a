// Races the grid against five peers. RUNS, COPIES and GRIDS narrow it, as in `RUNS=1 COPIES=1 GRIDS=vaadin`.
import { tsImport } from "tsx/esm/api";
import { launchBrowser } from "../test/support/pages.js";
import { inTurns, OURS, printRace } from "./grids/report.js";
import { bundle, cities, openRace } from "./grids/stage.js";
import { hasWords } from "./grids/has-words.js";

const { fold } = await tsImport("../core/fold.ts", import.meta.url);

const GRIDS = process.env.GRIDS?.split(",") ?? [
  OURS,
  "ag-grid",
  "tabulator",
  "vaadin",
  "slickgrid",
  "revogrid",
];
const COPIES = process.env.COPIES?.split(",").map(Number) ?? [1, 8];
const RUNS = Number(process.env.RUNS ?? 5);
const TYPED = "santa";
const MAX_WAIT = 50;
/** Of the best peer's figure, ours may be this share. */
const TARGETS = {
  "mount, ms": 1,
  "sort numbers, ms": 0.5,
  "sort text, ms": 0.5,
  "jump after a sort, ms": 1,
  "filter, ms": 1,
  "then a rare text, ms": 1,
  "search, two words, ms": 1,
  "first letter typed, ms": 1,
  "each further letter, ms": 1,
  "dropped frames of 120": 1,
  "memory, MB": 1,
};

const { compare } = new Intl.Collator("en");
const byName = cities.map(([name, country]) => ({ name, country })).sort((a, b) => compare(a.name, b.name));
const largest = cities.reduce((a, b) => (b[2] > a[2] ? b : a))[0];

/** What a filter or a search has to show. Ours ignores accents too, and so finds more. */
function matchesOf(kind, text, name, copies) {
  const plain = name === OURS ? fold : (written) => written.toLowerCase();
  const rows = byName.filter(
    kind === "search" ? hasWords(text, plain) : (row) => plain(row.name).includes(text),
  );
  return { first: rows[0].name, total: rows.length * copies };
}

async function runOnce(browser, files, name, copies) {
  const { page, call, memory } = await openRace(browser, files);
  const narrow = (kind, text) => call("narrow", kind, text, matchesOf(kind, text, name, copies));
  const first = byName[0].name;
  const middle = Math.floor(byName.length / 2);

  await call("loadRows", copies);
  const withRowsAlone = await memory();
  const figures = {};
  figures["mount, ms"] = await call("mount", `/${name}.js`, cities[0][0]);
  figures["sort numbers, ms"] = await call("sort", "population", "desc", largest);
  figures["sort text, ms"] = await call("sort", "name", "asc", first);
  figures["jump after a sort, ms"] = await call("jump", middle * copies, byName[middle].name);
  figures["dropped frames of 120"] = await call("scroll");
  await call("jump", 0, first);
  figures["filter, ms"] = await narrow("filter", "ville");
  figures["then a rare text, ms"] = await narrow("filter", "oxf");
  await narrow("filter", "");
  figures["search, two words, ms"] = await narrow("search", "lake us");
  await narrow("search", "");
  const letters = [];
  for (let count = 1; count <= TYPED.length; count++)
    letters.push(await narrow("search", TYPED.slice(0, count)));
  figures["first letter typed, ms"] = letters.shift();
  figures["each further letter, ms"] = letters.reduce((sum, time) => sum + time) / letters.length;
  await narrow("search", "");
  // Ours goes on sorting in idle time, and lets go of its sort keys when it is done.
  if (name === OURS) await call("idle");
  figures["memory, MB"] = (await memory()) - withRowsAlone;
  if (name === OURS) {
    // A new sort, so that there is idle work to wait behind.
    await call("sort", "population", "desc", largest);
    await call("sort", "name", "asc", first);
    figures.wait = await call("longestWait", 1000);
  }
  await page.close();
  return figures;
}

function print(copies, runs) {
  printRace(`${(cities.length * copies).toLocaleString("en")} rows`, runs, TARGETS);
  if (!runs[OURS]) return;
  const wait = Math.max(...runs[OURS].map((figures) => figures.wait));
  console.log(
    `  Longest wait behind idle sorting, of all runs: ${wait.toFixed(1)} ms${wait > MAX_WAIT ? ` OVER ${MAX_WAIT}` : ""}`,
  );
  if (wait > MAX_WAIT) process.exitCode = 1;
}

export async function benchmarkGrids() {
  const [files, browser] = [await bundle("bench/grids", GRIDS), await launchBrowser()];
  try {
    for (const copies of COPIES) {
      const runs = await inTurns(GRIDS, RUNS, (name) => runOnce(browser, files, name, copies));
      print(copies, runs);
    }
  } finally {
    await browser.close();
  }
}
