// Summaries, groups, counts, modes and trees, as the kit answers them. same-rows.test.js compares them with the browser's.
import assert from "node:assert/strict";
import { before, test } from "node:test";
import { CamelCasePlugin, ParseJSONResultsPlugin, sql } from "kysely";
import { createOptions, createResource, createResources, createView } from "suite-elements/server";
import { askBulk } from "../support/bulk.js";
import { idsFrom, onEachDatabase, openSqlite } from "../support/databases.js";
import { ask } from "../support/sqlite.js";

const SCHEMA = `
  CREATE TABLE sale (id INTEGER PRIMARY KEY, shop INTEGER, country VARCHAR(9), price DECIMAL(9, 2), paid INTEGER,
    seller_id INTEGER, seller VARCHAR(9), parent_id INTEGER, marks VARCHAR(30));
  INSERT INTO sale VALUES
    (1, 1, 'DE', 0.1, 1, 7, 'Zoe', NULL, '["a","b","a"]'), (2, 1, 'DE', 0.2, 0, 8, 'Ann', 1, '["b"]'),
    (3, 1, 'de', 5, 1, 7, 'Zoe', 2, '[]'), (4, 1, NULL, NULL, NULL, NULL, NULL, 2, NULL),
    (5, 1, ' ', 1.25, 0, 8, 'Ann', 6, NULL), (6, 2, 'FR', 1000, 1, 9, 'Bob', NULL, '["c"]');
  CREATE TABLE tag (id INTEGER PRIMARY KEY, name VARCHAR(9));
  INSERT INTO tag VALUES (1, 'new'), (2, 'hot'), (3, 'secret'), (7, 'Seven');
  CREATE TABLE sale_tag (sale_id INTEGER, tag_id INTEGER);
  INSERT INTO sale_tag VALUES (1, 1), (1, 1), (1, 2), (2, 2), (3, 3), (6, 1);
  CREATE TABLE code (id CHAR(4) PRIMARY KEY, up CHAR(4));
  INSERT INTO code VALUES ('a', NULL), ('b', 'a');
  CREATE TABLE loose (id INTEGER PRIMARY KEY, kind INTEGER, word VARCHAR(60), ratio DOUBLE PRECISION, whole BIGINT)`;
const ALL = { summary: true, groupable: true, facet: true, filterModes: true, sortable: true };
const FIELDS = {
  id: { ...ALL, filter: "select" },
  country: { ...ALL, filter: "select", searchable: true },
  price: { ...ALL, type: "currency", filter: true },
  paid: { ...ALL, type: "boolean", filter: true },
  seller_id: { ...ALL, type: "select", filter: true, labelField: "seller", sortAs: "label" },
  shop: { filter: "select" },
};

const pairs = (list) => list.map(({ value, count }) => [value, count]);
const opened = (...values) => `view[group]=${encodeURIComponent(JSON.stringify(values))}`;
async function reply(view, query) {
  const { status, body } = await ask(view, query);
  assert.equal(status, 200, body.message);
  return body;
}
async function refusal(view, query) {
  const { status, body } = await ask(view, query);
  assert.equal(status, 400, query);
  return body;
}
/** The whole tree, as `1(2(3) 4)`. A star marks a row that is there only as an ancestor. */
async function treeOf(view, query = "", level = "view[roots]=1") {
  const { rows, total } = await reply(view, `${query}&${level}`);
  assert.equal(total, rows.length);
  const branches = [];
  for (const { id, childCount, _isAncestor } of rows) {
    const below = `view[parent]=${id}`;
    assert.equal(childCount, (await reply(view, `${query}&${below}`)).total);
    branches.push(
      `${id}${_isAncestor ? "*" : ""}${childCount ? `(${await treeOf(view, query, below)})` : ""}`,
    );
  }
  return branches.join(" ");
}

onEachDatabase((open) => {
  let db, sales;
  const viewOf = (options) =>
    createView({
      db,
      query: () => db.selectFrom("sale").selectAll().where("shop", "=", 1),
      fields: FIELDS,
      parentColumn: "parent_id",
      ...options,
    });
  async function looseView(rows, fields, options) {
    await db.deleteFrom("loose").execute();
    await db
      .insertInto("loose")
      .values(rows.map((row, at) => ({ id: at + 1, ...row })))
      .execute();
    return createView({
      db,
      query: () => db.selectFrom("loose").selectAll(),
      fields,
      pageSize: 1000,
      ...options,
    });
  }
  before(async () => {
    ({ db } = await open(SCHEMA));
    sales = viewOf();
  });

  test("a summary is over all matching rows of the view's own query", async () => {
    const kinds = "view[summary]=price:sum,price:avg,price:min,price:max,price:count,country:count";
    const { rows, total, summary } = await reply(sales, `pageSize=1&${kinds}`);
    assert.deepEqual([rows.length, total], [1, 5]);
    assert.deepEqual(summary, {
      price: { sum: 6.55, avg: 1.6375, min: 0.1, max: 5, count: 4 },
      country: { count: 3 },
    });
    assert.equal((await reply(sales, `filters[country]=DE&${kinds}`)).summary.price.sum, 0.3);
    assert.deepEqual((await reply(sales, `filters[id]=4&${kinds}`)).summary.price, {
      sum: null,
      avg: null,
      min: null,
      max: null,
      count: 0,
    });
    assert.deepEqual(Object.keys(await reply(sales, "view[summary]=&view[parent]=")), ["rows", "total"]);
  });

  test("a wide grid gets a sum for each of its columns", async () => {
    const names = Array.from({ length: 250 }, (_, one) => `month${one}`);
    const view = createView({
      db,
      query: () => db.selectFrom("sale").select(["id", ...names.map((name) => `price as ${name}`)]),
      fields: Object.fromEntries(names.map((name) => [name, { type: "currency", summary: true }])),
    });
    const { summary } = await reply(view, `view[summary]=${names.map((name) => `${name}:sum`)}`);
    assert.deepEqual(Object.values(summary), Array(250).fill({ sum: 1006.55 }));
  });

  test("sums of floats, text and large integers are exact, also in groups", async () => {
    const view = await looseView(
      [
        ...Array(10).fill({ kind: 1, word: "0.1", ratio: 0.1, whole: "9000000000000000001" }),
        { kind: 2, word: "12345678901234567890.123456789", ratio: 0.1 + 0.2, whole: -1 },
        { kind: 2, word: " 1e-40 ", ratio: 1e21, whole: 2 },
        { kind: 2, word: "n/a", ratio: -1234.5678, whole: null },
      ],
      { kind: ALL, word: ALL, ratio: ALL, whole: ALL },
    );
    const { groups, summary } = await reply(
      view,
      "view[groupBy]=kind&view[summary]=word:sum,ratio:sum,whole:sum",
    );
    const sums = (figures) => Object.values(figures).map(({ sum }) => sum);
    assert.deepEqual(sums(groups[0].summary), [1, 1, "90000000000000000010"]);
    assert.deepEqual(sums(groups[1].summary), [
      `12345678901234567890.123456789${"0".repeat(30)}1`,
      "999999999999999998765.73220000000000004",
      1,
    ]);
    assert.equal(summary.whole.sum, "90000000000000000011");
    for (const field of ["word", "ratio", "whole"]) {
      for (const { value, count } of (await reply(view, `view[groupBy]=${field}`)).groups)
        assert.equal((await reply(view, `view[groupBy]=${field}&${opened(value)}`)).total, count, `${value}`);
    }
  });

  test("groups have blanks last, are paged, and open down to their rows", async () => {
    const by = "view[groupBy]=country,paid&view[summary]=price:sum";
    const top = await reply(sales, by);
    assert.deepEqual(pairs(top.groups), [
      ["de", 1],
      ["DE", 2],
      [null, 2],
    ]);
    assert.deepEqual(
      top.groups.map(({ summary }) => summary.price.sum),
      [5, 0.3, 1.25],
    );
    const paged = await reply(sales, `${by}&sortField=country&sortOrder=DESC&pageSize=1&pageNo=2`);
    assert.deepEqual([pairs(paged.groups), paged.total], [[["de", 1]], 3]);
    assert.deepEqual(pairs((await reply(sales, `${by}&${opened(null)}`)).groups), [
      [false, 1],
      [null, 1],
    ]);
    assert.deepEqual(await idsFrom(sales, `${by}&${opened("DE", false)}`), [2]);
    assert.deepEqual(await idsFrom(sales, `${by}&${opened(null, null)}`), [4]);
    assert.deepEqual(await idsFrom(sales, `${by}&${opened("FR", true)}`), []);
    assert.deepEqual((await reply(sales, "view[groupBy]=seller_id")).groups, [
      { value: 8, label: "Ann", count: 2 },
      { value: 7, label: "Zoe", count: 2 },
      { value: null, count: 1 },
    ]);
  });

  test("days are those of the zone, also where its clocks change at midnight or skip a day", async () => {
    const starts = [
      "1969-12-31T12:00Z",
      "2006-10-29T00:00Z",
      "2011-12-30T07:00Z",
      "2018-11-04T00:00Z",
      "2024-12-31T15:00Z",
    ];
    const times = starts.flatMap((start) =>
      Array.from(
        { length: 14 },
        (_, step) => Date.parse(start) + Math.floor(step / 2) * 9e6 + 30_000 * (step % 2) - 1,
      ),
    );
    const view = await looseView(
      [
        ...times.map((time) => ({ whole: time, word: new Date(time).toISOString() })),
        { word: "soon", whole: 0 },
      ],
      { whole: { ...ALL, type: "time", timeUnit: "ms" }, word: { ...ALL, type: "time" } },
    );
    const cases = [
      ["America/St_Johns", "whole", "day"],
      ["Pacific/Apia", "word", "day"],
      ["America/Sao_Paulo", "whole", "day"],
      ["Asia/Kathmandu", "word", "month"],
      ["Pacific/Kiritimati", "whole", "year"],
    ];
    for (const [timeZone, field, unit] of cases) {
      const format = new Intl.DateTimeFormat("sv", { timeZone });
      const periods = times.map((time) => format.format(time).slice(0, { day: 10, month: 7, year: 4 }[unit]));
      const counts = [...new Set(periods)]
        .sort()
        .map((value) => [value, periods.filter((own) => own === value).length]);
      const by = `view[groupBy]=${field}:${unit}&view[timeZone]=${timeZone}`;
      assert.deepEqual(pairs((await reply(view, by)).groups), [...counts, [null, 1]], by);
      for (const [value, count] of [...counts, [null, 1]])
        assert.equal((await reply(view, `${by}&${opened(value)}`)).total, count, `${by} ${value}`);
    }
  });

  test("a facet counts under the other filters", async () => {
    const { facets, total } = await reply(
      sales,
      "filters[country]=DE&filters[paid]=1&view[facets]=country,paid",
    );
    assert.equal(total, 1);
    assert.deepEqual(pairs(facets.country), [
      ["de", 1],
      ["DE", 1],
    ]);
    assert.deepEqual(pairs(facets.paid), [
      [false, 1],
      [true, 1],
    ]);
  });

  test("a category counts its subtree", async () => {
    const options = [{ value: 1 }, { value: 7, parent: 1 }, { value: 8, parent: 7 }, { value: 9 }];
    const view = viewOf({
      fields: { seller_id: { filter: "category", descendants: true, options, facet: true } },
    });
    const { facets } = await reply(view, "view[facets]=seller_id");
    assert.deepEqual(pairs(facets.seller_id), [
      [1, 4],
      [7, 4],
      [8, 2],
      [9, 0],
      [null, 1],
    ]);
  });

  test("modes narrow, are echoed and offered, and hold for all matching", async () => {
    const isNot = "filters[country]=DE&filterModes[country]=not";
    assert.deepEqual(await idsFrom(sales, isNot), [3, 4, 5]);
    assert.deepEqual(await idsFrom(sales, "filterModes[country]=blank"), [4, 5]);
    assert.deepEqual(
      await idsFrom(sales, "filterModes[country]=filled&filters[price]=;1&filterModes[price]=not"),
      [3],
    );
    assert.deepEqual((await reply(sales, isNot)).filterModes, { country: "not" });

    const view = viewOf();
    const offers = async () => (await view(new Request("http://localhost/"))).headers.get("Suite-Offers");
    assert.equal(await offers(), "filterModes");
    const body = { filters: { country: "DE" }, filterModes: { country: "not" }, expectedCount: 3 };
    assert.deepEqual((await askBulk(view, body)).ran.map(({ id }) => id).sort(), [3, 4, 5]);
    assert.equal(await offers(), "digest, filterModes");
    const { digest } = await reply(view, `${isNot}&view[digest]=1`);
    assert.equal((await askBulk(view, { ...body, expectedDigest: digest })).body.count, 3);
    for (const filterModes of [
      { paid: "not" },
      { country: "blank" },
      { country: "" },
      { shop: "blank" },
      ["not"],
    ]) {
      const { status, body: error, ran } = await askBulk(view, { ...body, filterModes, expectedCount: 2 });
      assert.deepEqual([status, ran], [400, []]);
      assert.match(error.param, /^filterModes/);
    }
  });

  test("a tree keeps orphans and circles, and shows matches under their ancestors", async () => {
    assert.equal(await treeOf(sales), "1(2(3 4)) 5");
    assert.equal(await treeOf(sales, "filters[id]=4"), "1*(2*(4))");
    assert.deepEqual(await idsFrom(sales, "view[parent]=6"), []);
    const parents = { 1: 1, 2: 10, 3: 99, 4: 9, 5: 4, 9: 2, 10: 9 };
    const view = await looseView(
      Object.entries(parents).map(([id, kind]) => ({ id: Number(id), kind })),
      { id: FIELDS.id },
      { parentColumn: "kind" },
    );
    assert.equal(await treeOf(view), "1 2(9(4(5) 10)) 3");
    assert.equal(
      await treeOf(view, "sortField=id&sortOrder=DESC&filters[id][]=2&filters[id][]=5"),
      "2(9*(4*(5)))",
    );
    assert.equal(await treeOf(view, "filters[id]=2"), "2");
  });

  test("nothing tells of a row that mapRows drops, or of a field that is hidden", async () => {
    const dropping = viewOf({ mapRows: (rows) => rows.filter(({ id }) => id !== 2) });
    const { groups, summary, facets } = await reply(
      dropping,
      "view[groupBy]=country&view[summary]=price:sum&view[facets]=seller_id",
    );
    assert.deepEqual(
      [groups[1].count, summary.price.sum, facets.seller_id[1]],
      [1, 6.35, { value: 8, count: 1 }],
    );
    assert.equal(await treeOf(dropping), "1 3 4 5");

    const hiding = (name) =>
      viewOf({ mapRows: (rows) => rows.forEach((row) => row.id === 2 && delete row[name]) });
    const cases = [
      ["price", "view[summary]=price:max"],
      ["price", "view[facets]=price"],
      ["price", `view[groupBy]=price&${opened("0.2")}`],
      ["seller", "view[groupBy]=seller_id"],
      ["parent_id", "view[roots]=1"],
    ];
    for (const [name, query] of cases) {
      assert.equal((await refusal(hiding(name), query)).param, query.split("=")[0]);
      await reply(hiding("shop"), query);
    }

    const selecting = (...more) =>
      viewOf({ query: () => db.selectFrom("sale").select(["id", "seller_id", ...more]) });
    assert.match((await refusal(selecting(), "view[summary]=price:sum")).message, /"price"/);
    assert.match((await refusal(selecting(), "view[facets]=country")).message, /"country"/);
    const tagged = (select, mapRows) =>
      viewOf({
        query: () => select(db.selectFrom("sale").innerJoin("tag", "tag.id", "seller_id").selectAll("sale")),
        idColumn: "sale.id",
        fields: { seller_id: { groupable: true, labelField: "tag.name" } },
        mapRows,
      });
    const labelIn = async (view) => (await reply(view, "view[groupBy]=seller_id")).groups[0].label;
    const withName = (query) => query.select("tag.name as title");
    assert.deepEqual(
      [await labelIn(tagged((query) => query)), await labelIn(tagged(withName))],
      [undefined, "Seven"],
    );
    await refusal(
      tagged(withName, (rows) => rows.map((row) => ({ ...row, title: "…" }))),
      "view[groupBy]=seller_id",
    );
    assert.ok((await reply(selecting(), "view[groupBy]=seller_id")).groups.every(({ label }) => !label));
    const masked = selecting(sql`CASE WHEN shop = 1 THEN price END`.as("price"));
    assert.equal((await reply(masked, "view[summary]=price:max")).summary.price.max, 5);
  });

  test("a join, a grouped query and plugins change no answer", async () => {
    const joined = viewOf({
      query: () =>
        db.selectFrom("sale").leftJoin("tag", "tag.id", "sale.id").selectAll("tag").selectAll("sale"),
      idColumn: "sale.id",
    });
    assert.equal(
      (await reply(joined, "view[groupBy]=paid&view[summary]=price:sum")).summary.price.sum,
      1006.55,
    );
    const grouped = createView({
      db,
      query: () =>
        db
          .selectFrom("sale")
          .select(["shop", sql`sum(price)`.as("takings")])
          .groupBy("shop"),
      idColumn: "shop",
      fields: { takings: { summary: true } },
    });
    assert.equal((await reply(grouped, "view[summary]=takings:max")).summary.takings.max, 1000);
    const plugged = db.withPlugin(new CamelCasePlugin()).withPlugin(new ParseJSONResultsPlugin());
    const view = createView({
      db: plugged,
      query: () => plugged.selectFrom("sale").select(["id", "sellerId", "parentId", "marks"]),
      fields: { sellerId: ALL, marks: ALL },
      parentColumn: "parentId",
    });
    assert.equal(
      (await reply(view, "view[groupBy]=sellerId,marks&view[group]=[9]")).groups[0].value,
      '["c"]',
    );
    assert.equal(await treeOf(view), "1(2(3 4)) 6(5)");
  });

  test("a resource counts the offered ids of its lists, and labels groups from its options", async () => {
    const query = () => db.selectFrom("tag").where("name", "<>", "secret");
    const options = createOptions({ query, value: "id", label: "name" });
    const list = { type: "select", list: true, filter: true, facet: true, filterModes: true };
    const resource = createResource({
      db,
      table: "sale",
      endpoint: "/view",
      scope: () => ({ shop: 1 }),
      fields: {
        seller_id: { options, groupable: true },
        marks: list,
        tags: { ...list, options, through: { table: "sale_tag", from: "sale_id", to: "tag_id" } },
      },
    });
    const { facets, groups } = await reply(resource, "view[facets]=tags,marks&view[groupBy]=seller_id");
    assert.deepEqual(pairs(facets.tags), [
      [1, 1],
      [2, 2],
      [null, 3],
    ]);
    assert.deepEqual(pairs(facets.marks), [
      ["a", 1],
      ["b", 2],
      [null, 3],
    ]);
    assert.deepEqual(
      groups.map(({ label }) => label),
      ["Seven", undefined, undefined],
    );
    assert.deepEqual(await idsFrom(resource, "filterModes[tags]=blank"), [3, 4, 5]);
    assert.deepEqual(await idsFrom(resource, "filterModes[marks]=filled"), [1, 2]);
    assert.deepEqual(await idsFrom(resource, "filters[tags]=1&filterModes[tags]=not"), [2, 3, 4, 5]);

    const api = createResources({ db, endpoint: "/", allColumns: true, fieldDefaults: { summary: true } });
    await api.add("sale", { path: "view" });
    assert.equal((await reply(api, "view[summary]=price:sum")).summary.price.sum, 1006.55);
    await refusal(api, "view[groupBy]=price");
  });

  test("a list in a column is filtered by its ids, so that is not spares the rows that hold one", async () => {
    const words = [
      '["a", "b"]',
      '[7, "é/\\""]',
      '["A", "ab", "x,\\"a\\""]',
      "a",
      "[oops",
      "[]",
      null,
      '["7"]',
    ];
    await looseView(
      words.map((word) => ({ word })),
      {},
    );
    const word = { type: "select", list: true, filter: true, facet: true, filterModes: true };
    const resource = createResource({ db, table: "loose", endpoint: "/view", fields: { word } });
    for (const { value, count } of (await reply(resource, "view[facets]=word")).facets.word) {
      const query = value === null ? "filterModes[word]=blank" : `filters[word]=${encodeURIComponent(value)}`;
      assert.equal((await reply(resource, query)).total, count, query);
    }
    const body = { filters: { word: ["a", "7"] }, filterModes: { word: "not" }, expectedCount: 4 };
    assert.deepEqual((await askBulk(resource, body)).ran.map(({ id }) => id).sort(), [3, 5, 6, 7]);
  });

  test("a number is one group, however many zeros it ends in", async () => {
    const view = await looseView([{ word: "1.5" }, { word: "1.500000000000000000" }], {
      word: { ...ALL, type: "number" },
    });
    assert.deepEqual(pairs((await reply(view, "view[groupBy]=word")).groups), [[1.5, 2]]);
  });

  test("a mask holds for a column that is named with its table, and a star only for its own table", async () => {
    const masked = (query) =>
      query.select(
        ["country", "parent_id"].map((name) => sql`CASE WHEN id = 2 THEN ${sql.ref(name)} END`.as(name)),
      );
    const fields = { country: { filter: "select", facet: true, filterModes: true } };
    const resource = createResource({
      db,
      table: "sale",
      endpoint: "/view",
      fields,
      parentColumn: "sale.parent_id",
    });
    resource.extend({ query: masked });
    assert.deepEqual(pairs((await reply(resource, "view[facets]=country")).facets.country), [
      ["DE", 1],
      [null, 5],
    ]);
    assert.deepEqual(await idsFrom(resource, "filterModes[country]=filled"), [2]);
    assert.equal(await treeOf(resource), "1(2) 3 4 5 6");

    const joined = viewOf({
      query: () => db.selectFrom("sale").innerJoin("tag", "tag.id", "sale.id").selectAll("sale"),
      idColumn: "sale.id",
      fields: { name: ALL },
    });
    assert.match((await refusal(joined, "view[groupBy]=name")).message, /does not select/);
  });

  test("mapRows hides blanks too, and rows that their id does not single out", async () => {
    const removing = viewOf({ mapRows: (rows) => rows.forEach((row) => delete row.price) });
    await refusal(removing, "filters[id]=4&view[summary]=price:count");
    const dropping = viewOf({ idColumn: "parent_id", mapRows: (rows) => rows.filter(({ id }) => id !== 1) });
    assert.match((await refusal(dropping, "view[summary]=id:min")).message, /single out/);
  });

  test("a mode that cannot be applied is refused", async () => {
    const body = { filters: { price: ";" }, filterModes: { price: "not" }, expectedCount: 5 };
    const { status, ran } = await askBulk(viewOf(), body);
    assert.deepEqual([status, ran], [400, []]);
    const fields = { mine: { filter: () => true, filterModes: true } };
    const resource = createResource({ db, table: "sale", endpoint: "/view", fields });
    assert.equal((await refusal(resource, "filterModes[mine]=blank")).param, "filterModes[mine]");
  });

  test("ids of a fixed length make a tree", async () => {
    const view = createView({ db, query: () => db.selectFrom("code").selectAll(), parentColumn: "up" });
    const [root] = (await reply(view, "view[roots]=1")).rows;
    assert.equal(root.childCount, 1);
    assert.equal((await reply(view, `view[parent]=${encodeURIComponent(root.id)}`)).total, 1);
  });
});

test("a column that ignores letter case merges neither groups nor parents", async () => {
  const { db } = await openSqlite(`CREATE TABLE item (id TEXT PRIMARY KEY, up TEXT COLLATE NOCASE);
    INSERT INTO item VALUES ('a', NULL), ('b', 'a'), ('c', 'A')`);
  const query = () => db.selectFrom("item").selectAll();
  const view = createView({ db, query, fields: { up: ALL }, parentColumn: "up" });
  assert.equal(await treeOf(view), "a(b) c");
  assert.equal((await reply(view, "view[groupBy]=up")).total, 3);
  assert.deepEqual(await idsFrom(view, `view[groupBy]=up&${opened("A")}`), ["c"]);
});

test("bytes and infinities are groups that open", async () => {
  const { db } = await openSqlite(`CREATE TABLE item (id INTEGER PRIMARY KEY, odd);
    INSERT INTO item VALUES (1, x'ff01'), (2, 9e999), (3, NULL)`);
  const view = createView({ db, query: () => db.selectFrom("item").selectAll(), fields: { odd: ALL } });
  assert.deepEqual(pairs((await reply(view, "view[groupBy]=odd")).groups), [
    ["FF01", 1],
    [null, 2],
  ]);
  assert.deepEqual(await idsFrom(view, `view[groupBy]=odd&${opened("FF01")}`), [1]);
  assert.deepEqual(await idsFrom(view, `view[groupBy]=odd&${opened(null)}`), [2, 3]);
});

test("the links of rows outside the scope count towards no limit", async () => {
  const { db } = await openSqlite(`${SCHEMA};
    WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < 50001) INSERT INTO sale_tag SELECT 6, id FROM n`);
  const through = { table: "sale_tag", from: "sale_id", to: "tag_id" };
  const tags = { through, options: [{ value: 2, label: "hot" }], filter: true, filterModes: true };
  const resource = createResource({
    db,
    table: "sale",
    endpoint: "/view",
    scope: () => ({ shop: 1 }),
    fields: { tags },
  });
  assert.deepEqual(await idsFrom(resource, "filterModes[tags]=filled"), [1, 2]);
});

test("markup follows the modes in its address, says so, and keeps them and the groups in its links", async () => {
  const { db } = await openSqlite(SCHEMA);
  const options = [{ value: "DE", label: "Germany" }];
  const fields = { ...FIELDS, country: { ...FIELDS.country, options } };
  const view = createView({ db, query: () => db.selectFrom("sale").selectAll(), fields });
  const columns = [{ field: "price", label: "Price", summary: "sum", facet: true }];
  const render = (query) =>
    view.renderGrid(new Request(`http://localhost/?${query}`), { id: "s", label: "S", columns });

  const { markup, total, filterModes } = await render(
    "groupBy=paid&filters[country]=DE&filterModes[country]=not",
  );
  assert.deepEqual([total, filterModes], [4, { country: "not" }]);
  assert.match(`${markup}`, /<grid-view [^>]*data-filter-modes="{&(quot|#34);country/);
  assert.match(`${markup}`, /<th [^>]*data-filter-modes data-summary="sum" data-facet/);
  assert.match(`${markup}`, /href="\?groupBy=paid&[^"]*filterModes%5Bcountry%5D=not"/);
  const refused = await render("filters[country]=XX&filterModes[country]=not&filterModes[price]=filled");
  assert.deepEqual([refused.total, refused.filterModes], [5, { price: "filled" }]);
});

test("what a view does not allow, or what is past a limit, gets a 400 that names the parameter", async () => {
  const { db, log } = await openSqlite(`CREATE TABLE item (id INTEGER PRIMARY KEY, up INTEGER, plain);
    WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < 100002) INSERT INTO item SELECT id, id - 1, 0 FROM n`);
  const viewOf = (options) =>
    createView({
      db,
      query: () => db.selectFrom("item").selectAll(),
      fields: { id: ALL, plain: { filter: "text" } },
      ...options,
    });
  const view = viewOf({ parentColumn: "up" });
  const unread = [
    ...["plain:sum", "id", "id:median", "__proto__:sum", Array(251).fill("id:sum")].map(
      (text) => `view[summary]=${text}`,
    ),
    ...["plain", "id:week", "id,", "id,id,id,id,id,id", "x".repeat(20_000)].map(
      (text) => `view[groupBy]=${text}`,
    ),
    ...["DE", "{}", "[[1]]", "[1,2]", '["\\u0000"]', `["${"x".repeat(501)}"]`].map(
      (text) => `view[group]=${text}&view[groupBy]=id`,
    ),
    "view[group]=[1]",
    "view[timeZone]=Mars/Olympus&view[groupBy]=id:day",
    "view[facets]=plain",
    "view[facets]=id&view[facets]=id",
    "view[roots]=1&view[groupBy]=id",
    "view[roots]=1&view[parent]=1",
    "filterModes[plain]=blank",
    "filterModes[id]=odd",
  ];
  for (const query of unread) assert.equal((await refusal(view, query)).param, query.split("=")[0]);
  assert.equal((await refusal(viewOf(), "view[parent]=1")).param, "view[parent]");
  assert.deepEqual(log, []);

  assert.equal((await refusal(view, `view[groupBy]=id:month&${opened("2025-13")}`)).param, "view[group]");
  for (const query of ["view[groupBy]=id", "view[facets]=id", "view[roots]=1"])
    assert.match((await refusal(view, query)).message, /^view\[\w+\] meets more than \d+/);
  const mapRows = (rows) => rows;
  assert.match((await refusal(viewOf({ mapRows }), "view[summary]=id:max")).message, /mapRowsOnlyAdds/);
  const trusted = viewOf({ mapRows, mapRowsOnlyAdds: true });
  assert.equal((await reply(trusted, "view[summary]=id:max")).summary.id.max, 100_002);
});
