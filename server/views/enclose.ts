import { ExpressionWrapper, sql, type Kysely, type SqlBool } from "kysely";
import type { Row } from "../../core/values.js";
import type { AnySelect } from "../sql/expressions.js";

/** Brackets the conditions so far. A further `where` would otherwise bind to the last half of a raw `a OR b`. */
export function bracketed(select: AnySelect): AnySelect {
  const { where } = select.toOperationNode();
  return where ? select.clearWhere().where(sql<SqlBool>`(${new ExpressionWrapper(where.where)})`) : select;
}

/** The same rows, in a form that a further `where` can only narrow: a union, or a query with a limit or DISTINCT ON, becomes a subquery. */
export function enclosed(db: Kysely<Record<string, Row>>, select: AnySelect, alias: string): AnySelect {
  const { setOperations, limit, offset, fetch, distinctOn } = select.toOperationNode();
  return (setOperations ?? limit ?? offset ?? fetch ?? distinctOn)
    ? db.selectFrom(select.as(alias)).selectAll()
    : bracketed(select);
}
