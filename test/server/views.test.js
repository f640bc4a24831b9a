import assert from "node:assert/strict";
import { test } from "node:test";
import { DummyDriver, Kysely, MssqlAdapter, MssqlQueryCompiler, sql } from "kysely";
import { createOptions, createView, HttpError, prepareColumns } from "suite-elements/server";
import { idsFrom, onEachDatabase } from "../support/databases.js";
import { ask } from "../support/sqlite.js";

const SCHEMA = `
  CREATE TABLE board (id INTEGER PRIMARY KEY, title TEXT, "parentId" INTEGER);
  INSERT INTO board VALUES (1, 'Zoo', NULL), (2, 'Äpfel', 1), (3, 'Bücher', NULL);
  CREATE TABLE post (id INTEGER PRIMARY KEY, title TEXT, "boardId" INTEGER, likes TEXT, secret TEXT);
  INSERT INTO post VALUES (1, 'Zürich', 1, 5, 'x'), (2, '50% off', 2, 0, 'x'), (3, 'O''Brien', 3, '', 'x'), (4, 'a_b', 1, -5, 'x');`;

function postsIn(database, options) {
  const view = createView({
    db: database.db,
    query: () =>
      database.db
        .selectFrom("post")
        .innerJoin("board", "board.id", "post.boardId")
        .select(["post.id", "post.title"]),
    idColumn: "post.id",
    fields: {
      title: { column: "post.title", sortable: true, searchable: true, filter: "text" },
      boardId: {
        sortable: true,
        sortBy: "board.title",
        filter: "select",
        options: [1, 2, 3].map((value) => ({ value, label: "" })),
      },
      likes: { sortable: true, filter: "numeric" },
      time: { column: "likes", filter: "time" },
      liked: { column: "likes", filter: "boolean" },
      address: { column: "secret", filter: "ip-address" },
    },
    ...options,
  });
  return { ...database, view };
}

const BAD_INPUT = [
  ["sortField=secret", "sortField"],
  ["sortField=constructor", "sortField"],
  ["sortField=title&sortOrder=ASC;DROP", "sortOrder"],
  ["pageSize=1001", "pageSize"],
  ["pageSize=0", "pageSize"],
  ["pageNo=abc", "pageNo"],
  [`pageNo=${"9".repeat(30)}`, "pageNo"],
  ["filters[secret]=x", "filters[secret]"],
  ["filters[__proto__]=x", "filters[__proto__]"],
  ["filters[likes]=1;2;3", "filters[likes]"],
  ["filters[likes]=1e999;", "filters[likes]"],
  ["filters[likes][from]=1", "filters[likes][from]"],
  ["filters[time]=2025-02-30;", "filters[time]"],
  ["filters[liked]=maybe", "filters[liked]"],
  ["filters[address]=home", "filters[address]"],
  ["filters[boardId]=9", "filters[boardId]"],
  ["filters[title][]=a&filters[title][]=b", "filters[title]"],
  [`filters[title]=${"x".repeat(501)}`, "filters[title]"],
  ["filters[boardId][]=1&".repeat(201), "filters[boardId]"],
  ["search=a%00", "search"],
];

onEachDatabase((open) => {
  const posts = async (options) => postsIn(await open(SCHEMA), options);

  test("a view answers a page and the total", async () => {
    const { view } = await posts({ defaultSort: "-title" });
    assert.deepEqual((await ask(view, "pageSize=3&pageNo=2")).body, {
      rows: [{ id: 2, title: "50% off" }],
      total: 4,
    });
    assert.deepEqual((await ask(view, "pageNo=999")).body, { rows: [], total: 4 });
  });

  test("it sorts by an alternative column, with several keys, and blanks last", async () => {
    const { view } = await posts();
    assert.deepEqual(await idsFrom(view, "sortField=boardId,likes&sortOrder=ASC,ASC"), [2, 3, 4, 1]);
    assert.deepEqual(await idsFrom(view, "sortField=likes&sortOrder=DESC"), [1, 2, 4, 3]);
  });

  test("text is literal, and never reaches SQL as text", async () => {
    const { view, log } = await posts();
    const found = { zurich: [1], "%": [2], "O'Brien": [3], _: [4], "'); DROP TABLE post; --": [] };
    for (const [text, ids] of Object.entries(found)) {
      for (const name of ["search", "filters[title]"])
        assert.deepEqual(await idsFrom(view, `${name}=${encodeURIComponent(text)}`), ids);
    }
    assert.doesNotMatch(log.join(), /zurich|brien|drop table/i);
  });

  for (const [query, param] of BAD_INPUT) {
    test(`${query.slice(0, 40)} gets a 400 that names ${param}, and runs no SQL`, async () => {
      const { view, log } = postsIn(await open(""));
      const { status, body } = await ask(view, query);
      assert.deepEqual([status, body.param, log], [400, param, []]);
      assert.ok(body.message.startsWith(param));
    });
  }

  test("isAccessible sees the user and the parameters, and comes before all else", async () => {
    const { db } = await open(SCHEMA);
    const view = createView({
      db,
      identify: (request) => request.headers.get("x-user"),
      parameters: {
        board(value) {
          if (!/^\d+$/.test(value)) throw new RangeError("must be a number");
          if (value === "9") throw new HttpError(404, "unknown_board", "There is no such board.");
          return Number(value);
        },
      },
      isAccessible: async ({ user, parameters }) => user === "admin" || parameters.board === 2,
      query: ({ parameters }) => db.selectFrom("post").select("id").where("boardId", "=", parameters.board),
    });
    assert.deepEqual(await idsFrom(view, "board=1", { headers: { "x-user": "admin" } }), [1, 4]);
    assert.deepEqual(await idsFrom(view, "board=2"), [2]);
    assert.equal((await ask(view, "board=1&sortField=unknown")).status, 403);
    assert.equal((await ask(view, "board=x")).body.param, "board");
    assert.equal((await ask(view, "board=9")).status, 404);
    assert.equal((await ask(view, "board=2", { method: "POST" })).status, 405);
    const { status, headers } = await view.bulk({ run() {} })(new Request("http://localhost/?board=2"));
    assert.deepEqual([status, headers.get("Allow")], [405, "POST"]);
  });

  test("a plugin adds a column, a filter of its own and a change of the rows", async () => {
    const { view } = await posts();
    view.extend({
      query: (query) => query.select("board.title as board"),
      fields: { longer: { filter: (value) => sql`length(post.title) > ${Number(value)} OR post.id = 4` } },
      mapRows: (rows) => rows.map((row) => ({ ...row, title: undefined })),
    });
    assert.deepEqual((await ask(view, "filters[longer]=6&filters[boardId]=2")).body, {
      rows: [{ id: 2, board: "Äpfel" }],
      total: 1,
    });
  });

  test("a field may be an alias, and a query may be distinct, grouped or numbered", async () => {
    const { db, isMysql } = await open(SCHEMA);
    const integer = sql.raw(isMysql ? "SIGNED" : "INTEGER");
    const joined = () => db.selectFrom("post").innerJoin("board", "board.id", "post.boardId");
    const rowsOf = async (query, fields, params) =>
      (await ask(createView({ db, query, fields, idColumn: "board.id" }), params)).body.rows;
    const name = { sortable: true, filter: "text" };
    const boards = () => joined().select(["board.id", "board.title as name"]);

    assert.deepEqual(
      await rowsOf(() => boards().distinct(), { name }, "sortField=name&sortOrder=DESC&filters[name]=O"),
      [{ id: 1, name: "Zoo" }],
    );
    const counted = () =>
      boards()
        .select(sql`CAST(count(*) AS ${integer})`.as("posts"))
        .groupBy(["board.id", "board.title"]);
    const fields = { posts: { type: "number", sortable: true }, likes: { filter: "numeric" } };
    assert.deepEqual(await rowsOf(counted, fields, "sortField=posts&filters[likes]=;9"), [
      { id: 2, name: "Äpfel", posts: 1 },
      { id: 1, name: "Zoo", posts: 2 },
    ]);
    const numbered = () =>
      db.selectFrom("board").select(sql`CAST(row_number() OVER (ORDER BY id) AS ${integer})`.as("place"));
    assert.deepEqual(await rowsOf(numbered, {}, "pageSize=2&pageNo=2"), [{ place: 3 }]);
    const ordered = () => db.selectFrom("board").select("id").orderBy("id", "desc");
    assert.deepEqual(await rowsOf(ordered, {}, "pageSize=2"), [{ id: 3 }, { id: 2 }]);
  });

  test("pages of any size join up, with ties by id and blanks last in both directions", async () => {
    const titles = ["b", null, "a", "B", "b", " ", "a", "á", null, "b", ""];
    const { db } = await open("CREATE TABLE item (id INTEGER PRIMARY KEY, title TEXT)");
    await db
      .insertInto("item")
      .values(titles.map((title, id) => ({ id, title })))
      .execute();
    await prepareColumns(db, "item", { title: "text" });
    const query = () => db.selectFrom("item").select("id");
    const view = createView({ db, query, fields: { title: { prepared: true, sortable: true } } });
    for (const [order, expected] of Object.entries({
      ASC: [2, 6, 7, 0, 4, 9, 3, 1, 5, 8, 10],
      DESC: [3, 0, 4, 9, 7, 2, 6, 1, 5, 8, 10],
    })) {
      for (const size of [2, 4, 11]) {
        const ids = [];
        for (let page = 1; page <= 11 / size + 1; page++)
          ids.push(
            ...(await idsFrom(view, `sortField=title&sortOrder=${order}&pageSize=${size}&pageNo=${page}`)),
          );
        assert.deepEqual(ids, expected);
      }
    }
  });

  test("a mistake in the definition is refused at once", async () => {
    const database = await open("");
    assert.throws(
      () => postsIn(database, { fields: { a: { filter: "fuzzy" } } }),
      /"a" must be a function, or one of/,
    );
    assert.throws(() => postsIn(database, { defaultSort: "missing" }), /"missing"/);
    assert.throws(() => postsIn(database, { timeZone: "Mars/Olympus" }), /Mars/);
  });

  test("prepared columns follow another program's writes, and stay out of replies", async () => {
    const { db, exec } = await open(SCHEMA);
    await prepareColumns(db, "board", { title: "text" });
    await prepareColumns(db, "board", { title: "text" });
    await exec(
      "INSERT INTO board (id, title) VALUES (4, 'ÉCOLE'); UPDATE board SET title = 'Øl' WHERE id = 1",
    );
    const view = createView({
      db,
      query: () => db.selectFrom("board").selectAll(),
      fields: { title: { prepared: true, sortable: true, filter: "text" } },
    });
    assert.deepEqual(await idsFrom(view, "sortField=title"), [2, 3, 4, 1]);
    assert.deepEqual((await ask(view, "filters[title]=ecole")).body.rows, [
      { id: 4, title: "ÉCOLE", parentId: null },
    ]);

    await prepareColumns(db, "board", { title: "text" }, { locale: "sv" });
    assert.deepEqual(await idsFrom(view, "sortField=title"), [3, 4, 2, 1]);
  });

  test("preparing never overwrites a column of the user's, and leaves nothing behind when it fails", async () => {
    const { db } = await open(
      "CREATE TABLE item (name TEXT, name_order INTEGER); INSERT INTO item VALUES ('a', 7)",
    );
    await assert.rejects(prepareColumns(db, "item", { name: "text" }), /name_order of its own/);
    await assert.rejects(prepareColumns(db, "item", { nmae: "text" }), /item\.nmae/);
    assert.deepEqual(await db.selectFrom("item").selectAll().execute(), [{ name: "a", name_order: 7 }]);
  });

  test("an options endpoint answers by ids, by search, or with all", async () => {
    const { db } = await open(SCHEMA);
    const options = createOptions({
      query: () => db.selectFrom("board"),
      value: "id",
      label: "title",
      parent: "parentId",
    });
    const labels = async (query) => (await ask(options, query)).body.map(({ label }) => label);
    assert.deepEqual((await ask(options, "ids[]=2&ids[]=9")).body, [{ value: 2, label: "Äpfel", parent: 1 }]);
    assert.deepEqual(await labels("search=E"), ["Äpfel", "Bücher"]);
    assert.deepEqual(await labels(""), ["Äpfel", "Bücher", "Zoo"]);
    assert.equal((await ask(options, `search=${"x".repeat(501)}`)).body.param, "search");
  });
});

test("suggestions say whether there are more", async () => {
  const list = () =>
    Array.from({ length: 21 }, (_, value) => ({ value, label: value ? `Town ${value}` : "Village" }));
  const suggest = async (search) => {
    const response = await createOptions({ list })(new Request(`http://localhost/?search=${search}`));
    return [(await response.json()).length, response.headers.get("Content-Range")];
  };
  assert.deepEqual(await suggest(""), [20, "options 0-19/*"]);
  assert.deepEqual(await suggest("town"), [20, null]);
});

test("a list of all options says so if it is cut off", async () => {
  const all = async (length) => {
    const list = () => Array.from({ length }, (_, value) => ({ value, label: `Town ${value}` }));
    const response = await createOptions({ list })(new Request("http://localhost/"));
    return [(await response.json()).length, response.headers.get("Content-Range")];
  };
  assert.deepEqual(await all(5000), [5000, null]);
  assert.deepEqual(await all(5001), [5000, "options 0-4999/*"]);
});

test("another database is refused by name of those that work", async () => {
  const dialect = {
    createAdapter: () => new MssqlAdapter(),
    createDriver: () => new DummyDriver(),
    createQueryCompiler: () => new MssqlQueryCompiler(),
  };
  const db = new Kysely({ dialect });
  const query = () => db.selectFrom("post");
  const message = /needs SQLite, PostgreSQL, MySQL or MariaDB/;
  assert.throws(() => createView({ db, query }), message);
  await assert.rejects(prepareColumns(db, "post", { title: "text" }), message);
  await assert.rejects(ask(createOptions({ query, value: "id", label: "title" })), message);
});
