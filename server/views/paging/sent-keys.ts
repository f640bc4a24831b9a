// A cursor that anyone can read, or make, would give away the values that a view sorts by. That is harmless only
// where the rows hold those values anyway. Whatever is in doubt counts as hidden.
import { isDeepStrictEqual } from "node:util";
import {
  AliasNode,
  ColumnNode,
  IdentifierNode,
  ParensNode,
  RawNode,
  ReferenceNode,
  SelectAllNode,
  type OperationNode,
} from "kysely";
import type { Column, ResolvedColumn } from "../../sql/dialect.js";
import type { AnySelect } from "../../sql/expressions.js";
import { aliased, looseName } from "../../sql/names.js";

/** A node without the brackets and the empty templates around it. */
function bare(node: OperationNode): OperationNode {
  if (ParensNode.is(node)) return bare(node.node);
  const isWrapper =
    RawNode.is(node) && node.parameters.length === 1 && ["", "()"].includes(node.sqlFragments.join(""));
  return isWrapper ? bare(node.parameters[0]!) : node;
}

/** The loose names of a reference's column and table. A star has no name. */
function namesIn(node: OperationNode): { name?: string; table?: string } | undefined {
  if (SelectAllNode.is(node)) return {};
  if (!ReferenceNode.is(node)) return undefined;
  return {
    name: ColumnNode.is(node.column) ? looseName(node.column.column.name) : undefined,
    table: node.table && looseName(node.table.table.identifier.name),
  };
}

/** Whether a column's name is also the alias of something else. WHERE would mean the one, and ORDER BY the other. */
export function isShadowed(select: AnySelect, { column }: ResolvedColumn, { value }: Column): boolean {
  const alias = typeof column === "string" && aliased(select, column);
  if (!alias) return false;
  const [selected, own] = [alias, value].map((expression) => namesIn(bare(expression.toOperationNode())));
  return own?.name === looseName(column) && selected?.name !== own.name;
}

/** The loose name under which the rows of a query hold a source's value unchanged, if they do. */
export function sentKeyOf(
  select: AnySelect,
  { column }: ResolvedColumn,
  { value }: Column,
): string | undefined {
  const { from, joins = [], selections = [] } = select.toOperationNode();
  const hasOneTable = (from?.froms.length ?? 0) + joins.length === 1;
  // The value is an alias's expression where the source names one.
  const wanted = bare(value.toOperationNode());
  const own = namesIn(wanted);
  const isInTable = (table?: string): boolean => !table || !own?.table || table === own.table;

  // Of two selections with one name, a row keeps the last.
  const holds = new Map<string, boolean>();
  for (const { selection } of selections) {
    const alias =
      AliasNode.is(selection) && IdentifierNode.is(selection.alias) ? selection.alias.name : undefined;
    const node = bare(AliasNode.is(selection) ? selection.node : selection);
    const names = namesIn(node);
    if (names && !names.name) {
      const isCovered = !names.table || hasOneTable || names.table === own?.table;
      if (own?.name && isCovered && typeof column === "string") holds.set(own.name, true);
      continue;
    }
    const isSame =
      names && own ? names.name === own.name && isInTable(names.table) : isDeepStrictEqual(node, wanted);
    holds.set(alias ? looseName(alias) : (names?.name ?? ""), isSame);
  }
  return [...holds].find(([key, isSame]) => key && isSame)?.[0];
}
