// MySQL and MariaDB. Every statement suits both.
import type { Dialect } from "../sql/dialect.js";
import { floats } from "./carriers.js";
import { containsAll, hasJoinedId, mysqlColumn } from "./column.js";
import { inspect } from "./inspect.js";
import { tallying } from "./measures.js";
import { ownTables } from "./own-tables.js";
import { count, estimate, page, rowsAfter, rowsAt } from "./page.js";
import { prepare } from "./prepare.js";
import { fetchRows } from "./rows.js";

export const mysql: Dialect = {
  async inspect(select, sources, locale) {
    const { types, helped, collation } = await inspect(select, sources, locale);
    return (source) => mysqlColumn(source, types.get(source)!, collation, helped.has(source));
  },
  containsAll,
  hasJoinedId,
  rows: fetchRows,
  count,
  page,
  rowsAt,
  rowsAfter,
  estimate,
  rankCarrier: floats,
  prepare,
  ownTables,
  tallying,
};
