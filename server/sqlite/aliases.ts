// A name may be an alias, which WHERE and ORDER BY know, and the list of selected values does not.
import { sql } from "kysely";
import type { ResolvedColumn } from "../sql/dialect.js";
import type { AnySelect, Sql } from "../sql/expressions.js";
import { aliased } from "../sql/names.js";
import { evaluate, keepingOnly } from "../sql/selects.js";

/** What the query selects under a sorted source's name, if that is what the name stands for. */
export async function aliasFor(select: AnySelect, source: ResolvedColumn): Promise<Sql | undefined> {
  const { column, type, prepared, isOnlySorted } = source;
  if (typeof column !== "string" || !isOnlySorted || prepared) return undefined;
  const alias = aliased(select, column);
  // A bare name in ORDER BY is an alias first, and one in an expression is a column first.
  if (!alias || type === "raw") return alias;
  // A name that no table has is found in the outer query.
  const name = sql.ref(column);
  const inner = keepingOnly(select.limit(1), "with", "from", "joins", "limit").select(
    sql`${name} IS 'suite outer'`.as("value"),
  );
  const [isOuter] = await evaluate(select, [sql`(SELECT ${inner} FROM (SELECT 'suite outer' AS ${name}))`]);
  return Number(isOuter) === 1 ? alias : undefined;
}
