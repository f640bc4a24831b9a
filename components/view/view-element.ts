import { html, nothing, type CSSResultGroup, type TemplateResult } from "lit";
import { property } from "lit/decorators.js";
import { DEFAULT_PAGE_SIZE, type Query } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import base from "../../styles/base.css";
import fields from "../../styles/fields.css";
import { flag } from "../base/attributes.js";
import { adoptStyles } from "../base/dom.js";
import { SuiteElement } from "../base/suite-element.js";
import chromeStyles from "./chrome/chrome.css";
import { renderFooter } from "./chrome/footer.js";
import { renderState } from "./chrome/states.js";
import { Toolbar } from "./chrome/toolbar.js";
import { Engine } from "./engine.js";
import type { ExportOptions } from "./export/export-csv.js";
import { exporting, scrolling } from "./extras.js";
import type { Filter, SortField } from "./fields.js";
import type { Layout } from "./layout.js";
import lightDomStyles from "./light-dom.css";
import type { Source } from "./sources/source.js";

export type Paging = "pages" | "scroll" | "more" | "none";

/**
 * The attributes, members and events that grid and list share.
 *
 * @slot toolbar - Controls at the end of the toolbar, such as a button that adds an entry.
 * @slot empty - Shown in place of the message when there are no rows at all.
 * @fires {CustomEvent<{view: ViewElement}>} view-initialized - Once, before the first load: the moment for plugins.
 * @fires {CustomEvent<{query: Query}>} view-change - Page, sort, search or filters have changed.
 * @fires {CustomEvent<{total: number}>} view-load - Rows have been loaded and drawn.
 * @fires {CustomEvent<{error: Error}>} view-error - Rows could not be loaded.
 * @fires {CustomEvent<SelectionChange>} selection-change - The selection has changed.
 * @fires {CustomEvent<{name: string, object: object}>} interaction-execute - An action is about to run. Cancel it to stop that.
 * @fires {CustomEvent<{name: string, object: object, effect: string}>} interaction-done - An action has succeeded.
 * @fires {CustomEvent<{name: string, object: object, error: Error}>} interaction-error - An action has failed.
 * @cssprop --suite-row-height - The least height of a row.
 * @cssprop --suite-scroll-height - With `paging="scroll"`, the most room that the rows take unless the view has a height.
 * @cssprop --suite-actions-width - The room for a row's menu button and switches.
 * @csspart selection-bar - The bar with the count and the bulk actions.
 * @csspart menu - The menu of a row, or of the selection.
 * @csspart toolbar - The bar with search, filter button and chips.
 * @csspart search - The search field.
 * @csspart filter-button - The button that opens the filters.
 * @csspart filter-panel - The popover with the filters.
 * @csspart export-button - The button that saves rows as CSV.
 * @csspart chip - One active filter.
 * @csspart body - The box around the rows, which scrolls.
 * @csspart skeleton - The placeholder during the first load.
 * @csspart state - The message for no rows, no matches, no access or an error.
 * @csspart footer - The bar with range and pager.
 * @csspart range - The text "21–40 of 135,233".
 * @csspart pager - The page controls.
 */
export abstract class ViewElement extends SuiteElement {
  static formAssociated = true;
  static override styles: CSSResultGroup = [base, fields, chromeStyles];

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
  /** A URL with placeholders that gives one row, after an action on it. */
  @property({ attribute: "item-endpoint" }) itemEndpoint?: string;
  /** A function that is given the query, and resolves to `{rows, total}`. */
  @property({ attribute: false }) source?: Source;
  /** Sent with every request; JSON in the attribute. */
  @property() parameters?: Row | string;
  /** The field that identifies a row. */
  @property({ attribute: "id-field" }) idField = "id";
  /** `pages` shows a pager, `scroll` draws the rows in sight as the user scrolls, `more` a button that adds the next page, `none` all rows. */
  @property() paging: Paging = "pages";
  /** Rows on a page, or in a block that is fetched while scrolling. */
  @property({ attribute: "page-size", type: Number }) pageSize = DEFAULT_PAGE_SIZE;
  /** Shows only this many rows, with no pager. */
  @property({ type: Number }) limit?: number;
  /** The sort until the user picks one, as in `-time,title`. */
  @property({ attribute: "default-sort" }) defaultSort?: string;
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
  /** For this many seconds, a page that was fetched before shows at once while it is fetched again. */
  @property({ type: Number }) cache?: number;
  /** Until this is removed, the view neither loads nor adds children, so that a framework can hydrate it. */
  @property({ attribute: "defer-hydration", converter: flag }) deferHydration = false;
  /** Shows a button that saves the matching or the selected rows as CSV. */
  @property({ type: Boolean, converter: flag }) exportable = false;

  /** @internal */
  protected readonly engine: Engine;
  readonly #toolbar: Toolbar;

  constructor(createLayout: (engine: Engine) => Layout) {
    super();
    this.engine = new Engine(this, createLayout);
    this.#toolbar = new Toolbar(this.engine);
  }

  /** A copy of the current page, sort, search and filters. */
  get query(): Query {
    return this.engine.state.current;
  }

  /**
   * How many rows match, on all pages; `undefined` while that is not known. As an attribute beside `endpoint`,
   * it says that the markup inside is one page of that many rows.
   * @attr total
   */
  get total(): number | undefined {
    return this.engine.loader.result?.total;
  }

  // Frameworks set a property wherever there is one.
  set total(total: number | undefined) {
    if (total !== undefined) this.setAttribute("total", String(total));
  }

  /** The selected ids. With "all matching" on a server's data, those among them that the view has seen. */
  @property({ attribute: false })
  get selection(): string[] {
    return this.engine.selection?.ids ?? this.engine.earlySelection ?? [];
  }

  set selection(ids: readonly (string | number)[] | undefined) {
    const { engine } = this;
    if (engine.selection) engine.selection.replace(ids?.map(String) ?? []);
    else engine.earlySelection = ids?.map(String);
  }

  /**
   * Changes the query, and resolves once that is drawn. A new sort, search or filter returns to page 1;
   * `filters` replaces the whole map. Rejects, changing nothing, if a value is malformed.
   */
  async setQuery(change: Partial<Query>): Promise<void> {
    this.engine.state.change(change);
    await this.engine.settled();
  }

  /** Loads the rows again, and resolves once they are drawn. Rows that have not changed are left alone. */
  async refresh(): Promise<void> {
    this.engine.refresh();
    await this.engine.settled();
  }

  /** With `paging="scroll"`, brings the row at this index, counted from 0, to the top. Resolves once it is drawn. */
  async scrollToRow(index: number): Promise<void> {
    await (await scrolling.load()).scrollToRow(this.engine, index);
  }

  /** All matching rows, or the selected ones, as a CSV file for Excel. */
  async exportCsv(options?: ExportOptions): Promise<Blob> {
    return (await exporting.load()).exportCsv(this.engine, options);
  }

  /** Offers a filter that has no column. */
  addFilter(filter: Filter): void {
    this.engine.addedFilters.push(filter);
    this.engine.invalidate();
  }

  /** Allows a sort that has no column. */
  addSortField(sortField: SortField): void {
    this.engine.addedSortFields.push(sortField);
    this.engine.invalidate();
  }

  /** @internal */
  formResetCallback(): void {
    this.selection = [];
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(this.getRootNode(), lightDomStyles);
  }

  protected override render(): TemplateResult {
    const { engine } = this;
    const hasChrome = engine.ready && !engine.markup?.isLeftWhole;
    const isDimmed = hasChrome && engine.loader.loading && engine.loader.result;
    return html`
      ${hasChrome ? this.#toolbar.render() : nothing}
      <div class="body ${isDimmed ? "loading" : ""}" part="body" tabindex="-1"><slot></slot></div>
      ${hasChrome ? [renderState(engine), engine.selection?.renderBar(), renderFooter(engine)] : nothing}
    `;
  }
}
