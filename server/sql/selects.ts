import type { SelectQueryNode } from "kysely";
import type { AnyDatabase } from "./dialect.js";
import type { AnySelect, Sql } from "./expressions.js";

export function orderedBy(select: AnySelect, terms: Sql[]): AnySelect {
  return terms.reduce<AnySelect>((builder, term) => builder.orderBy(term), select);
}

export async function countRows(db: AnyDatabase, select: AnySelect): Promise<number> {
  const { total } = await db
    .selectFrom(select.clearOrderBy().as("matching"))
    .select((builder) => builder.fn.countAll().as("total"))
    .executeTakeFirstOrThrow();
  return Number(total);
}

/** A query that selects nothing yet, and has only these clauses of another. It keeps that one's database and plugins. */
export function keepingOnly(select: AnySelect, ...clauses: (keyof SelectQueryNode)[]): AnySelect {
  const kept = new Set<string>(["kind", "selections", ...clauses]);
  return select.clearSelect().withPlugin({
    transformQuery: ({ node }) =>
      Object.fromEntries(Object.entries(node).filter(([name]) => kept.has(name))) as typeof node,
    transformResult: ({ result }) => Promise.resolve(result),
  });
}
