import { serve } from "@hono/node-server";
import { createApp } from "./app.js";
import { openDatabase } from "./data/database.js";
import { openFiles } from "./data/files.js";
import { openLists } from "./data/lists.js";

const port = Number(process.env.PORT || 3000);
if (!Number.isInteger(port) || port < 0 || port > 65535) {
  console.error(`PORT must be a number from 0 to 65535, not "${process.env.PORT}".`);
  process.exit(1);
}

const dataDir = process.env.DATA_DIR || ".data";
const db = await openDatabase(dataDir);
const app = createApp(db, await openFiles(db, dataDir), await openLists(db, dataDir));
const server = serve({ fetch: app.fetch, hostname: "127.0.0.1", port }, (address) => {
  console.log(`The showcase runs at http://127.0.0.1:${address.port}`);
});

server.on("error", (error: NodeJS.ErrnoException) => {
  console.error(
    error.code === "EADDRINUSE" ? `Port ${port} is taken. Choose another: PORT=3001 npm start` : error,
  );
  process.exit(1);
});
