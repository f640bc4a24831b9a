// Real services for tests and benchmarks. Each runs on a free loopback port, in a folder that goes with it.
import { execFileSync, spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const POSTGRES_HOME = "/usr/lib/postgresql";
const FIRST_PORT = 20_000;
const PORT_COUNT = 5000;

/** The path of an installed program, if there is one. Debian keeps PostgreSQL's servers off the PATH. */
export function findProgram(name) {
  const versions = existsSync(POSTGRES_HOME) ? readdirSync(POSTGRES_HOME).sort((a, b) => b - a) : [];
  return [
    ...process.env.PATH.split(delimiter),
    "/usr/sbin",
    ...versions.map((v) => `${POSTGRES_HOME}/${v}/bin`),
  ]
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** Listens on a loopback port without keeping the process alive. Gives nothing if the port is taken. */
async function occupy(port) {
  const server = createServer().listen(port, "127.0.0.1").unref();
  try {
    await once(server, "listening");
    return server;
  } catch (error) {
    if (error.code !== "EADDRINUSE") throw error;
  }
}

/**
 * A port that stays free for the caller, whatever other tests start meanwhile. It lies below those that the
 * system hands out, and this process holds a second port to tell other callers that it is spoken for.
 */
export async function freePort() {
  for (;;) {
    const port = FIRST_PORT + randomInt(PORT_COUNT);
    const probe = (await occupy(port + PORT_COUNT)) && (await occupy(port));
    if (!probe) continue;
    await once(probe.close(), "close");
    return port;
  }
}

/** Runs a server until `stop()`. It is up once it has printed what `ready` matches. */
export async function startDaemon({ program, args, folder, ready, signal = "SIGTERM", user, keepsFolder }) {
  const child = spawn(program, args, { cwd: folder, env: { ...process.env, LC_ALL: "C" }, ...user });
  const exited = once(child, "exit");
  let output = "";
  await new Promise((resolve, reject) => {
    const read = (text) => ready.test((output = output.slice(-4000) + text)) && resolve();
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`${program} did not start:\n${output}`)), reject);
  });
  return async function stop() {
    child.kill(signal);
    await exited;
    if (!keepsFolder) rmSync(folder, { recursive: true, force: true });
  };
}

export const serviceFolder = (name) => mkdtempSync(join(tmpdir(), `suite-${name}-`));

export function installed(name) {
  const program = findProgram(name);
  if (!program) throw new Error(`${name} is not installed. On Debian, .ci/run installs it.`);
  return program;
}

/** PostgreSQL, PgBouncer and MariaDB refuse to run as root. Returns the user to run them as, who then owns the folder. */
function plainUserFor(folder) {
  if (process.getuid() !== 0) return undefined;
  const [uid, gid] = ["-u", "-g"].map((flag) => Number(execFileSync("id", [flag, "nobody"])));
  chownSync(folder, uid, gid);
  return { uid, gid };
}

/** With `keptFolder`, its data outlasts it. */
export async function startPostgres(options = [], keptFolder) {
  const [folder, port] = [keptFolder ?? serviceFolder("postgres"), await freePort()];
  const user = plainUserFor(folder);
  const setUp = ["-D", folder, "-U", "suite", "--auth=trust", "--no-sync", "-E", "UTF8", "--locale=C"];
  if (readdirSync(folder).length === 0) execFileSync(installed("initdb"), setUp, { cwd: folder, ...user });
  const args = ["-D", folder, "-k", folder, "-h", "127.0.0.1", "-p", String(port), ...options];
  const ready = /ready to accept connections/;
  const stop = await startDaemon({
    program: installed("postgres"),
    args,
    folder,
    ready,
    user,
    signal: "SIGINT",
    keepsFolder: Boolean(keptFolder),
  });
  return { url: `postgres://suite@127.0.0.1:${port}/postgres`, stop };
}

/** PgBouncer before the database at `url`, pooling by transaction, and otherwise with its default settings. */
export async function startPgBouncer(url) {
  const [folder, port] = [serviceFolder("pgbouncer"), await freePort()];
  const { hostname, port: serverPort, username, password } = new URL(url);
  const settings = `[databases]
* = host=${hostname} port=${serverPort || 5432}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = trust
auth_file = users.txt
pool_mode = transaction
`;
  writeFileSync(join(folder, "pgbouncer.ini"), settings);
  writeFileSync(join(folder, "users.txt"), `"${username}" "${password}"\n`);
  const stop = await startDaemon({
    program: installed("pgbouncer"),
    args: ["pgbouncer.ini"],
    folder,
    ready: /process up/,
    user: plainUserFor(folder),
    // It holds nothing worth saving, and a gentler signal may wait for its clients.
    signal: "SIGKILL",
  });
  return { url: Object.assign(new URL(url), { hostname: "127.0.0.1", port }).href, stop };
}

/** MariaDB with the settings that it has without any file of options: latin1, and REPEATABLE READ. */
export async function startMariaDb(options = [], keptFolder) {
  const [folder, port] = [keptFolder ?? serviceFolder("mariadb"), await freePort()];
  const user = plainUserFor(folder);
  const common = ["--no-defaults", `--datadir=${folder}`];
  const setUp = [...common, "--auth-root-authentication-method=normal", "--skip-test-db"];
  if (readdirSync(folder).length === 0)
    execFileSync(installed("mariadb-install-db"), setUp, { cwd: folder, stdio: "pipe", ...user });
  const stop = await startDaemon({
    program: installed("mariadbd"),
    args: [...common, `--socket=${folder}/socket`, "--bind-address=127.0.0.1", `--port=${port}`, ...options],
    folder,
    ready: /ready for connections/,
    user,
    // Otherwise it holds nothing worth saving.
    signal: keptFolder ? "SIGTERM" : "SIGKILL",
    keepsFolder: Boolean(keptFolder),
  });
  return { url: `mysql://root@127.0.0.1:${port}/`, stop };
}

export async function startRedis(port) {
  port ??= await freePort();
  const stop = await startDaemon({
    program: installed("redis-server"),
    args: ["--bind", "127.0.0.1", "--port", String(port), "--save", ""],
    folder: serviceFolder("redis"),
    ready: /Ready to accept connections/,
  });
  return { url: `redis://127.0.0.1:${port}`, port, stop };
}

/** s3rver, a stand-in for S3. The URL's path names the bucket. */
export async function startS3() {
  const [folder, port] = [serviceFolder("s3"), await freePort()];
  const script = join(process.cwd(), "node_modules/s3rver/bin/s3rver.js");
  const options = ["-d", folder, "-a", "127.0.0.1", "-p", String(port), "--configure-bucket", "suite"];
  const stop = await startDaemon({
    program: process.execPath,
    // Its listings need a cipher that OpenSSL has retired.
    args: ["--openssl-legacy-provider", script, ...options],
    folder,
    ready: /listening on/,
  });
  return { url: `http://S3RVER:S3RVER@127.0.0.1:${port}/suite`, stop };
}

/** Options for a test that needs these of TEST_DATABASE_URL, TEST_MYSQL_URL, TEST_REDIS_URL and TEST_S3_URL. */
export function needs(...variables) {
  const missing = variables.filter((name) => !process.env[name]).join(", ");
  if (missing && process.env.REQUIRE_BACKENDS) throw new Error(`${missing} must be set.`);
  return { skip: missing ? `needs ${missing}: run \`npm run test:all\`` : false };
}
