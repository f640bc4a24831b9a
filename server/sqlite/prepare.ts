import { sql, type RawBuilder } from "kysely";
import type { AnyDatabase, SortType } from "../sql/dialect.js";
import { literal } from "../sql/expressions.js";
import { foldedColumn, missingColumn, orderColumn, takenColumn } from "../sql/helper-columns.js";
import { sqliteColumn } from "./column.js";
import { foldSql, letterMaps, orderSql, type LetterLookup } from "./text-sql.js";

/** The number is the version of the stored format. */
const LETTERS = sql.table("suite_letters_1");
const LETTERS_PER_INSERT = 500;
/** Marks a column as ours. With "BLOB" in its type, SQLite stores values as they are. */
const HELPER_TYPE = "SUITE_BLOB";

interface Table {
  db: AnyDatabase;
  name: string;
  columns: { name: string; type: string; pk: number }[];
  locale: string;
}

async function storeLetters({ db, locale }: Table): Promise<void> {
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
async function ensureTrigger(
  db: AnyDatabase,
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

async function addTextColumns(table: Table, column: string): Promise<void> {
  const { db, name, columns, locale } = table;
  const target = sql.id(name);
  const value = sql.id(name, column);
  const prefix = `suite_${name}_${column}`;

  for (const added of [foldedColumn(column), orderColumn(column)]) {
    const existing = columns.find((candidate) => candidate.name === added);
    if (!existing)
      await sql`ALTER TABLE ${target} ADD COLUMN ${sql.id(added)} ${sql.raw(HELPER_TYPE)}`.execute(db);
    else if (existing.type !== HELPER_TYPE) throw takenColumn(name, column, added);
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

/** One index for each direction, since ties run by ascending id in both. */
async function addIndexes({ db, name, locale }: Table, column: string, type: SortType): Promise<void> {
  const source = sqliteColumn({ column, type, prepared: true }, locale);
  for (const [direction, suffix] of [
    ["ASC", ""],
    ["DESC", "_desc"],
  ] as const) {
    const index = sql.id(`suite_${name}_${column}_${type}${suffix}`);
    const keys = source.sortTerms(direction).map(({ key, order }) => sql`${key} ${sql.raw(order)}`);
    await sql`CREATE INDEX IF NOT EXISTS ${index} ON ${sql.id(name)} (${sql.join(keys)})`.execute(db);
  }
}

export async function prepare(
  db: AnyDatabase,
  name: string,
  types: Record<string, SortType>,
  locale: string,
): Promise<void> {
  const info = await sql<
    Table["columns"][number]
  >`SELECT name, type, pk FROM pragma_table_xinfo(${name})`.execute(db);
  const table = { db, name, columns: info.rows, locale };
  for (const [column, type] of Object.entries(types)) {
    if (!table.columns.some((candidate) => candidate.name === column)) throw missingColumn(name, column);
    if (type === "text") {
      await storeLetters(table);
      await addTextColumns(table, column);
    }
    await addIndexes(table, column, type);
  }
}
