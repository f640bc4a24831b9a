// Cursors, remembered totals and estimates, on each database.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { CamelCasePlugin, sql } from "kysely";
import { createView, prepareColumns } from "suite-elements/server";
import { onEachDatabase } from "../support/databases.js";

const SECRET = "s".repeat(32);

async function get(view, query, more = {}) {
  const given = Object.entries(more).filter(([, value]) => value !== undefined && value !== null);
  const response = await view(new Request(`http://localhost/view?${query}&${new URLSearchParams(given)}`));
  const { status, headers } = response;
  const body = await response.json();
  const ids = body.rows?.map(({ id }) => id);
  return { status, body, ids, cursor: headers.get("Suite-Cursor"), offers: headers.get("Suite-Offers") };
}

/** Reads all pages as a view does. `between` runs after each. */
async function walk(view, query, pageSize, between) {
  const [rows, cursors] = [[], []];
  for (let pageNo = 1, last; ; pageNo++) {
    const known = { "view[cursor]": last?.cursor, "view[total]": last?.body.total };
    last = await get(view, query, { pageNo, pageSize, ...known });
    assert.equal(last.status, 200, JSON.stringify(last.body));
    rows.push(...last.body.rows);
    if (pageNo * pageSize >= last.body.total) return { rows, ids: rows.map(({ id }) => id), cursors };
    cursors.push(last.cursor);
    await between?.(pageNo, last);
  }
}

const range = (length, from = 1) => Array.from({ length }, (_, index) => from + index);
const kindOf = ({ isMysql, url }) => (isMysql ? "mysql" : url ? "postgres" : "sqlite");
const countsIn = (log) => log.filter((statement) => /count\(/i.test(statement)).length;

const TEXTS = [
  "",
  " ",
  "a",
  "A",
  "á",
  "a ",
  "ab",
  "ß",
  "ss",
  "Ÿ",
  "o'x",
  "[1]",
  "a2",
  "a10",
  "A02",
  "😀",
  "?",
  "\\",
];
const quoted = (texts) => texts.map((text) => `'${text.replaceAll("'", "''")}'`);
const BIG = ["9007199254740992", "9007199254740993", "9007199254740994", "-9223372036854775807", "0"];
const TIMES = quoted([
  "2025-03-08 10:00:00.000001",
  "2025-03-08 10:00:00.000002",
  "2025-03-08 10:00:00",
  "1969-12-31 23:59:59.5",
]);
const FLOATS = ["0.1", "0.30000000000000004", "0.3", "1e-30", "-1.5", "1e30"];
const MIXED = ["1", "1.0", "1.5", "'1'", "'x'", "''", "'2025-03-08'", "1741428000", ...BIG];

/** Each column has its type in PostgreSQL and in MySQL, and its values. SQLite gets no types, and any value in `mixed`. */
const COLUMNS = {
  name: ["TEXT", "TEXT", quoted(TEXTS)],
  title: ["TEXT", "TEXT", quoted(TEXTS)],
  code: ['VARCHAR(9) COLLATE "und-x-icu"', "VARCHAR(9)", quoted(TEXTS)],
  big: ["BIGINT", "BIGINT", BIG],
  price: [
    "NUMERIC(30, 20)",
    "DECIMAL(30, 20)",
    ["1.00000000000000000001", "1.00000000000000000002", "1", "-2.5"],
  ],
  ratio: ["FLOAT8", "DOUBLE", FLOATS],
  single: ["REAL", "FLOAT", FLOATS],
  moment: ["TIMESTAMPTZ", "DATETIME(6)", TIMES],
  kind: ["INTEGER", "INTEGER", ["0", "1", "2", "3", "4"]],
  mixed: ["TEXT", "TEXT", MIXED],
};
const KINDS = ["Zebra", "Äsop", "Äsop"].map((label, index) => ({ value: index + 1, label }));
const SORTS = {
  id: { type: "raw" },
  name: { prepared: true },
  title: {},
  natural: { column: "title", sortAs: "natural" },
  code: { type: "raw" },
  big: { type: "number" },
  rawBig: { column: "big", type: "raw" },
  price: { type: "number" },
  ratio: { type: "number" },
  single: { type: "raw" },
  moment: { type: "time" },
  day: { column: "moment", type: "date" },
  stamp: { column: "kind", type: "time", timeUnit: "s" },
  kind: { type: "select", sortAs: "label", options: KINDS, groupable: true, filter: true },
  flag: { column: "kind", type: "boolean" },
  mixed: {},
  rawMixed: { column: "mixed", type: "raw" },
  mixedNumber: { column: "mixed", type: "number" },
  mixedTime: { column: "mixed", type: "time" },
  twice: { type: "number" },
};

async function randomTable(open) {
  const database = await open("");
  const kind = kindOf(database);
  const typeOf = ([postgres, mysql]) => ({ postgres, mysql, sqlite: "" })[kind];
  const spelled = (name, value) =>
    kind === "mysql"
      ? value.replace("\\", "\\\\")
      : name === "mixed" && kind !== "sqlite" && value[0] !== "'"
        ? `'${value}'`
        : value;
  const cells = Object.entries(COLUMNS).map(([name, [, , values]]) =>
    fc.constantFrom("NULL", ...values.map((value) => spelled(name, value))),
  );
  const rows = fc.sample(fc.tuple(...cells), { seed: 20, numRuns: 36, unbiased: true });
  await database.exec(`
    CREATE TABLE item (id INTEGER PRIMARY KEY, shelf VARCHAR(5), slot INTEGER, parent INTEGER,
      ${Object.entries(COLUMNS).map(([name, column]) => `${name} ${typeOf(column)}`)});
    INSERT INTO item VALUES ${rows.map((row, at) => `(${at + 1}, '${["a,b", "1", "é"][at % 3]}', ${40 - at}, ${at > 11 ? 1 : "NULL"}, ${row})`)}`);
  await prepareColumns(database.db, "item", { name: "text", big: "number", moment: "time" });
  return database;
}

onEachDatabase((open) => {
  test("a walk by cursors gives the rows of one large page, whatever the sort", async () => {
    const { db } = await randomTable(open);
    const fields = Object.fromEntries(
      Object.entries(SORTS).map(([name, field]) => [name, { ...field, sortable: true }]),
    );
    const query = () =>
      db
        .selectFrom("item")
        .selectAll()
        .select(sql`kind * 2`.as("twice"));
    const views = [{}, { idColumn: ["shelf", "slot"], cursorSecret: SECRET }].map((options) =>
      createView({ db, query, fields, parentColumn: "parent", ...options }),
    );
    const key = fc.tuple(fc.constantFrom(...Object.keys(SORTS)), fc.constantFrom("ASC", "DESC"));
    const among = fc.constantFrom(
      "",
      "filters[kind]=1",
      "view[groupBy]=kind&view[group]=[2]",
      "view[roots]=1",
      "view[parent]=1",
    );
    // Every sort once by itself, and then several at a time.
    const examples = Object.keys(SORTS).map((name, at) => [[[name, at % 2 ? "ASC" : "DESC"]], 9, at % 2, ""]);
    await fc.assert(
      fc.asyncProperty(
        fc.uniqueArray(key, { maxLength: 3, selector: ([name]) => name }),
        fc.integer({ min: 3, max: 9 }),
        fc.nat(1),
        among,
        async (keys, pageSize, which, rest) => {
          const view = views[/roots|parent/.test(rest) ? 0 : which];
          const query = `sortField=${keys.map(([name]) => name)}&sortOrder=${keys.map(([, order]) => order)}&${rest}`;
          const { rows, cursors } = await walk(view, query, pageSize);
          assert.deepEqual(rows, (await get(view, query, { pageSize: 100 })).body.rows);
          assert.ok(cursors.every(Boolean), "every page but the last has a cursor");
        },
      ),
      { seed: 20, numRuns: Number(process.env.RUNS ?? examples.length + 10), examples, endOnFailure: true },
    );
  });

  async function posts(options, more = "") {
    const database = await open(`
      CREATE TABLE post (id INTEGER PRIMARY KEY, likes INTEGER, pay_grade INTEGER, owner INTEGER);
      INSERT INTO post VALUES ${range(20).map((id) => `(${id}, ${id % 3}, ${7_654_300 + id}, ${id % 2})`)}; ${more}`);
    const { db } = database;
    const number = { type: "number", sortable: true };
    const viewWith = (own) =>
      createView({
        db,
        query: () => db.selectFrom("post").select(["id", "likes"]),
        fields: { likes: { ...number, filter: true }, pay_grade: number },
        ...own,
      });
    return { ...database, viewWith, view: viewWith(options) };
  }

  test("no row is skipped or repeated while others insert and delete", async () => {
    const { view, exec } = await posts();
    const before = (await get(view, "sortField=likes")).ids;
    const { ids } = await walk(view, "sortField=likes", 3, (pageNo, { ids }) =>
      exec(
        pageNo % 2
          ? `DELETE FROM post WHERE id IN (${ids})`
          : `INSERT INTO post (id, likes) VALUES (${100 + pageNo}, -1), (${200 + pageNo}, 9)`,
      ),
    );
    assert.deepEqual(ids, [...before, 202, 204, 206]);
  });

  test("a query is counted once, and a further page is one statement", async () => {
    const { view, viewWith, log } = await posts();
    const first = await get(view, "pageSize=5");
    assert.deepEqual([first.body.total, first.offers, countsIn(log)], [20, "total", 1]);
    log.length = 0;
    const known = { "view[cursor]": first.cursor, "view[total]": 20 };
    const second = await get(view, "pageSize=5&pageNo=2", known);
    assert.deepEqual([second.ids, second.body.total, log.length], [range(5, 6), 20, 1]);
    assert.deepEqual(
      (await get(viewWith(), "pageSize=5&pageNo=2", known)).body,
      second.body,
      "another process",
    );
    assert.deepEqual((await get(view, "pageSize=5&pageNo=4&view[total]=20")).ids, range(5, 16), "a jump");
    assert.equal(countsIn(log), 0);
  });

  test("a remembered total that is wrong is corrected", async () => {
    const { view } = await posts();
    const totalAt = async (pageNo, total) =>
      (await get(view, "pageSize=6", { pageNo, "view[total]": total })).body.total;
    assert.deepEqual(
      [await totalAt(2, 12), await totalAt(4, 99), await totalAt(9, 99), await totalAt(2, 0)],
      [20, 20, 20, 20],
    );
  });

  test("a further page follows a change of the schema", async () => {
    const { db, viewWith, exec } = await posts();
    const view = viewWith({ query: () => db.selectFrom("post").selectAll() });
    await exec("ALTER TABLE post ADD COLUMN big BIGINT; UPDATE post SET big = 9007199254740993");
    const { cursor } = await get(view, "pageSize=1");
    await exec("ALTER TABLE post DROP COLUMN big");
    const { body } = await get(view, "pageSize=1&pageNo=2", { "view[cursor]": cursor });
    assert.deepEqual(body.rows, [{ id: 2, likes: 2, pay_grade: 7_654_302, owner: 0 }]);
  });

  test("a further page has each value in its own column after columns have been exchanged", async () => {
    const { db, viewWith, exec } = await posts();
    const view = viewWith({ query: () => db.selectFrom("post").selectAll() });
    await exec(`ALTER TABLE post ADD COLUMN born DATE; ALTER TABLE post ADD COLUMN died DATE;
      UPDATE post SET born = '1901-01-01', died = '1999-09-09'`);
    const { cursor } = await get(view, "pageSize=1");
    await exec("ALTER TABLE post DROP COLUMN owner; ALTER TABLE post ADD COLUMN note TEXT");
    const { body } = await get(view, "pageSize=1&pageNo=2", { "view[cursor]": cursor });
    assert.deepEqual(body.rows, (await get(view, "pageSize=1&pageNo=2")).body.rows);
  });

  test("a row that is deleted while its page is read does not end the result", async () => {
    const { db, viewWith, exec } = await posts();
    let deletion;
    const racing = db.withPlugin({
      transformQuery: ({ node }) => node,
      async transformResult({ result }) {
        if (result.rows[0]?.ids) await exec(deletion);
        return result;
      },
    });
    const view = viewWith({ db: racing, query: () => racing.selectFrom("post").select(["id", "likes"]) });
    deletion = "DELETE FROM post WHERE id = 7";
    const { body, cursor } = await get(view, "pageSize=5&pageNo=2&view[total]=20");
    assert.deepEqual([body.total, body.rows.length, Boolean(cursor)], [20, 5, true]);
  });

  test("a sort by a value that follows the clock goes by offset", async () => {
    const { db, viewWith } = await posts();
    let now = 1_800_000_000;
    const fields = { age: { type: "number", sortable: true }, likes: { type: "number", sortable: true } };
    const aged = (age) => db.selectFrom("post").select(["id", "likes", age.as("age")]);
    const bound = () => aged(sql`${now} - pay_grade`);
    for (const query of [bound, () => db.selectFrom(bound().as("aged")).selectAll()]) {
      const { ids } = await walk(
        viewWith({ query, fields }),
        "sortField=age&sortOrder=DESC",
        5,
        () => (now += 2),
      );
      assert.deepEqual(ids, range(20));
    }
    const view = viewWith({
      query: () => aged(sql`CASE WHEN CURRENT_TIMESTAMP IS NOT NULL THEN id END`),
      fields,
    });
    assert.equal((await get(view, "pageSize=5&sortField=age")).cursor, null);
    assert.ok((await get(view, "pageSize=5&sortField=likes")).cursor);
  });

  test("a cursor that is damaged, or of another query, is refused", async () => {
    const { view } = await posts({ parameters: { board: String } });
    const query = "sortField=likes&pageSize=5&pageNo=2";
    const { cursor } = await get(view, "sortField=likes&pageSize=5");
    const flipped = cursor.slice(0, 30) + (cursor[30] === "A" ? "B" : "A") + cursor.slice(31);
    for (const [asked, text] of [
      ...["1.", "x", `2${cursor.slice(1)}`, flipped, cursor.slice(0, -3), `1.${"A".repeat(3000)}`].map(
        (text) => [query, text],
      ),
      ...["sortOrder=DESC", "filters[likes]=1;", "board=2"].map((other) => [`${query}&${other}`, cursor]),
      ["sortField=pay_grade", cursor],
    ]) {
      const { status, body } = await get(view, asked, { "view[cursor]": text });
      assert.deepEqual([status, body.param], [400, "view[cursor]"], `${asked} ${text.slice(0, 50)}`);
    }
    for (const name of ["view[total]", "view[counting]"])
      assert.equal((await get(view, query, { [name]: "-1" })).body.param, name);
  });

  test("a cursor stays within the rows of whoever sends it", async () => {
    const { db, viewWith } = await posts();
    let owner = 1;
    const view = viewWith({
      query: () => db.selectFrom("post").select(["id", "likes"]).where("owner", "=", owner),
    });
    const { cursor } = await get(view, "pageSize=3");
    owner = 0;
    assert.deepEqual((await get(view, "pageSize=3&pageNo=2", { "view[cursor]": cursor })).ids, [6, 8, 10]);
  });

  test("values that the user is not sent get no cursor, or with a secret an encrypted one", async () => {
    const { db, viewWith } = await posts();
    const all = () => db.selectFrom("post").selectAll();
    const hiding = [
      {},
      {
        query: () => db.selectFrom("post").select(["id", sql`0`.as("pay_grade")]),
        fields: { pay_grade: { column: "post.pay_grade", type: "number", sortable: true } },
      },
      { query: all, mapRows: (rows) => rows.map(({ id }) => ({ id })) },
    ];
    for (const options of hiding) {
      const open = await walk(viewWith(options), "sortField=pay_grade&sortOrder=DESC", 8);
      assert.deepEqual([open.ids, open.cursors], [range(20).reverse(), [null, null]]);
      const sealed = await walk(
        viewWith({ ...options, cursorSecret: SECRET }),
        "sortField=pay_grade&sortOrder=DESC",
        8,
      );
      assert.deepEqual(sealed.rows, open.rows);
      assert.doesNotMatch(Buffer.from(sealed.cursors[0].slice(2), "base64url").toString("latin1"), /76543/);
      const other = viewWith({ ...options, cursorSecret: "t".repeat(32) });
      assert.equal(
        (await get(other, "sortField=pay_grade&sortOrder=DESC", { "view[cursor]": sealed.cursors[0] }))
          .status,
        400,
      );
    }
    const camel = db.withPlugin(new CamelCasePlugin());
    const fields = { payGrade: { type: "number", sortable: true } };
    const shown = viewWith({
      db: camel,
      query: () => camel.selectFrom("post").select(["id", "payGrade"]),
      fields,
    });
    assert.ok((await walk(shown, "sortField=payGrade", 8)).cursors.every(Boolean));
    assert.throws(() => viewWith({ cursorSecret: "short" }), /32 characters/);
  });

  test("a query that no cursor would follow exactly goes by offset", async () => {
    const { db, viewWith } = await posts({}, "CREATE TABLE two (n INTEGER); INSERT INTO two VALUES (1), (2)");
    const post = db.selectFrom("post");
    for (const query of [
      post.select("id").orderBy("likes"),
      post.select("id").distinct(),
      post.select("id").groupBy("id"),
    ]) {
      const view = viewWith({ query: () => query });
      const { ids, cursors } = await walk(view, "", 7);
      assert.deepEqual([ids, cursors], [(await get(view, "")).ids, [null, null]]);
    }
    const repeating = viewWith({ query: () => post.crossJoin("two").select("id") });
    assert.equal((await get(repeating, "pageSize=3")).cursor, null);
    const shadowing = viewWith({
      query: () => post.select(["id", sql`0`.as("likes")]),
      cursorSecret: SECRET,
    });
    assert.equal((await get(shadowing, "pageSize=3&sortField=likes")).cursor, null);
  });

  test("a sort by an ENUM, or by long texts, has all its rows", async () => {
    const database = await open("");
    const { db, exec } = database;
    const labels = "('1', '2', '10')";
    const [before, type] = {
      postgres: [`CREATE TYPE size AS ENUM ${labels};`, "size"],
      mysql: ["", `ENUM${labels}`],
      sqlite: ["", "TEXT"],
    }[kindOf(database)];
    const rows = range(9).map(
      (id) => `(${id}, '${[1, 2, 10][id % 3]}', '${"x".repeat(id % 2 ? 3000 : 1)}${id % 4}')`,
    );
    await exec(
      `${before} CREATE TABLE shirt (id INTEGER PRIMARY KEY, size ${type}, note TEXT); INSERT INTO shirt VALUES ${rows}`,
    );
    const raw = { type: "raw", sortable: true };
    const view = createView({
      db,
      query: () => db.selectFrom("shirt").selectAll(),
      fields: { size: raw, note: raw },
    });
    for (const query of ["sortField=size", "sortField=note"])
      assert.deepEqual((await walk(view, query, 2)).ids, (await get(view, query)).ids);
  });

  test("without an exact count, a reply says that there is more, and never passes an estimate for a total", async () => {
    const digits = `(${range(10, 0)
      .map((digit) => `SELECT ${digit} AS n`)
      .join(" UNION ALL ")})`;
    const fill = `INSERT INTO post (id, likes) SELECT 100 + a.n + 10 * b.n + 100 * c.n + 1000 * d.n + 10000 * e.n, 5
      FROM ${[..."abcde"].map((name) => `${digits} AS ${name}`)} WHERE e.n < 2`;
    const database = await posts({}, fill);
    const { view, log, exec, isMysql } = database;
    await exec(isMysql ? "ANALYZE TABLE post" : "ANALYZE post");
    const said = async (query) => ({ ...(await get(view, `pageSize=2&${query}`)).body, rows: undefined });

    assert.deepEqual(await said("view[counting]=none"), { rows: undefined, hasMore: true });
    assert.deepEqual(await said("view[counting]=none&pageNo=10010"), { rows: undefined, total: 20_020 });
    assert.equal(countsIn(log), 0);
    const { estimatedTotal, ...rest } = await said("view[counting]=estimate");
    assert.deepEqual(rest, { rows: undefined, hasMore: true });
    assert.ok(
      estimatedTotal > 15_000 && estimatedTotal < 25_000 && estimatedTotal % 100 === 0,
      String(estimatedTotal),
    );
    assert.deepEqual(await said("view[counting]=estimate&filters[likes]=5;"), {
      rows: undefined,
      hasMore: true,
    });
    assert.deepEqual(await said("view[counting]=estimate&filters[likes]=;2"), { rows: undefined, total: 20 });
  });
});
