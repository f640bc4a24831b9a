import { signInUrlOf } from "../../../../core/http/sign-in.js";
import { toError } from "../../../../core/values.js";
import type { OutlineNode, OutlinePlan, TopLevel } from "../../lines/levels.js";
import type { Outline, OutlineEntry, Range, ShownPage } from "../../lines/outline.js";
import type { Rewrite } from "../../rows/row-store.js";
import { giveWay } from "../../slices.js";
import { Branch } from "./branch.js";
import type { Openings } from "./openings.js";
import { layOut, runsWithin, type Runs } from "./runs.js";

/** How many blocks are asked for at a time: of a server, and of rows in the browser. */
const AT_ONCE = 3;
const AT_ONCE_LOCALLY = 200;
/** Past this many blocks of groups' rows, those that are out of sight are dropped. */
const MAX_KEPT_BLOCKS = 100;

type Block = [branch: Branch, number: number];

interface Setting {
  plan: OutlinePlan;
  top: TopLevel;
  openings: Openings;
  pageSize: number;
  prepare(nodes: OutlineNode[], signal: AbortSignal): Promise<void>;
}

/** An outline that is read branch by branch and block by block, as far as it is looked at. */
export class Branches implements Outline {
  readonly plan: OutlinePlan;
  readonly top: TopLevel;
  readonly openings: Openings;
  readonly groupsOf: Outline["groupsOf"];
  readonly #setting: Setting;
  readonly #root: Branch;
  readonly #all: Branch[];
  readonly #lastPlaces: Map<string, number[]>;
  /** The branches of an earlier outline whose rows still hold. */
  #heritage?: Map<string, Branch>;
  #layout?: Runs;
  #fetchCount = 0;

  constructor(setting: Setting) {
    this.#setting = setting;
    this.plan = setting.plan;
    this.top = setting.top;
    this.openings = setting.openings;
    this.groupsOf = setting.top.groupsOf;
    this.#root = new Branch(setting.top, setting.pageSize);
    this.#all = [this.#root];
    this.#lastPlaces = setting.openings.lastPlaces();
  }

  get length(): number {
    return this.#runs.length;
  }

  get #runs(): Runs {
    return (this.#layout ??= layOut(this.#root, this.openings, (parent, node) =>
      parent.childFor(node, () => this.#createBranch(parent, node)),
    ));
  }

  /** Call this when branches have been opened or closed. Those that have failed get another try. */
  relayOut(): void {
    this.#layout = undefined;
    for (const branch of this.#all) branch.error = undefined;
  }

  keepRowsOf(earlier: Branches): void {
    const shown = earlier.#runs.unfinished.filter(({ level }) => level.isLast);
    this.#heritage = new Map(shown.map((branch) => [branch.key, branch]));
  }

  rewrite(rewrite: Rewrite): void {
    for (const branch of [...this.#all, ...(this.#heritage?.values() ?? [])]) branch.rewrite(rewrite);
  }

  has(range: Range): boolean {
    return this.#missing(range).length === 0;
  }

  async fetch(range: Range, signal: AbortSignal): Promise<void> {
    const { isLocal } = this.top;
    if (this.#fetchCount++ === 0) this.#dropOutside(range);
    try {
      do {
        for (let missing; (missing = this.#missing(range)).length > 0;) {
          const next = missing.slice(0, isLocal ? AT_ONCE_LOCALLY : AT_ONCE);
          await Promise.all(next.map((block) => this.#load(block, signal)));
          if (isLocal) await giveWay(signal);
          signal.throwIfAborted();
        }
        const nodes = this.#placesIn(range).flatMap(([branch, place]) => branch.nodeAt(place) ?? []);
        await this.#setting.prepare(nodes, signal);
        signal.throwIfAborted();
      } while (!this.has(range));
    } finally {
      this.#fetchCount--;
    }
  }

  slice(range: Range, isPage = false): ShownPage {
    const places = this.#placesIn(range);
    if (isPage && this.plan.kind === "groups")
      for (let branch = places[0]?.[0]; branch?.head; branch = branch.parent)
        places.unshift([branch.parent!, branch.head.place, branch.head.at]);

    const { isLocal, matchCount, offers } = this.top;
    const keys = new Set<string>();
    // When others write between two requests, a node may come twice.
    const isNew = ({ key }: OutlineEntry): boolean => isLocal || (!keys.has(key) && Boolean(keys.add(key)));
    const entries = places.flatMap((place) => this.#entryAt(...place) ?? []).filter(isNew);
    const rows = entries.flatMap(({ row }) => (row ? [row] : []));
    return { rows, total: matchCount, offers, outline: { whole: this, entries, length: this.length } };
  }

  rowRanges(range: Range): Range[] {
    const isTree = this.plan.kind === "tree";
    const to = Math.min(range.to, this.length);
    // A tree in the browser may have a run for each row.
    if (isTree && this.top.isLocal) return to > range.from ? [{ from: range.from, to }] : [];
    return runsWithin(this.#runs.runs, range)
      .filter(({ branch }) => !branch.error && (isTree || branch.level.isLast))
      .map((run) => ({ from: run.start, to: run.start + run.to - run.from }));
  }

  #createBranch(parent: Branch, node: OutlineNode): Branch {
    const branch = new Branch(node.below!(), this.#setting.pageSize, node.key, parent);
    branch.inherit(this.#heritage?.get(node.key));
    this.#heritage?.delete(node.key);
    this.#all.push(branch);
    return branch;
  }

  #placesIn(range: Range): [branch: Branch, place: number, at: number][] {
    return runsWithin(this.#runs.runs, range).flatMap(({ branch, from, to, start }) =>
      Array.from({ length: to - from }, (_, offset): [Branch, number, number] => [
        branch,
        from + offset,
        start + offset,
      ]),
    );
  }

  #entryAt(branch: Branch, place: number, at: number): OutlineEntry | undefined {
    const { depth, head, error, length } = branch;
    const position = { depth, at, parentAt: head?.at, place, siblingCount: error ? 1 : length };
    if (error) return { key: `\0failure${branch.key}`, error, ...position };
    const node = branch.nodeAt(place);
    if (!node) return undefined;
    const { key, row, group, isAncestor } = node;
    return { key, row, group, isAncestor, isOpen: node.below && this.openings.isOpen(key), ...position };
  }

  /** First the blocks that decide which lines lie in the range, then those that hold them. */
  #missing(range: Range): Block[] {
    const { runs, unfinished } = this.#runs;
    const lacks = ([branch, number]: Block): boolean => !branch.error && !branch.blocks.has(number);
    // With all branches open, a server is only asked as far as the user has come.
    const reach = this.openings.areOpenByDefault && !this.top.isLocal ? range.to : Infinity;
    const deciding = unfinished
      .filter(({ level, head }) => !level.isLast && (head?.at ?? 0) < reach)
      .flatMap((branch) => this.#decidingBlocks(branch))
      .filter(lacks);
    if (deciding.length > 0) return deciding;

    const holding = runsWithin(runs, range).flatMap(({ branch, from, to }): Block[] => {
      const [first, last] = branch.hasBegun ? [branch.blockOf(from), branch.blockOf(to - 1)] : [0, 0];
      return Array.from({ length: last + 1 - first }, (_, offset) => [branch, first + offset]);
    });
    return holding.filter(lacks);
  }

  /** The blocks that say how long a branch is, and which of its nodes are open. */
  #decidingBlocks(branch: Branch): Block[] {
    const places = this.#lastPlaces.get(branch.key) ?? [];
    if (branch.hasBegun)
      return places.filter((place) => place < branch.length).map((place) => [branch, branch.blockOf(place)]);
    const isOpenQuestion =
      branch.level.length === undefined || this.openings.areOpenByDefault || places.length > 0;
    return isOpenQuestion ? [[branch, 0]] : [];
  }

  /** A branch whose first block fails shows that in its place. Any other failure is the whole view's. */
  async #load([branch, number]: Block, signal: AbortSignal): Promise<void> {
    const { length, level } = branch;
    try {
      await branch.load(number, signal, () => {
        if (!level.isLast || branch.length !== length) this.#layout = undefined;
        this.top.hasDrifted ||= level.length !== undefined && branch.length !== level.length;
      });
    } catch (error) {
      if (signal.aborted || branch.hasBegun || signInUrlOf(error)) throw error;
      branch.error = toError(error);
      this.#layout = undefined;
    }
  }

  #dropOutside(range: Range): void {
    const last = this.#all.filter(({ level }) => level.isLast);
    if (last.reduce((count, { blocks }) => count + blocks.size, 0) <= MAX_KEPT_BLOCKS) return;
    const near = runsWithin(this.#runs.runs, range);
    for (const branch of last) {
      const run = near.find((one) => one.branch === branch);
      for (const number of branch.blocks.keys())
        if (!run || number < branch.blockOf(run.from) - 1 || number > branch.blockOf(run.to) + 1)
          branch.blocks.delete(number);
    }
  }
}
