// The two columns that `prepareColumns` adds for a text column.
import type { Row } from "../../core/values.js";

export const foldedColumn = (column: string): string => `${column}_folded`;
export const orderColumn = (column: string): string => `${column}_order`;

/** Removes the pairs that `selectAll()` lets into a row, also as Kysely's `CamelCasePlugin` spells them. */
export function dropHelperColumns(row: Row): void {
  for (const key of Object.keys(row)) {
    const [, name, isCamelCase] = /^(.*)(?:_folded|(Folded))$/.exec(key) ?? [];
    if (name === undefined || (isCamelCase && !(name in row))) continue;
    const partner = isCamelCase ? `${name}Order` : orderColumn(name);
    if (!(partner in row)) continue;
    delete row[key];
    delete row[partner];
  }
}

export const missingColumn = (table: string, column: string): Error =>
  new Error(`Cannot prepare ${table}.${column}: there is no such table or column.`);

export const takenColumn = (table: string, column: string, helper: string): Error =>
  new Error(`Cannot prepare ${table}.${column}: the table has a column ${helper} of its own.`);
