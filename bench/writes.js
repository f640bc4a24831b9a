// What a resource's checks cost: a PATCH beside a bare UPDATE, and batches.
import { sql } from "kysely";
import { createResource } from "suite-elements/server";
import { onFreshDatabases } from "./fresh-databases.js";
import { median, report } from "./measure.js";

const ROWS = 50_000;
const BATCH = 500;

async function fill(db) {
  await sql`CREATE TABLE album (id integer PRIMARY KEY, title varchar(50) NOT NULL)`.execute(db);
  await sql`CREATE TABLE track (id integer PRIMARY KEY, name varchar(50) NOT NULL, price decimal(10,2) NOT NULL,
    album integer, FOREIGN KEY (album) REFERENCES album (id))`.execute(db);
  for (let start = 1; start <= ROWS; start += 2500) {
    const ids = Array.from({ length: 2500 }, (_, at) => start + at);
    await db
      .insertInto("album")
      .values(ids.map((id) => ({ id, title: `Album ${id}` })))
      .execute();
    await db
      .insertInto("track")
      .values(ids.map((id) => ({ id, name: `Track ${id}`, price: 1, album: id })))
      .execute();
  }
}

/** The median of some runs, after a few to warm up. Each run is given its number. */
async function timed(name, runs, run) {
  const times = [];
  for (let count = 0; count < runs * 1.2; count++) {
    const start = performance.now();
    await run(count + 1);
    times.push(performance.now() - start);
  }
  return { name, value: median(times.slice(-runs)) };
}

async function reportWrites(db, title) {
  await fill(db);
  const albums = createResource({ db, table: "album", endpoint: "/albums", fields: { title: {} } });
  const tracks = createResource({
    db,
    table: "track",
    endpoint: "/tracks",
    fields: {
      name: { writable: true, required: true },
      price: { type: "currency", writable: true, min: 0 },
      album: { writable: true, options: albums },
    },
    canUpdate: () => true,
  });
  async function send(method, path, body) {
    const init = { method, headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
    const response = await tracks(new Request(`http://localhost/tracks/${path}`, init));
    const reply = await response.json();
    if (!response.ok || reply.failed?.length > 0) throw new Error(JSON.stringify(reply.failed?.[0] ?? reply));
  }
  const update = (on, id, price) => on.updateTable("track").set({ price }).where("id", "=", id).execute();
  const idsOf = (run) => Array.from({ length: BATCH }, (_, at) => run * BATCH + at);

  report(`Writes, ${title}, 50,000 rows, without HTTP`, "ms", [
    await timed("a bare UPDATE", 200, (id) => update(db, id, 2)),
    await timed("PATCH", 200, (id) => send("PATCH", id, { price: 3 })),
    await timed("PATCH with a choice among 50,000", 200, (id) => send("PATCH", id, { album: ROWS - id })),
    await timed("500 bare UPDATEs in one transaction", 5, (run) =>
      db.transaction().execute(async (transaction) => {
        for (const id of idsOf(run)) await update(transaction, id, 4);
      }),
    ),
    await timed("a batch of 500, each with a choice", 5, (run) =>
      send("POST", "batch", {
        changes: idsOf(run).map((id) => ({ id, values: { price: 5, album: id + 1 } })),
      }),
    ),
  ]);
}

export async function benchmarkWrites() {
  await onFreshDatabases(async (db, name) => {
    if (name !== "SQLite") return reportWrites(db, name);
    await sql`PRAGMA journal_mode = WAL`.execute(db);
    await reportWrites(db, "SQLite in WAL mode");
  });
}
