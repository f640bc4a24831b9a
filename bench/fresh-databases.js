import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Kysely, SqliteDialect } from "kysely";
import Sqlite from "libsql";
import { freshMysql } from "../test/support/mysql.js";
import { freshPostgres } from "../test/support/postgres.js";
import { findProgram, startMariaDb, startPostgres } from "../test/support/services.js";

const SERVERS = [
  { name: "PostgreSQL", program: "initdb", start: startPostgres, fresh: freshPostgres },
  { name: "MariaDB", program: "mariadbd", start: startMariaDb, fresh: freshMysql },
];

async function onSqlite(measure) {
  const folder = await mkdtemp(join(tmpdir(), "suite-bench-"));
  const db = new Kysely({
    dialect: new SqliteDialect({ database: new Sqlite(join(folder, "bench.sqlite")) }),
  });
  try {
    await measure(db, "SQLite");
  } finally {
    await db.destroy();
    await rm(folder, { recursive: true });
  }
}

async function onServer({ name, program, start, fresh }, measure) {
  if (!findProgram(program)) return console.log(`\n${name} is not installed, so its figures are skipped.`);
  const server = await start();
  let database;
  try {
    database = await fresh(undefined, { server: server.url });
    await measure(database.db, name);
  } finally {
    await database?.db.destroy();
    await server.stop();
  }
}

/** Calls `measure(db, name)` with an empty database of each kind that is installed. */
export async function onFreshDatabases(measure) {
  await onSqlite(measure);
  for (const server of SERVERS) await onServer(server, measure);
}
