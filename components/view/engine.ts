import type { ReactiveController } from "lit";
import type { Settings } from "../../core/settings.js";
import type { Row } from "../../core/values.js";
import { pageReady } from "../base/dom.js";
import { emit } from "../base/events.js";
import { objectFrom, reportMistake } from "../base/mistakes.js";
import { missingExtras } from "./extras.js";
import type { Filter, SortField } from "./fields.js";
import type { Layout } from "./layout.js";
import { Loader } from "./loader.js";
import { QueryState } from "./query-state.js";
import { registryListeners } from "./registry.js";
import { RowSet } from "./row-set.js";
import { partsOf, Schema } from "./schema.js";
import type { Paging, ViewElement } from "./view-element.js";
import { PART_CHANGE } from "./view-part.js";

const PAGINGS: Paging[] = ["pages", "none"];
const PARTS = "grid-column, view-filter, view-sort-field";

const differ = (a: unknown[], b: unknown[] = []): boolean => a.some((value, index) => value !== b[index]);

/**
 * What grid and list share. Before each update of the element it decides whether to load;
 * after each it draws. Changes made together thus cost one request.
 */
export class Engine implements ReactiveController {
  readonly host: ViewElement;
  readonly layout: Layout;
  readonly state: QueryState;
  readonly loader = new Loader(this);
  readonly rows = new RowSet(this);
  readonly addedFilters: Filter[] = [];
  readonly addedSortFields: SortField[] = [];
  /** False until the markup is complete and plugins have had their turn. */
  started = false;

  #schema?: Schema;
  #isMarkupComplete = false;
  #starting?: Promise<void>;
  #refreshCount = 0;
  /** What the last load was made from. */
  #last?: { scope: string; source: unknown[]; query: string; schema: Schema };
  #markupObserver?: MutationObserver;

  constructor(host: ViewElement, createLayout: (engine: Engine) => Layout) {
    this.host = host;
    this.state = new QueryState(this);
    this.layout = createLayout(this);
    host.addController(this);
    host.addEventListener(PART_CHANGE, (event) => {
      event.stopPropagation();
      this.invalidate();
    });
  }

  get settings(): Settings {
    return this.host.settings;
  }

  get idField(): string {
    return this.host.idField || "id";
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
    if (!this.#isMarkupComplete) return new Schema(host);
    return (this.#schema ??= new Schema(
      host,
      this.layout.columns(),
      [...partsOf<Filter>(host, "view-filter"), ...this.addedFilters],
      this.addedSortFields,
    ));
  }

  /** Has columns, filters and renderers read again. */
  readonly invalidate = (): void => {
    this.#schema = undefined;
    this.host.requestUpdate();
  };

  refresh(): void {
    this.#refreshCount++;
    this.host.requestUpdate();
  }

  /** Resolves once the newest query is drawn, or has failed. */
  async settled(): Promise<void> {
    const { host, loader } = this;
    await host.updateComplete;
    await this.#starting;
    do {
      await host.updateComplete;
      await loader.finished;
    } while (host.isConnected && (loader.loading || host.isUpdatePending));
  }

  /** Keeps the focus in the view when the control that had it has gone. */
  catchFocus(): void {
    this.host.shadowRoot?.querySelector<HTMLElement>(".body")?.focus({ preventScroll: true });
  }

  hostConnected(): void {
    registryListeners.add(this.invalidate);
    this.#markupObserver ??= new MutationObserver((records) => this.#onMutation(records));
    this.#markupObserver.observe(this.host, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeFilter: ["value"],
    });
    this.#starting ??= this.#start();
    if (this.started) this.state.readAddress();
    this.host.requestUpdate();
  }

  hostDisconnected(): void {
    registryListeners.delete(this.invalidate);
    this.#markupObserver?.disconnect();
    // The load that is cut off here has to start again on return.
    if (this.loader.loading) this.#refreshCount++;
    this.loader.abort();
  }

  hostUpdate(): void {
    if (this.started && this.host.isConnected) this.#loadIfNeeded();
  }

  hostUpdated(): void {
    if (!this.started) return;
    this.layout.drawFrame();
    const { result } = this.loader;
    if (!result || missingExtras(this).length === 0) this.rows.show(result?.rows ?? []);
  }

  async #start(): Promise<void> {
    await pageReady();
    await this.host.settingsReady;
    await this.host.updateComplete;
    this.#isMarkupComplete = true;
    emit(this.host, "view-initialized", { view: this.host });
    this.state.start();
    this.started = true;
    this.host.requestUpdate();
  }

  #loadIfNeeded(): void {
    const { host, state, schema, loader } = this;
    const last = this.#last;
    const scope = JSON.stringify([host.endpoint, host.src, this.parameters]);
    const hasNewSchema = last !== undefined && schema !== last.schema;
    // A filter or sort field that is added late may have stood in the address all along.
    if (hasNewSchema && offerCount(schema) > offerCount(last.schema) && state.isInAddress)
      state.readAddress();
    if (last && scope !== last.scope) state.change({ page: 1 }, "replace");

    const source = [scope, host.rows, host.source, this.settings, this.#refreshCount];
    const query = JSON.stringify([state.current, this.paging, host.limit]);
    const reopen = differ(source, last?.source);
    const isSchemaUnserved =
      hasNewSchema &&
      (loader.source?.allRows ||
        missingExtras(this).length > 0 ||
        labelEndpoints(schema) !== labelEndpoints(last.schema));
    this.#last = { scope, source, query, schema };
    if (reopen || query !== last?.query || isSchemaUnserved) loader.load({ reopen });
  }

  #onMutation(records: MutationRecord[]): void {
    const isPart = (node: Node): boolean =>
      node instanceof Element && (node.matches(PARTS) || !!node.querySelector(PARTS));
    const concernsParts = ({ target, addedNodes, removedNodes }: MutationRecord): boolean =>
      !this.layout.container.contains(target) &&
      (!!(target instanceof Element ? target : target.parentElement)?.closest(PARTS) ||
        [...addedNodes, ...removedNodes].some(isPart));
    if (records.some(concernsParts)) this.invalidate();
    // A framework that rewrites the children takes the table with it.
    else if (this.started && !this.host.contains(this.layout.container)) this.host.requestUpdate();
  }
}

function labelEndpoints({ fields }: Schema): string {
  return fields.flatMap(({ optionsEndpoint }) => optionsEndpoint ?? []).join();
}

function offerCount({ filters, sortFields }: Schema): number {
  return filters.size + sortFields.length;
}
