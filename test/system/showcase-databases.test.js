// The showcase as two processes on each database server, beside one on SQLite.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import { freshMysql } from "../support/mysql.js";
import { launchBrowser, openPage, startShowcase } from "../support/pages.js";
import { freshPostgres } from "../support/postgres.js";
import { needs } from "../support/services.js";

const [ZURICH, BERN] = [2657896, 2661552];
const TOKEN = { cookie: "XSRF-TOKEN=token", "X-XSRF-TOKEN": "token" };

/** SQLite reads some decimals one bit off. */
const rounded = (_, value) => (typeof value === "number" ? Number(value.toPrecision(14)) : value);
const get = async ({ url }, path) => JSON.parse(await (await fetch(url + path)).text(), rounded);
function post({ url }, path, body = {}, method = "POST") {
  const headers = { ...TOKEN, "content-type": "application/json" };
  return fetch(url + path, { method, headers, body: JSON.stringify(body) });
}

function testShowcase(freshDatabase) {
  let database, first, second, onSqlite;
  before(async () => {
    database = await freshDatabase();
    const start = () => startShowcase({ DATABASE_URL: database.url });
    [first, second, onSqlite] = await Promise.all([start(), start(), startShowcase()]);
  });
  after(async () => {
    await Promise.all([first, second, onSqlite].map((showcase) => showcase?.stop()));
    await database.drop();
  });

  test("two processes that start on an empty database fill it once", async () => {
    for (const showcase of [first, second]) assert.equal((await get(showcase, "/api/cities")).total, 135_233);
  });

  test("it answers as it does on SQLite", async () => {
    const sorts = ["id", "name", "country", "countryName", "population", "latitude"].flatMap((field) =>
      ["ASC", "DESC"].flatMap((order) =>
        [1, 120, 270, 541].map(
          (page) => `cities?sortField=${field}&sortOrder=${order}&pageSize=250&pageNo=${page}`,
        ),
      ),
    );
    for (const path of [
      ...sorts,
      "cities?sortField=countryName,population&sortOrder=ASC,DESC&pageNo=2000",
      "cities?search=ZÜRI&sortField=name",
      "cities?search=a&sortField=name&pageNo=4000",
      "cities?filters[name]=san&filters[population]=1000.5;1e30&filters[country][]=US&filters[country][]=MX&pageNo=2",
      "cities?filters[isCapital]=1&filters[latitude]=;-33.5",
      "orders?sortField=customerId&sortOrder=DESC&filters[categoryId]=5&filters[isPaid]=0",
      "orders?sortField=placedAt&filters[placedAt]=2026-01-01;2026-01-31&filters[shipping]=courier",
      "orders?sortField=total&filters[ipAddress]=198.51.100&search=crepe",
      "orders?customer=434",
      "users?search=otter-1",
      "countries",
      "stops?tourId=1",
      `cities/${ZURICH}`,
    ]) {
      const [actual, expected] = await Promise.all(
        [first, onSqlite].map((showcase) => get(showcase, `/api/${path}`)),
      );
      assert.deepEqual(actual, expected, path);
      assert.ok((expected.rows ?? expected).length > 0 || expected.id, `${path} found nothing.`);
    }
  });

  test("a city that is edited in the browser on one process has changed on the other", async (t) => {
    const browser = await launchBrowser();
    const page = await openPage(t, browser, `${first.url}/cities?search=zurich`);
    t.after(() => browser.close());
    const row = page.locator(`[data-object-id="${ZURICH}"]`);
    await row.getByRole("button", { name: "Actions" }).click();
    await page.getByRole("menuitem", { name: "Edit" }).click();
    await page.getByRole("textbox", { name: "Name" }).fill("Zürich am Søe");
    await page.getByRole("button", { name: "Save" }).click();
    await row.getByText("Zürich am Søe").waitFor();

    await page.goto(`${second.url}/server?search=zurich+am+soe`);
    await row.getByText("Zürich am Søe").waitFor();
  });

  test("ids and texts that a database cannot hold are no server error", async () => {
    for (const id of ["1.5", "99999999999", "1e30", "x", "%00"])
      assert.equal((await fetch(`${first.url}/api/cities/${id}`)).status, 404);
    const trashed = await post(first, `/api/cities/${ZURICH}/trash`, { reason: "a\0b" });
    assert.equal((await trashed.json()).deleteReason, "ab");
    const changes = [
      { id: "x", values: { country: "DE" } },
      { id: ZURICH, values: { country: "DE" } },
      { id: BERN, values: { country: "D\0E" } },
    ];
    const batch = await post(first, "/api/cities/batch", { changes });
    assert.equal(batch.status, 200);
    assert.deepEqual(
      (await batch.json()).failed.map(({ status }) => status),
      [404, 422],
    );
    assert.equal((await get(second, `/api/cities/${ZURICH}`)).countryName, "Germany");
  });

  test("a new city gets a tour with themes and a stop, which go with the tour", async () => {
    const create = async (path, values) => {
      const reply = await post(first, `/api/${path}`, values);
      assert.equal(reply.status, 201, await reply.clone().text());
      return reply.json();
    };
    const city = await create("cities", {
      name: "Søby",
      country: "DK",
      population: 9,
      latitude: 54.9,
      longitude: 10.25,
    });
    assert.equal(city.countryName, "Denmark");
    const values = {
      name: "Ærø",
      status: "draft",
      country: "DK",
      cityId: city.id,
      startsOn: "2028-02-29",
      price: 99.9,
      themeIds: [2, 7],
    };
    const { id } = await create("tours", values);
    await create(`stops?tourId=${id}`, { cityId: city.id, arrivesOn: "2028-03-01", nights: 2 });
    const [tour] = (await get(second, "/api/tours?filters[themeIds]=7&search=ærø")).rows;
    // The drivers give a DECIMAL as text.
    assert.deepEqual(tour, { ...tour, ...values, id, price: "99.90", cityName: "Søby" });

    const moved = await post(first, `/api/tours/${id}`, { country: "SE" }, "PATCH");
    assert.deepEqual((await moved.json()).fieldErrors, { cityId: "Søby is in Denmark." });
    assert.equal((await post(first, `/api/tours/${id}`, {}, "DELETE")).status, 204);
    assert.equal((await get(second, `/api/stops?tourId=${id}`)).total, 0);
  });

  test("an import's new orders get their own numbers, and the price of a new product", async () => {
    const product = { name: "Søby stool", categoryId: 8, price: 19.9, stock: 1, isListed: true };
    assert.equal((await post(first, "/api/products", product)).status, 201);
    const customer = await (
      await post(first, "/api/customers", { username: "new", email: "new@example.com" })
    ).json();
    const changes = [1, 3].map((quantity) => ({
      values: { product: product.name, customerId: customer.id, status: "open", quantity },
    }));
    const { rows } = await (await post(first, "/api/orders/batch", { changes })).json();
    assert.deepEqual(
      rows.map(({ id, total }) => [id, total]),
      [
        [22_001, 19.9],
        [22_002, 59.7],
      ],
    );
    assert.equal((await get(second, `/api/customers/${customer.id}`)).revenue, 79.6);
  });

  test("all matching cities are deleted but the capital, and a reset brings them back", async () => {
    const austrian = async () => (await get(second, "/api/cities?filters[country]=AT")).total;
    const expectedCount = await austrian();
    await post(first, "/api/cities/bulk/delete", { filters: { country: "AT" }, expectedCount });
    assert.equal(await austrian(), 1);
    await post(first, "/api/cities/reset");
    assert.equal(await austrian(), expectedCount);
  });
}

describe("the showcase on PostgreSQL", needs("TEST_DATABASE_URL"), () => testShowcase(freshPostgres));
describe("the showcase on MariaDB", needs("TEST_MYSQL_URL"), () =>
  testShowcase(() => freshMysql(undefined, { characterSet: "latin1" })),
);
