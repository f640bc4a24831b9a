// What a query's filters and search ask of a row in the browser.
import { lettersOfFolded } from "../../../../core/contains-folded.js";
import { parseCondition } from "../../../../core/query/conditions.js";
import { matcherFor } from "../../../../core/query/matchers.js";
import { withDescendants } from "../../../../core/query/option-tree.js";
import { QueryError, type FilterValue, type Query } from "../../../../core/query/query.js";
import { isBlank, valueAt, type Row } from "../../../../core/values.js";
import { idsIn } from "../../cells/labels.js";
import type { ViewContext } from "../../context.js";
import type { Peers } from "../../feature.js";
import { comparedTimeReader } from "../../rows/read-times.js";
import { comparable } from "../../rows/server-rows.js";
import { holdsDays } from "../../schema/fields.js";
import { builtInType, customFilterOf } from "../../schema/schema.js";
import { lacks, type LetterIndex } from "./letter-index.js";
import { findMatches, type Criterion } from "./matches.js";
import { searchCriteria, storedTextFields } from "./row-search.js";

export type LocalPeers = Peers<"filters" | "scroll">;

interface Narrowing {
  view: ViewContext;
  peers: LocalPeers;
  allRows: readonly Row[];
  index: LetterIndex;
  signal: AbortSignal;
}

async function filterCriterion(
  { view, peers, index, signal }: Narrowing,
  id: string,
  value: FilterValue,
): Promise<Criterion> {
  const { schema, settings } = view;
  const problem = schema.filterProblem(id, value);
  if (problem) throw new QueryError(`filters[${id}]`, problem);

  const filter = schema.filters.get(id)!;
  const type = builtInType(filter);
  if (!type) {
    const custom = customFilterOf(filter);
    if (!custom?.matches)
      throw new QueryError(`filters[${id}]`, "needs matches() to filter rows in the browser");
    // It has no subject, since the page's own code may answer differently the next time.
    return { passes: (row) => custom.matches!(valueAt(row, id), value, row) };
  }

  const condition = parseCondition(type, value, settings.timeZone);
  if (condition.kind === "oneOf" && filter.descendants) {
    const options = filter.optionsEndpoint
      ? await (await peers.load("filters")).allOptions(filter, signal)
      : (filter.options ?? []);
    condition.values = withDescendants(condition.values, options);
  }
  const isDay =
    type === "date" || view.layout.shownFields().some((column) => column.field === id && holdsDays(column));
  const matches = matcherFor(condition, settings, comparedTimeReader(view, id, isDay));
  const isRange = condition.kind === "number" || condition.kind === "time";
  const passes: Criterion["passes"] = isRange
    ? (row) => matches(valueAt(comparable(row), id))
    : (row) => matches(valueAt(row, id));
  if (condition.kind !== "contains") return { subject: JSON.stringify([id, condition]), passes };

  const { folded: text, translated } = condition;
  const letters = translated ? undefined : index.lettersFor(id, text);
  const wanted = lettersOfFolded(text);
  return {
    subject: JSON.stringify([id]),
    text,
    passes: (row, at) => !lacks(letters, at, wanted) && matches(valueAt(row, id)),
  };
}

function opposite({ subject, text, passes }: Criterion): Criterion {
  return {
    subject: subject && JSON.stringify([subject, "not", text]),
    passes: (row, at) => !passes(row, at),
  };
}

function blankCriterion({ schema }: ViewContext, id: string, expected: boolean): Criterion {
  if (!schema.filters.has(id)) throw new QueryError(`filterModes[${id}]`, "is not a filter of this view");
  return { subject: JSON.stringify([id, expected]), passes: (row) => isBlank(valueAt(row, id)) === expected };
}

/** The first row that carries each of a filter's ids. */
async function labelledRows(
  rows: readonly Row[],
  id: string,
  value: FilterValue,
  signal: AbortSignal,
): Promise<Row[]> {
  const unlabelled = new Set(idsIn(value));
  const passes = (row: Row): boolean =>
    unlabelled.size > 0 && idsIn(valueAt(row, id)).filter((own) => unlabelled.delete(own)).length > 0;
  return Array.from(await findMatches(rows, undefined, passes, signal), (index) => rows[index]!);
}

export async function criteriaFor(narrowing: Narrowing, query: Query): Promise<Criterion[]> {
  const { view, peers, allRows, index, signal } = narrowing;
  const modes = new Map(Object.entries(query.filterModes ?? {}));
  const criteria = [...modes].flatMap(([id, mode]) =>
    mode === "not" ? [] : blankCriterion(view, id, mode === "blank"),
  );
  for (const [id, value] of Object.entries(query.filters)) {
    const criterion = await filterCriterion(narrowing, id, value);
    criteria.push(modes.has(id) ? opposite(criterion) : criterion);
    const filter = view.schema.filters.get(id);
    // A chip needs its label also when the other filters leave no row that carries it.
    if (filter?.labelField)
      peers.get("filters")?.learnLabels(filter, await labelledRows(allRows, id, value, signal));
  }
  return query.search ? [...criteria, ...searchCriteria(view, index, query.search)] : criteria;
}

/** The fields that a user can look for text in. */
export function fieldsToIndex(view: ViewContext): string[] {
  const filtered = [...view.schema.filters].flatMap(([id, filter]) =>
    builtInType(filter) === "text" ? id : [],
  );
  const searched = view.host.searchable ? storedTextFields(view.layout.shownFields()) : [];
  return [...new Set([...filtered, ...searched])];
}
