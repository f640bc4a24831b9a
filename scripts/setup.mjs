// Installs and builds whatever is missing or out of date, so that every npm script works on a fresh clone.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function filesIn(path) {
  if (path.endsWith(".generated.ts")) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path).flatMap((name) => filesIn(join(path, name)));
}

/** Runs `work` unless `stamp` records that it was done for the present content of `inputs`. */
function whenChanged(inputs, stamp, work) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesIn).sort()) hash.update(file).update(readFileSync(file));
  const digest = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  work();
  writeFileSync(stamp, digest);
}

function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

whenChanged(["package-lock.json"], "node_modules/.setup-installed", () => {
  // npm passes --installed through `prepare`, right after it has installed everything itself.
  if (!process.argv.includes("--installed"))
    run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
});

const BUILD_STAMP = "node_modules/.setup-built";
const SOURCES = ["core", "components", "locales", "styles", "server", "frameworks", "custom-elements.json"];
const BUILD_SETTINGS = [
  "scripts",
  "package.json",
  "rollup.config.mjs",
  "tsconfig.json",
  "tsconfig.build.json",
];
if (!existsSync("dist")) rmSync(BUILD_STAMP, { force: true });
whenChanged([...SOURCES, ...BUILD_SETTINGS], BUILD_STAMP, () => {
  rmSync("dist", { recursive: true, force: true });
  rmSync(BUILD_STAMP, { force: true });
  run("npm run --silent build");
});
