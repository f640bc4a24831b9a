import { expect } from "@open-wc/testing";
import fc from "fast-check";
import { quickOrThorough } from "../../support/thorough.js";
import { until } from "../../support/user.js";
import { GRID, idsOf, mount } from "../../support/views.js";

const FIELDS = [
  { field: "name", sortable: true, filter: "text" },
  { field: "code" },
  { field: "size", sortable: true, filter: "numeric" },
];
const SYLLABLES = ["san", "ta", "É", "ß", "ss", " ", "q", "1", "жа"];
const SPELLINGS = ["s", "sa", "san", "sant", "ss", "e", "1", "12", "q", "ta e", "ta eq", "ж", "жа", "x"];

let seed = 7;
const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
const ROWS = Array.from({ length: 20_000 }, (_, index) => ({
  id: index + 1,
  name: below(20) ? Array.from({ length: 4 }, () => SYLLABLES[below(SYLLABLES.length)]).join("") : below(200),
  code: ["SA", "XE", null][below(3)],
  size: below(300),
}));

const plain = (value) =>
  String(value ?? "")
    .toLowerCase()
    .replaceAll("é", "e")
    .replaceAll("ß", "ss")
    .replace(/ +/g, " ");
const { compare } = new Intl.Collator("en");
const PLAIN = ROWS.map((row) => ({ ...row, texts: [row.name, row.code, row.size].map(plain) }));
const isBlank = ({ texts }) => texts[0].trim() === "";
const ORDERS = {
  none: PLAIN,
  name: PLAIN.toSorted((a, b) => isBlank(a) - isBlank(b) || (isBlank(a) ? 0 : compare(a.name, b.name))),
  size: PLAIN.toSorted((a, b) => a.size - b.size),
};

function expectedIds({ sort, search, filters, filterModes }) {
  const isNot = filterModes?.name === "not";
  const words = search.split(" ");
  return ORDERS[sort[0]?.field ?? "none"]
    .filter(({ texts }) => !filters.name || texts[0].includes(filters.name) !== isNot)
    .filter(({ size }) => !filters.size || size >= Number.parseInt(filters.size))
    .filter(({ texts }) => words.every((word) => texts.some((text) => text.includes(word))))
    .map(({ id }) => id);
}

/** Resolves once the view has had the idle time to read every name. */
async function mountIndexed() {
  const reads = { count: 0, last: false };
  const rows = ROWS.map(({ name, ...others }) => ({
    ...others,
    get name() {
      reads.count++;
      reads.last ||= others.id === ROWS.length;
      return name;
    },
  }));
  const markup = GRID.markup("searchable", FIELDS).replace('filter="text"', 'filter="text" filter-modes');
  const view = await mount(markup, { rows });
  await until(() => reads.last);
  return { view, reads };
}

describe("typing into the search and the filters of many rows", () => {
  it("gives the right rows and total after any run of changes", async () => {
    const { view } = await mountIndexed();
    const spelling = fc.constantFrom("", ...SPELLINGS);
    const change = fc.oneof(
      spelling.map((search) => () => ({ search })),
      fc.tuple(spelling, fc.boolean()).map(([name, isNot]) => ({ filters }) => ({
        filters: { ...filters, name },
        filterModes: isNot && name ? { name: "not" } : {},
      })),
      fc.constantFrom("", "100;", "297;").map((size) => ({ filters }) => ({ filters: { ...filters, size } })),
      fc.constantFrom([], ["name"], ["size"]).map((fields) => () => ({
        sort: fields.map((field) => ({ field, order: "ASC" })),
      })),
    );
    const typed = ["s", "sa", "san", "sant", "sa"].map((search) => () => ({ search }));
    for (const next of [...fc.sample(change, { seed: 11, numRuns: quickOrThorough(20, 60) }), ...typed]) {
      await view.setQuery(next(view.query));
      const expected = expectedIds(view.query);
      const page = 1 + below(Math.ceil(expected.length / 20) || 1);
      await view.setQuery({ page });
      expect([view.total, idsOf(view)], view.queryString).to.eql([
        expected.length,
        expected.slice((page - 1) * 20, page * 20),
      ]);
    }
  });

  it("reads only the rows that can match", async () => {
    const { view, reads } = await mountIndexed();
    await view.setQuery({ filters: { size: "0;" } });
    reads.count = 0;
    await view.setQuery({ filters: { size: "0;", name: "qжаtasan" } });
    expect(view.total).to.be.above(0).and.equal(expectedIds(view.query).length);
    expect(reads.count).to.be.below(ROWS.length / 10);
  });
});
