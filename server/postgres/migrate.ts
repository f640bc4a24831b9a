// Version 2 folds more. PostgreSQL before 17 cannot change what a generated column holds, so the column is made anew.
import { sql } from "kysely";
import type { AnyDatabase } from "../sql/dialect.js";
import type { StoredColumn, StoredTable } from "./catalog.js";

interface Dependent {
  description: string;
  /** Set for an index that its definition and comment describe in full. */
  definition: string | null;
  /** The statement that gives it its comment. */
  comment: string | null;
}

/** The statements that restore what goes with a column when it is dropped, or else why it has to stay. */
type Replacement = { restore: string[] } | { obstacle: string };

export async function planReplacement(
  db: AnyDatabase,
  table: StoredTable,
  column: StoredColumn,
): Promise<Replacement> {
  if (!table.isChangeable) return { obstacle: "this connection may not change the table" };
  const { rows } = await sql<Dependent>`
    WITH old AS (SELECT attrelid, attnum, attacl, attnotnull FROM pg_attribute WHERE attrelid = ${table.id} AND attname = ${column.name})
    SELECT pg_describe_object(classid, objid, objsubid) AS description,
      'COMMENT ON INDEX ' || objid::regclass || ' IS ' || quote_literal(obj_description(objid, 'pg_class')) AS comment, (
        SELECT pg_get_indexdef(indexrelid) FROM pg_index JOIN pg_class ON oid = indexrelid
        WHERE classid = 'pg_class'::regclass AND indexrelid = objid
          AND reltablespace = 0 AND indisvalid AND NOT (indisunique OR indisclustered)
      ) AS definition
    FROM old JOIN pg_depend ON refclassid = 'pg_class'::regclass AND refobjid = attrelid AND refobjsubid = attnum
    WHERE NOT (classid = 'pg_attrdef'::regclass AND objid IN (SELECT oid FROM pg_attrdef WHERE adrelid = attrelid AND adnum = attnum))
    UNION SELECT 'a grant', NULL, NULL FROM old WHERE attacl IS NOT NULL
    UNION SELECT 'a NOT NULL constraint', NULL, NULL FROM old WHERE attnotnull
    UNION SELECT 'table ' || inhrelid::regclass, NULL, NULL FROM old JOIN pg_inherits ON inhparent = attrelid`.execute(
    db,
  );

  const blocking = rows.find(({ definition }) => !definition);
  if (blocking)
    return {
      obstacle: `${blocking.description} depends on ${column.name}. Drop that column, and prepare it again`,
    };
  return { restore: rows.flatMap(({ definition, comment }) => [definition!, ...(comment ? [comment] : [])]) };
}
