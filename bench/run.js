// Usage: npm run bench [-- sizes load grids wide groups api postgres mariadb aggregates writes caches uploads spreadsheets import limits]
import { cpus } from "node:os";
import { benchmarkAggregates } from "./aggregates.js";
import { benchmarkCaches } from "./caches.js";
import { benchmarkMariaDb, benchmarkPostgres, benchmarkSqlite } from "./databases.js";
import { benchmarkGrids } from "./grids.js";
import { benchmarkImport } from "./import.js";
import { benchmarkGroups } from "./groups.js";
import { benchmarkLimits } from "./limits.js";
import { benchmarkLoad } from "./load.js";
import { benchmarkSizes } from "./sizes.js";
import { benchmarkSpreadsheets } from "./spreadsheets.js";
import { benchmarkUploads } from "./uploads.js";
import { benchmarkWide } from "./wide.js";
import { benchmarkWrites } from "./writes.js";

const BENCHMARKS = {
  sizes: benchmarkSizes,
  load: benchmarkLoad,
  grids: benchmarkGrids,
  wide: benchmarkWide,
  groups: benchmarkGroups,
  api: benchmarkSqlite,
  postgres: benchmarkPostgres,
  mariadb: benchmarkMariaDb,
  aggregates: benchmarkAggregates,
  writes: benchmarkWrites,
  caches: benchmarkCaches,
  uploads: benchmarkUploads,
  spreadsheets: benchmarkSpreadsheets,
  import: benchmarkImport,
  limits: benchmarkLimits,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of names) {
  if (!BENCHMARKS[name])
    throw new Error(`"${name}" is no benchmark. Use one of ${Object.keys(BENCHMARKS).join(", ")}.`);
  await BENCHMARKS[name]();
}
