import type { Row } from "../../core/values.js";
import type { SortTerm } from "../sql/dialect.js";
import { termSql, type AnySelect } from "../sql/expressions.js";
import { withoutHelperColumns } from "../sql/helper-columns.js";
import type { Notes } from "../sql/notes.js";
import { sortedRows } from "../sql/sort-keys.js";
import { readFoldedColumns } from "./catalog.js";
import { exactRows } from "./exact-rows.js";

export async function fetchRows(
  select: AnySelect,
  terms: SortTerm[] = [],
  notes: Notes = {},
): Promise<Row[]> {
  const rows = await sortedRows(select, terms, termSql, (sorted) => exactRows(sorted, notes));
  return withoutHelperColumns(select, rows, readFoldedColumns, notes);
}
