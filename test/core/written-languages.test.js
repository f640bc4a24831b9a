// Numbers, dates and words as people write them in each language.
import assert from "node:assert/strict";
import { test } from "node:test";
import { parseValue } from "../../core/fields/values.ts";
import { isTotalWord } from "../../core/tabular/total-row.ts";
import { LANGUAGES } from "../support/languages.js";

await Promise.all(LANGUAGES.map((name) => import(`../../locales/${name}.ts`)));
const LOCALES = [...LANGUAGES, "fr-CA", "es-MX", "pt-PT", "ar-EG", "ar-MA"];

const typed = (locale, type, text) =>
  parseValue(text, { field: { field: "x", type }, settings: { locale, timeZone: "UTC" } }).value;

test("a number is read as its locale writes it", () => {
  for (const locale of LOCALES)
    for (const number of [0.125, -1234567.5, 12345])
      assert.equal(typed(locale, "number", number.toLocaleString(locale)), number, locale);
  assert.deepEqual(
    [typed("ar", "number", "١٬٢٣٤"), typed("ar-MA", "number", "١٫٢٣٤"), typed("ja", "number", "１２．５")],
    [1234, 1.234, 12.5],
  );
});

test("a date and a time are read as their locale writes them", () => {
  for (const locale of LOCALES)
    for (const dateStyle of ["short", "medium", "long"]) {
      const format = new Intl.DateTimeFormat(locale, { dateStyle, timeStyle: "short", timeZone: "UTC" });
      for (let month = 0; month < 12; month++) {
        const time = Date.UTC(2025, month, month + 3, month * 2, 5);
        const text = format.format(time);
        assert.equal(Date.parse(typed(locale, "time", text)), time, `${locale}: ${text}`);
      }
    }
});

test("Turkish capitals are read with and without their dot", () => {
  assert.deepEqual(
    [
      typed("tr", "date", "3 MAYIS 2025"),
      typed("tr", "date", "3 NİSAN 2025"),
      typed("tr", "boolean", "HAYIR"),
    ],
    ["2025-05-03", "2025-04-03", false],
  );
});

test("yes and no are read in the page's language, also as its spreadsheets write them", () => {
  for (const [locale, yes, no] of [
    ["fr", "VRAI", "non"],
    ["es", "si", "FALSO"],
    ["pl", "Tak", "FAŁSZ"],
    ["ru", "ИСТИНА", "нет"],
    ["zh", "是", "false"],
  ])
    assert.deepEqual([typed(locale, "boolean", yes), typed(locale, "boolean", no)], [true, false], locale);
});

test("a line of totals is known by its word", () => {
  for (const word of ["Total geral", "Razem:", "TOPLAM", "Всего", "Разом", "الإجمالي", "総計", "总计"])
    assert.ok(isTotalWord(word), word);
});
