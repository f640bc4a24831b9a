import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import {
  closeSync,
  createReadStream,
  fsyncSync,
  mkdtempSync,
  openSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { promisify } from "node:util";
import { seededBytes, storedPaths } from "../test/support/files.js";
import { launchBrowser } from "../test/support/pages.js";
import { startServerProcess } from "../test/support/server-process.js";
import { addUpload, pick } from "../test/support/upload-site.js";
import { median, report } from "./measure.js";

const MIB = 2 ** 20;
const RUNS = Number(process.env.RUNS || 3);
const MEBIBYTES = Number(process.env.MEBIBYTES || 1024);
const SIZE = MEBIBYTES % 1024 ? `${MEBIBYTES} MiB` : `${MEBIBYTES / 1024} GiB`;

/** Each runs in the page, and resolves once the server has confirmed the file. */
const SENDERS = {
  "suite-elements, chunked, with the kit": (file) => {
    const [element] = globalThis.upload.uploadFiles([file]);
    return element.ready.catch(() => Promise.reject(element.apiError));
  },
  "tus-js-client with @tus/server": async (file) => {
    const { Upload } = await import("/dist/extras/tus-client.js");
    await new Promise((onSuccess, onError) =>
      new Upload(file, { endpoint: "/api/tus", onSuccess, onError }).start(),
    );
  },
  "one plain PUT": (file) => fetch("/api/put", { method: "PUT", body: file }).then((reply) => reply.text()),
};
const [OURS, TUS] = Object.keys(SENDERS);

function writeSource(folder, mebibytes) {
  const path = join(folder, `${mebibytes}.bin`);
  const hash = createHash("sha256");
  const file = openSync(path, "w");
  for (let seed = 0; seed < mebibytes; seed++) {
    const bytes = seededBytes(MIB, seed);
    hash.update(bytes);
    writeSync(file, bytes);
  }
  fsyncSync(file);
  closeSync(file);
  return { path, mebibytes, checksum: hash.digest("hex") };
}

async function checkArrival(folder, source) {
  const [stored] = storedPaths(folder).filter((path) => statSync(path).size === source.mebibytes * MIB);
  const hash = createHash("sha256");
  for await (const piece of createReadStream(stored, { highWaterMark: MIB })) hash.update(piece);
  if (hash.digest("hex") !== source.checksum) throw new Error(`${stored} differs from what was sent.`);
}

/** Samples the resident memory of a group of processes. The returned function stops, and gives the peak in MB. */
function watchMemory(pids) {
  let peak = 0;
  const sample = async () => {
    const { stdout } = await promisify(execFile)("ps", ["-o", "rss=", "-p", pids.join()]);
    peak = Math.max(peak, ...stdout.trim().split(/\s+/).map(Number));
  };
  let last = sample();
  const timer = setInterval(() => (last = sample()), 100);
  return async () => {
    clearInterval(timer);
    await Promise.all([last, sample()]);
    return (peak * 1024) / 1e6;
  };
}

/** The most CPU time that one task took on a page's main thread. Unlike its duration, this leaves out waiting for a core. */
function busiestTask(trace) {
  const { traceEvents } = JSON.parse(trace);
  const threadOf = ({ pid, tid }) => `${pid}:${tid}`;
  const mainThreads = new Set(
    traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(threadOf),
  );
  const tasks = traceEvents.filter(
    (event) => event.name.endsWith("RunTask") && event.tdur && mainThreads.has(threadOf(event)),
  );
  if (tasks.length === 0) throw new Error("The trace holds no task of a main thread.");
  return tasks.reduce((most, { tdur }) => Math.max(most, tdur), 0) / 1000;
}

/** The seconds of CPU time so far, in the page with its worker, in the rest of the browser, and in the server. */
async function cpuTimes(session, server) {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const { user, system } = await (await fetch(`${server.url}/api/cpu`)).json();
  const times = { page: 0, browser: 0, server: (user + system) / 1e6 };
  for (const { type, cpuTime } of processInfo) times[type === "renderer" ? "page" : "browser"] += cpuTime;
  return times;
}

/** A new browser is busy with itself for a while, which would count as part of the upload. */
async function cpuTimesAtRest(session, server) {
  for (let last = -Infinity; ; await setTimeout(500)) {
    const times = await cpuTimes(session, server);
    if (times.page + times.browser - last < 0.05) return times;
    last = times.page + times.browser;
  }
}

/** One upload, with a new browser and a new server. Memory and tasks are sampled in runs of their own, since that takes time. */
async function measure(name, source, { withMemory = false, withTrace = false } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "suite-elements-"));
  const server = await startServerProcess("bench/upload-server.js", folder);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.goto(server.url);
    await addUpload(page);
    // The element's own input lends the file to every sender.
    await page.evaluate(() => {
      const keep = (event) => ((globalThis.file = event.detail), event.preventDefault());
      globalThis.upload.addEventListener("shouldUpload", keep, { once: true });
      globalThis.longestTask = 0;
      new PerformanceObserver((list) => {
        for (const { duration } of list.getEntries())
          globalThis.longestTask = Math.max(globalThis.longestTask, duration);
      }).observe({ type: "longtask" });
    });
    await pick(page, source.path);
    const file = await page.evaluateHandle(() => globalThis.file);

    const session = await browser.newBrowserCDPSession();
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const renderers = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    const watchers = withMemory ? [renderers, [server.pid]].map(watchMemory) : [];
    if (withTrace) await browser.startTracing(page, { categories: ["toplevel"] });
    const cpuBefore = await cpuTimesAtRest(session, server);
    const start = performance.now();
    await page.evaluate(SENDERS[name], file);
    const rate = (source.mebibytes * MIB) / 1000 / (performance.now() - start);
    const cpu = await cpuTimes(session, server);
    for (const place in cpu) cpu[place] -= cpuBefore[place];
    const [pageMemory, serverMemory] = await Promise.all(watchers.map((stop) => stop()));
    const taskTime = withTrace && busiestTask(await browser.stopTracing());
    await checkArrival(folder, source);
    return {
      rate,
      cpu,
      taskTime,
      pageMemory,
      serverMemory,
      longestTask: await page.evaluate(() => globalThis.longestTask),
    };
  } finally {
    await Promise.all([browser.close(), server.kill()]);
    rmSync(folder, { recursive: true });
  }
}

export async function benchmarkUploads() {
  console.log(`\nLoad average before the uploads: ${loadavg()[0].toFixed(1)}`);
  const folder = mkdtempSync(join(tmpdir(), "suite-elements-"));
  try {
    const [small, large] = [100, MEBIBYTES].map((mebibytes) => writeSource(folder, mebibytes));
    const runs = Object.fromEntries(Object.keys(SENDERS).map((name) => [name, []]));
    for (let run = 0; run < RUNS; run++)
      for (const name in SENDERS) runs[name].push(await measure(name, large));

    const rateOf = (name) => median(runs[name].map(({ rate }) => rate));
    const rates = Object.keys(SENDERS).map((name) => ({ name, value: rateOf(name) }));
    report(`${SIZE} from Chromium over loopback, median of ${RUNS}`, "MB/s", rates);
    console.log(
      `  Ours reaches ${(rateOf(OURS) / rateOf(TUS)).toFixed(2)} of tus's rate. It alone checksums, and flushes to disk.`,
    );
    const cpuOf = (name) =>
      Object.keys(runs[name][0].cpu).map((place) => ({
        name: `${name}: ${place}`,
        value: median(runs[name].map(({ cpu }) => cpu[place])),
      }));
    report("CPU time", "s", [OURS, TUS].flatMap(cpuOf));

    const before = await measure(OURS, small, { withMemory: true });
    const after = await measure(OURS, large, { withMemory: true });
    const memory = (label, key) => [
      { name: `${label}, 100 MiB`, value: before[key] },
      { name: `${label}, ${SIZE}`, value: after[key], budget: Math.round(before[key] * 1.25) },
    ];
    report("Peak resident memory", "MB", [
      ...memory("page with its worker", "pageMemory"),
      ...memory("server", "serverMemory"),
    ]);
    const value = Math.max(...runs[OURS].map(({ longestTask }) => longestTask));
    const { taskTime } = await measure(OURS, large, { withTrace: true });
    report("Longest task on the main thread", "ms", [
      { name: "by the clock, waiting for a core included; 0 if under 50", value },
      { name: "in CPU time", value: taskTime, budget: 50 },
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
