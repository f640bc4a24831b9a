import assert from "node:assert/strict";
import { it } from "node:test";
import { CamelCasePlugin, sql } from "kysely";
import { createResources } from "suite-elements/server";
import { ANYONE, blame, clientOf, onEachNamedDatabase, rowsOf } from "../support/resources.js";

const SHOP = `
  CREATE TABLE maker (maker_id $KEY, full_name varchar(5) NOT NULL, secret varchar(9));
  CREATE TABLE item (code $KEY, name varchar(9) NOT NULL, note varchar(9), stock integer NOT NULL DEFAULT 0,
    price decimal(6,2), since date, seen $INSTANT, maker integer);
  CREATE TABLE stocked (maker integer NOT NULL, item integer NOT NULL, PRIMARY KEY (item, maker));
  CREATE TABLE keyless (n integer NOT NULL UNIQUE);
  INSERT INTO maker VALUES (1, 'Bolt', 'a'), (2, 'Acme', 'b');
  INSERT INTO item (code, name, maker) VALUES (1, 'nail', 1), (2, 'screw', 2);
  INSERT INTO stocked VALUES (1, 2);`;
const fieldDefaults = { writable: true, sortable: true, filter: true };

onEachNamedDatabase((open) => {
  async function shop(options) {
    const { db } = await open(SHOP);
    const api = createResources({ db, endpoint: "/api", fieldDefaults, ...ANYONE, ...options });
    const { send } = clientOf(api);
    const codes = async (query) => (await send("GET", `/item?${query}`)).body.rows.map(({ code }) => code);
    return { db, api, send, codes };
  }

  it("takes keys, types and rules from the table", async () => {
    const { db, api, send, codes } = await shop({ allColumns: true });
    const makers = await api.add("maker", { path: "makers", fields: { secret: false } });
    const through = { table: "stocked", from: "item", to: "maker" };
    await api.add("item", { fields: { maker: makers, price: "currency", makers: { through } } });
    await api.add("stocked");

    assert.deepEqual(Object.keys((await send("GET", "/makers/1")).body), ["maker_id", "full_name", "_etag"]);
    assert.deepEqual(blame(await send("PATCH", "/makers/1", { secret: "x" })), [422, "secret"]);
    assert.equal((await send("GET", "/stocked/2,1")).body.item, 2);
    assert.equal((await send("POST", "/stocked", { item: 1, maker: 2 })).status, 201);
    assert.deepEqual(blame(await send("POST", "/item", {})), [422, "name"]);
    const wrong = { code: 7, name: "0123456789", stock: 1.5, price: "x", since: "x", seen: "x", maker: 3 };
    for (const [name, value] of Object.entries(wrong))
      assert.deepEqual(blame(await send("POST", "/item", { name: "a", [name]: value })), [422, name]);

    const values = { name: "tack", note: "", since: "2025-03-08", maker: 1, makers: [2] };
    const { body, headers } = await send("POST", "/item", values);
    assert.equal(headers.get("Location"), `/api/item/${body.code}`);
    assert.deepEqual([body.since, body.makers], ["2025-03-08", [2]]);
    assert.equal((await rowsOf(db, "item", "code")).at(-1).note, null);
    assert.deepEqual(await codes("search=scr"), [2]);
    assert.deepEqual(await codes("sortField=name&sortOrder=DESC"), [body.code, 2, 1]);
    assert.deepEqual(await codes("filters[maker]=2"), [2]);
    for (const path of ["", "/", "/maker", "/items", "/item/1/x", "/constructor"])
      assert.equal((await send("GET", path)).status, 404, path);
  });

  it("sends and writes only what is asked for, also under CamelCasePlugin", async () => {
    const { db } = await open(SHOP);
    const api = createResources({ db: db.withPlugin(new CamelCasePlugin()), endpoint: "/api/", ...ANYONE });
    const { send } = clientOf(api);
    await api.add("maker", { fields: { fullName: "text" } });
    await api.add("maker", { path: "all", allColumns: true, fieldDefaults });
    assert.deepEqual(Object.keys((await send("GET", "/maker/1")).body), ["makerId", "fullName", "_etag"]);
    assert.deepEqual(blame(await send("PATCH", "/maker/1", { fullName: "x" })), [422, "fullName"]);
    assert.equal((await send("PATCH", "/all/1", { fullName: "x" })).body.fullName, "x");
  });

  it("needs a yes from the group's guard and from the resource's own", async () => {
    const { api, send } = await shop({
      identify: (request) => request.headers.get("Roles") ?? "",
      isAccessible: ({ user }) => user.includes("staff"),
      canCreate: undefined,
      canUpdate: ({ code }) => code === 1,
      canDelete: () => "0",
    });
    await api.add("item", {
      fields: { note: {} },
      isAccessible: ({ user }) => user.includes("sales"),
      canUpdate: (_, { values }) => values.note !== "no",
      canDelete: () => true,
    });
    await api.add("maker", { isAccessible: undefined });
    const status = async (Roles, method, path, body) => (await send(method, path, body, { Roles })).status;
    for (const roles of ["staff", "sales"]) assert.equal(await status(roles, "GET", "/item"), 403);
    assert.equal(await status("sales", "GET", "/maker"), 403);
    assert.equal(await status("staff sales", "PATCH", "/item/1", { note: "yes" }), 200);
    for (const request of [
      ["PATCH", "/item/1", { note: "no" }],
      ["PATCH", "/item/2", { note: "yes" }],
      ["DELETE", "/item/1"],
      ["POST", "/item", {}],
    ])
      assert.equal(await status("staff sales", ...request), 403);
  });

  it("searches and sorts by a joined name", async () => {
    const { db, api, send, codes } = await shop();
    await api.add("item", {
      query: () =>
        db
          .selectFrom("item")
          .leftJoin("maker", "maker.maker_id", "item.maker")
          .select(["item.code", "item.name", "maker.full_name as makerName"]),
      fields: { name: { column: "item.name" }, makerName: { type: "text", column: "maker.full_name" } },
    });
    assert.deepEqual(
      [await codes("sortField=makerName&sortOrder=ASC"), await codes("search=bolt")],
      [[2, 1], [1]],
    );
    assert.deepEqual(blame(await send("PATCH", "/item/1", { makerName: "x" })), [422, "makerName"]);
    assert.equal((await send("PATCH", "/item/1", { name: "pin" })).body.makerName, "Bolt");
  });

  it("keeps a column that is left out from a query's rows too", async () => {
    const { db, api, send } = await shop();
    await api.add("maker", {
      query: () => db.selectFrom("maker").selectAll(),
      fields: { full_name: "text", secret: false },
      canUpdate: ({ secret }) => secret === "a",
    });
    const replies = [
      (await send("GET", "/maker")).body.rows[0],
      (await send("GET", "/maker/1")).body,
      (await send("PATCH", "/maker/1", { full_name: "Nut" })).body,
    ];
    for (const row of replies) assert.deepEqual(Object.keys(row), ["maker_id", "full_name", "_etag"]);
  });

  it("names a column with a digit as CamelCasePlugin does", async () => {
    const { db } = await open(`
      CREATE TABLE place (part_1 integer PRIMARY KEY, address_line_1 varchar(9), pin_2 varchar(9));
      INSERT INTO place VALUES (7, 'Mill Lane', 'x');`);
    const options = { endpoint: "/api", allColumns: true, fieldDefaults, ...ANYONE };
    const api = createResources({ db: db.withPlugin(new CamelCasePlugin()), ...options });
    const { send } = clientOf(api);
    await api.add("place", { fields: { pin_2: false } });
    const { _etag, ...row } = (await send("GET", "/place/7")).body;
    assert.deepEqual(row, { part1: 7, addressLine1: "Mill Lane" });
    const change = (addressLine1) => send("PATCH", "/place/7", { addressLine1 }, { "If-Match": _etag });
    assert.equal((await change("High St")).body.addressLine1, "High St");
    assert.equal((await change("Low St")).status, 412);
    assert.equal((await send("GET", "/place?filters[addressLine1]=high")).body.total, 1);
  });

  it("neither searches nor sorts a field that is only a filter", async () => {
    const { api, send, codes } = await shop({ allColumns: true });
    const filter = (value) => sql`name LIKE ${`${value}%`}`;
    await api.add("item", { fields: { start: { type: "text", filter } } });
    assert.deepEqual([await codes("filters[start]=n"), await codes("search=scr")], [[1], [2]]);
    assert.equal((await send("GET", "/item?sortField=start")).status, 400);
  });

  it("finds no record by a link that the user is not sent", async () => {
    const { db, api, codes } = await shop({ fieldDefaults: { filterModes: true } });
    await db.insertInto("stocked").values({ maker: 2, item: 1 }).execute();
    const makers = await api.add("maker", { scope: () => ({ secret: "b" }) });
    const through = { table: "stocked", from: "item", to: "maker" };
    await api.add("item", { fields: { makers: { through, options: makers, filter: true } } });
    assert.deepEqual([await codes("filters[makers]=1"), await codes("filters[makers]=2")], [[], [1]]);
    assert.deepEqual(await codes("filters[makers]=1&filterModes[makers]=not"), [1, 2]);
  });

  it("names a mistake when a resource is added", async () => {
    const { db, api } = await shop({ allColumns: true });
    const makers = api.add("maker");
    await makers;
    for (const [table, options, message] of [
      ["maker", {}, /at \/api\/maker already/],
      ["missing", {}, /no table "missing"/],
      ["keyless", {}, /no primary key/],
      ["item", { fields: { maker: makers } }, /not a promise/],
      ["item", { fields: { maker: undefined } }, /not undefined/],
      ["item", { fields: { nte: false } }, /no column "nte"/],
      ["item", { fields: { nte: { writable: false } } }, /no column "nte"/],
      ["item", { fields: { note: "txet" } }, /no field type/],
      ["item", { query: () => db.selectFrom("item") }, /allColumns: false/],
      ["item", { identify: () => "admin" }, /cannot set identify/],
      ["item", { canDelete: false }, /canDelete must be a function/],
      ["item", { scop: () => ({}) }, /scop/],
      ["item", { fieldDefaults: { writable: () => false } }, /true or false/],
      ["item", Promise.resolve({ isAccessible: () => false }), /not a promise/],
      ["maker", { path: "m", fields: Promise.resolve({ secret: false }) }, /not a promise/],
      ["item", { path: "a/b" }, /path must be/],
    ])
      await assert.rejects(api.add(table, options), message);
    assert.throws(() => createResources({ db, endpoint: "/api", isAccesible: () => false }), /isAccesible/);
  });
});
