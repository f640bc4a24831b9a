import type { Query } from "../../core/query/query.js";
import { define } from "../base/define.js";
import type { SelectionChange } from "./selection/selection.js";
import type { ViewElement } from "./view-element.js";
import { ViewFilter } from "./view-filter.js";

define("view-filter", ViewFilter);

declare global {
  interface HTMLElementTagNameMap {
    "view-filter": ViewFilter;
  }
  interface GlobalEventHandlersEventMap {
    "view-initialized": CustomEvent<{ view: ViewElement }>;
    "view-change": CustomEvent<{ query: Query }>;
    "view-load": CustomEvent<{ total: number | undefined }>;
    "selection-change": CustomEvent<SelectionChange>;
    "view-error": CustomEvent<{ error: Error }>;
  }
}

export { ViewFilter };
export type { SelectionChange };
export { registerFilter, registerRenderer, type CustomFilter, type Renderer } from "./registry.js";
export type { FilterValue, Option, Page, Query, SortKey } from "../../core/query/query.js";
export type { Row } from "../../core/values.js";
export type { Content } from "../base/content.js";
export type { ExportOptions } from "./export/export-csv.js";
export type { Filter, SortField } from "./fields.js";
export type { Source } from "./sources/source.js";
export type { Paging, ViewElement } from "./view-element.js";
