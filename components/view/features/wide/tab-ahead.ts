import { hasFocus, isTab } from "../../../base/dom.js";
import { isPlainRenderer } from "../../cells/renderers.js";
import type { ViewContext } from "../../context.js";
import { rendererNames, rendererOf, type Column } from "../../schema/fields.js";
import { customRenderers } from "../../schema/registry.js";
import type { DrawnColumns } from "./drawn-columns.js";

const TAB_STOPS =
  ':is(a[href], button, input, select, textarea, summary, [tabindex], [contenteditable]):not(:disabled, [tabindex="-1"])';
/** How many columns are drawn at a time, until one has a control. */
const BATCH = 8;

function mayHoldControl(column: Column): boolean {
  const isText = (name: string): boolean => isPlainRenderer(name) && !customRenderers.has(name);
  return Boolean(column.template ?? column.renderCell) || !rendererNames(rendererOf(column)).every(isText);
}

/** A custom element may have its control in a shadow root. */
const holdsControl = (cell: Element): boolean =>
  [...cell.querySelectorAll("*")].some(
    (element) =>
      (element.matches(TAB_STOPS) || element.shadowRoot?.querySelector(TAB_STOPS)) &&
      element.checkVisibility(),
  );

/** WebKit does not always scroll to a focused field. The columns that then come into sight may move it once more. */
function reveal(box: HTMLElement, cell: Element | undefined, drawSight: () => void): void {
  if (!cell || cell.matches(".suite-pinned")) return;
  const scroll = (): void => {
    // The headings stick, so they are in sight at any height.
    const { scrollTop } = box;
    cell.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    if (cell.matches("thead *")) box.scrollTop = scrollTop;
  };
  scroll();
  drawSight();
  scroll();
}

/** Before the browser acts on Tab, this draws the next column in which the focused line has a control. */
export function tabAhead(
  { layout, lines, box }: ViewContext,
  event: KeyboardEvent,
  drawn: DrawnColumns,
  draw: (positions: number[]) => void,
): void {
  const { header, table } = layout.frame;
  // In a grid of editable cells, the arrows lead to the controls.
  if (!isTab(event) || event.defaultPrevented || table!.ariaMultiSelectable) return;
  const target = event.target as Element;
  const row = [header!, ...lines.rows.map(({ element }) => element)].find((one) => one.contains(target));
  if (!row) return;
  const { columns } = drawn.shown;
  const cell = [...row.children].find((one) => one.contains(target));
  const from = (cell && drawn.positionOf(cell)) ?? (cell?.matches(".suite-actions") ? columns.length : -1);
  const step = event.shiftKey ? -1 : 1;
  const ahead = [...columns.keys()]
    .filter((position) => (position - from) * step > 0)
    .filter((position) => (row === header ? columns[position]!.sortable : mayHoldControl(columns[position]!)))
    .sort((a, b) => (a - b) * step);

  for (let start = 0, size = 1; start < ahead.length; start += size, size = BATCH) {
    const batch = ahead.slice(start, start + size);
    draw(batch);
    const next = [...row.children].filter(
      (one) => batch.includes(drawn.positionOf(one)!) && holdsControl(one),
    );
    if (next.length > 0) return void setTimeout(() => reveal(box, next.find(hasFocus), () => draw([])));
  }
}
