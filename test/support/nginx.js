import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freePort, installed, serviceFolder, startDaemon } from "./services.js";

/** nginx before two servers, set up as the manual says. `upstreams()` lists the server of each request so far. */
export async function startNginx(first, second) {
  const [folder, port] = [serviceFolder("nginx"), await freePort()];
  const ports = { 3001: new URL(first).port, 3002: new URL(second).port, 8080: port };
  const [, documented] = /```nginx\n(.*?)```/s.exec(readFileSync("docs/deployment.md", "utf8"));
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  const configuration = `daemon off; master_process off; pid nginx.pid; error_log stderr notice;
    events {}
    http {
      ${temporary.join(" ")}
      log_format upstream $upstream_addr;
      access_log access.log upstream;
      ${documented.replace(/3001|3002|8080/g, (name) => ports[name])}
    }`;
  writeFileSync(join(folder, "nginx.conf"), configuration);
  const args = ["-p", folder, "-c", "nginx.conf", "-e", "stderr"];
  const stop = await startDaemon({ program: installed("nginx"), args, folder, ready: /getrlimit|nginx\/\d/ });
  const upstreams = () => readFileSync(join(folder, "access.log"), "utf8").trim().split("\n");
  return { url: `http://127.0.0.1:${port}`, upstreams, stop };
}
