import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseTest } from "../../core/available-if.ts";

fc.configureGlobal({ seed: 2026, numRuns: 500 });

const COMPARE = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};
const numbers = fc.integer({ min: -2, max: 2 });
const gaps = fc.constantFrom("", " ", "\n ");

/** Expressions as text with as few brackets as precedence allows, beside what they mean. `rank` is how tightly they bind. */
const { expression } = fc.letrec((tie) => {
  const atom = fc.oneof(
    fc.constantFrom("a", "b").map((name) => ({ text: name, value: (object) => object[name] })),
    numbers.map((number) => ({ text: String(number), value: () => number })),
  );
  const inside = (part, rank) => (part.rank < rank ? `(${part.text})` : part.text);
  return {
    expression: fc.oneof(
      { maxDepth: 4 },
      atom.map(({ text, value }) => ({ text, rank: 4, holds: (object) => value(object) !== 0 })),
      fc
        .tuple(atom, fc.constantFrom(...Object.keys(COMPARE)), atom, gaps)
        .map(([left, operator, right, gap]) => ({
          text: [left.text, operator, right.text].join(gap),
          rank: 3,
          holds: (object) => COMPARE[operator](left.value(object), right.value(object)),
        })),
      tie("expression").map((part) => ({
        text: `!${inside(part, 4)}`,
        rank: 4,
        holds: (object) => !part.holds(object),
      })),
      fc
        .tuple(tie("expression"), fc.constantFrom(1, 2), tie("expression"), gaps)
        .map(([left, rank, right, gap]) => ({
          text: [inside(left, rank), rank === 1 ? "||" : "&&", inside(right, rank)].join(gap),
          rank,
          holds: (object) =>
            rank === 1
              ? left.holds(object) || right.holds(object)
              : left.holds(object) && right.holds(object),
        })),
    ),
  };
});

test("an expression means what it would in JavaScript, for numbers and for their text alike", () => {
  fc.assert(
    fc.property(expression, numbers, numbers, ({ text, holds }, a, b) => {
      assert.equal(parseTest(text)({ a, b }), holds({ a, b }));
      assert.equal(parseTest(text)({ a: String(a), b: String(b) }), holds({ a, b }));
    }),
  );
});

test("any text either compiles and runs, or is refused with a position inside it", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."ab1 .-!=<>&|()'\";[") }), (text) => {
      let run;
      try {
        run = parseTest(text);
      } catch (error) {
        const position = Number(/at position (\d+)/.exec(error.message)[1]);
        return error instanceof SyntaxError && position >= 1 && position <= text.length + 1;
      }
      return typeof run({ a: 1 }) === "boolean";
    }),
  );
});

test("what server templates write for no is false", () => {
  for (const value of [undefined, null, "", " ", 0, "0", false, "False", "None", "NULL"])
    assert.equal(parseTest("flag")({ flag: value }), false);
  const object = { state: "open", flag: "True", nothing: "None", user: { id: "7" } };
  assert.equal(
    parseTest(`state == 'open' && flag == true && nothing == null && user.id == 7 && !(missing < 1)`)(object),
    true,
  );
});

test("a fault names its position, and a call is one", () => {
  assert.throws(() => parseTest("a = 1"), /position 3, but found "="/);
  assert.throws(() => parseTest("(a"), /"\)" at position 3/);
  assert.throws(() => parseTest("alert(1)"), /position 6/);
  assert.throws(() => parseTest("(".repeat(5000)), /longer than 1000/);
});
