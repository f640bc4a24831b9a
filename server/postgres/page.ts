// OFFSET reads every row that it skips. So a page's ids are found first, from as little as will do, and then its rows.
import { sql, type SqlBool } from "kysely";
import type { Page } from "../../core/query/query.js";
import type { AnyDatabase, PageRequest, SortTerm } from "../sql/dialect.js";
import { termSql, type AnySelect, type Sql } from "../sql/expressions.js";
import { countRows } from "../sql/selects.js";
import { fetchRows, keyName, onKeys, withKeys } from "./rows.js";

/** Up to this many matches are sorted outright. They may all lie at the far end of an index. */
const FEW_ROWS = 100_000;

/** Whether a row's values may depend on which other rows there are. */
const combinesRows = (select: AnySelect): boolean =>
  /\b(distinct|group by|over)\b/i.test(select.compile().sql);

/** The exact opposite of `termSql`, which the same index serves backwards. */
function reversedSql({ key, order, anyNulls }: SortTerm): Sql {
  return sql`${key} ${sql.raw(order === "ASC" ? "DESC" : "ASC")} ${sql.raw(anyNulls ? "" : "NULLS FIRST")}`;
}

/** An array of the ids at these places among `keys`. */
function idsSql(keys: Sql, order: Sql[], offset: number, limit: number): Sql {
  return sql`ARRAY(SELECT ${sql.id(keyName(order.length - 1))} FROM ${keys} AS keys
    ORDER BY ${sql.join(order)} LIMIT ${limit} OFFSET ${offset})`;
}

/** The total and the page's ids in one pass, unless there are too many matches. */
async function findAmongFew(
  db: AnyDatabase,
  keys: AnySelect,
  order: Sql[],
  { offset, limit }: PageRequest,
): Promise<{ total: number; ids: string | null }> {
  const { rows } = await sql<{ total: number; ids: string | null }>`
    WITH suite_few AS MATERIALIZED ${keys.limit(FEW_ROWS + 1)}
    SELECT total, CASE WHEN total <= ${FEW_ROWS} THEN ${idsSql(sql`suite_few`, order, offset, limit)}::text END AS ids
    FROM (SELECT count(*)::integer AS total FROM suite_few) AS counted`.execute(db);
  return rows[0]!;
}

export async function page(db: AnyDatabase, request: PageRequest): Promise<Page> {
  const { id, offset, limit, isNarrowed } = request;
  const select = request.terms.length > 0 ? request.select.clearOrderBy() : request.select;
  // An id is never NULL, and without NULLS LAST its own index serves both directions.
  const terms = [...request.terms, { key: id, order: "ASC" as const }].map((term) => ({
    ...term,
    anyNulls: term.key === id,
  }));

  if (select.toOperationNode().orderBy || combinesRows(select)) {
    const total = await countRows(db, select);
    return { rows: offset < total ? await fetchRows(select.limit(limit).offset(offset), terms) : [], total };
  }

  const keys = withKeys(select.clearSelect(), terms);
  const order = onKeys(terms).map(termSql);
  const few = isNarrowed ? await findAmongFew(db, keys, order, request) : undefined;
  const total = few?.ids ? few.total : await countRows(db, select);
  if (offset >= total) return { rows: [], total };

  const size = Math.min(limit, total - offset);
  const behind = total - offset - size;
  const ids =
    few?.ids ??
    (offset > behind
      ? idsSql(keys, onKeys(terms).map(reversedSql), behind, size)
      : idsSql(keys, order, offset, limit));
  return {
    rows: await fetchRows(select.where(sql<SqlBool>`${id} = ANY(${ids})`).limit(limit), terms),
    total,
  };
}
