import { adoptStyles } from "../../../base/dom.js";
import type { ViewContext } from "../../context.js";
import { differ } from "../../differ.js";
import type { Hooks, Peers } from "../../feature.js";
import type { Range } from "../../lines/outline.js";
import type { WideOffer } from "../../offers.js";
import type { Result } from "../../rows/row-store.js";
import { serverRowOf } from "../../rows/server-rows.js";
import { isWide } from "../../wide.js";
import { titleCutText } from "./cut-text.js";
import { DrawnColumns, keyOfCell, unmark } from "./drawn-columns.js";
import { Ruler, type Anchor } from "./ruler.js";
import { ShownColumns } from "./shown-columns.js";
import { SideScroll } from "./side-scroll.js";
import { tabAhead } from "./tab-ahead.js";
import styles from "./wide.css";
import { Widths } from "./widths.js";

/** Pixels drawn beyond the side that the user scrolls to. When fewer than the second figure are left, the window moves. */
const MARGIN = 360;
const LEAST_MARGIN = 60;
/** Columns that are narrower than was thought leave room for more, which are drawn before the next paint. */
const MAX_PASSES = 10;

/** Keeps the layout's window on the columns in sight, and on those that must not leave the page. */
export class WideGrid implements Hooks, WideOffer {
  readonly #view: ViewContext;
  readonly #peers: Peers<"columns">;
  readonly #ruler = new Ruler();
  readonly #widths = new Widths();
  readonly #scroll: SideScroll;
  #drawn?: DrawnColumns;
  #range: Range = { from: 0, to: 0 };
  #anchor: Anchor = { position: 0, offset: 0 };
  /** The key of the cursor's column, and the columns that were last asked for by `draw()`. */
  #kept: (string | undefined)[] = [];
  #asked: number[] = [];
  /** The cells with a field of the page's own that the user has changed. Drawn anew, they would lose that. */
  readonly #typedIn = new Set<Element>();
  /** The rows on screen, and where the view was when the range last moved. */
  #result?: Result;
  #start = 0;
  /** New rows are painted before the columns around them are drawn. */
  #isBare = true;
  #passes = 0;
  #isPrinting = false;
  #isUpdating = false;
  #listening?: AbortController;

  constructor(view: ViewContext, peers: Peers<"columns">) {
    this.#view = view;
    this.#peers = peers;
    this.#scroll = new SideScroll(view.box);
  }

  keep(positions: number[]): void {
    this.#kept = positions.map((position) => this.#drawn?.shown.keys[position]);
  }

  draw(positions: number[]): void {
    if (!this.#drawn) return;
    this.#asked = positions;
    this.#scroll.read();
    const { positions: drawn, shown } = this.#drawn;
    const isMissing = (position: number): boolean => position in shown.keys && !drawn.includes(position);
    if (positions.some(isMissing) || !this.#covers(0)) this.#drawNow();
  }

  widthOf(position: number): number {
    return this.#ruler.widthOf(position);
  }

  connected(): void {
    const { host, box } = this.#view;
    const { signal } = (this.#listening = new AbortController());
    const window = host.ownerDocument.defaultView;
    adoptStyles(host.getRootNode(), styles);
    box.addEventListener("scroll", this.#onScroll, { signal, passive: true });
    host.addEventListener("keydown", this.#onKey, { signal });
    host.addEventListener("input", this.#onInput, { signal, capture: true });
    host.addEventListener("pointerover", titleCutText, { signal });
    window?.addEventListener("beforeprint", () => this.#print(true), { signal });
    window?.addEventListener("afterprint", () => this.#print(false), { signal });
  }

  disconnected(): void {
    this.#listening?.abort();
  }

  /** The earliest hook of an update, since the totals are drawn in the next. */
  beforeLoad(): void {
    const view = this.#view;
    const first = view.store.result?.rows[0];
    this.#isUpdating = true;
    // A server's rows come with all their cells.
    if (isWide(view) && !(first && serverRowOf(first))) this.#plan();
    else if (this.#drawn) {
      unmark(view.layout.frame.table!);
      this.#drawn = undefined;
    }
    view.layout.columnWindow = this.#drawn ?? null;
    view.setState("wide", Boolean(this.#drawn) && !this.#needsAll);
  }

  /** The other features measure the table after this, and must find it as wide as it was. */
  frameDrawn(): void {
    if (this.#drawn) this.#widths.write(this.#view.layout.frame.header!, this.#drawn, this.#ruler);
  }

  afterDraw(): void {
    const { host, layout, lines, internals } = this.#view;
    const { table, header } = layout.frame;
    const drawn = this.#drawn;
    // A view that has left the page still draws, but its window no longer moves.
    const isPlanned = this.#isUpdating;
    this.#isUpdating = false;
    if (!drawn || !isPlanned) return;
    const rows = [header!, ...lines.all.map(({ element }) => element), ...(table!.tFoot?.rows ?? [])];
    drawn.number(table!, header!, rows);
    if (internals.states.has("wide") === this.#needsAll) return host.requestUpdate();
    // Measuring lays the page out, which would only delay the rows that are coming.
    if (this.#needsAll || (lines.all.length === 0 && !this.#scroll.hasMoved)) return;
    if (!header!.checkVisibility()) return;
    this.#measure(header!, drawn);
    if (!this.#covers(0) && ++this.#passes < MAX_PASSES) return host.requestUpdate();
    this.#passes = 0;
    if (this.#isBare) requestAnimationFrame(() => setTimeout(this.#afterPaint));
  }

  /** Cards and paper do not scroll sideways. */
  get #needsAll(): boolean {
    return this.#isPrinting || this.#view.internals.states.has("cards");
  }

  #plan(): void {
    const { schema } = this.#view;
    const ruler = this.#ruler;
    const before = this.#drawn;
    const columns = this.#view.shownColumns();
    const isSame =
      before?.shown.schema === schema &&
      !differ([columns.length, ...columns], [before.shown.columns.length, ...before.shown.columns]);
    const shown = isSame ? before.shown : new ShownColumns(schema, columns);
    ruler.keys = shown.keys;

    if (!this.#needsAll) this.#moveRange(!isSame);
    const positions = this.#positionsIn(shown);
    if (!isSame || String(positions) !== String(before.positions))
      this.#drawn = new DrawnColumns(shown, positions, this.#widths.has);
    if (!this.#needsAll) ruler.lay(positions, this.#anchor);
  }

  #moveRange(hasOtherColumns: boolean): void {
    const { result } = this.#view.store;
    if (this.#scroll.hasMoved) this.#scroll.read();
    const { sight } = this.#scroll;
    const hasNewRows = this.#result?.query !== result?.query;
    const distance = sight.start - this.#start;
    // Where the rows move as well, one layout serves both.
    const isDiagonal = this.#result !== result && distance !== 0;
    this.#result = result;
    this.#isBare ||= hasNewRows;
    this.#anchor = this.#ruler.anchorIn(sight, this.#drawn?.positions ?? []);
    const isDue = hasOtherColumns || hasNewRows || isDiagonal;
    if (!isDue && this.#covers(this.#isBare ? 0 : LEAST_MARGIN)) return;
    const marginIf = (isAhead: boolean): number => (this.#isBare ? 0 : isAhead ? MARGIN : LEAST_MARGIN);
    this.#range = this.#ruler.rangeIn(sight, this.#anchor, marginIf(distance < 0), marginIf(distance > 0));
    this.#start = sight.start;
  }

  /** The first column holds the titles of groups, and the title column the row's link. */
  #positionsIn(shown: ShownColumns): number[] {
    const { from, to } = this.#range;
    const pinnedCount = this.#peers.get("columns")?.pinnedCount ?? 0;
    const title = shown.columns.indexOf(shown.schema.titleColumn!);
    const others = [0, title, ...this.#keysInUse().map((key) => shown.positionOf(key)), ...this.#asked];
    const needsAll = this.#needsAll;
    return [...shown.keys.keys()].filter(
      (position) =>
        needsAll ||
        position < pinnedCount ||
        (position >= from && position < to) ||
        others.includes(position),
    );
  }

  #keysInUse(): (string | undefined)[] {
    for (const cell of this.#typedIn) if (!this.#view.host.contains(cell)) this.#typedIn.delete(cell);
    const focused = this.#cellAround((this.#view.host.getRootNode() as Document).activeElement);
    return [
      ...this.#kept,
      ...[focused, ...this.#typedIn].map((cell) => (cell ? keyOfCell(cell) : undefined)),
    ];
  }

  #cellAround(element: Element | null): Element | null {
    const { table } = this.#view.layout.frame;
    while (element && element.parentElement?.parentElement?.parentElement !== table)
      element = element.parentElement;
    return element;
  }

  #measure(header: HTMLElement, drawn: DrawnColumns): void {
    const { box, lines } = this.#view;
    const ruler = this.#ruler;
    const { widths, lead } = this.#widths.measure(header, drawn);
    this.#scroll.measure(lead);
    ruler.learn(widths);
    if (lines.rows.length > 0)
      this.#widths.hold(header, drawn, ruler, header.offsetWidth > box.clientWidth + 1);
    if (ruler.isGoodEnough(this.#anchor)) return this.#scroll.restore(0);
    const shift = ruler.lay(drawn.positions, this.#anchor);
    if (lines.all.length > 0) ruler.keepTotal();
    this.#widths.write(header, drawn, ruler);
    this.#scroll.restore(shift);
  }

  #covers(margin: number): boolean {
    const { sight } = this.#scroll;
    const anchor = this.#ruler.anchorIn(sight, this.#drawn?.positions ?? []);
    const { from, to } = this.#ruler.rangeIn(sight, anchor, margin);
    return from >= this.#range.from && to <= this.#range.to;
  }

  #drawNow(): void {
    const host = this.#view.host as ViewContext["host"] & { performUpdate(): void };
    host.requestUpdate();
    if (!this.#isUpdating) host.performUpdate();
  }

  #print(isPrinting: boolean): void {
    if (!this.#drawn || isPrinting === this.#isPrinting) return;
    if (isPrinting) this.#scroll.read();
    else this.#scroll.returnOnce();
    this.#isPrinting = isPrinting;
    this.#drawNow();
  }

  #follow(): void {
    if (this.#drawn && !this.#needsAll && !this.#covers(LEAST_MARGIN)) this.#view.host.requestUpdate();
  }

  readonly #afterPaint = (): void => {
    this.#isBare = false;
    this.#follow();
  };

  readonly #onScroll = (): void => {
    if (this.#needsAll) return;
    this.#scroll.read();
    this.#follow();
  };

  /** The grid itself keeps what is typed into an editable cell. */
  readonly #onInput = ({ target }: Event): void => {
    const cell = this.#drawn && this.#cellAround(target as Element);
    if (cell && !cell.hasAttribute("data-suite-editable")) this.#typedIn.add(cell);
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    if (this.#drawn) tabAhead(this.#view, event, this.#drawn, (positions) => this.draw(positions));
  };
}
