import { PostgresIntrospector, sql } from "kysely";
import type { Database } from "./database.js";

export const isPostgres = (db: Database): boolean => db.introspection instanceof PostgresIntrospector;

/** PostgreSQL cannot store this character. */
export const withoutNulls = (text: string): string => text.replaceAll("\0", "");

/** Runs `work` in a transaction, once no other process is in one of these. */
export async function exclusively<Result>(
  db: Database,
  work: (db: Database) => Promise<Result>,
): Promise<Result> {
  // In SQLite, any write takes the lock.
  const lock = isPostgres(db)
    ? sql`SELECT pg_advisory_xact_lock(hashtext('showcase'))`
    : sql`PRAGMA user_version = 1`;
  return db.transaction().execute(async (transaction) => {
    await lock.execute(transaction);
    return work(transaction);
  });
}

/** Tells the planner of freshly filled tables. After a vacuum, PostgreSQL can also answer from an index alone. */
export async function analyze(db: Database, tables: string[]): Promise<void> {
  const command = isPostgres(db) ? sql`VACUUM ANALYZE` : sql`ANALYZE`;
  for (const table of tables) await sql`${command} ${sql.table(table)}`.execute(db);
}
