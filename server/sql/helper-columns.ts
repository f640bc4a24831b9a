// The two columns that `prepareColumns` adds for a text column.
import type { Row } from "../../core/values.js";
import type { ResolvedColumn } from "./column.js";
import type { AnySelect } from "./expressions.js";
import { looseName } from "./names.js";
import type { Notes } from "./notes.js";
import { withOnly } from "./row-keys.js";

/** The version of the stored format. Version 1 had the same order, and folded only case and accents. */
export const VERSION = 2;

/** The comment that marks a column as ours, before the version of the stored format. */
export const MARK = "suite-elements ";

/** 0 for a column of the application's own. */
export function versionIn(comment: string | null): number {
  return (comment?.startsWith(MARK) && parseInt(comment.slice(MARK.length))) || 0;
}

export const foldedColumn = (column: string): string => `${column}_folded`;
export const orderColumn = (column: string): string => `${column}_order`;

/** A column of the database whose name ends in `_folded`. */
export interface FoldedColumn {
  name: string;
  /** 0 for a column of the application's own. */
  version: number;
  /** Whether the query names its table. */
  isInQuery: boolean;
}

/** Asks the database of a query. It gives at least those of the query's tables, and all that are prepared. */
type FoldedColumnReader = (select: AnySelect) => Promise<FoldedColumn[]>;

/** The versions of the prepared columns that a name may stand for. Behind a SQL view, it may be any of that name. */
function versionsOf(stored: FoldedColumn[], column: string): number[] {
  const candidates = stored.filter(({ name }) => looseName(name) === looseName(foldedColumn(column)));
  const inQuery = candidates.filter(({ isInQuery }) => isInQuery);
  return (inQuery.length > 0 ? inQuery : candidates).map(({ version }) => version).filter(Boolean);
}

/** Gives the test of whether a prepared source holds text as `fold` gives it. Older text has to be folded further. */
export async function isCurrentTest(
  select: AnySelect,
  sources: ResolvedColumn[],
  read: FoldedColumnReader,
): Promise<(source: ResolvedColumn) => boolean> {
  const stored = sources.some(({ prepared, isOnlySorted }) => prepared && !isOnlySorted)
    ? await read(select)
    : [];
  return ({ column, prepared }) => {
    const versions = prepared ? versionsOf(stored, (column as string).split(".").at(-1)!) : [];
    return versions.length > 0 && versions.every((version) => version === VERSION);
  };
}

/** Rows without the prepared pairs that `selectAll()` lets into them, also as Kysely's `CamelCasePlugin` spells those. */
export async function withoutHelperColumns(
  select: AnySelect,
  rows: Row[],
  read: FoldedColumnReader,
  notes: Notes = {},
): Promise<Row[]> {
  const keys = Object.keys(rows[0] ?? {});
  const pairs = keys.flatMap((folded) => {
    const [, column, isCamelCase] = /^(.+)(?:_folded|(Folded))$/.exec(folded) ?? [];
    const order = `${column}${isCamelCase ? "Order" : "_order"}`;
    return column && keys.includes(order) ? { column, folded, order } : [];
  });
  if (pairs.length === 0) return rows;
  const stored = (notes.foldedColumns ??= await read(select));
  const helpers = pairs.flatMap(({ column, folded, order }) =>
    versionsOf(stored, column).length > 0 ? [folded, order] : [],
  );
  return withOnly(
    rows,
    keys.filter((key) => !helpers.includes(key)),
  );
}

export function warnOfOldVersion(table: string, column: string, cause: string): void {
  console.warn(
    `suite-elements: ${table}.${column} stays prepared in an older format, because ${cause}. ` +
      "Its search and text filter find the right rows, but more slowly.",
  );
}

export const missingColumn = (table: string, column: string): Error =>
  new Error(`Cannot prepare ${table}.${column}: there is no such table or column.`);

export const takenColumn = (table: string, column: string, helper: string): Error =>
  new Error(`Cannot prepare ${table}.${column}: the table has a column ${helper} of its own.`);
