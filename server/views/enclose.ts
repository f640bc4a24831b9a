// Keeps the rows of a query from growing when conditions are added to it, by the kit or by a plugin.
import { isDeepStrictEqual } from "node:util";
import {
  AndNode,
  FromNode,
  ParensNode,
  sql,
  type OperationNode,
  type SelectQueryNode,
  type SqlBool,
} from "kysely";
import { isRecord } from "../../core/values.js";
import { wrongResult } from "../hooks.js";
import type { AnyDatabase } from "../sql/dialect.js";
import type { AnySelect } from "../sql/expressions.js";

export function selectFrom(hook: string, result: unknown): AnySelect {
  if (!isRecord(result) || !result.isSelectQueryBuilder)
    throw wrongResult(hook, "a select query of Kysely", result);
  return result as unknown as AnySelect;
}

/** A query that is rewritten whenever it is compiled, with all that has been added to it by then. */
function rewritten(select: AnySelect, rewrite: (node: SelectQueryNode) => SelectQueryNode): AnySelect {
  return select.withPlugin({
    transformQuery: ({ node }) => rewrite(node as SelectQueryNode),
    transformResult: ({ result }) => Promise.resolve(result),
  });
}

/** The conditions that AND joins. */
function conditionsIn(node: OperationNode | undefined): OperationNode[] {
  if (!node) return [];
  if (ParensNode.is(node)) return conditionsIn(node.node);
  return AndNode.is(node) ? [...conditionsIn(node.left), ...conditionsIn(node.right)] : [node];
}

function inBrackets(node: OperationNode): OperationNode {
  return conditionsIn(node)
    .map((condition): OperationNode => ParensNode.create(condition))
    .reduce((left, right) => AndNode.create(left, right));
}

/** Brackets each condition, also those that are added later. Kysely would write `own AND a OR b` for a raw `a OR b`. */
function bracketed(select: AnySelect): AnySelect {
  return rewritten(select, ({ where, having, ...node }) => ({
    ...node,
    where: where && { ...where, where: inBrackets(where.where) },
    having: having && { ...having, having: inBrackets(having.having) },
  }));
}

/** Whether the query picks among the rows that its `where` lets through, so that a further `where` makes it pick others. */
function picksRows({ limit, offset, fetch, distinctOn }: SelectQueryNode): boolean {
  return Boolean(limit ?? offset ?? fetch ?? distinctOn);
}

/** Named like the id's table, a subquery still answers to `post.id`. */
const aliasFor = (idColumns: string[]): string => idColumns[0]!.split(".").at(-2) ?? "view";

/** The same rows, in a form that a further `where` can only narrow: a union, or a query with a limit or DISTINCT ON, becomes a subquery. */
export function enclosed(db: AnyDatabase, select: AnySelect, idColumns: string[]): AnySelect {
  const node = select.toOperationNode();
  if (!node.setOperations && !picksRows(node)) return bracketed(select);
  return bracketed(db.selectFrom(bracketed(select).as(aliasFor(idColumns))).selectAll());
}

/** Leaves the rows whose id is that of a row in `scope`. */
function within(select: AnySelect, scope: AnySelect, idColumns: string[]): AnySelect {
  const key = idColumns.map((column) => sql.ref(column));
  const scopeKeys = scope.select(key.map((part, index) => part.as(`suiteid${index}`)));
  const names = key.map((_, index) => sql.raw(`suiteid${index}`));
  return select.where(
    sql<SqlBool>`(${sql.join(key)}) IN (SELECT ${sql.join(names)} FROM ${scopeKeys} AS suitescope)`,
  );
}

/** Whether a query still has every table and condition of the one that it was made from, and no union. */
function onlyNarrows(after: SelectQueryNode, before: SelectQueryNode): boolean {
  const partsOf = (node: SelectQueryNode): OperationNode[][] => [
    [...(node.with?.expressions ?? []), ...(node.from?.froms ?? []), ...(node.joins ?? [])],
    conditionsIn(node.where?.where),
    conditionsIn(node.having?.having),
  ];
  const kept = partsOf(after);
  return (
    !after.setOperations &&
    partsOf(before).every((parts, index) =>
      parts.every((part) => kept[index]!.some((other) => isDeepStrictEqual(part, other))),
    )
  );
}

/** What a plugin has made of the enclosed query `own`, without any row that `own` does not give. */
export function confined(
  db: AnyDatabase,
  extended: AnySelect,
  own: AnySelect,
  idColumns: string[],
): AnySelect {
  const select = enclosed(db, extended, idColumns);
  const isNarrower = onlyNarrows(extended.toOperationNode(), own.toOperationNode());
  return isNarrower ? select : within(select, own, idColumns);
}

/** Like `enclosed`, for options: their query selects nothing yet, and comes without its database. */
export function enclosedOptions(query: AnySelect, idColumn: string): AnySelect {
  const select = bracketed(query);
  const node = select.toOperationNode();
  const open = select.clearSelect().clearLimit().clearOffset();
  if (!node.setOperations) return picksRows(node) ? within(open, select, [idColumn]) : open;

  const from = FromNode.create([select.as(aliasFor([idColumn])).toOperationNode()]);
  return rewritten(open.clearWhere().clearOrderBy(), ({ kind, selections, where, orderBy, limit }) => ({
    kind,
    selections,
    from,
    where,
    orderBy,
    limit,
  }));
}
