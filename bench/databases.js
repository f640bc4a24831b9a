// The kit on each database, at the showcase's size and at ten times that.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { connectMysql } from "../test/support/mysql.js";
import { connectPostgres } from "../test/support/postgres.js";
import { findProgram, startMariaDb, startPostgres } from "../test/support/services.js";
import { CITY_COUNT, reportCityRequests } from "./databases/city-requests.js";
import { reportFurtherPages } from "./databases/further-pages.js";

/** The filled databases stay here for the next run. They take about 5 GB. */
const KEPT = join(tmpdir(), "suite-elements-bench-1");
const COPIES = [1, 10];

function keptFolder(name) {
  mkdirSync(join(KEPT, name), { recursive: true });
  return join(KEPT, name);
}

/** Serves the cities, and reports their times. With `only`, those of some first pages alone. */
async function measure(name, { url = "", copies, only }) {
  const folder = url ? KEPT : keptFolder(`sqlite-${copies}`);
  const server = fork("bench/databases/server.js", [folder, url, copies], { execArgv: ["--import", "tsx"] });
  const exited = once(server, "exit");
  try {
    const [address] = await Promise.race([once(server, "message"), exited]);
    if (typeof address !== "string") throw new Error(`The server for ${name} did not start.`);
    const cities = CITY_COUNT * copies;
    const title = `${name}, ${cities.toLocaleString("en")} rows`;
    if (!only) await reportFurtherPages(address, title, cities);
    await reportCityRequests(address, title, { cities, only, hasBudgets: !url && copies === 1 });
  } finally {
    server.kill();
    await exited;
  }
}

async function run(db, statement) {
  await statement.execute(db).finally(() => db.destroy());
}

export async function benchmarkSqlite() {
  for (const copies of COPIES) await measure("SQLite", { copies });
}

export async function benchmarkPostgres() {
  if (!findProgram("initdb"))
    return console.log("\nPostgreSQL is not installed, so its figures are skipped.");
  const server = await startPostgres([], keptFolder("postgres"));
  async function database(name, template = "template0") {
    const create = sql`CREATE DATABASE ${sql.id(name)} TEMPLATE ${sql.id(template)} STRATEGY FILE_COPY`;
    await run(connectPostgres(server.url), create).catch((error) => {
      if (error.code !== "42P04") throw error;
    });
    return new URL(name, server.url).href;
  }
  try {
    for (const copies of COPIES)
      await measure("PostgreSQL", { url: await database(`cities${copies}`), copies });
    const url = await database("trigrams", "cities10");
    await run(connectPostgres(url), sql`CREATE EXTENSION IF NOT EXISTS pg_trgm`);
    await measure("PostgreSQL with pg_trgm", { url, copies: 10, only: /text filter|search/ });
  } finally {
    await server.stop();
  }
}

export async function benchmarkMariaDb() {
  if (!findProgram("mariadbd")) return console.log("\nMariaDB is not installed, so its figures are skipped.");
  // The default of 128 MB would not hold the larger table.
  const server = await startMariaDb(["--innodb-buffer-pool-size=2G"], keptFolder("mariadb"));
  try {
    for (const copies of COPIES) {
      const name = `cities${copies}`;
      await run(connectMysql(server.url), sql`CREATE DATABASE IF NOT EXISTS ${sql.id(name)}`);
      await measure("MariaDB", { url: server.url + name, copies });
    }
  } finally {
    await server.stop();
  }
}
