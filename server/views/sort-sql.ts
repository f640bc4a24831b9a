import { sql } from "kysely";
import { orderOfType } from "../../core/fields/reading.js";
import { intl } from "../../core/intl.js";
import type { SortKey } from "../../core/query/query.js";
import { isBlank, toText } from "../../core/values.js";
import type { Column, ResolvedColumn, SortTerm } from "../sql/dialect.js";
import type { Sql } from "../sql/expressions.js";
import type { Carrier } from "../sql/column.js";
import { optionsOf } from "./field-hooks.js";
import { columnOf, type ColumnSource, type ViewField } from "./fields.js";

/** One key of a sort. Its SQL waits until the dialect has inspected its source. */
export interface Sort {
  source: ResolvedColumn;
  toTerms: (column: Column) => SortTerm[];
  /** The order of the labels, where that is the application's. */
  ranks?: [value: string, rank: number][];
}

const isOneOfSql = (column: Column, values: string[]): Sql =>
  sql`(${column.matches({ kind: "oneOf", values })})`;

/** No, then yes. */
function truthSql(column: Column): Sql {
  return sql`CASE WHEN ${column.value} IS NULL OR ${isOneOfSql(column, [""])} THEN NULL
    WHEN ${column.matches({ kind: "boolean", expected: true })} THEN 1 ELSE 0 END`;
}

/** The place of each option's value among the labels. Equal labels share one. */
async function ranksOf<Context>(
  name: string,
  field: ViewField<Context>,
  context: Context,
  locale: string,
): Promise<[value: string, rank: number][]> {
  const phrases = new Map(Object.entries((await field.phrases?.(context)) ?? {}));
  const labels = new Map<string, string>();
  for (const { value, label } of await optionsOf(name, field, context))
    if (!isBlank(label) && !isBlank(value)) labels.set(toText(value), phrases.get(label) ?? toText(label));

  const collator = intl(Intl.Collator, locale, {});
  let rank = 0;
  return [...labels]
    .sort(([, a], [, b]) => collator.compare(a, b))
    .map(([value, label], index, all) => {
      if (index > 0 && collator.compare(all[index - 1]![1], label) !== 0) rank++;
      return [value, rank];
    });
}

/** A row's rank, or NULL. It is put together bit by bit, since a test for each option would be slow with many. */
function rankSql(column: Column, ranks: [value: string, rank: number][]): Sql {
  const isAmong = (test: (rank: number) => unknown): Sql =>
    isOneOfSql(
      column,
      ranks.flatMap(([value, rank]) => (test(rank) ? value : [])),
    );
  const bits = [sql`0`];
  for (let bit = 1; bit <= (ranks.at(-1)?.[1] ?? 0); bit *= 2)
    bits.push(sql`CASE WHEN ${isAmong((rank) => rank & bit)} THEN ${sql.lit(bit)} ELSE 0 END`);
  return sql`CASE WHEN ${isAmong(() => true)} THEN ${sql.join(bits, sql` + `)} END`;
}

export async function readSort<Context>(
  { field: name, order }: SortKey,
  fields: ReadonlyMap<string, ViewField<Context>>,
  context: Context,
  locale: string,
  rankCarrier: Carrier,
): Promise<Sort> {
  const field = fields.get(name)!;
  const { sortBy, sortAs, labelField } = field;
  const labelSource: ColumnSource | undefined =
    sortAs === "label" && labelField
      ? { column: labelField, ...fields.get(labelField), type: "text" }
      : undefined;
  const sorted = (typeof sortBy === "string" ? { column: sortBy } : sortBy) ?? labelSource ?? field;
  const source = { ...columnOf(name, sorted), isOnlySorted: true };
  const toTerms = (column: Column): SortTerm[] => column.sortTerms(order);

  if (sortAs === "natural")
    return { source: { ...source, type: "text", prepared: false, isNatural: true }, toTerms };
  if (sortAs === "label" && sorted === field) {
    const ranks = await ranksOf(name, field, context, locale);
    // The ids that have no label follow, in their own order.
    const unlabelled = (column: Column): SortTerm[] =>
      toTerms(column).map((term) => ({
        ...term,
        key: sql`CASE WHEN ${rankSql(
          column,
          ranks.map(([value]) => [value, 0]),
        )} IS NULL THEN ${term.key} END`,
        indexed: undefined,
      }));
    return {
      source,
      ranks,
      toTerms: (column) => [
        { key: rankSql(column, ranks), order, carrier: rankCarrier },
        ...unlabelled(column),
      ],
    };
  }
  if (orderOfType(sorted) === "boolean")
    return { source, toTerms: (column) => [{ key: truthSql(column), order, carrier: rankCarrier }] };
  return { source, toTerms };
}
