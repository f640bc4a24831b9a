import { parseCondition } from "../../../core/query/conditions.js";
import { matcherFor } from "../../../core/query/matchers.js";
import { withDescendants } from "../../../core/query/option-tree.js";
import { QueryError, type FilterValue, type Query } from "../../../core/query/query.js";
import { valueAt, type Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import { comparable } from "../row-set.js";
import { builtInType, customFilterOf } from "../schema.js";
import { labelStoreOf } from "./label-store.js";

type RowTest = (row: Row) => boolean;

async function testFor(
  engine: Engine,
  id: string,
  value: FilterValue,
  signal: AbortSignal,
): Promise<RowTest> {
  const { schema, settings } = engine;
  const problem = schema.filterProblem(id, value);
  if (problem) throw new QueryError(`filters[${id}]`, problem);

  const filter = schema.filters.get(id)!;
  const type = builtInType(filter);
  if (!type) {
    const custom = customFilterOf(filter);
    if (!custom?.matches)
      throw new QueryError(`filters[${id}]`, "needs matches() to filter rows in the browser");
    return (row) => custom.matches!(valueAt(row, id), value, row);
  }

  const condition = parseCondition(type, value, settings.timeZone);
  const labels = labelStoreOf(engine);
  if (condition.kind === "oneOf" && filter.descendants) {
    const options = filter.optionsEndpoint ? await labels.fetch(filter, {}, signal) : (filter.options ?? []);
    condition.values = withDescendants(condition.values, options);
  }
  const matches = matcherFor(condition, settings);
  const isRange = condition.kind === "number" || condition.kind === "time";
  const test: RowTest = (row) => matches(valueAt(isRange ? comparable(row) : row, id));
  // A chip needs its label also when the other filters leave no row that carries it.
  if (filter.labelField) labels.learn(filter, engine.loader.source?.allRows?.filter(test) ?? []);
  return test;
}

/** The test of a row in the browser against all filters. */
export async function rowTestFor(
  engine: Engine,
  filters: Query["filters"],
  signal: AbortSignal,
): Promise<RowTest> {
  const tests = await Promise.all(
    Object.entries(filters).map(([id, value]) => testFor(engine, id, value, signal)),
  );
  return (row) => tests.every((test) => test(row));
}
