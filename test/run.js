// Usage: node test/run.js [--at-once N] SCRIPT... Runs npm scripts in that order, N at a time.
// The output of each is printed whole when it ends. All of them run, and the run fails if any of them does.
// Failures are repeated at the end, since a long log is often cut. With TEST_TRIES=2, a script that fails runs once more.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";

const { values, positionals: scripts } = parseArgs({
  options: { "at-once": { type: "string" } },
  allowPositionals: true,
});
// Each script keeps two cores busy. More of them side by side only slow each other down.
const atOnce = Number(values["at-once"] ?? Math.max(1, Math.floor(availableParallelism() / 2)));
if (scripts.length === 0 || !Number.isInteger(atOnce) || atOnce < 1) {
  console.error("Usage: node test/run.js [--at-once N] SCRIPT...");
  process.exit(2);
}

const tries = Number(process.env.TEST_TRIES ?? 1);
const folder = mkdtempSync(join(tmpdir(), "suite-stages-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

const waiting = [...scripts];
const results = [];
const failures = [];

/** The lines from each mark of a failure on, as Node's and the browsers' test runners print it. */
function failuresIn(output) {
  const lines = output.split("\n");
  const isMark = (line) => /❌|𐄂|✖ failing tests/.test(line);
  const excerpts = lines.flatMap((line, index) => (isMark(line) ? lines.slice(index, index + 30) : []));
  return (excerpts.length > 0 ? excerpts : lines.slice(-30)).map((line) => line.slice(0, 300)).join("\n");
}

// Ctrl+C reaches the scripts too; this process stays to print how far they got.
process.on("SIGINT", () => {
  waiting.length = 0;
  process.exitCode = 130;
});

async function runScript(script, attempt = 1) {
  console.log(`${script} has started.`);
  const start = performance.now();
  // A file, since a pipe would stay open for as long as any process that the script leaves behind.
  const path = join(folder, `${encodeURIComponent(script)}-${attempt}`);
  const log = openSync(path, "a");
  const child = spawn(`npm run --silent ${script}`, { shell: true, stdio: ["ignore", log, log] });
  closeSync(log);
  const [code] = await once(child, "exit");
  const seconds = Math.round((performance.now() - start) / 1000);
  const result = `${script} ${code === 0 ? "passed" : "FAILED"} after ${seconds} s${attempt > 1 ? `, in try ${attempt}` : ""}.`;
  const output = readFileSync(path, "utf8");
  if (code !== 0) failures.push(`===== What failed in ${script} =====\n${failuresIn(output)}\n`);
  results.push(result);
  console.log(`\n===== ${script} =====\n${output}\n${result}\n`);
  if (code === 0 || process.exitCode === 130) return;
  if (attempt < tries) await runScript(script, attempt + 1);
  else process.exitCode = 1;
}

async function takeTurns() {
  while (waiting.length > 0) await runScript(waiting.shift());
}

await Promise.all(Array.from({ length: atOnce }, takeTurns));
for (const failure of failures) console.log(failure);
console.log(`===== Summary =====\n${results.join("\n")}`);
