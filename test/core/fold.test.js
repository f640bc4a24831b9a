import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { containsFolded, lettersOf, lettersOfFolded } from "../../core/contains-folded.ts";
import { fold, withoutCaseAndAccents } from "../../core/fold.ts";
import { quickOrThorough } from "../support/thorough.js";

const TRICKY = [
  ..."aAsSßẞæeéİıΣςσ’' \u00a0\u0301\u0323か\u3099が가\u1100\u1161\u11a8й\u0306и😀𐐀\0\t\n\u00ad\u200bＡﬁfiｶﾞガㄱㅏ´″“–",
];

test("the quick text test agrees with folding the whole text", () => {
  const texts = (maxLength) => fc.string({ unit: fc.constantFrom(...TRICKY), maxLength });
  const agrees = (text, wanted) => containsFolded(fold(wanted))(text) === fold(text).includes(fold(wanted));
  fc.assert(fc.property(texts(6), texts(3), agrees), { seed: 3, numRuns: quickOrThorough(2000, 20_000) });
  for (let code = 0; code <= 0xffff; code++) {
    const text = `a${String.fromCharCode(code)}b`;
    assert.ok(containsFolded(fold(text))(text), `U+${code.toString(16)}`);
  }
});

test("the quick text test reads a run of white space as one space", () => {
  const texts = (maxLength) => fc.string({ unit: fc.constantFrom(..."ab \n\u3000"), maxLength });
  const agrees = (text, wanted) => containsFolded(fold(wanted))(text) === fold(text).includes(fold(wanted));
  fc.assert(fc.property(texts(8), texts(4), agrees), { seed: 3, numRuns: quickOrThorough(500, 5000) });
});

test("a text's letters are those of its folded form", () => {
  const text = fc.string({ unit: fc.constantFrom(...TRICKY), maxLength: 6 });
  fc.assert(
    fc.property(text, (one) => lettersOf(one) === lettersOfFolded(fold(one))),
    { seed: 3, numRuns: quickOrThorough(500, 5000) },
  );
});

test("the quick text test finds long texts, and tells them apart by their last letter", () => {
  for (let length = 20; length < 40; length++) {
    const start = "ab".repeat(20).slice(0, length);
    assert.ok(containsFolded(`${start}x`)(`AB${start}X-`), `${length}`);
    assert.ok(!containsFolded(`${start}x`)(`AB${start}Y-`), `${length}`);
  }
});

test("a text that matches without case and accents also matches folded", () => {
  // A half-width voicing mark is a part of the letter before it.
  const unit = fc.constantFrom(...TRICKY.filter((letter) => !"ﾞ\u3099".includes(letter)));
  const stillMatches = (...parts) =>
    !withoutCaseAndAccents(parts.join("")).includes(withoutCaseAndAccents(parts[1])) ||
    fold(parts.join("")).includes(fold(parts[1]));
  const part = fc.string({ unit, maxLength: 2 });
  fc.assert(fc.property(part, part, part, stillMatches), { seed: 3, numRuns: quickOrThorough(2000, 20_000) });
});
