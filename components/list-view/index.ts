import "../view/index.js";
import { define } from "../base/define.js";
import { ListView } from "./list-view.js";
import { ViewSortField } from "./view-sort-field.js";

define("view-sort-field", ViewSortField);
define("list-view", ListView);

declare global {
  interface HTMLElementTagNameMap {
    "list-view": ListView;
    "view-sort-field": ViewSortField;
  }
}

export { ListView, ViewSortField };
export * from "../view/index.js";
