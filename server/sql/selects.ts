import { FromNode, sql, type KyselyPlugin, type RootOperationNode, type SelectQueryNode } from "kysely";
import type { Row } from "../../core/values.js";
import type { AnyDatabase, AnySelect, Sql } from "./expressions.js";

export function orderedBy(select: AnySelect, terms: Sql[]): AnySelect {
  return terms.reduce<AnySelect>((builder, term) => builder.orderBy(term), select);
}

export function narrowed(select: AnySelect, conditions: Sql[]): AnySelect {
  return conditions.reduce<AnySelect>((builder, holds) => builder.where(sql<boolean>`(${holds})`), select);
}

export async function countRows(db: AnyDatabase, select: AnySelect): Promise<number> {
  const { total } = await db
    .selectFrom(select.clearOrderBy().as("matching"))
    .select((builder) => builder.fn.countAll().as("total"))
    .executeTakeFirstOrThrow();
  return Number(total);
}

function rewriting(change: (node: RootOperationNode) => object): KyselyPlugin {
  return {
    transformQuery: ({ node }) => change(node) as RootOperationNode,
    transformResult: ({ result }) => Promise.resolve(result),
  };
}

/** A query that selects nothing yet, and has only these clauses of another. It keeps that one's database and plugins. */
export function keepingOnly(select: AnySelect, ...clauses: (keyof SelectQueryNode)[]): AnySelect {
  const kept = new Set<string>(["kind", "selections", ...clauses]);
  return select
    .clearSelect()
    .withPlugin(
      rewriting((node) => Object.fromEntries(Object.entries(node).filter(([name]) => kept.has(name)))),
    );
}

/** The rows of some SQL, from the database of a query and through its plugins. */
export async function rowsBeside<Result = Row>(select: AnySelect, query: Sql): Promise<Result[]> {
  const from = FromNode.create([sql`(${query})`.as("suite_rows").toOperationNode()]);
  const all = keepingOnly(select)
    .selectAll()
    .withPlugin(rewriting((node) => ({ ...node, from })));
  return (await all.execute()) as Result[];
}

/** Evaluates expressions on the database of a query. */
export async function evaluate(select: AnySelect, expressions: Sql[]): Promise<unknown[]> {
  const selections = expressions.map((expression, index) => sql`${expression}`.as(String(index)));
  const row: Row = await keepingOnly(select).select(selections).executeTakeFirstOrThrow();
  return expressions.map((_, index) => row[index]);
}

/** Whether a row's values may depend on which other rows there are. */
export const combinesRows = (select: AnySelect): boolean =>
  /\b(distinct|group by|over)\b/i.test(select.compile().sql);
