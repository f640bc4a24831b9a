import { sql } from "kysely";
import type { Dialect } from "../sql/dialect.js";
import { isCurrentTest } from "../sql/helper-columns.js";
import { countRows } from "../sql/selects.js";
import { carrierOf } from "./carriers.js";
import { readFoldedColumns } from "./catalog.js";
import { containsAll, hasJoinedId, postgresColumn } from "./column.js";
import { inspect } from "./inspect.js";
import { tallying } from "./measures.js";
import { ownTables } from "./own-tables.js";
import { estimate, page, rowsAfter, rowsAt } from "./page.js";
import { prepare } from "./prepare.js";
import { fetchRows } from "./rows.js";

export const postgres: Dialect = {
  async inspect(select, sources, locale) {
    const columns = sources.map(({ column }) => column);
    const { types, collation } = await inspect(select, columns, locale);
    const isCurrent = await isCurrentTest(select, sources, readFoldedColumns);
    return (source) =>
      postgresColumn(source, types.get(source.column)!, sql.raw(collation), isCurrent(source));
  },
  containsAll,
  hasJoinedId,
  rows: fetchRows,
  count: countRows,
  page,
  rowsAt,
  rowsAfter,
  estimate,
  rankCarrier: carrierOf("integer")!,
  prepare,
  ownTables,
  tallying,
};
