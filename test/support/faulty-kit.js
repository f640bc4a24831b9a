// The kit behind a bad network, as a process of its own. Usage: faulty-kit.js FOLDER PORT SEED KILL_AT SERVICES
// SERVICES is JSON, which may name a PostgreSQL `url` and `s3` options.
import { buffer } from "node:stream/consumers";
import { sql } from "kysely";
import { folderStorage } from "suite-elements/server";
import { s3ForTinyChunks } from "./file-backends.js";
import { openDatabase, openKit, seededBytes } from "./files.js";
import { connectPostgres } from "./postgres.js";
import { serveSite } from "./upload-site.js";

const [folder, port, seed, killAt, services] = process.argv.slice(2);
const { url: databaseUrl, s3 } = JSON.parse(services);
const dice = seededBytes(10_000, seed).values();
const die = (point) => point === killAt && process.kill(process.pid, "SIGKILL");

const db = databaseUrl ? connectPostgres(databaseUrl) : openDatabase(folder);
await sql`CREATE TABLE IF NOT EXISTS adoption (file_id INTEGER)`.execute(db);
const real = s3 ? s3ForTinyChunks(s3) : folderStorage(folder);
let written = 0;
const storage = {
  ...real,
  writeChunk: (...input) => real.writeChunk(...input).then((receipt) => (die(`chunk ${++written}`), receipt)),
  finish: (...input) => real.finish(...input).then(() => die("finished")),
};
async function adopt({ id }, context, { transaction }) {
  await transaction(async (open) => {
    await open.insertInto("adoption").values({ file_id: id }).execute();
    die("adopting");
  });
  die("adopted");
}
const files = await openKit(folder, { adopt }, { db, storage, limits: { maxChunkSize: 10_000 } });

const FAULTS = ["dropped", "unavailable", "corrupted", "lost reply"];

async function route(req, res) {
  const fault = FAULTS[dice.next().value % 10];
  // Browsers silently repeat a request whose connection closes before any byte of the reply.
  const cut = () => res.writeHead(200, { "content-length": "100" }).write("{", () => res.destroy());
  if (fault === "dropped") return res.destroy();
  const body = await buffer(req);
  if (fault === "unavailable") return res.writeHead(503).end("<h1>Service Unavailable</h1>");
  if (fault === "corrupted" && req.url.includes("/chunk/")) body[body.length >> 1] ^= 1;
  const init = { method: req.method, headers: req.headers, body: body.length ? body : undefined };
  const response = await files(new Request(`http://localhost${req.url}`, init));
  if (fault === "lost reply") return cut();
  res.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
}

const { url } = await serveSite((req, res) => route(req, res).catch(() => res.destroy()), {
  port: Number(port),
});
process.send(url);
