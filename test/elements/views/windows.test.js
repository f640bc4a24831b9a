import { expect } from "@open-wc/testing";
import fc from "fast-check";
import { quickOrThorough } from "../../support/thorough.js";
import { GRID, idsOf, mount, partOf } from "../../support/views.js";
import {
  columnsInSight,
  drawnColumns,
  expectAligned,
  headerOf,
  mountWide,
  scrollAcross,
} from "../../support/wide.js";

const FIELDS = [
  { field: "name", sortable: true, filter: "text" },
  { field: "size", sortable: true, filter: "numeric" },
  { field: "day", sortable: true },
];
const SYLLABLES = [
  "a",
  "A",
  "ä",
  "å",
  "aa",
  "b",
  "c",
  "ch",
  "é",
  "e\u0301",
  "z",
  "Z",
  " ",
  "-",
  "1",
  "10",
  "ж",
  "語",
];

/** The plainest way to the same result: filter, then a stable sort of everything. */
function reference(rows, { sort, filters }, locale) {
  const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const isBlank = (value) => String(value ?? "").trim() === "";
  const { compare } = new Intl.Collator(locale);
  const compareValues = {
    name: compare,
    size: (a, b) => a - b,
    day: (a, b) => Date.parse(a) - Date.parse(b),
  };
  const byKey = (a, b, { field, order }) =>
    isBlank(a[field]) || isBlank(b[field])
      ? isBlank(a[field]) - isBlank(b[field])
      : compareValues[field](a[field], b[field]) * (order === "ASC" ? 1 : -1);
  return rows
    .filter(({ name }) => plain(name ?? "").includes(filters.name ?? ""))
    .filter(
      ({ size }) => !filters.size || (!isBlank(size) && Number(size) >= Number.parseFloat(filters.size)),
    )
    .sort((a, b) => sort.reduce((result, key) => result || byKey(a, b, key), 0))
    .map(({ id }) => id);
}

function generateRows(length, seed, variety, arrangement) {
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const orBlank = (value) => (below(12) === 0 ? [null, undefined, "", " "][below(4)] : value);
  const rows = Array.from({ length }, () => ({
    name: orBlank(
      Array.from({ length: 1 + below(variety) }, () => SYLLABLES[below(SYLLABLES.length)]).join(""),
    ),
    size: orBlank([Number, String][below(2)](below(10 ** variety) / 2 - 20)),
    day: orBlank(new Date(below(10 ** variety) * 86_400_000).toISOString().slice(0, 10)),
  }));
  if (arrangement) rows.sort((a, b) => (Number(a.size ?? 0) - Number(b.size ?? 0)) * arrangement);
  return rows.map((row, index) => ({ id: index + 1, ...row }));
}

const tables = fc.tuple(
  fc.constantFrom(0, 1, 30, 513, 3000, 9000, 21_000),
  fc.integer({ min: 1, max: 1e9 }),
  fc.integer({ min: 1, max: 5 }),
  fc.constantFrom(0, 1, -1),
);
const queries = fc.record({
  sort: fc.uniqueArray(
    fc.record({
      field: fc.constantFrom("name", "name", "size", "day"),
      order: fc.constantFrom("ASC", "DESC"),
    }),
    { selector: ({ field }) => field },
  ),
  filters: fc.constantFrom(
    {},
    {},
    {},
    { name: "a" },
    { name: "ae" },
    { size: "0;" },
    { name: "c", size: "-5;" },
  ),
});
const places = fc.array(
  fc.nat(100).map((percent) => percent / 100),
  { minLength: 2, maxLength: 4 },
);

describe("a scrolling view", () => {
  it("shows, in every window, that slice of a plain filter and stable sort", async function () {
    this.timeout(240_000);
    const property = fc.asyncProperty(
      tables,
      fc.constantFrom("en", "sv", "cs", "da"),
      fc.array(fc.tuple(queries, places), { minLength: 1, maxLength: 2 }),
      async (table, locale, steps) => {
        const rows = Object.freeze(generateRows(...table));
        const view = await mount(GRID.markup(`paging="scroll" lang="${locale}"`, FIELDS), { rows });
        for (const [query, shares] of steps) {
          await view.setQuery(query);
          const expected = reference(rows, query, locale);
          expect(view.total).to.equal(expected.length);
          for (const index of expected.length > 0
            ? shares.map((share) => Math.floor(share * (expected.length - 1)))
            : []) {
            await view.scrollToRow(index);
            const start = view.querySelector("tbody tr").ariaRowIndex - 2;
            expect(idsOf(view))
              .to.eql(expected.slice(start, start + idsOf(view).length))
              .and.include(expected[index]);
          }
        }
        view.remove();
      },
    );
    await fc.assert(property, { seed: 8, numRuns: quickOrThorough(12, 40) });
  });

  it("shows, in every window of a wide grid, that slice of its shown columns", async function () {
    this.timeout(240_000);
    const property = fc.asyncProperty(
      fc.constantFrom(41, 90, 250),
      fc.constantFrom("ltr", "rtl"),
      fc.record({ pinned: fc.uniqueArray(fc.nat(40), { maxLength: 1 }), hidden: fc.uniqueArray(fc.nat(40)) }),
      fc.array(fc.tuple(fc.constantFrom(0, 0.01, 0.2, 0.22, 0.5, 0.9, 0.99, 1), fc.nat(199)), {
        minLength: 3,
        maxLength: 4,
      }),
      async (count, direction, { pinned, hidden }, steps) => {
        const view = await mountWide({
          attributes: `column-tools dir="${direction}"`,
          count,
          more: (index) => ({ pinned: pinned.includes(index), initiallyHidden: hidden.includes(index) }),
        });
        const shown = [...new Set([...pinned, ...Array(count).keys()])].filter(
          (one) => !hidden.includes(one),
        );
        const box = partOf(view, "body");
        for (const [share, row] of steps) {
          await view.scrollToRow(row);
          await scrollAcross(view, share * box.scrollWidth);
          const inSight = columnsInSight(view).filter((one) => !pinned.includes(one));
          const start = shown.indexOf(inSight[0]);
          expect(inSight).to.eql(shown.slice(start, start + inSight.length));
          if (share === 0) expect(columnsInSight(view)[0]).to.equal(shown[0]);
          if (share === 1) expect(inSight.at(-1)).to.equal(shown.at(-1));
          const drawn = drawnColumns(headerOf(view));
          expect(drawn.length).to.be.within(4, 16);
          expect(
            [...headerOf(view).querySelectorAll("th")].map((cell) => shown[cell.ariaColIndex - 1]),
          ).to.eql(drawn);
          expect(view.querySelector("table").ariaColCount).to.equal(String(shown.length));
          expect(idsOf(view)).to.include(row + 1);
          expectAligned(view);
        }
        view.remove();
      },
    );
    await fc.assert(property, { seed: 8, numRuns: quickOrThorough(4, 10) });
  });
});
