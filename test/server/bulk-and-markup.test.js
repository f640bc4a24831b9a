import assert from "node:assert/strict";
import { before, test } from "node:test";
import { sql } from "kysely";
import { createView, html } from "suite-elements/server";
import { onEachDatabase } from "../support/databases.js";
import { ask } from "../support/sqlite.js";

const SCHEMA = `CREATE TABLE post ("postId" INTEGER PRIMARY KEY, title TEXT, board INTEGER, "isLocked" INTEGER);
    INSERT INTO post VALUES (1, 'a', 1, 0), (2, 'ab', 1, 1), (3, 'b', 1, 0), (4, 'a', 2, 0), (5, '"><script>a', 1, 0)`;

function postsIn({ db }) {
  return createView({
    db,
    idColumn: "post.postId",
    pageSize: 3,
    defaultSort: "title",
    parameters: { board: Number },
    isAccessible: ({ parameters }) => parameters.board === 1,
    query: ({ parameters }) => db.selectFrom("post").selectAll().where("board", "=", parameters.board),
    fields: {
      title: { sortable: true, searchable: true, filter: "text" },
      isLocked: { filter: "select", options: [0, 1].map((value) => ({ value, label: "" })) },
    },
  });
}

const MATCHING = { search: "a", filters: {}, parameters: { board: 1 }, except: ["5"], expectedCount: 2 };

const requestFor = (query) => new Request(`http://localhost/posts?${query}`);
const GRID = { id: "posts", label: "Posts", columns: [{ field: "title", label: "Title" }] };
const idsIn = (markup) => [...markup.matchAll(/data-object-id="(\d+)"/g)].map(([, id]) => Number(id));

onEachDatabase((open) => {
  let database;
  before(async () => (database = await open(SCHEMA)));
  const posts = () => postsIn(database);

  async function bulk(body, query = "", headers = { "content-type": "application/json" }) {
    const ran = [];
    const run = (rows, { reason }) => void ran.push(...rows.map(({ postId }) => `${postId}${reason}`));
    const reply = await ask(posts().bulk({ availableIf: "!isLocked", run }), query, {
      method: "POST",
      headers,
      body: JSON.stringify(body),
    });
    return { ...reply, ran };
  }

  test("all matching stays within the parameters, the exceptions and availability", async () => {
    assert.deepEqual(await bulk({ ...MATCHING, reason: "!" }), {
      status: 200,
      body: { count: 1, failed: [] },
      ran: ["1!"],
    });
  });

  test("ids outside the view, or not available, are refused one by one", async () => {
    const { body, ran } = await bulk({ ids: [1, "2", "4"] }, "board=1");
    assert.deepEqual(
      [ran, body.failed.map(({ id, message }) => `${id} ${message}`)],
      [["1"], ["2 This item does not allow it.", "4 This item was not found."]],
    );
  });

  test("ids may be more than a statement can bind, and of any shape", async () => {
    const odd = ["01", "1.0", "1\0", "9".repeat(19), "x", "{1}", '"', "NULL"];
    const many = Array.from({ length: 70_000 }, (_, index) => index + 5);
    assert.deepEqual((await bulk({ ids: [...odd, ...many] }, "board=1")).ran, ["5"]);
    assert.deepEqual((await bulk({ ...MATCHING, except: [...odd, ...many] })).ran, ["1"]);
  });

  test("nothing runs for another count, without access, or for a bad body", async () => {
    const cases = [
      [{ ...MATCHING, expectedCount: 3 }, 409],
      [{ ...MATCHING, parameters: { board: 2 } }, 403],
      [{ ...MATCHING, expectedCount: undefined }, 400],
      [{ ...MATCHING, filters: { unknown: "1" } }, 400],
      [{ ...MATCHING, filters: { title: null } }, 400],
      [{ ...MATCHING, except: "5" }, 400],
      [{ ...MATCHING, reason: "x".repeat(4_000_000) }, 413],
      [{ ...MATCHING, reason: "a\0" }, 400],
      [[], 400],
    ];
    for (const [body, expected] of cases) {
      const { status, ran } = await bulk(body);
      assert.deepEqual([status, ran], [expected, []]);
    }
    assert.equal((await bulk(MATCHING, "", { "content-type": "text/plain" })).status, 415);
  });

  test("markup keeps users' text as text, in cells, attributes and links", async () => {
    const view = posts();
    const request = requestFor('board=1&search="><script>');
    const item = ({ title }) => html`<h2 title="${title}">${title}</h2>`;
    for (const { markup, template } of [
      await view.renderGrid(request, GRID),
      await view.renderList(request, { ...GRID, item }),
    ]) {
      assert.deepEqual([idsIn(markup), idsIn(template)], [[5], [5]]);
      assert.doesNotMatch(String(markup), /<script/);
      assert.match(String(markup), /id-field="postId"/);
    }
  });

  test("a bad query falls back to the nearest valid view, whose links keep the other parameters", async () => {
    const { markup, total } = await posts().renderGrid(
      requestFor("board=1&pageNo=99&sortField=secret&filters[isLocked]=7&filters[x]=1"),
      GRID,
    );
    assert.deepEqual([idsIn(markup), total], [[3], 4]);
    assert.match(String(markup), /href="\?board=1" rel="prev"/);
    assert.match(String(markup), /href="\?board=1&#38;sortField=title&#38;sortOrder=DESC"/);
    await assert.rejects(posts().renderGrid(requestFor("board=2"), GRID), { status: 403 });
  });

  test("a raw OR, a union and a limit in the view's query cannot widen a search or a bulk action", async () => {
    const { db } = await open(
      "CREATE TABLE post (id INTEGER PRIMARY KEY, title TEXT); INSERT INTO post VALUES (1, 'a'), (2, 'b'), (3, 'b')",
    );
    const all = () => db.selectFrom("post").selectAll();
    const queries = [
      () => all().where(sql`id = 1 or id = 2`),
      () =>
        all()
          .where("id", "=", 2)
          .union(all().where("id", "=", 1)),
      () => all().orderBy("id").limit(2),
    ];
    for (const query of queries) {
      const view = createView({
        db,
        query,
        idColumn: "post.id",
        fields: { title: { searchable: true, sortable: true } },
      });
      assert.deepEqual((await ask(view, "search=b&sortField=title")).body, {
        rows: [{ id: 2, title: "b" }],
        total: 1,
      });
      const ran = [];
      const init = {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: '{"ids": [2, 3]}',
      };
      await ask(view.bulk({ run: (rows) => void ran.push(...rows) }), "", init);
      assert.deepEqual(ran, [{ id: 2, title: "b" }]);
    }
  });
});
