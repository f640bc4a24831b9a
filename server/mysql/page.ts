import { sql, type SqlBool } from "kysely";
import type { Page } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import type { AnyDatabase, PageRequest, SortTerm } from "../sql/dialect.js";
import type { AnySelect } from "../sql/expressions.js";
import type { TableName } from "../sql/names.js";
import { seek, type SeekRequest } from "../sql/seek.js";
import { combinesRows, countRows, orderedBy, rowsBeside } from "../sql/selects.js";
import { bound } from "./literals.js";
import { fetchRows, termSql } from "./rows.js";

/** From this many skipped rows on, it pays to skip in an index alone. */
const FAR = 1000;

/** Whether the same rows remain whatever is selected. MySQL lets HAVING name an alias. */
export const isPlain = (select: AnySelect): boolean =>
  !combinesRows(select) && !select.toOperationNode().having;

/** A subquery may not select a name twice, as `selectAll()` on a join does. */
export function count(db: AnyDatabase, select: AnySelect): Promise<number> {
  return countRows(db, isPlain(select) ? select.clearSelect().select(sql`1`.as("one")) : select);
}

/** OFFSET reads every row that it skips. So the ids of a far page are found first, and then their rows. */
function skipping(
  select: AnySelect,
  terms: SortTerm[],
  { key, offset, limit, notes }: PageRequest,
): Promise<Row[]> {
  const [id] = key;
  if (offset < FAR || key.length > 1) return fetchRows(select.limit(limit).offset(offset), terms, notes);
  const ids = orderedBy(select.clearSelect().select(sql`${id}`.as("suiteid")), terms.map(termSql));
  // The second limit tells the planner how few the ids are, so that it starts from them.
  const isOnPage = sql<SqlBool>`(${id}, CAST(${id} AS BINARY)) IN (SELECT suiteid, suitebytes FROM (
    SELECT suiteid, CAST(suiteid AS BINARY) AS suitebytes FROM ${ids.limit(limit).offset(offset)} AS suiteids LIMIT ${limit}
  ) AS suitepage)`;
  return fetchRows(select.where(isOnPage).limit(limit), terms, notes);
}

/** `length` is how many rows the page has at most. */
async function pageRows(request: PageRequest, length: number): Promise<Row[]> {
  const { offset, limit, notes } = request;
  const select = request.terms.length > 0 ? request.select.clearOrderBy() : request.select;
  const ties = request.key.map((key): SortTerm => ({ key, order: "ASC", anyNulls: true }));
  const terms = [...request.terms, ...ties];
  if (select.toOperationNode().orderBy || !isPlain(select))
    return fetchRows(select.limit(limit).offset(offset), terms, notes);

  // No index has blanks last. But they only follow the other rows, and those can be read from one.
  const [{ key, order, indexed }, ...others] = terms as [SortTerm, ...SortTerm[]];
  if (!indexed) return skipping(select, terms, request);
  const filled = select.where(sql<SqlBool>`${key} IS NOT NULL`);
  const rows = await skipping(filled, [{ key: indexed, order, anyNulls: true }, ...others], request);
  if (rows.length >= length) return rows;
  if (rows.length === 0 && offset > 0) return skipping(select, terms, request);
  const blanks = select.where(sql<SqlBool>`${key} IS NULL`).limit(limit - rows.length);
  return [...rows, ...(await fetchRows(blanks, others, notes))];
}

export async function page(db: AnyDatabase, request: PageRequest): Promise<Page> {
  const { select, offset, limit } = request;
  const total = await count(db, select);
  return { rows: offset < total ? await pageRows(request, Math.min(limit, total - offset)) : [], total };
}

export const rowsAt = (_: AnyDatabase, request: PageRequest): Promise<Row[]> =>
  pageRows(request, request.limit);

export function rowsAfter(request: SeekRequest): Promise<Row[]> {
  return seek(request, {
    // For a plain `=` or IS NULL, MariaDB would read all equal rows from their start. These make it take a range.
    equals: (key, value) => sql`${key} >= ${value} AND ${key} <= ${value}`,
    isBlank: ({ key, indexed }) =>
      key === indexed ? sql`${key} IS NULL OR ${key} < NULL` : sql`${key} IS NULL`,
    sorted: ({ key, order, indexed = key }, rows) =>
      rows === "blank" && key !== indexed ? [] : { key: indexed, order, anyNulls: true },
    read: fetchRows,
  });
}

/** InnoDB works it out from a sample of the table's pages. */
export async function estimate(select: AnySelect, { schema, name }: TableName): Promise<number> {
  const [found] = await rowsBeside(
    select,
    sql`SELECT table_rows AS size FROM information_schema.tables
      WHERE table_schema = ${schema ? bound(schema) : sql`DATABASE()`} AND table_name = ${bound(name)}`,
  );
  return Number(found?.size ?? 0);
}
