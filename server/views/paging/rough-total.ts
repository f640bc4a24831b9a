import { AliasNode, TableNode } from "kysely";
import type { AnyDatabase, Dialect } from "../../sql/dialect.js";
import type { AnySelect } from "../../sql/expressions.js";
import type { TableName } from "../../sql/names.js";
import { combinesRows } from "../../sql/selects.js";

/** So many rows are counted in no time, and statistics on fewer are often stale. */
const FEW_ROWS = 10_000;
const ESTIMATED_DIGITS = 3;

/** A planner's guess at a condition can be off by any factor, and would tell of rows outside the scope. */
function wholeTableIn(select: AnySelect): TableName | undefined {
  const { from, joins, where, having, with: named } = select.toOperationNode();
  if (from?.froms.length !== 1 || (joins ?? where ?? having ?? named) || combinesRows(select))
    return undefined;
  const source = from.froms[0]!;
  const node = AliasNode.is(source) ? source.node : source;
  return TableNode.is(node)
    ? { schema: node.table.schema?.name, name: node.table.identifier.name }
    : undefined;
}

/** The exact total of a few rows, the database's estimate of a whole table, or nothing. */
export async function roughTotal(
  dialect: Dialect,
  db: AnyDatabase,
  select: AnySelect,
): Promise<{ total?: number; estimatedTotal?: number }> {
  const total = await dialect.count(db, select.limit(FEW_ROWS + 1));
  if (total <= FEW_ROWS) return { total };
  const table = wholeTableIn(select);
  const size = table ? await dialect.estimate(select, table) : 0;
  return size > FEW_ROWS ? { estimatedTotal: Number(size.toPrecision(ESTIMATED_DIGITS)) } : {};
}
