import { sql } from "kysely";
import type { Page } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import type { AnyDatabase, PageRequest, SortTerm } from "../sql/dialect.js";
import { termSql, type AnySelect } from "../sql/expressions.js";
import { exactName, type TableName } from "../sql/names.js";
import type { Notes } from "../sql/notes.js";
import { seek, type SeekRequest } from "../sql/seek.js";
import { countRows, orderedBy, rowsBeside } from "../sql/selects.js";
import { catalogOf } from "./catalog.js";
import { fetchRows } from "./rows.js";

const FEW_ROWS = 10_000;

/** Walking an index to find a few matches is slower than sorting them. A unary plus hides the index. */
const unindexed = (terms: SortTerm[]): SortTerm[] =>
  terms.map((term, at) => (at > 0 ? term : { ...term, key: sql`+${term.key}` }));

export const sortedRows = (select: AnySelect, terms: SortTerm[] = [], notes?: Notes): Promise<Row[]> =>
  fetchRows(orderedBy(select, terms.map(termSql)), notes);

export function rowsAt(_: AnyDatabase, request: PageRequest, total = Infinity): Promise<Row[]> {
  const { select, isNarrowed, terms, key, offset, limit, notes } = request;
  const order = (isNarrowed && total <= FEW_ROWS ? unindexed(terms) : terms).map(termSql);
  const sorted = orderedBy(terms.length > 0 ? select.clearOrderBy() : select, [...order, ...key]);
  return fetchRows(sorted.limit(limit).offset(offset), notes);
}

export async function page(db: AnyDatabase, request: PageRequest): Promise<Page> {
  const total = await countRows(db, request.select);
  return { rows: request.offset < total ? await rowsAt(db, request, total) : [], total };
}

export function rowsAfter(request: SeekRequest): Promise<Row[]> {
  const terms = request.isFew ? unindexed(request.terms) : request.terms;
  return seek(
    { ...request, terms },
    {
      // SQLite would sort by an expression even if a condition leaves it one value.
      sorted: (term, rows) => (rows === "beyond" ? { ...term, anyNulls: true } : []),
      read: sortedRows,
    },
  );
}

/** What the last ANALYZE has counted. A partial index holds fewer rows than its table. */
export async function estimate(select: AnySelect, { schema = "main", name }: TableName): Promise<number> {
  const analyzed = await rowsBeside(
    select,
    sql`SELECT 1 FROM ${catalogOf(schema)} WHERE name = 'sqlite_stat1'`,
  );
  if (analyzed.length === 0) return 0;
  const [found] = await rowsBeside(
    select,
    sql`SELECT max(CAST(stat AS INTEGER)) AS size FROM ${exactName(schema, "sqlite_stat1")}
      WHERE tbl = ${name} COLLATE NOCASE`,
  );
  return Number(found?.size);
}
