// Writes to the file tables that each database does its own way.
import type { Insertable, Updateable } from "kysely";
import { dialectOf } from "../dialect-of.js";
import type { AnyDatabase } from "../sql/dialect.js";
import type { OwnTables } from "../sql/own-tables.js";
import type { FileDatabase, FileTables } from "./tables.js";

export const ownTablesOf = (db: FileDatabase): OwnTables =>
  dialectOf((db as unknown as AnyDatabase).selectFrom("suite_file")).ownTables;

/** Runs a statement, and again if it collides with another request. In a transaction, the whole transaction is retried instead. */
export function write<Result>(db: FileDatabase, statement: { execute(): Promise<Result> }): Promise<Result> {
  return db.isTransaction ? statement.execute() : ownTablesOf(db).retrying(() => statement.execute());
}

/** Runs a transaction. `work` may be run again, so it changes nothing but the tables. */
export function atomically<Result>(
  db: FileDatabase,
  work: (transaction: FileDatabase) => Promise<Result>,
): Promise<Result> {
  return ownTablesOf(db).retrying(() => db.transaction().execute(work));
}

/** Adds a row. One that has the same key stays instead, with the `changes` if there are any. */
export async function upsert<Table extends keyof FileTables>(
  db: FileDatabase,
  table: Table,
  key: (keyof FileTables[Table] & string)[],
  row: Insertable<FileTables[Table]>,
  changes?: Updateable<FileTables[Table]>,
): Promise<void> {
  await write(db, ownTablesOf(db).onConflict(db.insertInto(table).values(row), key, changes));
}
