import { html, nothing, type TemplateResult } from "lit";
import { labelText } from "../../core/phrases/translate.js";
import { toggleSort } from "../../core/query/query.js";
import { ARROW_UP, icon } from "../base/icons.js";
import { renderQueryControl } from "../view/chrome/query-control.js";
import type { Engine } from "../view/engine.js";
import { sortName, type Column } from "../view/fields.js";
import { setAttribute } from "./cells.js";

/** Marks a header cell with its place in the sort, and returns what goes inside it. */
export function drawHeading(engine: Engine, cell: HTMLElement, column: Column): TemplateResult | string {
  const label = labelText(engine.settings, column.label ?? column.field ?? "");
  const name = sortName(column);
  const { sort } = engine.state.current;
  const rank = column.sortable ? sort.findIndex(({ field }) => field === name) : -1;
  const order = sort[rank]?.order;

  setAttribute(cell, "scope", "col");
  setAttribute(cell, "data-order", order);
  // ARIA allows one sorted header; the status line names the other keys.
  setAttribute(cell, "aria-sort", rank === 0 ? (order === "ASC" ? "ascending" : "descending") : undefined);
  if (!column.sortable || !name) return label;

  const badge =
    rank >= 0 && sort.length > 1 ? html`<span data-rank=${rank + 1} aria-hidden="true"></span>` : nothing;
  return renderQueryControl(engine, {
    className: "suite-sort",
    content: html`${label}${icon(ARROW_UP)}${badge}`,
    change: (shiftKey) => ({ sort: toggleSort(engine.state.current.sort, name, shiftKey) }),
  });
}
