import type { ReactiveController } from "lit";
import type { Settings } from "../../core/settings.js";
import type { Row } from "../../core/values.js";
import { PART_CHANGE } from "../base/described-element.js";
import { pageReady } from "../base/dom.js";
import { emit } from "../base/events.js";
import { objectFrom, reportMistake } from "../base/mistakes.js";
import { plainContent } from "./cells/renderers.js";
import { ChildWatcher } from "./child-watcher.js";
import type { Cell, Region, ViewContext } from "./context.js";
import { FeatureSet } from "./feature-set.js";
import type { Layout } from "./layout.js";
import { LineSet } from "./lines/line-set.js";
import { Loader } from "./loader.js";
import { QueryState } from "./query-state.js";
import { RowStore } from "./rows/row-store.js";
import type { Column, Field, Filter, SortField } from "./schema/fields.js";
import { registryListeners } from "./schema/registry.js";
import { partsOf, Schema } from "./schema/schema.js";
import type { Paging, ViewAttributes } from "./view-attributes.js";
import type { ViewElement } from "./view-element.js";

const PAGINGS: Paging[] = ["pages", "scroll", "more", "none"];

/**
 * Runs a view. Before each update of the element it decides whether to load; after each it draws.
 * Changes made together thus cost one request.
 */
export class Engine implements ViewContext, ReactiveController {
  readonly host: ViewAttributes;
  readonly internals: ElementInternals;
  readonly queryState: QueryState;
  readonly store: RowStore;
  readonly layout: Layout;
  readonly features: FeatureSet = new FeatureSet(this);
  readonly status: Loader = new Loader(this, this.features);
  readonly lines: LineSet = new LineSet(this, this.features);
  readonly addedFilters: Filter[] = [];
  readonly addedSortFields: SortField[] = [];
  readonly cellFillers: (() => void)[] = [];

  readonly #children = new ChildWatcher(this, this.features);
  /** WebKit forgets what is in the set once nothing holds on to it. */
  readonly #states: CustomStateSet;
  #schema?: Schema;
  /** `described` once the page is parsed and its markup adopted; `started` once plugins have had their turn too. */
  #phase: "new" | "described" | "started" = "new";
  #starting?: Promise<void>;
  /** False while the page shows server markup alone, with the room for toolbar and pager kept free by CSS. */
  #isReady = false;
  /** The control in the toolbar or footer that had the focus before this update. */
  #focused?: Element | null;

  constructor(host: ViewAttributes, createLayout: (view: ViewContext) => Layout) {
    this.host = host;
    this.internals = host.attachInternals();
    this.#states = this.internals.states;
    this.store = new RowStore({
      host,
      scopeName: () =>
        JSON.stringify([
          host.endpoint,
          host.src,
          this.parameters,
          host.idField || "id",
          this.settings.apiBase,
        ]),
      isLoading: () => this.status.isLoading,
      reload: ({ reopen }) => (reopen ? this.refresh() : this.status.load({ reopen })),
      rowCopied: (before, after) => this.features.hooks.forEach((hooks) => hooks.rowCopied?.(before, after)),
      rowsChanged: (changes) => this.features.hooks.forEach((hooks) => hooks.rowsChanged?.(changes)),
    });
    this.queryState = new QueryState(this);
    this.layout = createLayout(this);
    host.addController(this);
    host.addEventListener(PART_CHANGE, (event) => {
      event.stopPropagation();
      this.invalidateSchema();
    });
    host.addEventListener("keydown", (event) => this.#onKey(event));
  }

  get settings(): Settings {
    return this.host.settings;
  }

  get parameters(): Row {
    return objectFrom(this.host, "parameters", this.host.parameters) ?? {};
  }

  get paging(): Paging {
    const paging = this.host.paging || "pages";
    if (PAGINGS.includes(paging)) return paging;
    reportMistake(this.host, `paging="${paging}" is unknown. Use one of ${PAGINGS.join(", ")}.`);
    return "pages";
  }

  get schema(): Schema {
    const { host } = this;
    if (this.#phase === "new") return new Schema(host);
    return (this.#schema ??= new Schema(
      host,
      this.layout.columns(),
      [...partsOf<Filter>(host, "view-filter"), ...this.addedFilters],
      [...partsOf<SortField>(host, "view-sort-field"), ...this.addedSortFields],
    ));
  }

  get box(): HTMLElement {
    return this.host.shadowRoot!.querySelector(".body")!;
  }

  get hasChrome(): boolean {
    return this.#isReady && !this.layout.frame.isLeftWhole;
  }

  readonly invalidateSchema = (): void => {
    this.#schema = undefined;
    this.host.requestUpdate();
  };

  refresh(): void {
    this.features.retry();
    this.status.outdate();
    this.host.requestUpdate();
  }

  reread(): void {
    this.status.outdateLines();
    this.host.requestUpdate();
  }

  reload(): Promise<void> {
    this.refresh();
    return this.settled();
  }

  async settled(): Promise<void> {
    const { host, status, features } = this;
    await host.updateComplete;
    await this.#starting;
    do {
      await host.updateComplete;
      await features.arrival();
      await status.finished;
    } while (host.isConnected && (status.isLoading || host.isUpdatePending));
  }

  fail(error: unknown): void {
    this.status.fail(error);
  }

  catchFocus(): void {
    this.box.focus({ preventScroll: true });
  }

  /** Writes only on a change, since each write has the browser work out the view's styles again. */
  setState(name: string, isOn: boolean): void {
    const states = this.#states;
    if (states.has(name) !== isOn) states[isOn ? "add" : "delete"](name);
  }

  region(name: Region): unknown[] {
    return this.features.region(name);
  }

  contentOf(cell: Cell): unknown {
    const { hooks } = this.features;
    const upTo = (count: number): unknown => {
      while (count > 0 && !hooks[count - 1]!.cell) count--;
      return count > 0 ? hooks[count - 1]!.cell!(cell, () => upTo(count - 1)) : plainContent(this, cell);
    };
    return upTo(hooks.length);
  }

  shownColumns(): Column[] {
    return this.features.hooks.reduce(
      (columns, hooks) => hooks.shownColumns?.(columns) ?? columns,
      this.layout.shownFields(),
    );
  }

  learntLabel(field: Field, id: string): string | undefined {
    return this.features.first((hooks) => hooks.learntLabel?.(field, id));
  }

  hostConnected(): void {
    registryListeners.add(this.invalidateSchema);
    this.#children.start();
    for (const hooks of this.features.hooks) hooks.connected?.();
    if (this.#phase === "started") this.queryState.readAddress();
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    registryListeners.delete(this.invalidateSchema);
    this.#children.stop();
    for (const hooks of this.features.hooks) hooks.disconnected?.();
    this.status.suspend();
  }

  hostUpdate(): void {
    const { host, status, features } = this;
    this.#children.catchUp();
    this.#focused = host.shadowRoot!.activeElement;
    if (!host.deferHydration && !features.error) this.#starting ??= this.#start();
    if (this.#phase !== "started" || !host.isConnected) return;
    features.update();
    if (!this.layout.frame.isLeftWhole && !features.isWaiting("start")) {
      for (const hooks of features.hooks) hooks.beforeLoad?.();
      status.loadIfNeeded();
    }
    for (const hooks of features.hooks) hooks.beforeUpdate?.();
    this.#isReady ||= !this.layout.frame.isAdopted || !status.isLoading;
    if (this.#isReady) this.setState("ready", true);
  }

  hostUpdated(): void {
    const { store, status, features, layout } = this;
    if (this.#focused?.isConnected === false) this.catchFocus();
    // A server's rows stay as they are until the view has read them.
    const isAdopting = layout.frame.isAdopted && !store.result && !status.loadError;
    if (this.#phase !== "started" || features.isWaiting("start") || isAdopting) return;
    layout.drawFrame();
    for (const hooks of features.hooks) hooks.frameDrawn?.();
    this.lines.draw();
    for (const fill of this.cellFillers) fill();
    for (const hooks of features.hooks) hooks.afterDraw?.();
    this.#children.ignoreOwnChanges();
  }

  async #start(): Promise<void> {
    const { host, features } = this;
    await pageReady();
    await host.settingsReady;
    await host.updateComplete;
    if (this.layout.findMarkup()) {
      features.update();
      await features.arrival("start");
      // After Retry, the next update begins again.
      if (features.isWaiting("start")) return (this.#starting = undefined);
    }
    this.#children.listen();
    this.#phase = "described";
    emit(host, "view-initialized", { view: host as ViewElement });
    this.queryState.start();
    this.#phase = "started";
    features.start();
    host.requestUpdate();
  }

  #onKey(event: KeyboardEvent): void {
    const target = event.composedPath()[0] as HTMLElement;
    const line = this.lines.all.find(({ element }) => element.contains(target));
    if (line ? line.kind !== "detail" : target === this.box)
      for (const hooks of this.features.hooks) hooks.onKey?.(event, line);
  }
}
