import type { CSSResult } from "lit";
import "../view/index.js";
import { define } from "../base/define.js";
import lightDomStyles from "../view/light-dom.css";
import { GridColumn } from "./grid-column.js";
import { GridView } from "./grid-view.js";

define("grid-column", GridColumn);
define("grid-view", GridView);

// An app that shows its first grid after a click then finds the styles parsed.
setTimeout(() => {
  for (const styles of [...GridView.elementStyles, lightDomStyles]) void (styles as CSSResult).styleSheet;
});

declare global {
  interface HTMLElementTagNameMap {
    "grid-column": GridColumn;
    "grid-view": GridView;
  }
}

export { GridColumn, GridView };
export * from "../view/index.js";
export type { Column } from "../view/schema/fields.js";
