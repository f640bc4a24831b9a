import type { ReactiveController } from "lit";
import { scrollPhrase } from "../../../core/phrases/scroll.js";
import { labelText } from "../../../core/phrases/translate.js";
import type { Query } from "../../../core/query/query.js";
import { toError, type Row } from "../../../core/values.js";
import { adoptStyles, setAttribute } from "../../base/dom.js";
import { emit } from "../../base/events.js";
import type { Engine } from "../engine.js";
import { attach as addRowKeys } from "../row-keys.js";
import type { LoadedPage, PageSource } from "../sources/source.js";
import type { Range } from "./blocks.js";
import boxStyles from "./box.css";
import { Feed } from "./feed.js";
import { numberRows } from "./number-rows.js";
import rowStyles from "./rows.css";
import { SteadyColumns } from "./steady-columns.js";
import { Viewport } from "./viewport.js";

/** Lines drawn beyond each edge of the view. When fewer than the second figure are left, the window moves. */
const EXTRA_LINES = 8;
const LEAST_EXTRA_LINES = 4;
/** Milliseconds: that the thumb has to rest before a server is asked, and that end a scroll. */
const DRAG_PAUSE = 80;
const SCROLL_PAUSE = 150;

const covers = (outer: Range, inner: Range): boolean => outer.from <= inner.from && outer.to >= inner.to;

/** `paging="scroll"`: keeps the loader's result on the rows in sight. The rest of the view treats those as a page. */
export class Scroller implements ReactiveController {
  readonly #engine: Engine;
  readonly #box: HTMLElement;
  readonly #viewport: Viewport;
  readonly #columns: SteadyColumns;
  readonly #sizes = new ResizeObserver(() => requestAnimationFrame(() => this.#engine.host.requestUpdate()));
  #feed?: Feed;
  /** The newest load's feed, which takes over once its rows are the result. */
  #next?: { feed: Feed; rows: Row[]; range: Range };
  #drawn: Range = { from: 0, to: 0 };
  /** The window that is on its way. */
  #moving?: { range: Range; done: Promise<void> };
  /** The result that the spacers were last sized for. */
  #placed?: LoadedPage;
  #observed?: HTMLElement;
  #isResting = false;
  #hasPainted = false;
  #lastMove = 0;
  #pause?: ReturnType<typeof setTimeout>;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#box = engine.host.shadowRoot!.querySelector(".body")!;
    this.#viewport = new Viewport(engine, this.#box);
    this.#columns = new SteadyColumns(engine);
    this.#box.addEventListener("scroll", this.#onScroll, { passive: true });
    adoptStyles(engine.host.shadowRoot!, boxStyles);
    addRowKeys(engine);
    engine.decorators.push(() => this.#afterDraw());
    engine.host.addController(this);
  }

  get isOn(): boolean {
    return this.#engine.paging === "scroll" && !this.#engine.host.limit;
  }

  /** How many rows can be scrolled to. */
  get length(): number {
    return this.#feed?.blocks.length ?? 0;
  }

  get hasEnd(): boolean {
    return this.#feed?.blocks.reply.total !== undefined;
  }

  /** A page size that the source is known to serve. */
  get blockSize(): number | undefined {
    return this.#feed?.blocks.size;
  }

  /** The first window of a load: where the user is, if the rows are in the same order as before. */
  async load(source: PageSource, query: Query, signal: AbortSignal): Promise<LoadedPage> {
    const feed = new Feed(this.#engine, source, query, this.#feed);
    const { blocks, continues } = feed;
    signal.addEventListener("abort", () => blocks.abortOutside());
    this.#feed?.blocks.abortOutside();
    this.#moving = undefined;

    const position = continues ? this.#viewport.position : 0;
    const expected = this.#viewport.range(blocks.length, EXTRA_LINES, position);
    const isDeep = continues && expected.to > blocks.size;
    await (isDeep ? blocks.fetch(expected) : blocks.open());
    signal.throwIfAborted();
    // Past its end, an API without a total says nothing of the rows before.
    if (isDeep && blocks.length === 0) {
      this.#feed = undefined;
      return this.load(source, query, signal);
    }
    const range = this.#viewport.range(blocks.length, continues ? EXTRA_LINES : 0, position);
    await blocks.fetch(range);
    signal.throwIfAborted();
    this.#next = { feed, range, rows: feed.rowsIn(range) };
    return { ...blocks.reply, rows: this.#next.rows, start: range.from };
  }

  describe(): string {
    const { settings, loader } = this.#engine;
    // The first number that a page formats costs as much as drawing the rows, so they go first.
    if (!this.#hasPainted) return "";
    const total = loader.result?.total;
    return scrollPhrase(settings, total === undefined ? "scroll.atLeast" : "scroll.total", {
      count: total ?? this.#feed?.blocks.reach ?? 0,
    });
  }

  /** Brings a row to the top, or with `Infinity` the last one into sight, and resolves once it is drawn. */
  async moveTo(index: number): Promise<void> {
    this.#viewport.moveTo(index);
    this.#lastMove = 0;
    this.#follow();
    if (!this.#moving) this.#engine.host.requestUpdate();
    await this.settled();
  }

  async settled(): Promise<void> {
    const { host } = this.#engine;
    do {
      await this.#moving?.done;
      await host.updateComplete;
    } while (this.#moving || host.isUpdatePending);
  }

  /** An action has changed rows, which may have left the window since. */
  replaceRows(replace: (row: Row) => Row): void {
    this.#feed?.blocks.replaceRows(replace);
  }

  hostConnected(): void {
    adoptStyles(this.#engine.host.getRootNode(), rowStyles);
    this.#sizes.observe(this.#box);
  }

  hostDisconnected(): void {
    this.#sizes.disconnect();
    this.#observed = undefined;
    clearTimeout(this.#pause);
    this.#feed?.blocks.abortOutside();
    this.#moving = undefined;
  }

  hostUpdate(): void {
    const { result, loading } = this.#engine.loader;
    const next = this.#next?.rows === result?.rows ? this.#next : undefined;
    // Measuring lays the page out, which would only delay the rows that are coming.
    this.#isResting = loading && !next && this.#placed === result;
    if (next && !next.feed.continues) this.#viewport.position = 0;
    else if (this.#feed && !this.#isResting) this.#viewport.readScroll();
    if (!next) return;
    this.#feed = next.feed;
    this.#drawn = next.range;
    this.#next = undefined;
  }

  #afterDraw(): void {
    const engine = this.#engine;
    const { result } = engine.loader;
    const start = this.isOn ? result?.start : undefined;
    this.#markBox();
    numberRows(engine, start, result?.total);
    if (start === undefined) {
      this.#viewport.clear();
      return this.#columns.release();
    }
    if (this.#isResting) return;
    this.#placed = result;
    // Rows grow when their images arrive.
    if (this.#observed !== engine.layout.container && engine.host.isConnected)
      this.#sizes.observe((this.#observed = engine.layout.container));
    this.#columns.hold();
    this.#viewport.place(start, this.length);
    // The rows in sight are painted before those around them are drawn.
    this.#follow(0);
    requestAnimationFrame(() => setTimeout(() => this.#afterPaint()));
  }

  #afterPaint(): void {
    if (!this.#hasPainted) this.#engine.host.requestUpdate();
    this.#hasPainted = true;
    this.#follow();
  }

  #markBox(): void {
    const { internals, host, settings } = this.#engine;
    const { isOn } = this;
    internals.states[isOn ? "add" : "delete"]("scrolling");
    const label = host.label ? labelText(settings, host.label) : scrollPhrase(settings, "scroll.rows");
    this.#box.tabIndex = isOn ? 0 : -1;
    setAttribute(this.#box, "role", isOn ? "group" : undefined);
    setAttribute(this.#box, "aria-label", isOn ? label : undefined);
  }

  readonly #onScroll = (): void => {
    if (!this.isOn || !this.#feed) return;
    this.#viewport.readScroll();
    this.#follow();
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.#viewport.settle(), SCROLL_PAUSE);
  };

  /** Moves the window if the view nears its edge. */
  #follow(leastExtraLines = LEAST_EXTRA_LINES): void {
    const { loader, host } = this.#engine;
    if (!this.#feed || !loader.result || loader.loading || !host.isConnected) return;
    // Where the end is unknown, going there is one step, or the view would chase it for ever.
    if (this.#viewport.position === Infinity && !this.hasEnd)
      this.#viewport.position = this.#feed.blocks.reach - 1;
    const needed = this.#viewport.range(this.length, leastExtraLines);
    const isAligned = this.#viewport.startsLine(this.#drawn.from);
    const isJump = needed.from > this.#drawn.to || needed.to < this.#drawn.from;
    if (isAligned && covers(this.#drawn, needed)) {
      if (leastExtraLines > 0) this.#moving = undefined;
    } else if (!this.#moving || !covers(this.#moving.range, needed)) {
      const range = this.#viewport.range(this.length, isJump && !this.#feed.isRemote ? 0 : EXTRA_LINES);
      // After a failure, nothing more is asked for until Retry.
      if (loader.error && !this.#feed.blocks.has(range)) return;
      const moving = (this.#moving = { range, done: Promise.resolve() });
      moving.done = this.#move(this.#feed, range, () => this.#moving === moving);
    }
    this.#box.classList.toggle("waiting", Boolean(this.#moving) && this.#feed.isRemote);
  }

  async #move(feed: Feed, range: Range, isWanted: () => boolean): Promise<void> {
    const { loader, host } = this.#engine;
    const { blocks, isRemote } = feed;
    const ahead = isRemote && !loader.error ? Math.ceil(blocks.size / 2) : 0;
    const isFar = range.from > this.#drawn.to + blocks.size || range.to < this.#drawn.from - blocks.size;
    const isDragged =
      isRemote && isFar && !blocks.has(range) && performance.now() - this.#lastMove < SCROLL_PAUSE;
    this.#lastMove = performance.now();
    try {
      if (isDragged) {
        blocks.abortOutside(range);
        await new Promise((resolve) => setTimeout(resolve, DRAG_PAUSE));
      }
      if (isWanted()) await blocks.fetch(range, ahead);
      if (!isWanted()) return;
      const rows = feed.rowsIn(range);
      this.#drawn = range;
      // An empty window shows that the result has shrunk; the next move goes to where it ends now.
      if (loader.result && rows.length > 0)
        loader.result = { ...loader.result, ...blocks.reply, rows, start: range.from };
    } catch (error) {
      if (!isWanted()) return;
      loader.error = toError(error);
      emit(host, "view-error", { error: loader.error });
    }
    this.#moving = undefined;
    host.requestUpdate();
  }
}

export function scrollerOf(engine: Engine): Scroller {
  return (engine.scroller ??= new Scroller(engine));
}

export async function scrollToRow(engine: Engine, index: number): Promise<void> {
  if (!(index >= 0)) throw new RangeError(`scrollToRow() takes an index from 0 on, but got ${index}.`);
  await engine.settled();
  if (!engine.scroller?.isOn) throw new Error('scrollToRow() needs paging="scroll".');
  const { scroller } = engine;
  // An API without a total shows its rows one block after another.
  for (
    let length = 0;
    !scroller.hasEnd && index < Infinity && index >= scroller.length && scroller.length > length;
  ) {
    length = scroller.length;
    await scroller.moveTo(Infinity);
  }
  await scroller.moveTo(index >= scroller.length - Number(scroller.hasEnd) ? Infinity : Math.floor(index));
}
