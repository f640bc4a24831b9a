// First pages and jumps, each with its count.
import { median, report } from "../measure.js";

const MOST_RUNS = 31;
/** A slow case is run only three times, or as often as fits in this many milliseconds. */
const TIME_FOR_EACH = 500;
export const CITY_COUNT = 135_233;

/** The budgets are for SQLite. `pageAt` is the page's place in the result, from 0 to 1. */
const CASES = [
  { name: "sorted by population", query: "sortField=population&sortOrder=DESC", budget: 30 },
  { name: "sorted by name", query: "sortField=name", budget: 30 },
  {
    name: "by name, 100 rows from the middle",
    query: "sortField=name",
    pageSize: 100,
    pageAt: 0.5,
    budget: 30,
  },
  {
    name: "the same, descending",
    query: "sortField=name&sortOrder=DESC",
    pageSize: 100,
    pageAt: 0.5,
    budget: 30,
  },
  {
    name: "by population, 100 rows near the end",
    query: "sortField=population&sortOrder=DESC",
    pageSize: 100,
    pageAt: 0.99,
    budget: 30,
  },
  { name: "by name, 1,000 rows from the middle", query: "sortField=name", pageSize: 1000, pageAt: 0.5 },
  {
    name: "sorted by country and population",
    query: "sortField=countryName,population&sortOrder=ASC,DESC",
    budget: 30,
  },
  { name: "one country, sorted by name", query: "sortField=name&filters[country]=DE" },
  { name: 'text filter "zurich", sorted by name', query: "sortField=name&filters[name]=zurich", budget: 60 },
  {
    name: 'text filter "san", sorted by population',
    query: "sortField=population&sortOrder=DESC&filters[name]=san",
    budget: 60,
  },
  { name: 'text filter "a", sorted by name', query: "sortField=name&filters[name]=a" },
  { name: 'search "zurich" in two columns', query: "sortField=name&search=zurich" },
];

/** Asks for a page, and gives the time with the reply. */
export async function timeRequest(url, pageSize) {
  const start = performance.now();
  const response = await fetch(url);
  const body = await response.json();
  if (body.rows?.length !== pageSize) throw new Error(`${url} did not answer with a full page.`);
  return { time: performance.now() - start, body, headers: response.headers };
}

export async function reportCityRequests(address, title, { cities, only = /./, hasBudgets }) {
  const results = [];
  for (const { name, budget, query, pageSize = 20, pageAt = 0 } of CASES) {
    if (!only.test(name)) continue;
    const pageNo = Math.floor((cities * pageAt) / pageSize) + 1;
    const url = `${address}/api/cities?${query}&pageSize=${pageSize}&pageNo=${pageNo}`;
    const times = [];
    const end = performance.now() + TIME_FOR_EACH;
    while (times.length < 3 || (times.length < MOST_RUNS && performance.now() < end))
      times.push((await timeRequest(url, pageSize)).time);
    results.push({ name, budget: hasBudgets ? budget : undefined, value: median(times) });
  }
  report(`A counted page over HTTP on ${title}, median of 3 to ${MOST_RUNS}`, "ms", results);
}
