import { html, nothing, type TemplateResult } from "lit";
import { labelText } from "../../core/phrases/translate.js";
import { toggleSort, type Query } from "../../core/query/query.js";
import { setAttribute } from "../base/dom.js";
import { ARROW_UP, icon } from "../base/icons.js";
import { renderQueryControl } from "../view/chrome/query-control.js";
import type { Engine } from "../view/engine.js";
import { sortName, type Column } from "../view/fields.js";

export function sortChange({ state }: Engine, column: Column): (shiftKey: boolean) => Partial<Query> {
  return (shiftKey) => ({ sort: toggleSort(state.current.sort, sortName(column), shiftKey) });
}

/** Marks a header cell with its place in the sort, and returns the arrow and the number that show it. */
export function markSort({ state }: Engine, cell: HTMLElement, column: Column): TemplateResult {
  const { sort } = state.current;
  const rank = column.sortable ? sort.findIndex(({ field }) => field === sortName(column)) : -1;
  const order = sort[rank]?.order;
  setAttribute(cell, "scope", "col");
  setAttribute(cell, "data-order", order);
  // ARIA allows one sorted header; the status line names the other keys.
  setAttribute(cell, "aria-sort", rank === 0 ? (order === "ASC" ? "ascending" : "descending") : undefined);
  const badge =
    rank >= 0 && sort.length > 1 ? html`<span data-rank=${rank + 1} aria-hidden="true"></span>` : nothing;
  return html`${icon(ARROW_UP)}${badge}`;
}

export function drawHeading(engine: Engine, cell: HTMLElement, column: Column): TemplateResult | string {
  const label = labelText(engine.settings, column.label ?? column.field ?? "");
  const marks = markSort(engine, cell, column);
  if (!column.sortable || !sortName(column)) return label;
  return renderQueryControl(engine, {
    className: "suite-sort",
    content: [label, marks],
    change: sortChange(engine, column),
  });
}
