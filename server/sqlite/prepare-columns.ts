import { sql, type Kysely, type RawBuilder } from "kysely";
import type { ValueType } from "../../core/query/sort-rows.js";
import { caseSql, foldSql, letterMaps, literal, orderSql, type LetterLookup, type Sql } from "./text-sql.js";
import { numberSql, timeSql } from "./value-sql.js";

/** The number is the version of the stored format. */
const LETTERS = sql.table("suite_letters_1");
const LETTERS_PER_INSERT = 500;
/** Marks a column as ours. With "BLOB" in its type, SQLite stores values as they are. */
const HELPER_TYPE = "SUITE_BLOB";

export const foldedColumn = (column: string): string => `${column}_folded`;
export const orderColumn = (column: string): string => `${column}_order`;

interface Table<DB> {
  db: Kysely<DB>;
  name: string;
  columns: { name: string; type: string; pk: number }[];
  locale: string;
}

async function storeLetters<DB>({ db, locale }: Table<DB>): Promise<void> {
  await sql`CREATE TABLE IF NOT EXISTS ${LETTERS} (
    locale TEXT, kind TEXT, letter TEXT, replacement TEXT NOT NULL, PRIMARY KEY (locale, kind, letter)
  ) WITHOUT ROWID`.execute(db);
  // Stored weights are never replaced, since the stored keys of other columns were made from them.
  const stored = await sql`SELECT 1 FROM ${LETTERS} WHERE locale = ${locale} LIMIT 1`.execute(db);
  if (stored.rows.length > 0) return;

  const rows = Object.entries(letterMaps(locale)).flatMap(([kind, map]) =>
    [...map].map((entry) => sql`(${sql.join([locale, kind, ...entry])})`),
  );
  while (rows.length > 0)
    await sql`INSERT INTO ${LETTERS} VALUES ${sql.join(rows.splice(0, LETTERS_PER_INSERT))}`.execute(db);
}

/** Creates a trigger, or replaces one that says something else. Returns whether it had to. */
async function ensureTrigger<DB>(
  db: Kysely<DB>,
  name: string,
  definition: RawBuilder<unknown>,
): Promise<boolean> {
  const statement = sql`CREATE TRIGGER ${sql.id(name)} ${definition}`;
  const same =
    await sql`SELECT 1 FROM sqlite_master WHERE type = 'trigger' AND sql = ${statement.compile(db).sql}`.execute(
      db,
    );
  if (same.rows.length > 0) return false;
  await sql`DROP TRIGGER IF EXISTS ${sql.id(name)}`.execute(db);
  await statement.execute(db);
  return true;
}

async function addTextColumns<DB>(table: Table<DB>, column: string): Promise<void> {
  const { db, name, columns, locale } = table;
  const target = sql.id(name);
  const value = sql.id(name, column);
  const prefix = `suite_${name}_${column}`;

  for (const added of [foldedColumn(column), orderColumn(column)]) {
    const existing = columns.find((candidate) => candidate.name === added);
    if (!existing)
      await sql`ALTER TABLE ${target} ADD COLUMN ${sql.id(added)} ${sql.raw(HELPER_TYPE)}`.execute(db);
    else if (existing.type !== HELPER_TYPE) {
      throw new Error(`Cannot prepare ${name}.${column}: the table has a column ${added} of its own.`);
    }
  }

  const lookup: LetterLookup = (kind, letter) =>
    sql`(SELECT replacement FROM ${LETTERS} WHERE locale = ${literal(locale)} AND kind = ${literal(kind)} AND letter = ${letter})`;
  const fill = sql`UPDATE ${target}
    SET ${sql.id(foldedColumn(column))} = ${foldSql(value, lookup)}, ${sql.id(orderColumn(column))} = ${orderSql(value, lookup)}`;
  const keys = columns.filter(({ pk }) => pk > 0).map((key) => key.name);
  const isSameRow = (keys.length > 0 ? keys : ["rowid"]).map(
    (key) => sql`${sql.id(key)} IS NEW.${sql.id(key)}`,
  );
  const body = sql`BEGIN ${fill} WHERE ${sql.join(isSameRow, sql` AND `)}; END`;

  const changes = [
    await ensureTrigger(db, `${prefix}_insert`, sql`AFTER INSERT ON ${target} ${body}`),
    await ensureTrigger(db, `${prefix}_update`, sql`AFTER UPDATE OF ${sql.id(column)} ON ${target} ${body}`),
  ];
  if (changes.includes(true)) await fill.execute(db);
}

function indexedSql(column: string, type: ValueType): Sql {
  const value = sql.id(column);
  if (type === "text") return sql`${sql.id(orderColumn(column))}, ${caseSql(value)} DESC`;
  return type === "number" ? numberSql(value) : timeSql(value);
}

/**
 * Makes a large table quick to sort and filter. Each column gets an index; a text column also gets two
 * helper columns, which triggers keep current. It is one transaction, and safe to call at every start.
 */
export async function prepareColumns<DB>(
  database: Kysely<DB>,
  tableName: keyof DB & string,
  types: Record<string, ValueType>,
  { locale = "en" } = {},
): Promise<void> {
  const prepare = async (db: Kysely<DB>): Promise<void> => {
    const info = await sql<
      Table<DB>["columns"][number]
    >`SELECT name, type, pk FROM pragma_table_xinfo(${tableName})`.execute(db);
    const table = { db, name: tableName, columns: info.rows, locale };
    for (const [column, type] of Object.entries(types)) {
      if (!table.columns.some(({ name }) => name === column)) {
        throw new Error(`Cannot prepare ${tableName}.${column}: there is no such table or column.`);
      }
      if (type === "text") {
        await storeLetters(table);
        await addTextColumns(table, column);
      }
      const index = sql.id(`suite_${tableName}_${column}_${type}`);
      await sql`CREATE INDEX IF NOT EXISTS ${index} ON ${sql.id(tableName)} (${indexedSql(column, type)})`.execute(
        db,
      );
    }
  };
  await (database.isTransaction ? prepare(database) : database.transaction().execute(prepare));
}
