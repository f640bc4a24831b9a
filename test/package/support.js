// These tests use the package as its users get it: installed in a folder of its own.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";

export const FIXTURES = resolve("test/package/fixtures");
export const APPS = resolve("demo/frameworks");
export const NPM_FLAGS = ["--prefer-offline", "--no-audit", "--no-fund"];

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

const scratch = mkdtempSync(join(tmpdir(), "suite-elements-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const emptyFolder = () => mkdtempSync(join(scratch, "folder-"));

export function fileOf(name, content) {
  const path = join(emptyFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** Without what `npm run` says of this project, and with nothing of ours to be found on the way. */
const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_(PATH|TEST))/.test(name),
  ),
);

/** Resolves to a command's output, or rejects with all that it printed. */
export async function run(cwd, command, args, { env, timeout = 600_000 } = {}) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: { ...cleanEnv, ...env }, timeout })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export const runModule = (cwd, code) =>
  run(cwd, process.execPath, ["--input-type=module", "--eval", code], { timeout: 60_000 });

export async function pack() {
  const folder = emptyFolder();
  const name = await run(".", "npm", ["pack", "--silent", "--pack-destination", folder]);
  return join(folder, name.trim().split("\n").at(-1));
}

/** Copies what git would keep of a folder, with the changes that are not committed yet. */
async function copySources(from) {
  const folder = emptyFolder();
  const names = await run(from, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const name of names.split("\0"))
    if (name && existsSync(join(from, name))) cpSync(join(from, name), join(folder, name));
  return folder;
}

export async function gitUrl() {
  const folder = await copySources(".");
  const settings = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"].flatMap((s) => [
    "-c",
    s,
  ]);
  for (const args of [["init"], ["add", "."], ["commit", "--message", "Snapshot"]])
    await run(folder, "git", [...settings, ...args]);
  return `git+file://${folder}`;
}

/** Starts a server that prints its address. */
export async function startServer(cwd, ...args) {
  const env = { ...cleanEnv, PORT: "0", DATA_DIR: emptyFolder() };
  const server = spawn(process.execPath, args, { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  const [output] = await Promise.race([once(server.stdout, "data"), exited]);
  const [url] = /http:\/\/[\d.:]+/.exec(output) ?? [];
  if (!url) throw new Error(`${args[0]} did not start: ${output}`);
  return { url, stop: () => (server.kill(), exited) };
}

const TSC = resolve("node_modules/typescript/bin/tsc");

/** Compiles as strictly as a user can, the declarations of libraries included. */
export const compile = (cwd, ...args) =>
  run(cwd, process.execPath, [
    TSC,
    ...["--ignoreConfig", "--noEmit", "--strict", "--exactOptionalPropertyTypes", "--skipLibCheck", "false"],
    ...["--skipDefaultLibCheck", "--target", "es2022", ...args],
  ]);

/** A copy of `demo/frameworks`, with its locked packages and ours. */
export async function installApps() {
  const [folder, tarball] = await Promise.all([copySources(APPS), pack()]);
  await run(folder, "npm", ["install", "--no-save", ...NPM_FLAGS, tarball]);
  return { folder, tarball };
}
