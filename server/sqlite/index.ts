import type { Dialect, ResolvedColumn } from "../sql/dialect.js";
import { isCurrentTest } from "../sql/helper-columns.js";
import { countRows } from "../sql/selects.js";
import { aliasFor } from "./aliases.js";
import { carrier } from "./carrier.js";
import { readFoldedColumns } from "./catalog.js";
import { containsAll, hasJoinedId, sqliteColumn } from "./column.js";
import { tallying } from "./measures.js";
import { ownTables } from "./own-tables.js";
import { estimate, page, rowsAfter, rowsAt, sortedRows } from "./page.js";
import { prepare } from "./prepare.js";

export const sqlite: Dialect = {
  async inspect(select, sources, locale) {
    const isCurrent = await isCurrentTest(select, sources, readFoldedColumns);
    const resolved = new Map<ResolvedColumn, ResolvedColumn>();
    for (const source of sources)
      resolved.set(source, { ...source, column: (await aliasFor(select, source)) ?? source.column });
    return (source) => sqliteColumn(resolved.get(source) ?? source, locale, isCurrent(source));
  },
  containsAll,
  hasJoinedId,
  rows: sortedRows,
  count: countRows,
  page,
  rowsAt,
  rowsAfter,
  estimate,
  rankCarrier: carrier,
  prepare,
  ownTables,
  tallying,
};
