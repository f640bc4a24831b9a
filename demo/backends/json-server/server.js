// json-server with its stock routes, on data in memory.
// Run from the project's root:  node demo/backends/json-server/server.js 8000
import { fileURLToPath } from "node:url";
import jsonServer from "json-server";

const files = (folder) =>
  jsonServer.defaults({
    static: fileURLToPath(new URL(folder, import.meta.url)),
    logger: false,
    noCors: true,
  });
const ideas = Array.from({ length: 45 }, (_, index) => index + 1).map((id) => ({
  id,
  title: `Idea ${String(id).padStart(2, "0")}`,
  votes: ((id * 37) % 101) * 25,
}));

jsonServer
  .create()
  .use("/dist", files("../../../dist"))
  .use(files("."))
  .use(jsonServer.router({ ideas }))
  .listen(process.argv[2] ?? 8000, "127.0.0.1");
