import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { formatNumber } from "../../core/formats.ts";
import { pageNumbers } from "../../core/query/page-numbers.ts";
import { decodeQuery } from "../../core/query/decode-query.ts";
import { encodeQuery } from "../../core/query/query-string.ts";
import { withoutBlanks } from "../../core/query/query.ts";
import { instantOf } from "../../core/time-zone.ts";
import { parseWrittenNumber } from "../../core/written-number.ts";

fc.configureGlobal({ seed: 2026, numRuns: 300 });

test("a query survives the address bar", () => {
  const text = fc.string({ unit: "grapheme" }).filter((value) => !value.includes("\0"));
  const queries = fc.record({
    page: fc.integer({ min: 1, max: 9999 }),
    pageSize: fc.integer({ min: 1, max: 1000 }),
    search: text.map((value) => value.trim()),
    sort: fc.uniqueArray(
      fc.record({ field: fc.constantFrom("a", "b.c", "d"), order: fc.constantFrom("ASC", "DESC") }),
      { selector: ({ field }) => field },
    ),
    filters: fc.dictionary(fc.constantFrom("x", "y.z"), fc.oneof(text, fc.array(text))).map(withoutBlanks),
  });
  const defaults = { page: 1, pageSize: 20, search: "", sort: [], filters: {} };
  fc.assert(
    fc.property(queries, fc.constantFrom("", "b-"), (query, prefix) => {
      const params = new URLSearchParams(encodeQuery(query, defaults, prefix).toString());
      const decoded = decodeQuery(params, {
        defaults,
        prefix,
        sortField: (field) => field,
        filterProblem: () => undefined,
      });
      assert.deepEqual(decoded, { query: structuredClone(query), errors: [] });
    }),
  );
});

test("a pager offers the first, the last and the neighbouring pages, in at most seven places", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 40 }), fc.nat(), (pages, pick) => {
      const page = (pick % pages) + 1;
      const offered = pageNumbers(page, pages);
      assert.equal(offered.length, Math.min(pages, 7));
      for (const wanted of [1, Math.max(1, page - 1), page, Math.min(pages, page + 1), pages])
        assert.ok(offered.includes(wanted));
    }),
  );
});

test("a number is read as its locale writes it", () => {
  fc.assert(
    fc.property(
      fc.integer(),
      fc.constantFrom("en", "de", "de-CH", "fr", "en-IN", "sv"),
      (hundredths, locale) => {
        assert.equal(parseWrittenNumber(formatNumber(hundredths / 100, locale), locale), hundredths / 100);
      },
    ),
  );
  for (const text of ["", "-", "1,23", "1.2.3", "12abc"])
    assert.equal(parseWrittenNumber(text, "en"), undefined);
});

test("wall-clock times around a change of the clocks", () => {
  const inBerlin = (wall) =>
    new Date(instantOf(Date.parse(`${wall}Z`), "Europe/Berlin")).toISOString().slice(0, 16);
  assert.equal(inBerlin("2025-03-30T01:30"), "2025-03-30T00:30");
  assert.equal(inBerlin("2025-03-30T02:30"), "2025-03-30T01:30");
  assert.equal(inBerlin("2025-03-30T12:00"), "2025-03-30T10:00");
  assert.equal(inBerlin("2025-10-26T02:30"), "2025-10-26T00:30");
});
