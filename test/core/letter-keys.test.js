import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { letterKeysFor } from "../../core/query/letter-keys.ts";

const LANGUAGES = "ar de de-AT en en-US es fi fr fr-CA id it ja nl pl pt-BR ro ru sv tr uk zh".split(" ");
const LETTERS = [
  ..."aAcChHdlLnNoOsSvwyzZiIıİ äåñłçßæœøþéǆ·-_'’.1ªａ²\t\u00a0\u00ad\u0301\u0303\u0308\u0323яー語😀",
];

function assertAgrees(collator, keyOf, a, b) {
  const [first, second] = [keyOf(a), keyOf(b)];
  if (first && second && first !== second)
    assert.equal(Math.sign(first - second), Math.sign(collator.compare(a, b)), JSON.stringify([a, b]));
}

test("letter keys never contradict the collator", () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom(...LETTERS), maxLength });
  const start = fc.string({ unit: fc.constantFrom(..."acnlo"), maxLength: 5 });
  for (const language of LANGUAGES) {
    const collator = new Intl.Collator(language);
    const keyOf = letterKeysFor(collator);
    if (!keyOf) continue;
    const agrees = (shared, a, b) => assertAgrees(collator, keyOf, shared + a, shared + b);
    fc.assert(fc.property(start, text(3), text(3), agrees), { seed: 5, numRuns: 1500 });
  }
});

test("no two letters with keys sort as one", () => {
  const letters = [..."abcdefghijklmnopqrstuvwxyz'"];
  const pairs = letters.flatMap((first) => letters.map((second) => first + second));
  for (const language of LANGUAGES) {
    const collator = new Intl.Collator(language);
    const keyOf = letterKeysFor(collator);
    const sorted = keyOf ? pairs.toSorted(collator.compare) : [];
    sorted.slice(1).forEach((pair, index) => assertAgrees(collator, keyOf, sorted[index], pair));
  }
});

test("accented letters have keys, and collations that join letters have none", () => {
  const keyOf = letterKeysFor(new Intl.Collator("en"));
  assert.ok(keyOf("Élm") > keyOf("ash") && keyOf("Élm") === keyOf("elm"));
  for (const language of ["cs", "da", "hu", "de-u-co-phonebk", "en-u-kn"])
    assert.equal(letterKeysFor(new Intl.Collator(language)), undefined, language);
});
