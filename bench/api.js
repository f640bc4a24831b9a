import { startShowcase } from "../test/support/pages.js";
import { median, report } from "./measure.js";

const WARM_UPS = 3;
const RUNS = 31;

const CASES = [
  { name: "sorted by population", query: "sortField=population&sortOrder=DESC", budget: 30 },
  { name: "sorted by name", query: "sortField=name", budget: 30 },
  { name: "sorted by name, page 3,000", query: "sortField=name&pageNo=3000", budget: 30 },
  { name: "sorted by name descending, page 3,000", query: "sortField=name&sortOrder=DESC&pageNo=3000" },
  {
    name: "sorted by country and population",
    query: "sortField=countryName,population&sortOrder=ASC,DESC",
    budget: 30,
  },
  { name: 'text filter "zurich", sorted by name', query: "sortField=name&filters[name]=zurich", budget: 60 },
  {
    name: 'text filter "san", sorted by population',
    query: "sortField=population&sortOrder=DESC&filters[name]=san",
    budget: 60,
  },
  { name: 'search "zurich" in two columns', query: "sortField=name&search=zurich" },
];

async function timeRequest(url) {
  const start = performance.now();
  const { rows } = await (await fetch(url)).json();
  if (rows?.length !== 20) throw new Error(`${url} did not answer with a full page.`);
  return performance.now() - start;
}

export async function benchmarkApi() {
  const showcase = await startShowcase();
  const results = [];
  try {
    for (const { query, ...result } of CASES) {
      const times = [];
      for (let run = 0; run < WARM_UPS + RUNS; run++)
        times.push(await timeRequest(`${showcase.url}/api/cities?${query}`));
      results.push({ ...result, value: median(times.slice(WARM_UPS)) });
    }
  } finally {
    await showcase.stop();
  }
  report(`/api/cities over HTTP, 135,233 rows, median of ${RUNS}`, "ms", results);
}
