import { render } from "lit";
import edgeStyles from "../../styles/row-controls.css";
import { adoptStyles } from "../base/dom.js";
import type { Engine } from "./engine.js";
import type { DrawnRow } from "./row-set.js";

const drawn = new WeakSet<Element>();

/** Draws the checkbox before a row, or the actions after it. Without content, the cell goes. */
function drawEdge(engine: Engine, row: HTMLElement, side: "select" | "actions", content: unknown): void {
  let cell = row.querySelector<HTMLElement>(`:scope > .suite-${side}`);
  if (content === undefined) return cell?.remove();
  if (!cell || !drawn.has(cell)) {
    cell?.remove();
    cell = document.createElement(
      row.localName !== "tr" ? "div" : row === engine.layout.header ? "th" : "td",
    );
    cell.className = `suite-${side}`;
    drawn.add(cell);
    row[side === "select" ? "prepend" : "append"](cell);
  }
  render(content, cell);
}

/** Draws one side of every row. The other rows of a table, such as its footer, get an empty cell. */
export function drawEdges(
  engine: Engine,
  side: "select" | "actions",
  heading: unknown,
  contentOf?: (row: DrawnRow) => unknown,
): void {
  const { layout, rows, host } = engine;
  adoptStyles(host.getRootNode(), edgeStyles);
  for (const row of rows.drawn) drawEdge(engine, row.element, side, contentOf?.(row));
  const others = layout.container.parentElement!.querySelectorAll<HTMLElement>(
    ":scope > :is(thead, tfoot) > tr",
  );
  for (const row of others) drawEdge(engine, row, side, contentOf && (row === layout.header ? heading : ""));
}
