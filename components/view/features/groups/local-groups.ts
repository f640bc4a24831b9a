// Groups of rows in the browser. Only the top level is made at once; lower levels, orders and sums when they are looked at.
import { unnarrowed, type Query } from "../../../../core/query/query.js";
import type { GroupValue } from "../../../../core/query/view-request.js";
import { valueAt, type Row } from "../../../../core/values.js";
import { reportMistake } from "../../../base/mistakes.js";
import { givenLabel } from "../../cells/labels.js";
import type { ViewContext } from "../../context.js";
import type { Load } from "../../feature.js";
import type { Level, NodePage, TopLevel } from "../../lines/levels.js";
import type { LocalRowsOffer } from "../../offers.js";
import { inRanges } from "../../slices.js";
import { summarizeRows } from "../../summaries/local.js";
import { summaryColumns } from "../../summaries/wanted.js";
import { pathKeysOf, type Grouping } from "./grouping.js";
import { Heading } from "./heading.js";
import { Pile } from "./pile.js";

interface Job {
  view: ViewContext;
  groupings: Grouping[];
  local: LocalRowsOffer;
  /** Its sort is empty where the rows are in their order already. */
  rowQuery: Query;
  sort: Query["sort"];
}

class LocalHeading extends Heading {
  readonly pile: Pile;
  readonly #job: Job;
  readonly #depth: number;

  constructor(job: Job, depth: number, value: GroupValue, pile: Pile, above?: Heading) {
    super(job.view, job.groupings[depth]!, value, above);
    this.pile = pile;
    this.#job = job;
    this.#depth = depth;
  }

  get count(): number {
    return this.pile.count;
  }

  protected get givenLabel(): string | undefined {
    return givenLabel(this.view, this.grouping.column, this.value, this.pile.firstRow);
  }

  readRows(): Promise<readonly Row[]> {
    return Promise.resolve(this.pile.rows);
  }

  below(): Level {
    const job = this.#job;
    const depth = this.#depth + 1;
    if (depth < job.groupings.length)
      return { load: (_, signal) => groupsOf(job, depth, this.pile.rows, signal, this) };
    const source = job.local.sourceOf(this.pile.rows);
    const { identity } = job.view.store.scope;
    return {
      length: this.count,
      isLast: true,
      async load(page, signal, pageSize) {
        const { rows, total } = await source.load({ ...job.rowQuery, page, pageSize }, signal);
        return { nodes: rows.map((row) => ({ key: identity.keyOf(row), row })), total };
      },
    };
  }
}

/** Deals rows out to their groups. Most stored values have been met before, and need no second look. */
async function deal(
  job: Job,
  depth: number,
  rows: readonly Row[],
  signal: AbortSignal,
  above?: Heading,
): Promise<LocalHeading[]> {
  const grouping = job.groupings[depth]!;
  const { field, spansValues } = grouping;
  const headings = new Map<string, LocalHeading>();
  const known = new Map<unknown, Pile>();
  const previous = new Uint32Array(rows.length);
  const pileFor = (stored: unknown, index: number): Pile => {
    const value = grouping.valueOf(stored);
    const key = grouping.keyOf(value);
    if (!headings.has(key))
      headings.set(key, new LocalHeading(job, depth, value, new Pile(rows, previous, index), above));
    const { pile } = headings.get(key)!;
    if (!spansValues && (typeof stored !== "object" || stored === null)) known.set(stored, pile);
    return pile;
  };
  const dealRange = (from: number, to: number): void => {
    let lastStored: unknown;
    let pile: Pile | undefined;
    for (let index = from; index < to; index++) {
      const stored = valueAt(rows[index], field);
      if (!pile || stored !== lastStored) pile = known.get((lastStored = stored)) ?? pileFor(stored, index);
      pile.add(index);
    }
  };
  await inRanges(rows.length, dealRange, signal);
  return [...headings.values()];
}

/** As the field sorts, which the first row of each group shows. Blanks come last either way. */
async function groupsOf(
  job: Job,
  depth: number,
  rows: readonly Row[],
  signal: AbortSignal,
  above?: Heading,
): Promise<NodePage> {
  const { field } = job.groupings[depth]!;
  // A group looks its rows up when it is opened, and by then the page may have reordered its own array.
  const headings = await deal(job, depth, above ? rows : rows.slice(), signal, above);
  const byFirstRow = new Map(
    headings.filter(({ value }) => value !== null).map((one) => [one.pile.firstRow, one]),
  );
  const order = job.sort.find((key) => key.field === field)?.order ?? "ASC";
  const query = { ...job.rowQuery, sort: [{ field, order }], page: 1, pageSize: headings.length || 1 };
  const sorted = await job.local.sourceOf([...byFirstRow.keys()]).load(query, signal);
  const nodes = [
    ...sorted.rows.map((row) => byFirstRow.get(row)!),
    ...headings.filter(({ value }) => value === null),
  ];
  return { nodes, total: nodes.length };
}

/** While cells are edited, the source holds rows in their places, and only it knows that order. */
async function inHeldOrder(
  { source, query, signal }: Load,
  matches: readonly Row[],
): Promise<Row[] | undefined> {
  const { rows } = await source.load({ ...query, page: 1, pageSize: source.allRows!.length || 1 }, signal);
  const matching = new Set(matches);
  const held = rows.filter((row) => matching.has(row));
  return held.length === matches.length ? held : undefined;
}

export async function localGroups(
  view: ViewContext,
  load: Load,
  groupings: Grouping[],
  local: LocalRowsOffer,
  matches: readonly Row[],
): Promise<TopLevel | undefined> {
  const { query, signal } = load;
  const { identity } = view.store.scope;
  const isHeld = view.store.cover && load.source.allRows && query.sort.length > 0;
  const held = isHeld ? await inHeldOrder(load, matches) : undefined;
  const rowQuery = { ...unnarrowed(query), sort: held ? [] : query.sort };
  const job = { view, groupings, local, rowQuery, sort: query.sort };
  const first = await groupsOf(job, 0, held ?? matches, signal);

  const samples = (first.nodes as LocalHeading[]).map(({ pile }) => pile.firstRow);
  const isList = (value: unknown): boolean => Array.isArray(value) && value.length > 0;
  const listed = groupings.find(({ field }) => samples.some((row) => isList(valueAt(row, field))));
  if (listed) {
    reportMistake(
      view.host,
      `"${listed.field}" holds lists, so rows cannot be grouped by it. Use another field.`,
    );
    return undefined;
  }

  const columns = summaryColumns(view);
  let matchingKeys: Set<string> | undefined;
  return {
    first,
    matchCount: matches.length,
    isLocal: true,
    async prepare(nodes, signal) {
      for (const node of columns.length > 0 ? nodes : [])
        if (node instanceof LocalHeading)
          node.summary ??= await summarizeRows(view, columns, node.pile.rows, signal);
    },
    groupsOf(row, isKnownToMatch) {
      if (!isKnownToMatch) matchingKeys ??= new Set(matches.map((match) => identity.keyOf(match)));
      return isKnownToMatch || matchingKeys!.has(identity.keyOf(row)) ? pathKeysOf(groupings, row) : [];
    },
  };
}
