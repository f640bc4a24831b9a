import type { ColumnDefinitionBuilder, ColumnType, Kysely } from "kysely";

/** PostgreSQL's driver hands a bigint over as text. */
type BigInteger = ColumnType<number | string, number, number>;

interface Described {
  object_type: string;
  owner: string;
  context: string;
  filename: string;
  file_size: BigInteger;
  storage_key: string;
}

export interface FileTables {
  suite_file_state: { id: number; version: number; last_id: BigInteger };
  suite_file_upload: Described & {
    identifier: string;
    /** The id that the file will have, so that a completion which is repeated after a crash makes no second one. */
    file_id: BigInteger;
    file_hash: string | null;
    chunk_count: number;
    storage_handle: string;
    /** The last reply, as JSON, once the upload has succeeded or was refused. */
    outcome: string | null;
    touched_at: BigInteger;
  };
  /** A row without a receipt has fixed the chunk's content, but its bytes are not yet durable. */
  suite_file_chunk: { identifier: string; sequence_no: number; checksum: string; receipt: string | null };
  suite_file: Described & {
    id: BigInteger;
    /** Equal for files that count against the same limit. */
    context_key: string;
    mime_type: string;
    width: number | null;
    height: number | null;
    adopted: number;
    created_at: BigInteger;
  };
  suite_file_thumbnail: {
    id: BigInteger;
    file_id: BigInteger;
    identifier: string;
    /** The settings it was made with. */
    format: string;
    width: number;
    height: number;
    file_size: BigInteger;
    storage_key: string;
    adopted: number;
  };
  suite_file_lock: { name: string; holder: string; expires_at: BigInteger };
  /** Bytes that no record points to. Noted first and removed later, they are not orphaned by a crash. */
  suite_file_trash: { storage_key: string; storage_handle: string | null; due_at: BigInteger };
}

export type FileDatabase = Kysely<FileTables>;

type Columns = Record<string, `${"text" | "integer" | "bigint"}${"" | "?"}`>;

/** A type that ends in `?` allows null. */
async function createTable(db: FileDatabase, name: string, key: string[], columns: Columns): Promise<void> {
  let table = db.schema.createTable(name).ifNotExists();
  for (const [column, type] of Object.entries(columns)) {
    const constrain = (definition: ColumnDefinitionBuilder): ColumnDefinitionBuilder =>
      type.endsWith("?") ? definition : definition.notNull();
    table = table.addColumn(column, type.replace("?", "") as "text", constrain);
  }
  await table.addPrimaryKeyConstraint(`${name}_key`, key as never[]).execute();
}

function createIndex(db: FileDatabase, table: string, column: string): Promise<void> {
  return db.schema.createIndex(`${table}_${column}`).on(table).column(column).execute();
}

/** Step n leads to version n + 1. A step that has been released is never changed. */
const MIGRATIONS: ((db: FileDatabase) => Promise<void>)[] = [
  async (db) => {
    const described: Columns = {
      object_type: "text",
      owner: "text",
      context: "text",
      filename: "text",
      file_size: "bigint",
      storage_key: "text",
    };
    await createTable(db, "suite_file_upload", ["identifier"], {
      identifier: "text",
      ...described,
      file_id: "bigint",
      file_hash: "text?",
      chunk_count: "integer",
      storage_handle: "text",
      outcome: "text?",
      touched_at: "bigint",
    });
    await createTable(db, "suite_file_chunk", ["identifier", "sequence_no"], {
      identifier: "text",
      sequence_no: "integer",
      checksum: "text",
      receipt: "text?",
    });
    await createTable(db, "suite_file", ["id"], {
      id: "bigint",
      ...described,
      context_key: "text",
      mime_type: "text",
      width: "integer?",
      height: "integer?",
      adopted: "integer",
      created_at: "bigint",
    });
    await createTable(db, "suite_file_thumbnail", ["file_id", "identifier"], {
      id: "bigint",
      file_id: "bigint",
      identifier: "text",
      format: "text",
      width: "integer",
      height: "integer",
      file_size: "bigint",
      storage_key: "text",
      adopted: "integer",
    });
    await createTable(db, "suite_file_lock", ["name"], {
      name: "text",
      holder: "text",
      expires_at: "bigint",
    });
    await createTable(db, "suite_file_trash", ["storage_key"], {
      storage_key: "text",
      storage_handle: "text?",
      due_at: "bigint",
    });
    for (const column of ["owner", "file_id", "touched_at"])
      await createIndex(db, "suite_file_upload", column);
    await createIndex(db, "suite_file", "context_key");
  },
];

/** Brings the tables up to date. Any number of processes may do so at once. */
export async function migrate(db: FileDatabase): Promise<void> {
  const createState = (): Promise<void> =>
    createTable(db, "suite_file_state", ["id"], { id: "integer", version: "integer", last_id: "bigint" });
  // In PostgreSQL, the loser of a race for "if not exists" fails, and succeeds when it asks again.
  await createState().catch(createState);
  await db
    .insertInto("suite_file_state")
    .values({ id: 1, version: 0, last_id: 0 })
    .onConflict((conflict) => conflict.doNothing())
    .execute();

  const { version } = await db.selectFrom("suite_file_state").select("version").executeTakeFirstOrThrow();
  if (version > MIGRATIONS.length) {
    throw new Error(
      `The file tables have version ${version}, but this release knows only ${MIGRATIONS.length}. Upgrade suite-elements.`,
    );
  }
  for (let step = version; step < MIGRATIONS.length; step++) {
    await db.transaction().execute(async (transaction) => {
      const { numUpdatedRows } = await transaction
        .updateTable("suite_file_state")
        .set({ version: step + 1 })
        .where("version", "=", step)
        .executeTakeFirstOrThrow();
      if (numUpdatedRows > 0) await MIGRATIONS[step]!(transaction);
    });
  }
}

/** An id that was never used. Within a transaction it also makes every other caller wait for the commit. */
export async function nextId(db: FileDatabase): Promise<number> {
  const row = await db
    .updateTable("suite_file_state")
    .set((expression) => ({ last_id: expression("last_id", "+", 1).$castTo<number>() }))
    .returning("last_id")
    .executeTakeFirstOrThrow();
  return Number(row.last_id);
}
