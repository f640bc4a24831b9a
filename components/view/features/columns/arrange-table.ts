import type { ViewContext } from "../../context.js";
import { placeChildren } from "../../lines/place-children.js";
import type { ArrangedColumn } from "./arrangement.js";
import type { TableCells } from "./table-cells.js";

/** Pinned columns that took more of the grid's width than this would leave no room to read the others. */
const MAX_PINNED_SHARE = 0.6;

/** Gives a cell the class `suite-NAME` with the length `--_NAME`, or takes both away. */
function mark(cell: Element | null | undefined, name: "sized" | "pinned", pixels?: number): void {
  if (!(cell instanceof HTMLElement)) return;
  const length = pixels === undefined ? "" : `${pixels}px`;
  cell.classList.toggle(`suite-${name}`, pixels !== undefined);
  if (cell.style.getPropertyValue(`--_${name}`) !== length) cell.style.setProperty(`--_${name}`, length);
}

const edgeOf = (row: Element, side: "select" | "actions"): HTMLElement | null =>
  row.querySelector(`:scope > .suite-${side}`);

/** How far from the edge each pinned column sticks, by its index. */
function pinOffsets(view: ViewContext, table: TableCells, columns: ArrangedColumn[]): Map<number, number> {
  const { header } = view.layout.frame;
  const offsets = new Map<number, number>();
  const pinned = columns.filter(({ pinned, hidden }) => pinned && !hidden);
  if (!header || pinned.length === 0) return offsets;
  const cells = table.of(header);
  let offset = edgeOf(header, "select")?.getBoundingClientRect().width ?? 0;
  for (const { index } of pinned) {
    const width = cells[index]?.getBoundingClientRect().width ?? 0;
    if (offset + width > view.host.clientWidth * MAX_PINNED_SHARE) break;
    offsets.set(index, offset);
    offset += width;
  }
  // Keeps a focused control from under the pinned columns.
  view.box.style.scrollPaddingInline = `${offset}px ${edgeOf(header, "actions")?.offsetWidth ?? 0}px`;
  return offsets;
}

/** Orders, hides, sizes and pins the cells that the grid or a server has drawn. */
export function arrangeTable(view: ViewContext, table: TableCells, columns: ArrangedColumn[]): void {
  const lines = view.lines.all.filter(({ kind }) => kind === "row" || kind === "group");
  const rows = [...table.frameRows, ...lines.map(({ element }) => element)].map((row) => ({
    row,
    cells: table.of(row),
  }));
  const last = columns.findLast(({ hidden }) => !hidden);
  const { columnWindow } = view.layout;
  const drawn = columnWindow ? columns.filter(({ index }) => columnWindow.indexes.includes(index)) : columns;

  for (const { row, cells } of rows) {
    for (const column of drawn) {
      const cell = cells[column.index];
      cell?.classList.toggle("suite-hidden", Boolean(column.hidden));
      cell?.classList.toggle("suite-last", column === last);
      mark(cell, "sized", column.width);
    }
    // A wide grid draws its cells in their order, and no hidden ones.
    if (columnWindow) continue;
    // Hidden cells stand between the others, so that the first and last child are the ones in sight.
    const shown = columns.flatMap(({ index, hidden }) => (hidden ? [] : (cells[index] ?? [])));
    const rest = [...row.children].filter(
      (cell) => !shown.includes(cell as HTMLElement) && !cell.matches(".suite-select, .suite-actions"),
    );
    const wanted = [edgeOf(row, "select"), shown[0], ...rest, ...shown.slice(1), edgeOf(row, "actions")];
    placeChildren(
      row,
      wanted.filter((cell) => cell instanceof Element),
    );
  }

  const offsets = pinOffsets(view, table, columns);
  const lastPinned = [...offsets.keys()].at(-1);
  for (const { row, cells } of rows) {
    for (const { index } of drawn) {
      const cell = cells[index];
      mark(cell, "pinned", offsets.get(index));
      cell?.classList.toggle("suite-last-pinned", index === lastPinned);
    }
    for (const side of ["select", "actions"] as const)
      mark(edgeOf(row, side), "pinned", offsets.size > 0 ? 0 : undefined);
  }
}
