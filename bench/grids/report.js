// Runs a race of grids, and prints it as a table.
import { median } from "../measure.js";

export const OURS = "suite-elements";

/** In turns, so that a slow minute of the machine hits all alike. Gives each grid's figures, run by run. */
export async function inTurns(grids, count, runOnce) {
  const runs = Object.fromEntries(grids.map((name) => [name, []]));
  for (let run = 0; run < count; run++) for (const name of grids) runs[name].push(await runOnce(name));
  return runs;
}

/** `targets` has each step, with the share of the best peer's figure that ours may be. Over that, the bench fails. */
export function printRace(title, runs, targets) {
  const grids = Object.keys(runs);
  const middle = (name, step) => median(runs[name].map((figures) => figures[step]));
  const line = (label, cells) =>
    console.log(`  ${label.padEnd(26)}${cells.map((cell) => cell.padStart(16)).join("")}`);
  console.log(`\n${title}, the median of ${runs[grids[0]].length} runs`);
  line("", [...grids, "of the best"]);
  for (const [step, target] of Object.entries(targets)) {
    const best = Math.min(...grids.filter((name) => name !== OURS).map((name) => middle(name, step)));
    const ours = runs[OURS] && middle(OURS, step);
    const isOver = ours > best * target;
    const ratio = best > 0 && best < Infinity && runs[OURS] ? (ours / best).toFixed(2) : "";
    line(step, [
      ...grids.map((name) => middle(name, step).toFixed(1)),
      `${ratio}${isOver ? ` OVER ${target}` : ""}`,
    ]);
    if (isOver) process.exitCode = 1;
  }
}
