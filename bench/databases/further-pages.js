// The pages after the first, asked for as a view does, beside the bare indexed query through the same server.
import { median } from "../measure.js";
import { timeRequest } from "./city-requests.js";

const WARM_UPS = 100;
const RUNS = 101;
const MOST_RATIO = 2;

/** `at` is where the walk begins, from 0 to 1. The least populous 9% of the cities have the same population. */
const CASES = [
  { name: "20 rows by name, from the middle", field: "name", pageSize: 20, at: 0.5 },
  { name: "100 rows by name, near the end", field: "name", pageSize: 100, at: 0.8 },
  { name: "100 rows by population, among equals", field: "population", pageSize: 100, at: 0.01 },
  { name: "100 rows by name, descending", field: "name", order: "DESC", pageSize: 100, at: 0.5 },
];

/** Jumps to a page, and gives a function that times the next one each time that it is called. */
async function walker(endpoint, { field, order = "ASC", pageSize }, firstPage) {
  const url = (pageNo, more) =>
    `${endpoint}?${new URLSearchParams({ sortField: field, sortOrder: order, pageSize, pageNo, ...more })}`;
  const first = await timeRequest(url(firstPage), pageSize);
  let [pageNo, last] = [firstPage, first];
  return async () => {
    if (pageNo === firstPage + RUNS) [pageNo, last] = [firstPage, first];
    const known = { "view[cursor]": last.headers.get("Suite-Cursor"), "view[total]": last.body.total };
    last = await timeRequest(url(++pageNo, known), pageSize);
    return last.time;
  };
}

async function timeCase(address, cities, test) {
  const { field, order = "ASC", pageSize, at } = test;
  const page = Math.floor((cities * at) / pageSize) + 1;
  const bareUrl = `${address}/bare?field=${field}&order=${order}&offset=${page * pageSize}&limit=${pageSize}`;
  const steps = [
    async () => (await timeRequest(bareUrl, pageSize)).time,
    await walker(`${address}/view`, test, page),
    await walker(`${address}/api/cities`, test, page),
  ];
  const times = steps.map(() => []);
  // They take turns, so that a busy moment slows all alike.
  for (let run = 0; run < WARM_UPS + RUNS; run++)
    for (const [index, step] of steps.entries()) times[index].push(await step());
  return times.map((all) => median(all.slice(WARM_UPS)));
}

export async function reportFurtherPages(address, title, cities) {
  console.log(`\nA further page over HTTP on ${title}, median of ${RUNS}`);
  for (const test of CASES) {
    const [bare, view, resource] = await timeCase(address, cities, test);
    const beside = (time) => `${time.toFixed(2)} ms (${(time / bare).toFixed(2)}×)`;
    const isWithin = Math.max(view, resource) <= bare * MOST_RATIO;
    console.log(
      `  ${test.name.padEnd(40)}bare ${bare.toFixed(2)} ms, view ${beside(view)}, resource ${beside(resource)}` +
        `  ${isWithin ? "within" : "OVER"} ${MOST_RATIO}×`,
    );
    if (!isWithin) process.exitCode = 1;
  }
}
