// Prepared columns beside what an application keeps in its SQLite database.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { promisify } from "node:util";
import { CamelCasePlugin, Kysely, SqliteDialect } from "kysely";
import Sqlite from "libsql";
import { createView, prepareColumns } from "suite-elements/server";
import { idsFrom } from "../support/databases.js";
import { ask, memoryDatabase } from "../support/sqlite.js";
import { THOROUGH_ONLY } from "../support/thorough.js";

const TITLE = { prepared: true, sortable: true, searchable: true };
const viewOn = (db, table = "post", fields = { title: TITLE }) =>
  createView({ db, query: () => db.selectFrom(table).selectAll(), fields });
const prepare = (db) => prepareColumns(db, "post", { title: "text", note: "text" });
const valuesOf = (raw, query) => raw.prepare(query).raw().all().flat();

const WITH_TRIGGERS = `
  CREATE TABLE post (id INTEGER PRIMARY KEY, title TEXT, note TEXT, edits INTEGER DEFAULT 0, "begin" INTEGER);
  CREATE TABLE audit (entry TEXT);
  CREATE VIRTUAL TABLE words USING fts5 (title, content = post, content_rowid = id);
  CREATE TRIGGER indexed AFTER INSERT ON post BEGIN INSERT INTO words (rowid, title) VALUES (new.id, new.title); END;
  CREATE TRIGGER reindexed AFTER UPDATE ON post BEGIN
    INSERT INTO words (words, rowid, title) VALUES ('delete', old.id, old.title);
    INSERT INTO words (rowid, title) VALUES (new.id, new.title);
  END;
  CREATE TRIGGER "before update on" /* BEGIN SELECT */ BEFORE UPDATE ON post FOR EACH ROW
    WHEN new.begin IS NULL OR new.title = 'when' -- or else
    BEGIN INSERT INTO audit VALUES ('before ' || new.id); END;
  create trigger early update on main.post begin insert into audit values ('early ' || new.id); end;
  CREATE TRIGGER counted AFTER UPDATE ON post WHEN new.edits = old.edits BEGIN
    UPDATE post SET edits = edits + 1 WHERE id = new.id;
    INSERT INTO audit VALUES ('after ' || new.id);
  END;
  CREATE TRIGGER renamed AFTER UPDATE OF title ON post BEGIN INSERT INTO audit VALUES ('title ' || new.id); END;`;
const WRITES = `INSERT INTO post (title) VALUES ('Zürich'), ('Äpfel'); UPDATE post SET title = title || ' Öl';
  UPDATE post SET note = 'x' WHERE id = 1;
  INSERT INTO post (id, title) VALUES (2, 'École') ON CONFLICT DO UPDATE SET title = excluded.title;`;

function traces(raw) {
  raw.exec("INSERT INTO words (words, rank) VALUES ('integrity-check', 1)");
  return [
    "SELECT * FROM audit",
    "SELECT title, edits FROM post",
    "SELECT rowid FROM words('zurich OR ecole')",
  ].map((query) => valuesOf(raw, query));
}

for (const [name, rows] of Object.entries({
  "an empty table": "",
  "a filled table": "INSERT INTO post (title) VALUES ('Über'), ('Bär'), ('Öl');",
})) {
  for (const recursive of [0, 1]) {
    test(`the triggers of ${name} fire as if it were not prepared, with recursive_triggers = ${recursive}`, async () => {
      const schema = `PRAGMA recursive_triggers = ${recursive}; ${WITH_TRIGGERS} ${rows}`;
      const [plain, { db, raw, log }] = [memoryDatabase(schema), memoryDatabase(schema)];
      await prepare(db);
      assert.deepEqual(valuesOf(raw, "SELECT id FROM post WHERE title_folded IS NULL"), []);
      log.length = 0;
      await prepare(db);
      assert.deepEqual(
        log.filter((statement) => statement.includes("CREATE TRIGGER")),
        [],
      );

      for (const database of [plain.raw, raw]) database.exec(WRITES);
      assert.deepEqual(traces(raw), traces(plain.raw));
      assert.deepEqual(await idsFrom(viewOn(db), "search=ecole"), [2]);
    });
  }
}

test("a trigger that is added later is shielded at the next start, and stays so in a copy", async () => {
  const { db, raw } = memoryDatabase(WITH_TRIGGERS);
  await prepare(db);
  raw.exec("CREATE TRIGGER late AFTER UPDATE ON post BEGIN INSERT INTO audit VALUES ('late'); END");
  await prepare(db);
  raw.exec("VACUUM; INSERT INTO post (title) VALUES ('Öl')");
  assert.deepEqual(valuesOf(raw, "SELECT * FROM audit"), []);
});

test("writing a whole row back fires the triggers, and one that asks for a helper column hears of it", async () => {
  const { db, raw } = memoryDatabase(WITH_TRIGGERS);
  await prepare(db);
  raw.exec(`CREATE TRIGGER folded AFTER UPDATE OF title_folded ON post
    BEGIN INSERT INTO audit VALUES (new.title_folded); END`);
  await prepare(db);
  raw.exec("INSERT INTO post (title) VALUES ('Öl')");
  assert.deepEqual(valuesOf(raw, "SELECT * FROM audit"), ["ol"]);
  raw.exec("UPDATE post SET title_order = title_order");
  assert.deepEqual(valuesOf(raw, "SELECT edits FROM post"), [1]);
});

test("a prepared table can be renamed, and prepared under its new name", async () => {
  const { db, raw } = memoryDatabase(WITH_TRIGGERS);
  await prepare(db);
  raw.exec("ALTER TABLE post RENAME TO story; INSERT INTO story (title) VALUES ('Öl')");
  await prepareColumns(db, "story", { title: "text" });
  raw.exec("INSERT INTO story (title) VALUES ('Öle')");
  assert.deepEqual(valuesOf(raw, "SELECT * FROM audit"), []);
  assert.deepEqual(await idsFrom(viewOn(db, "story"), "search=ol"), [1, 2]);
});

for (const kind of ["STRICT", "WITHOUT ROWID", "STRICT, WITHOUT ROWID"]) {
  test(`a table that is ${kind} is prepared`, async () => {
    const { db, raw } =
      memoryDatabase(`CREATE TABLE post (id INTEGER PRIMARY KEY, title TEXT, note TEXT) ${kind};
      INSERT INTO post VALUES (1, 'Zürich', NULL), (2, '007', NULL)`);
    for (let start = 0; start < 2; start++) await prepare(db);
    raw.exec("INSERT INTO post (id, title) VALUES (3, 'Äpfel')");
    assert.deepEqual(await idsFrom(viewOn(db), "sortField=title"), [2, 3, 1]);
    assert.deepEqual((await ask(viewOn(db), "search=00")).body.rows, [{ id: 2, title: "007", note: null }]);
  });
}

test("plugins may spell the names and choose an attached database", async () => {
  const opened = memoryDatabase(`ATTACH ':memory:' AS shop; CREATE TABLE line_item (id, full_name);
    CREATE TABLE shop.line_item (id INTEGER PRIMARY KEY, full_name TEXT, edit_count INTEGER DEFAULT 0);
    CREATE TRIGGER shop.counted AFTER UPDATE ON line_item BEGIN UPDATE line_item SET edit_count = edit_count + 1; END;
    INSERT INTO shop.line_item (full_name) VALUES ('Zoë')`);
  const db = opened.db.withSchema("shop").withPlugin(new CamelCasePlugin());
  for (let start = 0; start < 2; start++) await prepareColumns(db, "lineItem", { fullName: "text" });
  opened.raw.exec("INSERT INTO shop.line_item (full_name) VALUES ('Émile')");
  const { body } = await ask(viewOn(db, "lineItem", { fullName: TITLE }), "sortField=fullName&search=e");
  assert.deepEqual(body.rows, [
    { id: 2, fullName: "Émile", editCount: 0 },
    { id: 1, fullName: "Zoë", editCount: 0 },
  ]);
  assert.deepEqual(valuesOf(opened.raw, "SELECT name FROM main.sqlite_master"), ["line_item"]);
});

function folderFor(t) {
  const folder = mkdtempSync(join(tmpdir(), "suite-prepare-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("two connections take turns and keep their settings, and a later start waits for no writer", async (t) => {
  const file = join(folderFor(t), "app.sqlite");
  const raws = [new Sqlite(file), new Sqlite(file)];
  raws[0].exec("PRAGMA journal_mode = WAL; PRAGMA busy_timeout = 7; CREATE TABLE post (id, title, note)");
  const dbs = raws.map((database) => new Kysely({ dialect: new SqliteDialect({ database }) }));
  await Promise.all(dbs.map(prepare));
  assert.deepEqual(valuesOf(raws[0], "SELECT * FROM pragma_busy_timeout, pragma_query_only"), [7, 0]);

  raws[0].exec("BEGIN; INSERT INTO post (id, title) VALUES (1, 'Öl')");
  await prepare(dbs[1]);
  raws[0].exec("COMMIT");
  assert.deepEqual(await idsFrom(viewOn(dbs[1]), "search=ol"), [1]);
  await Promise.all(dbs.map((db) => db.destroy()));
});

const PREPARING_PROCESS = `
  import { Kysely, SqliteDialect } from "kysely";
  import Sqlite from "libsql";
  import { prepareColumns } from "suite-elements/server";
  import { readdirSync, writeFileSync } from "node:fs";
  import { setTimeout } from "node:timers/promises";
  const [folder, count] = process.argv.slice(1);
  const db = new Kysely({ dialect: new SqliteDialect({ database: new Sqlite(folder + "/app.sqlite") }) });
  writeFileSync(folder + "/ready" + process.pid, "");
  while (readdirSync(folder).filter((name) => name.startsWith("ready")).length < count) await setTimeout(1);
  await prepareColumns(db, "post", { title: "text" });`;

for (const journal of ["WAL", "DELETE"]) {
  test(`several processes may prepare at once, with the journal ${journal}`, THOROUGH_ONLY, async (t) => {
    const folder = folderFor(t);
    const raw = new Sqlite(join(folder, "app.sqlite"));
    raw.exec(`PRAGMA journal_mode = ${journal}; CREATE TABLE post (id INTEGER PRIMARY KEY, title TEXT);
      WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2000) INSERT INTO post SELECT i, 'Öl' FROM n`);
    const run = () =>
      promisify(execFile)(process.execPath, ["--input-type=module", "-e", PREPARING_PROCESS, folder, "3"]);
    await Promise.all([run(), run(), run()]);
    assert.deepEqual(valuesOf(raw, "SELECT count(*) FROM post WHERE title_folded = 'ol'"), [2000]);
    raw.close();
  });
}

const POSTS =
  "CREATE TABLE post (id INTEGER PRIMARY KEY, title TEXT, note TEXT); INSERT INTO post VALUES (1, 'Öl', 'a');";

test("a filling that OR FAIL breaks off does not switch the table's own triggers off", async () => {
  const { db, raw } = memoryDatabase(`${POSTS}
    CREATE TRIGGER guard BEFORE UPDATE ON post BEGIN SELECT RAISE(ABORT, 'locked'); END`);
  await prepare(db);
  raw.exec("CREATE UNIQUE INDEX one_title ON post (title_folded)");
  assert.throws(() => raw.exec("INSERT OR FAIL INTO post (title) VALUES ('OL')"), /UNIQUE/);
  const failedAt = Date.now();
  while (Date.now() === failedAt) await setImmediate();
  assert.throws(() => raw.exec("UPDATE post SET id = 9 WHERE id = 1"), /locked/);
});

test("tables whose triggers would have the same names are both kept current", async () => {
  const { db, raw } = memoryDatabase(`CREATE TABLE user (id INTEGER PRIMARY KEY, group_name TEXT);
    CREATE TABLE user_group (id INTEGER PRIMARY KEY, name TEXT)`);
  await prepareColumns(db, "user", { group_name: "text" });
  await prepareColumns(db, "user_group", { name: "text" });
  raw.exec("INSERT INTO user (group_name) VALUES ('Öl'); INSERT INTO user_group (name) VALUES ('Bär')");
  assert.deepEqual(valuesOf(raw, "SELECT group_name_folded, name_folded FROM user, user_group"), [
    "ol",
    "bar",
  ]);
});

test("columns are prepared where a host forbids settings of the connection", async () => {
  const { raw } = memoryDatabase(POSTS);
  const database = {
    prepare: (text) => (text.startsWith("PRAGMA") ? assert.fail("Not allowed") : raw.prepare(text)),
  };
  const db = new Kysely({ dialect: new SqliteDialect({ database }) });
  await prepare(db);
  assert.deepEqual(await idsFrom(viewOn(db), "search=ol"), [1]);
});

test("a temporary table can be prepared", async () => {
  const { db, raw } = memoryDatabase(POSTS.replace("TABLE", "TEMP TABLE"));
  await prepare(db);
  raw.exec("INSERT INTO post (title) VALUES ('Bär')");
  assert.deepEqual((await ask(viewOn(db), "search=bar")).body.rows, [{ id: 2, title: "Bär", note: null }]);
});

test("a long text of half-width kana is folded whole", async () => {
  const { db, raw } = memoryDatabase(POSTS);
  await prepare(db);
  raw.prepare("UPDATE post SET title = ?").run("ｶﾞﾊﾟ".repeat(50_000));
  assert.ok(valuesOf(raw, "SELECT title_folded FROM post")[0] === "ガパ".repeat(50_000));
});

test("large numbers are read from a join that selects another column twice", async () => {
  const { db } = memoryDatabase(`${POSTS} CREATE TABLE star (note TEXT, mass REAL, serial INTEGER);
    INSERT INTO star VALUES ('b', 1e17, 9007199254740993)`);
  const view = createView({ db, query: () => db.selectFrom(["post", "star"]).selectAll() });
  assert.deepEqual((await ask(view)).body.rows, [
    { id: 1, title: "Öl", note: "b", mass: 1e17, serial: "9007199254740993" },
  ]);
});
