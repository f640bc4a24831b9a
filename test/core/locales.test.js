// Holds each file in locales/ to the English phrases.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, test } from "node:test";
import { interactionPhrase } from "../../core/phrases/index.ts";
import { addedPhrases } from "../../core/phrases/languages.ts";
import { LANGUAGES } from "../support/languages.js";

const FORM = /\.(zero|one|two|few|many)$/;
/** The words around the number in these do not change with it, in some languages. */
const MAY_LACK_FORMS = /^(bulk\.hidden|importing\.skipped\.)/;

const englishFiles = readdirSync("core/phrases", { recursive: true }).filter(
  (path) => basename(path) === "en.ts",
);
const modules = await Promise.all(englishFiles.map((path) => import(`../../core/phrases/${path}`)));
const english = Object.assign({}, ...modules.flatMap(Object.values));
await Promise.all(LANGUAGES.map((name) => import(`../../locales/${name}.ts`)));

const keysOf = (phrases) => Object.keys(phrases).filter((key) => !FORM.test(key));
const placeholders = (text) => (text.match(/\{\w*\}?/g) ?? []).sort();

test('every file is tested, and "auto" can fetch it', () => {
  assert.deepEqual(
    readdirSync("locales")
      .map((file) => basename(file, ".ts"))
      .sort(),
    [...LANGUAGES, "de", "en"].sort(),
  );
  const list = readFileSync("components/config/fetch-language.ts", "utf8");
  assert.deepEqual(
    [...list.matchAll(/(\w+): .*locales\/\1\.js/g)].map(([, name]) => name),
    LANGUAGES,
  );
});

for (const language of LANGUAGES)
  describe(`locales/${language}.ts`, () => {
    const phrases = addedPhrases(language);
    const rules = new Intl.PluralRules(language);
    // The `many` of French, Spanish, Portuguese and Italian is for whole millions, which read well enough without.
    const categories = Array.from({ length: 200 }, (_, count) => rules.select(count));
    const forms = [...new Set(categories)].filter((form) => form !== "other").sort();

    test("has the English keys", () => {
      assert.deepEqual(keysOf(phrases).sort(), keysOf(english).sort());
    });

    test("has their placeholders", () => {
      for (const [key, text] of Object.entries(phrases)) {
        // Arabic says one and two by the noun itself.
        const isSpelledOut = language === "ar" && /\.(one|two)$/.test(key);
        const needed = (text) => placeholders(text).filter((name) => !isSpelledOut || name !== "{count}");
        assert.deepEqual(needed(text), needed(english[key.replace(FORM, "")]), key);
        assert.equal(text, text.trim(), key);
      }
    });

    test("has all its plural forms wherever it has one, or English has", () => {
      for (const key of keysOf(phrases)) {
        const given = Object.keys(phrases).filter(
          (other) => other !== key && other.replace(FORM, "") === key,
        );
        // A Turkish noun stays singular after a number.
        const isCounted = `${key}.one` in english && !MAY_LACK_FORMS.test(key) && language !== "tr";
        if (given.length > 0 || isCounted)
          assert.deepEqual(
            given.sort(),
            forms.map((form) => `${key}.${form}`),
          );
      }
    });
  });

test("a count picks the form of its language", () => {
  const items = (locale, ...counts) =>
    counts.map((count) => interactionPhrase({ locale }, "outcome.items", { count })).join(", ");
  assert.equal(items("ru", 21, 22, 25), "21 запись, 22 записи, 25 записей");
  assert.equal(items("pl-PL", 1, 21, 22), "1 wpis, 21 wpisów, 22 wpisy");
  assert.equal(items("fr", 0, 2), "0 élément, 2 éléments");
  assert.equal(items("ar-u-nu-latn", 2, 3, 11), "سجلين, 3 سجلات, 11 سجلًا");
  assert.equal(items("zh-HK", 1, 2), "1 item, 2 items");
});
