import { ExpressionWrapper, sql } from "kysely";
import type { AnyDatabase } from "../sql/dialect.js";
import type { Sql } from "../sql/expressions.js";

export interface StoredColumn {
  name: string;
  comment: string | null;
  collation: string;
}

/** What the database says of a table. One that is missing has no columns. */
export interface StoredTable {
  /** Its name in SQL. */
  target: Sql;
  /** Looks a column up by the name that the application uses. */
  column: (name: string) => StoredColumn | undefined;
  /** The primary key, if that is one column. */
  key?: string;
  indexes: string[];
  /** The operator class of pg_trgm, if the database has that extension. */
  trigrams?: string;
}

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export async function readTable(db: AnyDatabase, name: string): Promise<StoredTable> {
  // Plugins may add a schema, or spell names their own way.
  const target = new ExpressionWrapper(db.selectFrom(name).toOperationNode().from!.froms[0]!);
  const spelled = (identifier: Sql): string => sql`${identifier}`.compile(db).sql;
  const table = sql`to_regclass(${spelled(target)})`;
  const all = async <Result>(query: Sql): Promise<Result[]> => (await sql<Result>`${query}`.execute(db)).rows;

  const columns = await all<StoredColumn & { key: boolean }>(sql`
    SELECT attname AS name, col_description(attrelid, attnum) AS comment, attcollation::regcollation::text AS collation,
      EXISTS (SELECT FROM pg_constraint WHERE conrelid = attrelid AND contype = 'p' AND conkey = ARRAY[attnum]) AS key
    FROM pg_attribute WHERE attrelid = ${table} AND attnum > 0 AND NOT attisdropped`);
  const indexes = await all<{ name: string }>(sql`
    SELECT relname AS name FROM pg_index JOIN pg_class ON oid = indexrelid WHERE indrelid = ${table}`);
  const [trigrams] = await all<{ name: string }>(sql`
    SELECT extnamespace::regnamespace || '.gin_trgm_ops' AS name FROM pg_extension WHERE extname = 'pg_trgm'`);
  return {
    target,
    column: (wanted) => columns.find((column) => quoted(column.name) === spelled(sql.id(wanted))),
    key: columns.find(({ key }) => key)?.name,
    indexes: indexes.map((index) => index.name),
    trigrams: trigrams?.name,
  };
}
