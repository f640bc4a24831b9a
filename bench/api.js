import { startShowcase } from "../test/support/pages.js";
import { timeCityRequests } from "./city-requests.js";
import { report } from "./measure.js";

const RUNS = 31;

export async function benchmarkApi() {
  const showcase = await startShowcase();
  const results = await timeCityRequests(showcase, { runs: RUNS }).finally(showcase.stop);
  report(`/api/cities over HTTP on SQLite, 135,233 rows, median of ${RUNS}`, "ms", results);
}
