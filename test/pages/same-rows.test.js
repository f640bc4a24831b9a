// The grid in a real browser and the kit on each database are given the same rows and queries, and must agree:
// on the rows and their order, and on sums, groups, counts and trees.
import assert from "node:assert/strict";
import { after, before, describe, test } from "node:test";
import fc from "fast-check";
import { sql } from "kysely";
import { createView, prepareColumns } from "suite-elements/server";
import { mysqlOpener, openSqlite, postgresOpener } from "../support/databases.js";
import { launchBrowser, openPage } from "../support/pages.js";
import { totalsDrawer } from "../support/same-totals.js";
import { needs } from "../support/services.js";
import { ask } from "../support/sqlite.js";
import { quickOrThorough } from "../support/thorough.js";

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
  note: "text",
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
const KINDS = ["Zebra", "Äsop", "group.b", "Äsop", "asop"].map((label, index) => ({
  value: index + 1,
  label,
}));
/** These say no more than their type, in the same words to the grid and to the kit. */
const TYPED = {
  day: { type: "date" },
  stamp: { type: "time", timeUnit: "ms" },
  epoch: { type: "date", timeUnit: "s" },
  flag: { type: "boolean" },
  room: { type: "text", sortAs: "natural" },
  kind: { type: "select", sortAs: "label", options: KINDS },
  owner: { type: "select", sortAs: "label", labelField: "name" },
};
/** Its order is that of `id`. */
const KEY = ["shelf", "slot"];
const NAMES = [...Object.keys(FILTERS).filter((name) => name !== "id"), ...Object.keys(TYPED), ...KEY];
const SORTABLE = ["name", "amount", "time"];

const orBlank = (arbitrary) => fc.oneof({ weight: 5, arbitrary }, fc.constantFrom(null, ""));
const wordOf = (letters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...letters), maxLength, size: "max" });
// Small alphabets make ties and near ties likely.
const words = fc.oneof(
  wordOf("aAáÁàäÄ", 3),
  wordOf("sSßšeéÉ -", 3),
  wordOf("oOøØöœzZžłLlİıiÿŸyñnæçđþ'’_%.1", 5),
);
const LOOK_ALIKE = [..."abfi1  \t\n\u00a0\u3000\u00ad\u200bＡｂ１ﬁ²½\"“”″'´-–ｶﾞガカㅋㅠ𝐀"];
/** MySQL's collation does not tell these apart, so its tables get none. */
const KANA = /[ｶﾞガカ]/g;
const notes = wordOf(LOOK_ALIKE, 14);
const searches = fc.oneof(
  wordOf(LOOK_ALIKE, 3),
  wordOf('ab1  "', 7),
  fc
    .array(fc.constantFrom(..."abfi1s-'\"ガカ", "ab", "fi", '"a b"', '"1 a"'), { maxLength: 6, size: "max" })
    .map((terms) => terms.join(" ")),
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
const days = fc.oneof(
  times,
  seconds.map((time) => `${iso(time).slice(0, 19)}-11:00`),
);
/** On both sides of 1970, and of the size at which a number is taken for milliseconds. */
const unixTimes = fc.constantFrom(-90_000_000, -1, 0, 5, 86_399, 86_400, 90_000_000, 1e11 + 5, 2e11);
const smallIds = fc.integer({ min: 1, max: 4 });

const tables = fc
  .array(
    fc.record({
      name: orBlank(words),
      note: orBlank(notes),
      group: orBlank(fc.constantFrom(...Object.keys(PHRASES), "Gärtner")),
      amount: orBlank(fc.oneof(numbers, numbers.map(String))),
      time: orBlank(times),
      active: orBlank(fc.constantFrom(0, 1, "0", "1", "true", "False")),
      category: orBlank(smallIds),
      address: orBlank(fc.constantFrom(...ADDRESSES)),
      status: orBlank(fc.constantFrom("open", "Open", "1", "01")),
      userId: orBlank(fc.oneof(smallIds, smallIds.map(String))),
      day: orBlank(days),
      stamp: orBlank(unixTimes),
      epoch: orBlank(unixTimes),
      flag: orBlank(fc.constantFrom(0, 1, "0", "1", "true", "False")),
      room: orBlank(fc.oneof(wordOf("aA0129", 4), wordOf("aä019 .-", 6))),
      kind: orBlank(fc.integer({ min: 1, max: 8 })),
      owner: fc.constantFrom("q", "w"),
    }),
    { minLength: 10, maxLength: 40, size: "max" },
  )
  // Each table has one true word, so that the browser cannot take its names for numbers.
  .map((rows) =>
    [{ name: "word", owner: "q" }, ...rows].map((row, index) => ({
      ...row,
      id: index + 1,
      shelf: `a,/%${Math.floor(index / 10)}`,
      slot: index % 10,
    })),
  );

const range = (bound) =>
  fc.tuple(fc.option(bound, { freq: 3 }), fc.option(bound, { freq: 3 })).map((bounds) => bounds.join(";"));
const dayRange = range(
  fc.constantFrom("1969-12-31", "1970-01-01", "1970-01-02", "2025-03-08", "2025-03-09", "2025-03-10"),
);
const oneOrSome = (value) => fc.oneof(value, fc.array(value, { minLength: 1, maxLength: 3 }));
const filterValues = {
  name: wordOf("aÄsßeoøziy%_'", 2),
  note: wordOf(LOOK_ALIKE, 3),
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
const typedValues = {
  day: dayRange,
  stamp: dayRange,
  epoch: dayRange,
  flag: filterValues.active,
  kind: filterValues.category,
};
const sortsBy = (fields) =>
  fc.uniqueArray(fc.record({ field: fc.constantFrom(...fields), order: fc.constantFrom("ASC", "DESC") }), {
    selector: ({ field }) => field,
    maxLength: 2,
  });
const filtersWith = (values, maxLength) =>
  fc
    .array(fc.oneof(...Object.entries(values).map(([id, value]) => fc.tuple(fc.constant(id), value))), {
      maxLength,
    })
    .map(Object.fromEntries);

const plainQueries = fc.record({
  search: fc.oneof({ weight: 4, arbitrary: fc.constant("") }, filterValues.name, {
    weight: 2,
    arbitrary: searches,
  }),
  sort: sortsBy(SORTABLE),
  filters: filtersWith(filterValues, 2),
});
const typedQueries = fc.record({
  search: fc.constant(""),
  sort: sortsBy(Object.keys(TYPED)),
  filters: filtersWith(typedValues, 1),
});
/** The kit sends a day that is stored as 0 as a blank, so on stored rows the browser would differ. */
const MAY_BE_BLANK = [...Object.keys(FILTERS), "stamp", "flag", "kind"];
const queries = fc
  .tuple(
    fc.oneof({ weight: 3, arbitrary: plainQueries }, typedQueries),
    fc.constantFrom("", "", "", "not", "not", "blank", "filled"),
    fc.nat(),
  )
  .map(([query, mode, place]) => {
    const known = MAY_BE_BLANK.filter((id) => !query.search || id in FILTERS);
    const ids = mode === "not" ? Object.keys(query.filters) : known.filter((id) => !(id in query.filters));
    return { ...query, filterModes: mode && ids.length > 0 ? { [ids[place % ids.length]]: mode } : {} };
  });

const COUNTED = ["status", "userId", "active", "category"];
const LEVELS = [
  ...["name", "status", "active", "amount", "day", "flag", "room", "kind"],
  ...["time", "day", "stamp", "epoch"].flatMap((field) =>
    ["day", "month", "year"].map((unit) => `${field}:${unit}`),
  ),
];
/** What a grid shows beyond rows: its columns' summaries, and groups or a tree. */
const outlines = fc.record({
  amount: fc.constantFrom("sum", "sum", "avg", "min", "max"),
  time: fc.constantFrom("min", "max", "count"),
  day: fc.constantFrom("min", "max"),
  groupBy: fc.uniqueArray(fc.constantFrom(...LEVELS), {
    minLength: 1,
    maxLength: 2,
    selector: (level) => level.split(":")[0],
  }),
  // Both hold circles, and `amount` has many values that are no row's id.
  parentField: fc.constantFrom("", "", "", "kind", "amount"),
  filters: filtersWith(
    { status: filterValues.status, amount: filterValues.amount, active: filterValues.active },
    1,
  ),
  isNegated: fc.boolean(),
  sort: sortsBy(["name", "amount", "time", "kind"]),
});

/** `fill(rows)` stores a table, and gives the rows that the browser is to have. */
async function kitOn({ db }, prepared, fill) {
  if (prepared)
    await prepareColumns(db, "item", { name: "text", note: "text", amount: "number", time: "time" });
  const fields = Object.fromEntries(
    Object.entries(FILTERS).map(([name, filter]) => [name, { filter, sortable: SORTABLE.includes(name) }]),
  );
  for (const field of [fields.name, fields.note]) Object.assign(field, { prepared, searchable: true });
  Object.assign(fields.group, { phrases: () => PHRASES });
  Object.assign(fields.category, { options: CATEGORIES, descendants: true });
  for (const [name, field] of Object.entries(TYPED))
    fields[name] = { ...field, filter: true, sortable: true, phrases: () => PHRASES };
  for (const field of Object.values(fields))
    Object.assign(field, { summary: true, groupable: true, facet: true, filterModes: true });
  const query = () => db.selectFrom("item").selectAll();
  const view = createView({ db, query, fields, idColumn: KEY, timeZone: TIME_ZONE, pageSize: 100 });
  return {
    view,
    outlineView: (parentColumn) =>
      createView({ db, query, fields, parentColumn: parentColumn || undefined, timeZone: TIME_ZONE }),
    async fill(rows) {
      await db.deleteFrom("item").execute();
      return fill(rows, view);
    },
  };
}

const tableOf = (typeOf) =>
  `CREATE TABLE item (id INTEGER PRIMARY KEY, ${NAMES.map((name) => `"${name}" ${typeOf(name)}`)})`;

/** Columns without a type keep whatever they are given, as a loosely kept table does. */
async function looseSqlite(prepared) {
  const database = await openSqlite(tableOf(() => ""));
  const names = ["id", ...NAMES];
  return kitOn(database, prepared, async (rows) => {
    await sql`INSERT INTO item (${sql.join(names.map((name) => sql.id(name)))})
      SELECT ${sql.join(names.map((name) => sql`value ->> ${name}`))} FROM json_each(${JSON.stringify(rows)})`.execute(
      database.db,
    );
    return rows;
  });
}

const insertIntoPostgres = ({ db }, rows) =>
  sql`INSERT INTO item (${sql.join(["id", ...NAMES].map((name) => sql.id(name)))})
    SELECT ${sql.join(["id", ...NAMES].map((name) => sql.id(name)))}
    FROM json_populate_recordset(NULL::item, ${JSON.stringify(rows)})`.execute(db);

async function loosePostgres(open, prepared) {
  const database = await open(tableOf(() => "text"));
  return kitOn(database, prepared, async (rows) => (await insertIntoPostgres(database, rows), rows));
}

/** The browser gets these rows from the kit, and thus as the driver reads each type. */
async function typedPostgres(open, prepared, types) {
  const database = await open(
    `CREATE TYPE state AS ENUM ('open', 'Open', '1', '01'); ${tableOf((name) => types[name] ?? "text")}`,
  );
  const storable = (name, value) => {
    if (value === "" && types[name]) return null;
    if (
      !["time", "day"].includes(name) ||
      typeof value !== "number" ||
      [undefined, "bigint"].includes(types[name])
    )
      return value;
    return value === 0 ? "infinity" : iso(value > 1e11 ? value / 1000 : value);
  };
  return kitOn(database, prepared, async (rows, view) => {
    const stored = rows.map((row) =>
      Object.fromEntries(Object.entries(row).map(([name, value]) => [name, storable(name, value)])),
    );
    if (types.time === "bigint")
      for (const row of stored) if (typeof row.time === "string") row.time = Date.parse(row.time);
    await insertIntoPostgres(database, stored);
    return (await ask(view)).body.rows;
  });
}

/** Columns are text, unless they have `types`. The browser gets the rows from the kit. */
async function onMariaDb(open, prepared, types = {}) {
  const database = await open(tableOf((name) => types[name] ?? "text"));
  function storable(name, value = null) {
    if (value === null) return null;
    if (!types[name]) return String(value).replace(KANA, "");
    if (value === "") return null;
    if (["active", "flag"].includes(name)) return Number(["1", "true"].includes(String(value)));
    if (!["time", "day"].includes(name)) return name === "status" ? value.replace("Open", "open") : value;
    if (types[name] === "bigint") return typeof value === "string" ? Date.parse(value) : value;
    if (value === 0) return null;
    const time = typeof value === "string" ? Date.parse(value) / 1000 : value > 1e11 ? value / 1000 : value;
    return iso(time).slice(0, types[name] === "date" ? 10 : 19);
  }
  return kitOn(database, prepared, async (rows, view) => {
    const stored = rows.map((row) => ({
      id: row.id,
      ...Object.fromEntries(NAMES.map((name) => [name, storable(name, row[name])])),
    }));
    await database.db.insertInto("item").values(stored).execute();
    return (await ask(view)).body.rows;
  });
}

function toParams({ search, sort, filters, filterModes = {}, view = {}, page = 1, pageSize = 100 }) {
  const params = new URLSearchParams({
    pageNo: page,
    pageSize,
    search,
    sortField: sort.map(({ field }) => field),
    sortOrder: sort.map(({ order }) => order),
  });
  for (const [id, value] of Object.entries(filters)) {
    for (const item of [value].flat())
      params.append(`filters[${id}]${Array.isArray(value) ? "[]" : ""}`, item);
  }
  for (const [id, mode] of Object.entries(filterModes)) params.append(`filterModes[${id}]`, mode);
  for (const [name, value] of Object.entries(view)) if (value) params.append(`view[${name}]`, value);
  return params;
}

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

async function compare(t, kits, numRuns, asked = queries) {
  const page = await openPage(t, browser);
  await page.addScriptTag({ path: "dist/suite-elements.full.js" });
  await page.evaluate(
    ([filters, typed, options, config]) => {
      globalThis.SuiteElements.configure(config);
      document.body.innerHTML = '<grid-view paging="none" id-field="shelf,slot"></grid-view>';
      const searched = [{ field: "name" }, { field: "note" }];
      const all = [
        ...searched,
        ...Object.entries(typed).map(([field, own]) => ({ ...own, field, filter: true, filterModes: true })),
      ];
      // A grid searches each of its columns.
      globalThis.columnsFor = (query) => (query.search ? searched : all);
      for (const [field, type] of Object.entries(filters)) {
        document.body.firstChild.addFilter({
          field,
          type,
          filterModes: true,
          ...(type === "category" && { options, descendants: true }),
        });
      }
    },
    [FILTERS, TYPED, CATEGORIES, { timeZone: TIME_ZONE, phrases: PHRASES }],
  );

  const idsInBrowser = (rows, batch) =>
    page.evaluate(
      async ([rows, batch]) => {
        const grid = Object.assign(document.querySelector("grid-view"), { rows });
        const results = [];
        for (const query of batch) {
          grid.columns = globalThis.columnsFor(query);
          await grid.setQuery(query);
          results.push([...grid.querySelectorAll("[data-object-id]")].map((row) => row.dataset.objectId));
        }
        return results;
      },
      [rows, batch],
    );

  const draw = await totalsDrawer(page);
  async function agreeOnOutline(
    rows,
    outlineView,
    { amount, time, day, parentField, isNegated, groupBy, ...query },
  ) {
    const typed = Object.entries(TYPED).filter(([field]) => field !== "owner");
    const choices = (...values) => values.map((value) => ({ value, label: `Choice ${value}` }));
    const options = {
      status: choices("open", "Open", "1", "01"),
      userId: choices(1, 2, 3, 4),
      category: CATEGORIES,
    };
    const columns = [
      { field: "name", type: "text", sortable: true, summary: "count" },
      { field: "amount", type: "number", sortable: true, summary: amount, filter: true, filterModes: true },
      { field: "time", type: "time", sortable: true, summary: time },
      ...typed.map(([field, own]) => ({
        ...own,
        field,
        sortable: true,
        summary: field === "day" ? day : undefined,
      })),
      ...COUNTED.map((field) => ({
        field,
        type: field === "status" ? "text" : undefined,
        filter: field === "userId" ? "select" : FILTERS[field],
        options: options[field],
        descendants: field === "category",
        facet: true,
        filterModes: true,
      })),
    ];
    const filterModes = Object.fromEntries(
      Object.keys(isNegated ? query.filters : {}).map((id) => [id, "not"]),
    );
    const shape = parentField ? { parentField } : { groupBy: groupBy.join() };
    const view = outlineView(parentField);
    const answer = async (asked) => (await ask(view, toParams(asked))).body;
    const { local, served } = await draw({ rows, columns, shape, query: { ...query, filterModes } }, answer);
    assert.deepEqual(served, local);
    linesCompared += local.lines.length;
  }

  let [rowsCompared, linesCompared, runs] = [0, 0, 0];
  // Drawing an outline takes as long as several tables, so only some get one.
  const every = Number(process.env.OUTLINE_EVERY ?? Math.max(7, numRuns / 8));
  const agree = async (rows, batch, outline) => {
    const expected = new Map();
    const outlined = ++runs % every === 0 ? kits[(runs / every) % kits.length] : undefined;
    for (const kit of kits) {
      const { view, fill } = kit;
      const shown = await fill(rows);
      if (kit === outlined) await agreeOnOutline(shown, kit.outlineView, outline);
      if (!expected.has(shown)) expected.set(shown, await idsInBrowser(shown, batch));
      for (const [index, query] of batch.entries()) {
        const { body } = await ask(view, toParams(query));
        assert.deepEqual(
          body.rows?.map(({ shelf, slot }) => `${shelf.replace(",/%", "%2C/%25")},${slot}`) ?? body,
          expected.get(shown)[index],
          toParams(query).toString(),
        );
        rowsCompared += body.total;
      }
    }
  };
  await fc.assert(
    fc.asyncProperty(tables, fc.array(asked, { minLength: 1, maxLength: 14, size: "max" }), outlines, agree),
    { seed: 2026, numRuns: Number(process.env.RUNS ?? numRuns) },
  );
  assert.ok(rowsCompared > numRuns * 80, `Only ${rowsCompared} rows were compared.`);
  assert.ok(linesCompared > 0, `Only ${linesCompared} lines of outlines were compared.`);
}

test("browser and SQLite give the same rows in the same order", async (t) => {
  await compare(t, [await looseSqlite(false), await looseSqlite(true)], quickOrThorough(21, 120));
});

describe("browser and PostgreSQL give the same rows in the same order", needs("TEST_DATABASE_URL"), () => {
  // Neither the database's locale nor the zone of this process may have a say.
  process.env.TZ = "Asia/Kolkata";
  const open = postgresOpener("locale_provider icu icu_locale 'tr'");

  test("from columns of text", async (t) => {
    await compare(t, [await loosePostgres(open, false), await loosePostgres(open, true)], 40);
  });

  test("from columns of their own types", async (t) => {
    const common = {
      active: "boolean",
      category: "smallint",
      address: "inet",
      status: "state",
      userId: "bigint",
      flag: "boolean",
      kind: "integer",
      stamp: "bigint",
      slot: "integer",
    };
    const kits = [
      await typedPostgres(open, true, {
        ...common,
        amount: "numeric(6, 2)",
        time: "timestamptz",
        day: "timestamptz",
      }),
      await typedPostgres(open, false, {
        ...common,
        name: "varchar(9)",
        amount: "real",
        time: "date",
        day: "date",
      }),
      await typedPostgres(open, true, { amount: "real", time: "bigint" }),
      await typedPostgres(open, false, {
        amount: "float8",
        time: "timestamp",
        day: "timestamp",
        epoch: "bigint",
      }),
    ];
    await compare(t, kits, 25);
  });
});

describe("browser and MariaDB give the same rows in the same order", needs("TEST_MYSQL_URL"), () => {
  const open = mysqlOpener();
  // To its collation, a voicing mark alone is no text at all.
  const asked = queries.filter((query) => !/(?<!ｶ)ﾞ/.test(JSON.stringify(query)));

  test("from columns of text", async (t) => {
    await compare(t, [await onMariaDb(open, false), await onMariaDb(open, true)], 30, asked);
  });

  test("from columns of their own types", async (t) => {
    const common = {
      active: "tinyint(1)",
      category: "smallint",
      status: "enum('open', '01', '1')",
      flag: "tinyint(1)",
      kind: "int",
      stamp: "bigint",
      slot: "int",
      userId: "bigint",
    };
    const kits = [
      await onMariaDb(open, true, { ...common, amount: "decimal(6, 2)", time: "timestamp NULL" }),
      await onMariaDb(open, false, {
        ...common,
        name: "varchar(9)",
        active: "bit(1)",
        amount: "float",
        time: "date",
        day: "date",
      }),
      await onMariaDb(open, true, { name: "char(9)", amount: "double", time: "bigint" }),
      await onMariaDb(open, false, { amount: "int", time: "datetime", day: "datetime", epoch: "bigint" }),
    ];
    await compare(t, kits, 15, asked);
  });
});
