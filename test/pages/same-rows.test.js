// The grid in a real browser and the kit on SQLite are given the same rows and queries, and must agree.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { createView, prepareColumns } from "suite-elements/server";
import { launchBrowser, openPage } from "../support/pages.js";
import { ask, memoryDatabase } from "../support/sqlite.js";

const TIME_ZONE = "America/New_York";
const PHRASES = { "group.a": "Ärzte", "group.b": "Bäcker" };
const CATEGORIES = [{ value: 1 }, { value: 2, parent: 1 }, { value: 3, parent: 2 }, { value: 4 }].map(
  (option) => ({ ...option, label: "·" }),
);
const ADDRESSES = [
  "192.0.2.1",
  "::ffff:c000:201",
  "::FFFF:192.0.2.17",
  "::ffff:a00:1",
  "2001:db8::1",
  "2001:0db8:0000:0000:0000:0000:0000:0001",
];
const FILTERS = {
  name: "text",
  group: "i18n-text",
  amount: "numeric",
  time: "time",
  active: "boolean",
  category: "category",
  address: "ip-address",
  id: "object-id",
  status: "select",
  userId: "user",
};
const SORTABLE = ["name", "amount", "time"];

const orBlank = (arbitrary) => fc.oneof({ weight: 5, arbitrary }, fc.constantFrom(null, ""));
const wordOf = (letters, maxLength) => fc.string({ unit: fc.constantFrom(...letters), maxLength });
// Small alphabets make ties and near ties likely.
const words = fc.oneof(
  wordOf("aAáÁàäÄ", 3),
  wordOf("sSßšeéÉ -", 3),
  wordOf("oOøØöœzZžłLlİıiÿŸyñnæçđþ'’_%.1", 5),
);
const numbers = fc.integer({ min: -8, max: 24 }).map((halves) => halves / 2);
const seconds = fc.integer({ min: 0, max: 16 }).map((step) => Date.UTC(2025, 2, 8) / 1000 + step * 5 * 3600);
const iso = (time) => new Date(time * 1000).toISOString();
const times = fc.oneof(
  seconds,
  seconds.map((time) => time * 1000),
  seconds.map(iso),
  seconds.map((time) => iso(time).slice(0, 10)),
  seconds.map((time) => `${iso(time).slice(0, 19)}+05:30`),
  seconds.map((time) => iso(time).slice(0, 19).replace("T", " ")),
  fc.constant(0),
);
const smallIds = fc.integer({ min: 1, max: 4 });

const tables = fc
  .array(
    fc.record({
      name: orBlank(words),
      group: orBlank(fc.constantFrom(...Object.keys(PHRASES), "Gärtner")),
      amount: orBlank(fc.oneof(numbers, numbers.map(String))),
      time: orBlank(times),
      active: orBlank(fc.constantFrom(0, 1, "0", "1", "true", "False")),
      category: orBlank(smallIds),
      address: orBlank(fc.constantFrom(...ADDRESSES)),
      status: orBlank(fc.constantFrom("open", "Open", "1", "01")),
      userId: orBlank(fc.oneof(smallIds, smallIds.map(String))),
    }),
    { minLength: 10, maxLength: 40, size: "max" },
  )
  // Each table has one true word, so that the browser cannot take its names for numbers.
  .map((rows) => [{ name: "word" }, ...rows].map((row, index) => ({ ...row, id: index + 1 })));

const range = (bound) =>
  fc.tuple(fc.option(bound, { freq: 3 }), fc.option(bound, { freq: 3 })).map((bounds) => bounds.join(";"));
const oneOrSome = (value) => fc.oneof(value, fc.array(value, { minLength: 1, maxLength: 3 }));
const filterValues = {
  name: wordOf("aÄsßeoøziy%_'", 2),
  group: fc.constantFrom("ar", "ÄCK", "group"),
  amount: range(numbers),
  time: range(times),
  active: fc.constantFrom("0", "1"),
  category: oneOrSome(smallIds.map(String)),
  address: fc.constantFrom(...ADDRESSES, "192.0", "10.0.0.1", "db8", "0"),
  id: oneOrSome(fc.constantFrom("1", "2", "02", "x")),
  status: oneOrSome(fc.constantFrom("open", "1", "01")),
  userId: oneOrSome(fc.constantFrom("1", "2", "01")),
};
const queries = fc.record({
  search: fc.oneof({ weight: 4, arbitrary: fc.constant("") }, filterValues.name),
  sort: fc.uniqueArray(
    fc.record({ field: fc.constantFrom(...SORTABLE), order: fc.constantFrom("ASC", "DESC") }),
    { selector: ({ field }) => field, maxLength: 2 },
  ),
  filters: fc
    .array(fc.oneof(...Object.entries(filterValues).map(([id, value]) => fc.tuple(fc.constant(id), value))), {
      maxLength: 2,
    })
    .map(Object.fromEntries),
});

async function kitView(prepared) {
  // Columns without a type keep whatever they are given, as a loosely kept table does.
  const names = Object.keys(FILTERS).filter((name) => name !== "id");
  const { db, raw } = memoryDatabase(
    `CREATE TABLE item (id INTEGER PRIMARY KEY, ${names.map((name) => `"${name}"`)})`,
  );
  if (prepared) await prepareColumns(db, "item", { name: "text", amount: "number", time: "time" });
  const fields = Object.fromEntries(
    Object.entries(FILTERS).map(([name, filter]) => [name, { filter, sortable: SORTABLE.includes(name) }]),
  );
  Object.assign(fields.name, { prepared, searchable: true });
  Object.assign(fields.group, { phrases: () => PHRASES });
  Object.assign(fields.category, { options: CATEGORIES, descendants: true });
  const insert = raw.prepare(`INSERT INTO item (id, ${names.map((name) => `"${name}"`)})
    SELECT value ->> 'id', ${names.map((name) => `value ->> '${name}'`)} FROM json_each(?)`);
  return {
    view: createView({
      db,
      query: () => db.selectFrom("item").select("id"),
      fields,
      timeZone: TIME_ZONE,
      pageSize: 100,
    }),
    fill: (rows) => (raw.exec("DELETE FROM item"), insert.run([JSON.stringify(rows)])),
  };
}

function toParams({ search, sort, filters }) {
  const params = new URLSearchParams({
    search,
    sortField: sort.map(({ field }) => field),
    sortOrder: sort.map(({ order }) => order),
  });
  for (const [id, value] of Object.entries(filters)) {
    for (const item of [value].flat())
      params.append(`filters[${id}]${Array.isArray(value) ? "[]" : ""}`, item);
  }
  return params;
}

test("browser and kit give the same rows in the same order", async (t) => {
  const browser = await launchBrowser();
  const page = await openPage(t, browser);
  t.after(() => browser.close());
  await page.addScriptTag({ path: "dist/suite-elements.js" });
  await page.evaluate(
    ([filters, options, config]) => {
      globalThis.SuiteElements.configure(config);
      document.body.innerHTML =
        '<grid-view paging="none"><grid-column field="name"></grid-column></grid-view>';
      for (const [field, type] of Object.entries(filters)) {
        document.body.firstChild.addFilter({
          field,
          type,
          ...(type === "category" && { options, descendants: true }),
        });
      }
    },
    [FILTERS, CATEGORIES, { timeZone: TIME_ZONE, phrases: PHRASES }],
  );
  const kits = [await kitView(false), await kitView(true)];

  let rowsCompared = 0;
  const agree = async (rows, batch) => {
    const inBrowser = await page.evaluate(
      async ([rows, batch]) => {
        const grid = Object.assign(document.querySelector("grid-view"), { rows });
        const results = [];
        for (const query of batch) {
          await grid.setQuery(query);
          results.push(
            [...grid.querySelectorAll("[data-object-id]")].map((row) => Number(row.dataset.objectId)),
          );
        }
        return results;
      },
      [rows, batch],
    );
    for (const { view, fill } of kits) {
      fill(rows);
      for (const [index, query] of batch.entries()) {
        const { body } = await ask(view, toParams(query));
        assert.deepEqual(body.rows?.map(({ id }) => id) ?? body, inBrowser[index]);
        rowsCompared += body.total;
      }
    }
  };
  const numRuns = Number(process.env.RUNS ?? 120);
  await fc.assert(
    fc.asyncProperty(tables, fc.array(queries, { minLength: 1, maxLength: 12, size: "max" }), agree),
    { seed: 2026, numRuns, interruptAfterTimeLimit: 100_000, markInterruptAsFailure: true },
  );
  assert.ok(rowsCompared > 10_000, `Only ${rowsCompared} rows were compared.`);
});
