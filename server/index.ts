export * from "./cache/index.js";
export * from "./files/index.js";
export { html, type Html } from "./html.js";
export { HttpError, type Handler } from "./http.js";
export { createResource, type Resource } from "./resources/create-resource.js";
export { createResources, type Resources } from "./resources/create-resources.js";
export { registerFieldType, type CustomFieldType } from "../core/fields/registry.js";
export { createOptions, type OptionsSource } from "./views/create-options.js";
export { createView, type View } from "./views/create-view.js";
export { prepareColumns } from "./views/prepare-columns.js";
export type { FilterValue, Option, Page, Query } from "../core/query/query.js";
export type { Context } from "./context.js";
export type { GroupedOptions, GroupOptions } from "./resources/group-options.js";
export type {
  LinkTable,
  ResourceExtension,
  ResourceField,
  ResourceOptions,
  WriteContext,
} from "./resources/options.js";
export type { ColumnSource, ViewField } from "./views/fields.js";
export type { ViewExtension, ViewOptions } from "./views/view-options.js";
export type { BulkOptions } from "./views/bulk/bulk-handler.js";
export type { BulkFailure } from "./views/bulk/failures.js";
export type { GridOptions, MarkupColumn } from "./views/markup/render-grid.js";
export type { ListOptions } from "./views/markup/render-list.js";
export type { RenderedView } from "./views/markup/rendered-page.js";
