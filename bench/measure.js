export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** Prints results as a table, and fails the run if one is over its budget. */
export function report(title, unit, results) {
  console.log(`\n${title}`);
  for (const { name, value, budget } of results) {
    const verdict = budget === undefined ? "" : `  ${value <= budget ? "within" : "OVER"} ${budget}`;
    console.log(`  ${name.padEnd(62)}${value.toFixed(1).padStart(7)} ${unit}${verdict}`);
    if (value > budget) process.exitCode = 1;
  }
}
