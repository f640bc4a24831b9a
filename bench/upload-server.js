// The three backends that the upload benchmark compares, in a process of their own. Usage: upload-server.js FOLDER
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { getRequestListener } from "@hono/node-server";
import { FileStore } from "@tus/file-store";
import { Server } from "@tus/server";
import { openKit } from "../test/support/files.js";
import { serveSite } from "../test/support/upload-site.js";

const [folder] = process.argv.slice(2);
const kit = getRequestListener(await openKit(folder), { overrideGlobalObjects: false });
const tus = new Server({ path: "/api/tus", datastore: new FileStore({ directory: join(folder, "tus") }) });

const { url } = await serveSite(async (req, res) => {
  if (req.url.startsWith("/api/files")) return kit(req, res);
  if (req.url.startsWith("/api/tus")) return tus.handle(req, res);
  if (req.url === "/api/cpu") return res.end(JSON.stringify(process.cpuUsage()));
  await pipeline(req, createWriteStream(join(folder, "put")));
  res.end();
});
process.send(url);
