// Usage: node test/with-services.js COMMAND [ARGUMENTS]. Runs it with PostgreSQL, MariaDB, Redis and S3 of its own,
// and with whole sweeps in place of samples.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { startMariaDb, startPostgres, startRedis, startS3 } from "./support/services.js";

// No test crashes a database, so neither has to wait for its disk.
const SERVICES = {
  TEST_DATABASE_URL: () => startPostgres(["-c", "fsync=off"]),
  TEST_MYSQL_URL: () => startMariaDb(["--innodb-flush-log-at-trx-commit=0", "--debug-no-sync"]),
  TEST_REDIS_URL: startRedis,
  TEST_S3_URL: startS3,
};
const [command, ...args] = process.argv.slice(2);
const env = { TEST_THOROUGH: "1", ...process.env };
const stops = [];

// Ctrl+C reaches the command too; this process stays to clear up.
process.on("SIGINT", () => undefined);
try {
  for (const [variable, start] of Object.entries(SERVICES)) {
    const { url, stop } = await start();
    env[variable] = url;
    stops.push(stop);
  }
  const [code] = await once(spawn(command, args, { env, stdio: "inherit" }), "exit");
  process.exitCode = code ?? 1;
} finally {
  await Promise.all(stops.map((stop) => stop()));
}
