import type { ViewContext } from "../../context.js";
import type { Peers } from "../../feature.js";
import type { RowLine } from "../../lines/line.js";
import type { ScrollOffer, WideOffer } from "../../offers.js";
import type { Column } from "../../schema/fields.js";
import type { Position } from "./range.js";
import { rowFrom } from "./row-places.js";

/** The row of the headings, and the column of the checkboxes. That of the menus follows the last column. */
export const HEADINGS = -1;
const CHECKBOXES = -1;

export const CONTROLS =
  "a[href], button, input:not([type=hidden]), select, textarea, summary, [tabindex]:not(.suite-catcher, tr, th, td)";

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(value, most));

export const isSamePosition = (a?: Position, b?: Position): boolean =>
  a?.row === b?.row && a?.column === b?.column;

export const controlsIn = (cell: Element): HTMLElement[] =>
  [...cell.querySelectorAll<HTMLElement>(CONTROLS)].filter(
    (control) => !control.matches(":disabled") && control.checkVisibility(),
  );

/** Finds the cells on screen by their positions, whether the grid or a server has drawn them. */
export class Table {
  columns: Column[] = [];
  readonly #view: ViewContext;
  readonly #peers: Peers<"scroll" | "wide">;
  #byIndex = new Map<number, RowLine>();

  constructor(view: ViewContext, peers: Peers<"scroll" | "wide">) {
    this.#view = view;
    this.#peers = peers;
  }

  get scroller(): ScrollOffer | undefined {
    const scroll = this.#peers.get("scroll");
    return scroll?.isOn ? scroll : undefined;
  }

  /** Set while only some of the columns are drawn. */
  get wide(): WideOffer | undefined {
    return this.#view.layout.columnWindow ? this.#peers.get("wide") : undefined;
  }

  /** The last row that the cursor can reach, or `HEADINGS` if there is none. */
  get lastRow(): number {
    if (this.#view.store.result?.outline) return rowFrom(this.#view, Infinity, -1) ?? HEADINGS;
    const drawn = this.#view.lines.rows.at(-1)?.index;
    return drawn === undefined ? HEADINGS : Math.max(drawn, (this.scroller?.length ?? 0) - 1);
  }

  get firstRow(): number {
    return this.rowNear(0, 1);
  }

  /** The row at this index, or else the next one in a direction, as far as there are any. */
  rowNear(index: number, step: number): number {
    const { lastRow } = this;
    if (lastRow === HEADINGS) return HEADINGS;
    const within = clamp(index, 0, lastRow);
    return rowFrom(this.#view, within, step) ?? rowFrom(this.#view, within, 1)!;
  }

  /** The part of the screen in which rows can be seen. */
  get sight(): { top: number; bottom: number; left: number; right: number } {
    const { box, layout } = this.#view;
    const { top, left, right, bottom } = box.getBoundingClientRect();
    const headings = layout.frame.header?.getBoundingClientRect().bottom ?? 0;
    return {
      top: Math.max(0, top, headings),
      bottom: Math.min(innerHeight, bottom - (box.offsetHeight - box.clientHeight)),
      left: Math.max(0, left),
      right: Math.min(innerWidth, right),
    };
  }

  /** Takes note of what has just been drawn. */
  update(): void {
    this.columns = this.#view.shownColumns();
    this.#byIndex = new Map(this.#view.lines.rows.map((line) => [line.index, line]));
  }

  lineAt(row: number): RowLine | undefined {
    return this.#byIndex.get(row);
  }

  rowAt(row: number): HTMLElement | undefined {
    return row === HEADINGS ? this.#view.layout.frame.header : this.lineAt(row)?.element;
  }

  /** A row's cells by their columns. A row with other cells than there are columns has only its edges. */
  cellsIn(row: HTMLElement | undefined): Map<number, HTMLElement> {
    const all = [...(row?.querySelectorAll<HTMLElement>(":scope > :is(td, th):not(.suite-hidden)") ?? [])];
    const select = all.find((cell) => cell.matches(".suite-select"));
    const actions = all.find((cell) => cell.matches(".suite-actions"));
    const data = all.filter((cell) => cell !== select && cell !== actions);
    const cells = new Map(select ? [[CHECKBOXES, select]] : []);
    const { columnWindow } = this.#view.layout;
    for (const [place, cell] of data.entries()) {
      const column = columnWindow ? columnWindow.positionOf(cell) : place;
      if (column !== undefined && (columnWindow || data.length === this.columns.length))
        cells.set(column, cell);
    }
    return actions ? cells.set(this.columns.length, actions) : cells;
  }

  cellAt(position: Position | undefined): HTMLElement | undefined {
    return position && this.cellsIn(this.rowAt(position.row)).get(position.column);
  }

  /** The position of the cell around a node. */
  positionOf(node: EventTarget | null): Position | undefined {
    if (!(node as Node | null)?.nodeType) return undefined;
    const holds = (element?: HTMLElement): boolean => Boolean(element?.contains(node as Node));
    const { layout, lines } = this.#view;
    const row = holds(layout.frame.header)
      ? HEADINGS
      : lines.rows.find(({ element }) => holds(element))?.index;
    if (row === undefined) return undefined;
    const column = [...this.cellsIn(this.rowAt(row))].find(([, cell]) => holds(cell))?.[0];
    return column === undefined ? undefined : { row, column };
  }

  isData({ row, column }: Position): boolean {
    return row !== HEADINGS && column >= 0 && column < this.columns.length;
  }

  /** The columns that the cursor can stand in. The page's own styles may hide some. */
  columnsIn(row: number): number[] {
    const cells = this.cellsIn(this.rowAt(row) ?? this.#view.lines.rows[0]?.element);
    const { wide } = this;
    const drawn = [...cells].filter(([, cell]) => cell.checkVisibility()).map(([column]) => column);
    if (!wide) return drawn;
    const undrawn = [...this.columns.keys()].filter(
      (column) => !cells.has(column) && wide.widthOf(column) > 0,
    );
    return [...drawn, ...undrawn].sort((a, b) => a - b);
  }

  /** Asks `find` until its column is drawn, since only then is it known whether the page's styles hide it. */
  findDrawn(find: () => Position | undefined): Position | undefined {
    let found = find();
    for (let tried; found && this.wide && found.column !== tried; found = find())
      this.wide.draw([(tried = found.column)]);
    return found;
  }

  /** Has a row drawn, if it is one that has to be scrolled to. */
  async draw(row: number): Promise<void> {
    const { scroller } = this;
    if (!scroller || this.rowAt(row)) return;
    const isBelow = row > (this.#view.lines.rows[0]?.index ?? 0);
    await scroller.moveTo(row >= this.lastRow ? Infinity : Math.max(0, isBelow ? row - this.screen : row));
  }

  /** How many rows Page Down moves by. */
  get screen(): number {
    const { top, bottom } = this.sight;
    const height = this.#view.lines.rows[0]?.element.offsetHeight || Infinity;
    return Math.max(1, Math.floor((bottom - top) / height) - 1);
  }

  reveal(position: Position): void {
    this.wide?.draw([position.column]);
    this.#scrollTo(position);
    if (!this.wide) return;
    // The columns that come into sight may be wider than was thought.
    this.wide.draw([position.column]);
    this.#scrollTo(position);
  }

  #scrollTo(position: Position): void {
    const { box } = this.#view;
    const { scrollLeft, scrollTop } = box;
    const cell = this.cellAt(position);
    cell?.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    // What sticks is in sight already.
    if (cell?.matches(".suite-pinned")) box.scrollLeft = scrollLeft;
    if (position.row === HEADINGS) box.scrollTop = scrollTop;
  }
}
