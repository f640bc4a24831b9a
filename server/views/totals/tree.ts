// One level of a tree. Only the rows that have children are read to find its shape, and no SQL recurses.
import { sql } from "kysely";
import { failsSql, type AnySelect, type Sql } from "../../sql/expressions.js";
import { narrowed } from "../../sql/selects.js";
import type { ReadPage } from "../paging/read-page.js";
import { ordered } from "./group-order.js";
import { Parentage, type Parents } from "./parentage.js";
import type { Reading } from "./reading.js";

/** Past this many queries, it is quicker to read the shape of the whole tree. */
const MOST_CLIMBS = 12;

interface Level {
  /** What its rows have in common. */
  conditions: Sql[];
  /** How many children rows have. Those with these ids are among them. */
  childCounts: (ids: string[]) => Map<string, number> | Promise<Map<string, number>>;
  /** The rows that do not match, and are there for those below them. */
  onlyAncestors?: Set<string>;
}

/** The row with the lowest id in each circle of parents. */
function circleRoots(parents: Parents, locale: string): string[] {
  const seen = new Set<string>();
  const roots: string[] = [];
  for (const start of parents.keys()) {
    const path: string[] = [];
    let id: string | undefined = start;
    for (; id !== undefined && parents.has(id) && !seen.has(id); id = parents.get(id)) {
      seen.add(id);
      path.push(id);
    }
    const entry = path.indexOf(id!);
    if (entry < 0) continue;
    const circle = path.slice(entry).map((value) => ({ value }));
    roots.push(ordered(circle, [{ valueOf: ({ value }) => value }], "ASC", locale)[0]!.value);
  }
  return roots;
}

/** These rows of the tree, and all above them. */
function withAncestors(ids: string[], parents: Parents): Set<string> {
  const found = new Set(ids.filter((id) => parents.has(id)));
  for (const id of found) if (parents.has(parents.get(id) ?? "")) found.add(parents.get(id)!);
  return found;
}

/** The children of a row that lies a few steps below a root, and so in no circle. */
async function nearLevel(parentage: Parentage, scope: AnySelect, parent: string): Promise<Level | undefined> {
  let id: string | undefined = parent;
  let climbs = 0;
  for (; id && climbs < MOST_CLIMBS; climbs++) {
    const found: Parents = await parentage.parentsOf(scope, new Set([id]));
    // The children of a row that is not in the view are roots.
    if (climbs === 0 && found.size === 0) return undefined;
    id = found.get(id);
  }
  if (id) return undefined;
  return {
    conditions: [parentage.isChildOf([parent])],
    childCounts: (ids) => parentage.childCounts(narrowed(scope, [parentage.isChildOf(ids)])),
  };
}

async function anyLevel(
  reading: Reading,
  parentage: Parentage,
  scope: AnySelect,
  parent: string | null,
): Promise<Level> {
  let counts = await parentage.childCounts(scope);
  const addChildren = (id: string | undefined, change: number): void =>
    void (id && counts.set(id, (counts.get(id) ?? 0) + change));
  const parents = await parentage.parentsOf(scope, new Set(counts.keys()));
  const absent = [...counts.keys()].filter((id) => !parents.has(id));
  const cut = circleRoots(parents, reading.definition.options.locale ?? "en");
  for (const id of cut) {
    addChildren(parents.get(id), -1);
    parents.set(id, undefined);
  }
  const isUncut = failsSql(reading.hasId(cut));
  const conditions =
    parent === null
      ? [sql`${parentage.hasNoParent()} OR ${parentage.isChildOf(absent)} OR ${reading.hasId(cut)}`]
      : [parentage.isChildOf(parents.has(parent) ? [parent] : []), isUncut];
  if (reading.conditions.length === 0) return { conditions, childCounts: () => counts };

  const matching = narrowed(scope, reading.conditions);
  counts = await parentage.childCounts(narrowed(matching, [isUncut]));
  const ancestors = withAncestors([...counts.keys()], parents);
  const matchingAncestors = await parentage.parentsOf(matching, ancestors);
  const onlyAncestors = new Set([...ancestors].filter((id) => !matchingAncestors.has(id)));
  for (const id of onlyAncestors) addChildren(parents.get(id), 1);
  const matches = sql.join(
    reading.conditions.map((holds) => sql`(${holds})`),
    sql` AND `,
  );
  const isInTree = sql`${matches} OR ${reading.hasId([...onlyAncestors])}`;
  return { conditions: [...conditions, isInTree], childCounts: () => counts, onlyAncestors };
}

/** The query's page of the children of a row, or with `null` of the roots. */
export async function treePage(reading: Reading, parent: string | null): Promise<ReadPage> {
  const { definition, context } = reading;
  const parentColumn = definition.options.parentColumn!;
  const param = parent === null ? "view[roots]" : "view[parent]";
  const scope = await reading.rows([], [parentColumn], param);
  const { column } = await reading.filtered(parentColumn.split(".").at(-1)!, {
    column: parentColumn,
    type: "raw",
  });
  const parentage = new Parentage(reading, column, param);
  const near =
    parent !== null && reading.conditions.length === 0
      ? await nearLevel(parentage, scope, parent)
      : undefined;
  const { conditions, childCounts, onlyAncestors } =
    near ?? (await anyLevel(reading, parentage, scope, parent));

  const page = await reading.pageAmong(narrowed(scope, conditions), true);
  if (page.rows.length === 0) return page;
  const sent = await definition.present(page.rows, context);
  const ids = sent.map((row) => definition.key.idOf(row));
  const counts = await childCounts(ids);
  const rows = sent.map((row, at) => ({
    ...row,
    childCount: counts.get(ids[at]!) ?? 0,
    ...(onlyAncestors?.has(ids[at]!) && { _isAncestor: true }),
  }));
  return { ...page, rows };
}
