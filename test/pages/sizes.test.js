import assert from "node:assert/strict";
import { test } from "node:test";
import { measureSizes } from "../../bench/sizes.js";

test("every entry is within its size budget", async () => {
  const over = (await measureSizes()).filter(({ value, budget }) => value > budget);
  assert.deepEqual(
    over.map(({ name, value, budget }) => `${name}: ${value.toFixed(1)} kB, over ${budget}`),
    [],
  );
});
