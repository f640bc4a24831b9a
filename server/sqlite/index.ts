import { sql } from "kysely";
import type { Dialect } from "../sql/dialect.js";
import { termSql } from "../sql/expressions.js";
import { countRows, orderedBy } from "../sql/selects.js";
import { sqliteColumn } from "./column.js";
import { prepare } from "./prepare.js";

const FEW_ROWS = 10_000;

export const sqlite: Dialect = {
  inspect: (_select, _sources, locale) => (source) => sqliteColumn(source, locale),
  rows: (select, terms = []) => orderedBy(select, terms.map(termSql)).execute(),
  prepare,

  async page(db, { select, isNarrowed, terms, id, offset, limit }) {
    const total = await countRows(db, select);
    if (offset >= total) return { rows: [], total };
    const order = terms.map(termSql);
    // Walking an index to find a few matches is slower than sorting them. A unary plus hides the index.
    if (order[0] && isNarrowed && total <= FEW_ROWS) order[0] = sql`+${order[0]}`;
    const sorted = orderedBy(terms.length > 0 ? select.clearOrderBy() : select, [...order, id]);
    return { rows: await sorted.limit(limit).offset(offset).execute(), total };
  },
};
