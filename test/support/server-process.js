import { fork } from "node:child_process";
import { once } from "node:events";

/** Runs a script that reports its address with `process.send`, as a process that can be measured and killed. */
export async function startServerProcess(script, ...args) {
  const child = fork(script, args.map(String), { execArgv: [] });
  const exited = once(child, "exit");
  const [url] = await Promise.race([
    once(child, "message"),
    exited.then(([code]) => Promise.reject(new Error(`${script} exited with code ${code}.`))),
  ]);
  return { url, pid: child.pid, exited, kill: () => (child.kill("SIGKILL"), exited) };
}
