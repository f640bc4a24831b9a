// What rows in the browser are compared by. `server/views/sort-sql.ts` is its twin in SQL.
import { orderOfType } from "../../../../core/fields/reading.js";
import type { SortKey } from "../../../../core/query/query.js";
import { sortColumn, TYPE_TESTS, type Order, type SortColumn } from "../../../../core/query/sort-rows.js";
import { toMoment } from "../../../../core/time.js";
import { valueAt, type Row } from "../../../../core/values.js";
import { givenLabel, hasLabels, idsIn, labelOf } from "../../cells/labels.js";
import type { ViewContext } from "../../context.js";
import type { Peers } from "../../feature.js";
import { comparedTimeReader, isWrittenTime } from "../../rows/read-times.js";
import { comparable } from "../../rows/server-rows.js";
import { sortName, usesRenderer, type Column, type Field } from "../../schema/fields.js";
import { inRanges } from "../../slices.js";

export interface Sorting {
  view: ViewContext;
  peers: Peers<"filters">;
  rows: readonly Row[];
  /** These decide the types. */
  allRows: readonly Row[];
  signal: AbortSignal;
}

const storedIn = (row: Row, field: string): unknown => valueAt(comparable(row), field);

/** What the field's type, renderer or filter says, if anything. */
function declaredOrder({ schema, layout }: ViewContext, field: string): Order | undefined {
  const typed = schema.columns.find((column) => column.field === field && column.type);
  const ofType = typed && orderOfType(typed);
  if (ofType) return ofType;

  // A list names its renderers in its template.
  const columns = layout.shownFields().filter((column) => column.field === field);
  const uses = (...names: string[]): boolean => columns.some((column) => usesRenderer(column, ...names));
  const filterType = schema.filters.get(field)?.type;
  if (filterType === "time" || uses("time")) return "time";
  if (filterType === "date" || uses("date")) return "date";
  return filterType === "numeric" || uses("number", "decimal", "currency", "filesize") ? "number" : undefined;
}

/** What all of the field's values are. */
async function foundOrder({ view, allRows, signal }: Sorting, field: string): Promise<Order> {
  for (const [type, isOfType] of TYPE_TESTS) {
    const fits =
      type === "time" ? (value: unknown) => isOfType(value) || isWrittenTime(view, value) : isOfType;
    let allFit = true;
    const test = (from: number, to: number): boolean => {
      for (let index = from; index < to && allFit; index++) allFit = fits(storedIn(allRows[index]!, field));
      return allFit;
    };
    await inRanges(allRows.length, test, signal);
    if (allFit) return type;
  }
  return "text";
}

/** Gives a row's labels as one text. Those of an `options-endpoint` are all fetched first, or the sort fails. */
async function labelReader(sorting: Sorting, labelled: Field): Promise<(row: Row) => string> {
  const { view, peers, rows, signal } = sorting;
  const idsOf = (row: Row): string[] => idsIn(valueAt(row, labelled.field!));
  if (labelled.optionsEndpoint) {
    const ids = new Set<string>();
    const gather = (from: number, to: number): void => {
      for (const row of rows.slice(from, to)) for (const id of idsOf(row)) ids.add(id);
    };
    await inRanges(rows.length, gather, signal);
    await (await peers.load("filters")).completeLabels([{ [labelled.field!]: [...ids] }], signal);
  }
  // What other rows have taught the view depends on which it has shown.
  const labelFor = labelled.optionsEndpoint ? labelOf : givenLabel;
  return (row) =>
    idsOf(row)
      .flatMap((id) => labelFor(view, labelled, id, row) ?? [])
      .join(", ");
}

/** The column of a field that has a number or null in every row. It takes one pass, where finding the type first takes two. */
async function plainNumbers(
  { view, rows, allRows, signal }: Sorting,
  field: string,
  order: SortKey["order"],
): Promise<SortColumn | undefined> {
  if (rows !== allRows || typeof storedIn(rows[0] ?? {}, field) !== "number") return undefined;
  const column = sortColumn("number", order, rows.length, view.settings.locale, toMoment);
  let arePlain = true;
  const fill = (from: number, to: number): boolean => {
    for (let index = from; index < to && arePlain; index++) {
      const value = storedIn(rows[index]!, field);
      arePlain = value === null || Number.isFinite(value);
      column.set(index, value);
    }
    return arePlain;
  };
  await inRanges(rows.length, fill, signal);
  return arePlain ? column : undefined;
}

/** The filled columns for one key of a sort. */
export async function sortColumnsFor(sorting: Sorting, { field, order }: SortKey): Promise<SortColumn[]> {
  const { view, rows, signal } = sorting;
  const { schema, settings } = view;

  async function filled(type: Order, read: (row: Row) => unknown): Promise<SortColumn> {
    const readTime = comparedTimeReader(view, field, type === "date");
    const column = sortColumn(type, order, rows.length, settings.locale, readTime);
    const fill = (from: number, to: number): void => {
      for (let index = from; index < to; index++) column.set(index, read(rows[index]!));
    };
    await inRanges(rows.length, fill, signal);
    return column;
  }
  const ownOrder = async (): Promise<Order> => declaredOrder(view, field) ?? foundOrder(sorting, field);

  const declared: Pick<Column, "field" | "sortBy" | "sortAs">[] = [...schema.columns, ...schema.sortFields];
  const sortAs = declared.find((one) => one.sortAs && sortName(one) === field)?.sortAs;
  if (sortAs === "natural") return [await filled("natural", (row) => valueAt(row, field))];
  const labelled = sortAs === "label" && schema.fields.find((one) => one.field === field && hasLabels(one));
  const numbers = !labelled && !declaredOrder(view, field) && (await plainNumbers(sorting, field, order));
  if (numbers) return [numbers];
  if (!labelled) return [await filled(await ownOrder(), (row) => storedIn(row, field))];

  const labelIn = await labelReader(sorting, labelled);
  const byLabel = await filled("text", labelIn);
  if (labelled.labelField) return [byLabel];
  // The ids that have no label follow, in their own order.
  return [
    byLabel,
    await filled(await ownOrder(), (row) => (labelIn(row) ? undefined : storedIn(row, field))),
  ];
}
