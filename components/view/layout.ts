import type { Row } from "../../core/values.js";
import type { Column } from "./schema/fields.js";

/**
 * On the parent of the rows, this attribute says where they came from: `drawn` by the view, `adopted` from the
 * page, or `loaded` since. A copy of the page keeps it, and a morph back to the server's HTML removes it.
 */
export const ORIGIN = "data-suite-rows";

/** The table or list in the view's light DOM: its own, or one that a server has put there. */
export interface Frame {
  /** The parent of the lines. */
  container: HTMLElement;
  table?: HTMLTableElement;
  /** The row of headings. */
  header?: HTMLElement;
  isAdopted?: boolean;
  /** It cannot be sorted, so the view shows it as it is. */
  isLeftWhole?: boolean;
  /** The view offers a search without being asked to. */
  impliesSearch?: boolean;
  /** The columns of a server's table, given those that the page declares. */
  columns?(declared: Column[]): Column[];
  /** Draws a server's own headings. */
  drawHeader?(): void;
}

/** The columns that a wide grid draws. Any change makes a new one. */
export interface ColumnWindow {
  /** Their places among the schema's columns. */
  readonly indexes: readonly number[];
  /** Makes these the cells of a row. They are given by the index of their columns. */
  place(row: HTMLElement, cells: (HTMLElement | undefined)[]): void;
  /** The place of a cell's column among the shown ones. */
  positionOf(cell: Element): number | undefined;
}

/** All that differs between a grid and a list. */
export interface Layout {
  /** Setting it removes the one before. */
  frame: Frame;
  readonly kind: "table" | "list";
  /** Unset until the feature `wide` has come, and `null` where that has all columns drawn. */
  columnWindow?: ColumnWindow | null;
  columns(): Column[];
  /** Whether a plugin has added this column, so that a server's rows have no cell for it. */
  isAdded(column: Column): boolean;
  /** The fields that rows show. */
  shownFields(): Column[];
  /** The templates that rows are drawn with. */
  templates(): HTMLTemplateElement[];
  /** Draws what surrounds the lines, and puts it in the view. */
  drawFrame(): void;
  createRow(): HTMLElement;
  /** `isUnchanged` says that only the window of columns has moved. */
  drawRow(element: HTMLElement, row: Row, isUnchanged?: boolean): void;
  /** Controls of the layout's own, for the toolbar. */
  renderControls?(): unknown;
  /** A table or list in the view that is not its frame. */
  findMarkup(): HTMLElement | undefined;
}
