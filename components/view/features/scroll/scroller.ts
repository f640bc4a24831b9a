import { viewPhrase } from "../../../../core/phrases/index.js";
import { labelText } from "../../../../core/phrases/translate.js";
import type { LoadedPage } from "../../../../core/query/loaded-page.js";
import type { Row } from "../../../../core/values.js";
import { adoptStyles, setAttribute } from "../../../base/dom.js";
import type { ViewContext } from "../../context.js";
import type { Hooks, Load, Peers } from "../../feature.js";
import { shownLength, wholeLength, type Outline, type Range, type ShownPage } from "../../lines/outline.js";
import type { ScrollOffer } from "../../offers.js";
import type { Result, RowChanges } from "../../rows/row-store.js";
import { Blocks } from "./blocks.js";
import boxStyles from "./box.css";
import { Feed } from "./feed.js";
import { numberRows } from "./number-rows.js";
import { EXTRA_LINES, RowWindow, SCROLL_PAUSE } from "./row-window.js";
import rowStyles from "./rows.css";
import { SteadyColumns } from "./steady-columns.js";
import { Viewport } from "./viewport.js";

/** On paper the box does not scroll and has no spacers, so there is nothing to measure. */
const isOnPaper = (): boolean => matchMedia("print").matches;

/** `paging="scroll"`: keeps the store's result on the rows in sight. The rest of the view treats those as a page. */
export class Scroller implements Hooks, ScrollOffer {
  readonly #view: ViewContext;
  readonly #peers: Peers<"filters">;
  readonly #box: HTMLElement;
  readonly #viewport: Viewport;
  readonly #columns: SteadyColumns;
  readonly #sizes = new ResizeObserver((entries) => this.#onResize(entries));
  readonly #window: RowWindow;
  /** The newest load's feed, which takes over once its rows are the result. */
  #next?: { feed: Feed; rows: Row[]; range: Range };
  /** The result that the spacers were last sized for. */
  #placed?: LoadedPage;
  #observed?: HTMLElement;
  #observedHeight?: number;
  #isResting = false;
  #hasPainted = false;
  #isGoingToTop = false;
  #pause?: ReturnType<typeof setTimeout>;

  constructor(view: ViewContext, peers: Peers<"filters">) {
    this.#view = view;
    this.#peers = peers;
    this.#box = view.box;
    this.#viewport = new Viewport(view, this.#box);
    this.#window = new RowWindow(view, this.#viewport, this.#box);
    this.#columns = new SteadyColumns(view);
    this.#box.addEventListener("scroll", this.#onScroll, { passive: true });
    adoptStyles(view.host.shadowRoot!, boxStyles);
  }

  get isOn(): boolean {
    return this.#view.paging === "scroll" && !this.#view.host.limit;
  }

  get length(): number {
    return this.#window.length;
  }

  get hasEnd(): boolean {
    return this.#window.hasEnd;
  }

  get rowsInSight(): number {
    return this.#viewport.range(Number.MAX_SAFE_INTEGER, 0, 0).to;
  }

  get blockSize(): number | undefined {
    return this.#window.feed?.blocks.size;
  }

  load(load: Load & { outline?: Outline }): Promise<ShownPage> | undefined {
    return this.isOn ? this.#firstWindow(load) : undefined;
  }

  /** The first window of a load: where the user is, if the rows are in the same order as before. */
  async #firstWindow(load: Load & { outline?: Outline }): Promise<ShownPage> {
    const { signal, outline } = load;
    const feed = new Feed(this.#view, this.#peers.get("filters"), load, this.#window.feed);
    const { blocks, continues } = feed;
    signal.addEventListener("abort", () => blocks.abortOutside());
    this.#window.stop();

    if (outline && continues) this.#viewport.holdOn();
    const position = continues ? this.#viewport.position : 0;
    // An outline may not know yet how long it is.
    const length = outline && position < Infinity ? Number.MAX_SAFE_INTEGER : blocks.length;
    const expected = this.#viewport.range(length, continues ? EXTRA_LINES : 0, position);
    const isDeep = continues && expected.to > blocks.size;
    await (blocks instanceof Blocks && !isDeep ? blocks.open() : blocks.fetch(expected));
    signal.throwIfAborted();
    // Past its end, an API without a total says nothing of the rows before.
    if (isDeep && blocks.length === 0) {
      this.#window.feed = undefined;
      return this.#firstWindow(load);
    }
    const range = this.#viewport.range(blocks.length, continues ? EXTRA_LINES : 0, position);
    await blocks.fetch(range);
    signal.throwIfAborted();
    const page = feed.pageIn(range);
    this.#next = { feed, range, rows: page.rows };
    return page;
  }

  describeRange({ start }: Result): string | undefined {
    if (start === undefined) return undefined;
    const { settings, store } = this.#view;
    // The first number that a page formats costs as much as drawing the rows, so they go first.
    if (!this.#hasPainted) return "";
    const { total, estimatedTotal } = store.result ?? {};
    if (estimatedTotal) return viewPhrase(settings, "scroll.about", { count: estimatedTotal });
    return viewPhrase(settings, total === undefined ? "scroll.atLeast" : "scroll.total", {
      count: total ?? this.#window.feed?.blocks.reach ?? 0,
    });
  }

  async moveTo(index: number): Promise<void> {
    this.#window.jumpTo(index);
    if (!this.#window.arrival) this.#view.host.requestUpdate();
    await this.settled();
  }

  async scrollToRow(index: number): Promise<void> {
    if (!(index >= 0)) throw new RangeError(`scrollToRow() takes an index from 0 on, but got ${index}.`);
    await this.#view.settled();
    if (!this.isOn) throw new Error('scrollToRow() needs paging="scroll".');
    // An API without a total shows its rows one block after another.
    for (let length = 0; !this.hasEnd && index < Infinity && index >= this.length && this.length > length;) {
      length = this.length;
      await this.moveTo(Infinity);
    }
    await this.moveTo(index >= this.length - Number(this.hasEnd) ? Infinity : Math.floor(index));
  }

  holdOn(): void {
    if (this.isOn) this.#viewport.holdOn();
  }

  returnToTop(): void {
    this.#isGoingToTop = true;
  }

  async settled(): Promise<void> {
    const { host } = this.#view;
    do {
      await this.#window.arrival;
      await host.updateComplete;
    } while (this.#window.arrival || host.isUpdatePending);
  }

  /** The rows may have left the window since. */
  rowsChanged({ rewrite }: RowChanges): void {
    this.#window.feed?.rewrite(rewrite);
  }

  connected(): void {
    adoptStyles(this.#view.host.getRootNode(), rowStyles);
    this.#sizes.observe(this.#box);
  }

  disconnected(): void {
    this.#sizes.disconnect();
    this.#observed = undefined;
    clearTimeout(this.#pause);
    this.#window.stop();
  }

  beforeUpdate(): void {
    const { result } = this.#view.store;
    const next = this.#next?.rows === result?.rows ? this.#next : undefined;
    // Measuring lays the page out, which would only delay the rows that are coming.
    this.#isResting = isOnPaper() || (this.#view.status.isLoading && !next && this.#placed === result);
    if (this.#isGoingToTop || (next && !next.feed.continues)) this.#viewport.position = 0;
    else if (this.#window.feed && !this.#isResting) this.#viewport.readScroll();
    this.#isGoingToTop = false;
    if (!next) return;
    this.#window.switchTo(next.feed, next.range);
    this.#next = undefined;
  }

  frameDrawn(): void {
    const { result } = this.#view.store;
    if (!this.isOn || this.#isResting || result?.start === undefined || result === this.#placed) return;
    this.#viewport.expect({ from: result.start, to: result.start + shownLength(result) }, this.length);
  }

  afterDraw(): void {
    const view = this.#view;
    const { result } = view.store;
    const start = this.isOn ? result?.start : undefined;
    this.#markBox();
    numberRows(view, start, result && wholeLength(result));
    if (start === undefined) {
      this.#viewport.clear();
      return this.#columns.release();
    }
    if (this.#isResting) return;
    this.#placed = result;
    // Rows grow when their images arrive.
    if (this.#observed !== view.layout.frame.container && view.host.isConnected)
      this.#sizes.observe((this.#observed = view.layout.frame.container));
    this.#columns.hold();
    this.#viewport.place(start, this.length);
    // The rows in sight are painted before those around them are drawn.
    this.#window.follow(0);
    requestAnimationFrame(() => setTimeout(() => this.#afterPaint()));
  }

  /** A wide grid's rows change their width all the time, which moves none of them. */
  #onResize(entries: ResizeObserverEntry[]): void {
    const height = entries.find(({ target }) => target === this.#observed)?.contentRect.height;
    const isOnlyWider = entries.length === 1 && height !== undefined && height === this.#observedHeight;
    this.#observedHeight = height ?? this.#observedHeight;
    if (isOnlyWider && this.#view.layout.columnWindow) return;
    requestAnimationFrame(() => this.#view.host.requestUpdate());
  }

  #afterPaint(): void {
    if (!this.#hasPainted) this.#view.host.requestUpdate();
    this.#hasPainted = true;
    this.#window.follow();
  }

  #markBox(): void {
    const { host, settings } = this.#view;
    const { isOn } = this;
    this.#view.setState("scrolling", isOn);
    const label = host.label ? labelText(settings, host.label) : viewPhrase(settings, "scroll.rows");
    setAttribute(this.#box, "tabindex", isOn ? "0" : "-1");
    setAttribute(this.#box, "role", isOn ? "group" : undefined);
    setAttribute(this.#box, "aria-label", isOn ? label : undefined);
  }

  readonly #onScroll = (): void => {
    if (!this.isOn || !this.#window.feed || isOnPaper()) return;
    // A jump's own scroll event comes before its first paint, which more rows would delay.
    if (this.#viewport.readScroll()) this.#window.follow();
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.#viewport.settle(), SCROLL_PAUSE);
  };
}
