import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { containsFolded, fold } from "../../core/fold.ts";

const TRICKY = [..."aAsSßẞæeéİıΣςσ’' \u00a0\u0301\u0323か\u3099が가\u1100\u1161\u11a8й\u0306и😀𐐀\0"];

test("the quick text test agrees with folding the whole text", () => {
  const texts = (maxLength) => fc.string({ unit: fc.constantFrom(...TRICKY), maxLength });
  const agrees = (text, wanted) => containsFolded(fold(wanted))(text) === fold(text).includes(fold(wanted));
  fc.assert(fc.property(texts(6), texts(2), agrees), { seed: 3, numRuns: 20_000 });
  for (let code = 0; code <= 0xffff; code++) {
    const text = `a${String.fromCharCode(code)}b`;
    assert.ok(containsFolded(fold(text))(text), `U+${code.toString(16)}`);
  }
});
