import { html, nothing, render, type TemplateResult } from "lit";
import { viewPhrase } from "../../../../core/phrases/index.js";
import { labelText } from "../../../../core/phrases/translate.js";
import { setAttribute } from "../../../base/dom.js";
import { cellsByRow, drawnIndexes } from "../../../grid-view/cells.js";
import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";
import { showsNumbers, type Column } from "../../schema/fields.js";
import { drawSummary } from "../../summaries/draw.js";
import { figureIn, type SummaryColumn } from "../../summaries/wanted.js";
import type { Heading } from "./heading.js";

function renderTitle({ settings }: ViewContext, heading: Heading, figure: unknown = nothing): TemplateResult {
  const { fieldLabel, content, count } = heading;
  return html`<div class="suite-group-title">
    <span
      >${fieldLabel ? html`<span class="suite-group-field">${fieldLabel}</span> ` : nothing}<bdi
        class="suite-group-value"
        >${content}</bdi
      >
      <span class="suite-group-count">${viewPhrase(settings, "scroll.total", { count })}</span></span
    >
    ${figure}
  </div>`;
}

function renderFigure(view: ViewContext, heading: Heading, column: Column, isInTitle: boolean): unknown {
  const figure =
    column.summary && column.field ? figureIn(heading.summary, column as SummaryColumn) : undefined;
  const repeatsTitle = isInTitle && column.summary === "count" && Number(figure) === heading.count;
  return figure === undefined || repeatsTitle ? nothing : drawSummary(view, column as SummaryColumn, figure);
}

/** A cell for each column, as in any row, so that the column tools move, hide and pin them alike. The first in sight has the title. */
function drawInTable(view: ViewContext, row: HTMLElement, heading: Heading): void {
  const { columns } = view.schema;
  const titleIndex = columns.indexOf(view.shownColumns()[0]!);
  const { columnWindow } = view.layout;
  const indexes = drawnIndexes(view);
  const earlier = cellsByRow.get(row) ?? [];
  const isSameShape = earlier.length === columns.length && earlier[titleIndex]?.localName === "th";
  const cells = Array<HTMLElement | undefined>(columns.length);
  for (const index of indexes)
    cells[index] =
      (isSameShape && earlier[index]) || document.createElement(index === titleIndex ? "th" : "td");
  cellsByRow.set(row, cells);
  if (columnWindow) columnWindow.place(row, cells);
  else if (!isSameShape || differ(cells, earlier)) row.replaceChildren(...(cells as HTMLElement[]));
  for (const index of indexes) {
    const column = columns[index]!;
    const cell = cells[index]!;
    const figure = renderFigure(view, heading, column, index === titleIndex);
    const isFigure = index !== titleIndex && figure !== nothing;
    setAttribute(cell, "scope", index === titleIndex ? "row" : undefined);
    setAttribute(cell, "data-summary", isFigure ? column.field : undefined);
    // A card shows this beside the figure.
    setAttribute(
      cell,
      "data-suite-label",
      isFigure ? labelText(view.settings, column.label ?? column.field!) : undefined,
    );
    cell.classList.toggle("suite-numeric", isFigure && showsNumbers(column));
    render(index === titleIndex ? renderTitle(view, heading, figure) : figure, cell);
  }
}

export function drawHeading(view: ViewContext, element: HTMLElement, heading: Heading): void {
  element.classList.add("suite-group");
  if (view.layout.kind === "table") return drawInTable(view, element, heading);
  const holder = element.querySelector<HTMLElement>(":scope > .suite-lead") ?? document.createElement("div");
  render(renderTitle(view, heading), holder);
  if (holder.parentNode !== element) element.append(holder);
}

/** Lets the title run over the empty cells after it, so that it widens no column. A pinned one stays among the pinned. */
export function spanTitle(row: HTMLElement): void {
  const cells = [
    ...row.querySelectorAll<HTMLTableCellElement>(
      ":scope > :not(.suite-select, .suite-actions, .suite-hidden)",
    ),
  ];
  const [title, ...others] = cells;
  if (!title?.matches("th")) return;
  const isPinned = (cell: Element): boolean => cell.classList.contains("suite-pinned");
  const isFree = (cell: HTMLElement): boolean => !cell.dataset.summary && isPinned(cell) === isPinned(title);
  // The first column's own figure has to stay under its heading.
  const end = title.querySelector(".suite-summary") ? 0 : others.findIndex((cell) => !isFree(cell));
  const covered = end < 0 ? others : others.slice(0, end);
  for (const cell of others) cell.classList.toggle("suite-covered", covered.includes(cell));
  setAttribute(title, "colspan", covered.length > 0 ? String(covered.length + 1) : undefined);
  if (covered.length === 0) return;
  title.classList.remove("suite-sized");
  title.classList.toggle("suite-last-pinned", covered.at(-1)!.classList.contains("suite-last-pinned"));
}
