export { HttpError, type Handler } from "./http.js";
export { prepareColumns } from "./sqlite/prepare-columns.js";
export { createOptions, type OptionsSource } from "./views/create-options.js";
export { createView, type View } from "./views/create-view.js";
export type { FilterValue, Option, Page, Query } from "../core/query/query.js";
export type { Context } from "./context.js";
export type { ColumnSource, ViewField } from "./views/fields.js";
export type { ViewExtension, ViewOptions } from "./views/view-definition.js";
