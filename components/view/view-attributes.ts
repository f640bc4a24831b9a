import { property } from "lit/decorators.js";
import type { Counting } from "../../core/query/place.js";
import { DEFAULT_PAGE_SIZE } from "../../core/query/query.js";
import { flag } from "../base/attributes.js";
import { WritingElement } from "../base/writing-element.js";
import type { Source } from "./sources/source.js";

export type Paging = "pages" | "scroll" | "more" | "none";

/** What a page says to a grid or a list. */
export abstract class ViewAttributes extends WritingElement {
  /** The accessible name: text, or a phrase key. */
  @property() label?: string;
  /** Rows to sort, filter and page in the browser. The array is never changed. */
  @property({ attribute: false }) rows?: readonly object[];
  /** The URL of a JSON array, which is then treated like `rows`. */
  @property() src?: string;
  /** A URL that is asked with the query, or `self` for the page's own. Placeholders spell the query another way. */
  @property() endpoint?: string;
  /** Where the reply holds the rows, such as `results`. */
  @property({ attribute: "rows-path" }) rowsPath?: string;
  /** Where the reply holds the total, such as `meta.count`. */
  @property({ attribute: "total-path" }) totalPath?: string;
  /** The header that holds the total, where it is none of the usual ones. */
  @property({ attribute: "total-header" }) totalHeader?: string;
  /** Where the reply holds the address of the next page, such as `paging.next`. */
  @property({ attribute: "next-path" }) nextPath?: string;
  /** Where the reply holds the token for `{cursor}`. Default: the last row's id. */
  @property({ attribute: "cursor-path" }) cursorPath?: string;
  /** For a large table: `estimate` shows about how many rows there are, and `none` does not say. */
  @property() counting: Counting = "exact";
  /** Spells each key of `{sort}`, from `{field}`, `{order}` and `{ORDER}`, as in `{field}.{order}`. */
  @property({ attribute: "sort-format" }) sortFormat?: string;
  /** Keeps the sort to one key, for a server that takes no more. */
  @property({ attribute: "single-sort", type: Boolean, converter: flag }) singleSort = false;
  /** A URL with placeholders that gives one row, after an action on it. */
  @property({ attribute: "item-endpoint" }) itemEndpoint?: string;
  /** A function that is given the query, and resolves to `{rows, total}`. */
  @property({ attribute: false }) source?: Source;
  /** Takes up to 500 changes in one POST, in place of a request for each. */
  @property({ attribute: "batch-endpoint" }) batchEndpoint?: string;
  /** `pages` shows a pager, `scroll` draws the rows in sight as the user scrolls, `more` a button that adds the next page, `none` all rows. */
  @property() paging: Paging = "pages";
  /** Rows on a page, or in a block that is fetched while scrolling. */
  @property({ attribute: "page-size", type: Number }) pageSize = DEFAULT_PAGE_SIZE;
  /** Shows only this many rows, with no pager. */
  @property({ type: Number }) limit?: number;
  /** The sort until the user picks one, as in `-time,title`. */
  @property({ attribute: "default-sort" }) defaultSort?: string;
  /** The groups until the user picks others, as in `country,placedAt:month`. */
  @property({ attribute: "group-by" }) groupBy?: string;
  /** The field that holds the id of a row's parent. It makes the rows a tree. */
  @property({ attribute: "parent-field" }) parentField?: string;
  /** Shows a search field. */
  @property({ type: Boolean, converter: flag }) searchable = false;
  /** Keeps the query in the address bar, both ways. */
  @property({ attribute: "url-state", type: Boolean, converter: flag }) urlState = false;
  /** Put before each parameter's name in the address bar, so that two views can share a page. */
  @property({ attribute: "url-prefix" }) urlPrefix?: string;
  /** The address that page and sort links are built on; by default the page's. */
  @property({ attribute: "base-url" }) baseUrl?: string;
  /** A URL with placeholders, to which each row links as a whole. */
  @property({ attribute: "row-link" }) rowLink?: string;
  /** Classes for the row link. */
  @property({ attribute: "row-link-class" }) rowLinkClass?: string;
  /** Gives each row a checkbox. `bulk-interactions` implies it. */
  @property({ type: Boolean, converter: flag }) selectable = false;
  /** The name under which the selected ids are posted with an enclosing form. */
  @property() name?: string;
  /** The id of the `<interaction-provider>` for each row's menu. */
  @property() interactions?: string;
  /** The id of the `<interaction-provider>` for the selection. */
  @property({ attribute: "bulk-interactions" }) bulkInteractions?: string;
  /** Remembers the user's columns under this name, and the selection until the tab is closed. */
  @property({ attribute: "state-key" }) stateKey?: string;
  /** Lets users save their own views as tabs, under `state-key`. */
  @property({ attribute: "saved-views", type: Boolean, converter: flag }) savedViews = false;
  /** For this many seconds, a page that was fetched before shows at once while it is fetched again. */
  @property({ type: Number }) cache?: number;
  /** Until this is removed, the view neither loads nor adds children, so that a framework can hydrate it. */
  @property({ attribute: "defer-hydration", converter: flag }) deferHydration = false;
  /** Shows a button that adds and changes records from a CSV, TSV or xlsx file. */
  @property({ type: Boolean, converter: flag }) importable = false;
  /** The field, or several with commas between them, by which an imported line without an id finds its record. */
  @property({ attribute: "import-key" }) importKey?: string;
  /** Shows a button that saves the matching or the selected rows as a file. */
  @property({ type: Boolean, converter: flag }) exportable = false;
  /** `csv`, `xlsx`, or both with a space between them for a menu. */
  @property({ attribute: "export-format" }) exportFormat = "csv";

  /**
   * The ids that a script has selected before the code for selections came.
   * @internal
   */
  earlySelection?: string[];
}
