import { fork } from "node:child_process";
import { once } from "node:events";
import { uniqueName } from "./builders.js";

async function startPeer(t, name, place) {
  const child = fork("test/support/caches/peer-process.js", [name, place], { execArgv: [] });
  const exited = once(child, "exit");
  const kill = () => (child.kill("SIGKILL"), exited);
  const replies = [];
  t.after(kill);
  await once(child, "message");
  child.on("message", ({ id, result }) => replies[id](result));
  const call = (method, argument) =>
    new Promise((resolve) => child.send({ id: replies.push(resolve) - 1, method, argument }));
  return { call, kill };
}

/** Two processes with the same cache, in a folder or on the Redis at a URL. */
export function startPeers(t, place) {
  const name = uniqueName();
  return Promise.all([startPeer(t, name, place), startPeer(t, name, place)]);
}
