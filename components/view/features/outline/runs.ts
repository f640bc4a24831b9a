// Lays the open branches out as lines, without a step for each row, and without recursion, since a tree may be very deep.
import type { OutlineNode } from "../../lines/levels.js";
import type { Range } from "../../lines/outline.js";
import type { Branch } from "./branch.js";
import type { Openings } from "./openings.js";

/** Siblings that follow each other on screen: the places `from` up to `to` of a branch, from the line `start` on. */
interface Run extends Range {
  branch: Branch;
  start: number;
}

export interface Runs {
  runs: Run[];
  length: number;
  /** The open branches whose nodes are not all at hand, in their order. */
  unfinished: Branch[];
}

interface Visit {
  branch: Branch;
  from: number;
  /** Its open nodes that are still to come, the next one last. */
  open: [place: number, node: OutlineNode][];
}

function visit(branch: Branch, openings: Openings): Visit {
  const open: Visit["open"] = [];
  if (!branch.level.isLast && !openings.areAllClosed) {
    // When others write between two requests, a node may be in both blocks.
    const found = branch.blocks.size > 1 ? new Set<string>() : undefined;
    for (const [number, nodes] of branch.blocks) {
      nodes.forEach((node, offset) => {
        const place = number * branch.size + offset;
        if (!node.below || place >= branch.length || !openings.isOpen(node.key) || found?.has(node.key))
          return;
        found?.add(node.key);
        open.push([place, node]);
      });
    }
  }
  return { branch, from: 0, open: open.sort(([a], [b]) => b - a) };
}

/** A node counts as closed until its block has come. */
export function layOut(
  top: Branch,
  openings: Openings,
  branchUnder: (parent: Branch, node: OutlineNode) => Branch,
): Runs {
  const runs: Run[] = [];
  const unfinished = top.level.load ? [top] : [];
  let length = 0;
  const stack = [visit(top, openings)];
  for (let current; (current = stack.at(-1));) {
    const { branch, from } = current;
    const next = current.open.pop();
    const to = next ? next[0] + 1 : branch.error ? 1 : branch.length;
    if (to > from) runs.push({ branch, from, to, start: length });
    length += to - from;
    current.from = to;
    if (!next) {
      stack.pop();
      continue;
    }
    const [place, node] = next;
    const child = branchUnder(branch, node);
    child.head = { node, place, at: length - 1 };
    openings.notePlace(node.key, branch.key, place);
    if (child.level.load) unfinished.push(child);
    stack.push(visit(child, openings));
  }
  return { runs, length, unfinished };
}

/** The parts of the runs that lie within a range of lines. */
export function runsWithin(runs: Run[], range: Range): Run[] {
  let [low, high] = [0, runs.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (runs[middle]!.start <= range.from) low = middle;
    else high = middle - 1;
  }
  const within: Run[] = [];
  for (let index = low; index < runs.length && runs[index]!.start < range.to; index++) {
    const { branch, from, to, start } = runs[index]!;
    const skipped = Math.max(0, range.from - start);
    const part = {
      branch,
      from: from + skipped,
      to: Math.min(to, from + range.to - start),
      start: start + skipped,
    };
    if (part.to > part.from) within.push(part);
  }
  return within;
}
