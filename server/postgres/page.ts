// OFFSET reads every row that it skips. So a page's ids are found first, from as little as will do, and then its rows.
import { sql, type RawBuilder, type SqlBool } from "kysely";
import type { Page } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import type { AnyDatabase, PageRequest, SortTerm } from "../sql/dialect.js";
import { termSql, type AnySelect, type Sql } from "../sql/expressions.js";
import { quoted, type TableName } from "../sql/names.js";
import { seek, type SeekRequest } from "../sql/seek.js";
import { combinesRows, countRows, rowsBeside } from "../sql/selects.js";
import { keyName, onKeys, withKeys } from "../sql/sort-keys.js";
import { fetchRows } from "./rows.js";

/** Up to this many matches are sorted outright. They may all lie at the far end of an index. */
const FEW_ROWS = 100_000;
/** From this many skipped rows on, it may pay to count, and to skip from the other end. */
const FAR = 10_000;

/** The exact opposite of `termSql`, which the same index serves backwards. */
function reversedSql({ key, order, anyNulls }: SortTerm): Sql {
  return sql`${key} ${sql.raw(order === "ASC" ? "DESC" : "ASC")} ${sql.raw(anyNulls ? "" : "NULLS FIRST")}`;
}

/** The total, and a page's ids as an array in text. They come from one statement, and so from one moment. */
interface Found {
  total: string;
  ids: string | null;
}

function idsSql(keys: Sql, order: Sql[], offset: Sql | number, limit: Sql | number): Sql {
  return sql`ARRAY(SELECT ${sql.id(keyName(order.length - 1))} FROM ${keys} AS keys
    ORDER BY ${sql.join(order)} LIMIT ${limit} OFFSET ${offset})::text`;
}

const totalSql = (keys: Sql): Sql => sql`(SELECT count(*) AS suite_total FROM ${keys} AS keys) AS counted`;

/** Counts and sorts in one pass. With too many matches it gives no ids. */
function amongFewSql(keys: AnySelect, terms: SortTerm[], { offset, limit }: PageRequest): RawBuilder<Found> {
  const few = sql`suite_few`;
  return sql`WITH ${few} AS MATERIALIZED ${keys.limit(FEW_ROWS + 1)}
    SELECT suite_total AS total,
      CASE WHEN suite_total <= ${FEW_ROWS} THEN ${idsSql(few, terms.map(termSql), offset, limit)} END AS ids
    FROM ${totalSql(few)}`;
}

/** Counts, and then walks the order from whichever end is nearer. */
function amongManySql(keys: AnySelect, terms: SortTerm[], { offset, limit }: PageRequest): RawBuilder<Found> {
  const rest = sql`(suite_total - ${offset})`;
  const fromEnd = idsSql(
    keys,
    terms.map(reversedSql),
    sql`greatest(${rest} - ${limit}, 0)`,
    sql`least(${rest}, ${limit})`,
  );
  return sql`SELECT suite_total AS total, CASE
      WHEN ${rest} > ${offset} THEN ${idsSql(keys, terms.map(termSql), offset, limit)}
      WHEN ${rest} > 0 THEN ${fromEnd}
    END AS ids FROM ${totalSql(keys)}`;
}

interface Reading {
  select: AnySelect;
  terms: SortTerm[];
  /** Selects the terms' keys alone. Unset where ids cannot be found apart from their rows. */
  keys?: AnySelect;
}

function readingOf({ select: given, terms: sorted, key }: PageRequest): Reading {
  const select = sorted.length > 0 ? given.clearOrderBy() : given;
  // An id is never NULL, and without NULLS LAST its own index serves both directions.
  const terms = [...sorted, ...key.map((part) => ({ key: part, order: "ASC" as const }))].map((term) => ({
    ...term,
    anyNulls: key.includes(term.key),
  }));
  // An array holds the ids of one column only.
  const isEntangled = key.length > 1 || select.toOperationNode().orderBy || combinesRows(select);
  return { select, terms, keys: isEntangled ? undefined : withKeys(select.clearSelect(), terms) };
}

const skippingRows = ({ select, terms }: Reading, { limit, offset, notes }: PageRequest): Promise<Row[]> =>
  fetchRows(select.limit(limit).offset(offset), terms, notes);

const lengthOf = (array: string): number => array.match(/"(?:\\.|[^"\\])*"|[^{},]+/gs)?.length ?? 0;

async function rowsWith(ids: string | null, reading: Reading, request: PageRequest): Promise<Row[]> {
  // A plugin that parses JSON makes an object of the empty array, `{}`.
  if (typeof ids !== "string") return [];
  const { select, terms } = reading;
  const { key, limit, notes } = request;
  const rows = await fetchRows(
    select.where(sql<SqlBool>`${key[0]} = ANY(${ids})`).limit(limit),
    terms,
    notes,
  );
  // A row has gone since its id was found, and a short page would pass for the last.
  return rows.length < lengthOf(ids) ? skippingRows(reading, request) : rows;
}

export async function page(db: AnyDatabase, request: PageRequest): Promise<Page> {
  const reading = readingOf(request);
  const { select, terms, keys } = reading;
  if (!keys) {
    const total = await countRows(db, select);
    return { rows: request.offset < total ? await skippingRows(reading, request) : [], total };
  }
  const find = async (statement: typeof amongFewSql): Promise<Found> =>
    (await statement(keys, onKeys(terms), request).execute(db)).rows[0]!;
  const few = request.isNarrowed ? await find(amongFewSql) : undefined;
  const { total, ids } = few?.ids ? few : await find(amongManySql);
  return { rows: await rowsWith(ids, reading, request), total: Number(total) };
}

export async function rowsAt(db: AnyDatabase, request: PageRequest, total = Infinity): Promise<Row[]> {
  const { offset, limit, isNarrowed } = request;
  const reading = readingOf(request);
  const { terms, keys } = reading;
  if (!keys) return skippingRows(reading, request);
  if (offset >= FAR && offset > total * 0.75) return (await page(db, request)).rows;
  const isFew = isNarrowed && total <= FEW_ROWS;
  const ids = idsSql(isFew ? sql`suite_few` : keys, onKeys(terms).map(termSql), offset, limit);
  const few = isFew ? sql`WITH suite_few AS MATERIALIZED ${keys}` : sql``;
  const { rows } = await sql<Pick<Found, "ids">>`${few} SELECT ${ids} AS ids`.execute(db);
  return rowsWith(rows[0]!.ids, reading, request);
}

/** Its indexes have blanks last, as the terms do. */
export const rowsAfter = (request: SeekRequest): Promise<Row[]> =>
  seek(request, { sorted: (term) => term, read: fetchRows });

/** What the last ANALYZE or VACUUM has found. It knows nothing of row security, or of tables that inherit. */
export async function estimate(select: AnySelect, { schema, name }: TableName): Promise<number> {
  const table = (schema ? `${quoted(schema)}.` : "") + quoted(name);
  const [found] = await rowsBeside(
    select,
    sql`SELECT reltuples::float8 AS size FROM pg_class WHERE oid = to_regclass(${table})
      AND NOT relrowsecurity AND (relkind = 'p' OR NOT relhassubclass)`,
  );
  return Number(found?.size ?? 0);
}
