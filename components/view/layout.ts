import type { Row } from "../../core/values.js";
import type { Column, Field } from "./fields.js";
import type { Schema } from "./schema.js";

/** All that differs between a grid and a list. The engine does the rest. */
export interface Layout {
  /** The light-DOM parent of the rows. */
  readonly container: HTMLElement;
  columns(): Column[];
  hasTemplates(schema: Schema): boolean;
  /** The fields that a search in the browser looks at. */
  searchedFields(schema: Schema): Field[];
  /** Draws what surrounds the rows, and puts it in the view. */
  drawFrame(): void;
  createRow(): HTMLElement;
  drawRow(element: HTMLElement, row: Row): void;
}
