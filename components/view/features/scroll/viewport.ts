import type { ViewContext } from "../../context.js";
import type { Range } from "../../lines/outline.js";
import { Track } from "./track.js";

/** Of a row, until some are drawn. */
const GUESSED_HEIGHT = 40;
const MAX_DRAWN_ROWS = 300;
/** A scroll of more screens than this at once comes from the scrollbar's thumb. */
const JUMP_IN_SCREENS = 3;
const PAST_THE_END = 1e7;
/** The share of the scrollbar by which its thumb may be off. */
const TOLERATED_DRIFT = 0.005;

/** One row, or items that stand side by side. */
interface Strip {
  top: number;
  /** Down to the next line. */
  height: number;
  index: number;
}

/** How much of the line at the upper edge was cut off at a position. That stays the same if the line grows. */
interface Cut {
  position: number;
  pixels: number;
}

/**
 * The geometry of a scrolling view. The drawn rows lie between two spacers, and have whatever heights they need.
 * Small scrolls move them pixel for pixel, and jumps go by the `Track`.
 */
export class Viewport {
  /** The index of the row at the upper edge, with the share of it that is cut off. `Infinity` is the very end. */
  position = 0;
  readonly #view: ViewContext;
  readonly #box: HTMLElement;
  #scrollTop = 0;
  #height = 0;
  #spaceBefore = 0;
  #start = 0;
  #track = new Track(0, GUESSED_HEIGHT);
  /** By how much `zoom` or a transform around the view enlarges what is measured. */
  #scale = 1;
  #perLine = 1;
  #usualLine = GUESSED_HEIGHT;
  #lowestLine = GUESSED_HEIGHT;
  #cut?: Cut;
  /** The rows that were measured last, and how much room they took. */
  #measured?: { rows: unknown; size: number };

  constructor(view: ViewContext, box: HTMLElement) {
    this.#view = view;
    this.#box = box;
  }

  /** The rows that fill the view at the most, with this many more lines on each side. */
  range(length: number, extraLines: number, position = this.position): Range {
    const perLine = this.#perLine;
    const lineCount = Math.ceil(length / perLine);
    const inSight = Math.ceil((this.#height || innerHeight) / this.#lowestLine) + 1;
    const visible = Math.max(1, Math.min(inSight, Math.floor(MAX_DRAWN_ROWS / perLine) - 2 * extraLines));
    const first = Math.min(Math.floor(position / perLine), lineCount - visible);
    return {
      from: Math.max(0, first - extraLines) * perLine,
      to: Math.min(length, (Math.max(0, first) + visible + extraLines) * perLine),
    };
  }

  startsLine(index: number): boolean {
    return index % this.#perLine === 0;
  }

  /** Brings `position` up to date with what the user has scrolled, and says whether there was any. */
  readScroll(): boolean {
    const { scrollTop, scrollHeight, clientHeight } = this.#box;
    const distance = scrollTop - this.#scrollTop;
    if (distance === 0 || clientHeight === 0) return false;
    this.#scrollTop = scrollTop;

    if (scrollTop <= 0) this.position = 0;
    else if (scrollTop >= scrollHeight - clientHeight - 1) this.position = Infinity;
    else {
      const isJump = Math.abs(distance) > clientHeight * JUMP_IN_SCREENS;
      const moved = this.position + (distance / this.#usualLine) * this.#perLine;
      const estimate = isJump || moved === Infinity ? this.#track.indexAt(scrollTop) : moved;
      this.position = Math.max(0, this.#drawnPosition() ?? estimate);
    }
    return true;
  }

  /** Sizes the spacers for the rows that are about to be drawn. If those are as high as usual, that spares a layout. */
  expect({ from, to }: Range, length: number): void {
    if (!this.#measured || (from > 0 && (from >= this.#end || to <= this.#start))) return;
    const rowHeight = this.#usualLine / this.#perLine;
    const before =
      from > 0 ? Math.max(0, Math.round(this.#spaceBefore + (from - this.#start) * rowHeight)) : 0;
    const size = Math.round((to - from) * rowHeight);
    this.#writeSpace(before, new Track(length, rowHeight).spaceAfter(to, before + size));
  }

  /** Sizes the spacers around the rows just drawn, so that the row at `position` is at the upper edge. */
  place(start: number, length: number): void {
    const box = this.#box;
    const scale = box.getBoundingClientRect().height / Number.parseFloat(getComputedStyle(box).height);
    this.#scale = scale > 0 && Math.abs(scale - 1) > 0.001 ? scale : 1;
    this.#place(start, length);
    // The scale is not exact enough for rows that are still far away.
    if (this.#scale !== 1) this.#place(start, length);
  }

  #place(start: number, length: number): void {
    const box = this.#box;
    this.#start = start;
    const lines = this.#lines();
    if (this.#view.lines.all.length === 0) this.clear();
    if (lines.length === 0) return;
    this.#measure(lines);
    const track = (this.#track = new Track(length, this.#usualLine / this.#perLine));

    const end = this.#end;
    const { position } = this;
    const line = lines.findLast(({ index }) => index <= position && position < end);
    let before = Math.round(track.topOf(start));
    if (position === Infinity) this.#scrollTop = PAST_THE_END;
    else if (position === 0) this.#scrollTop = 0;
    else if (line) {
      const pixels = this.#cut?.position === position ? this.#cut.pixels : undefined;
      const edge =
        pixels !== undefined && pixels < line.height
          ? line.top + pixels
          : line.top + (line.height * (position - line.index)) / this.#perLine;
      const withRowsStill = this.#spaceBefore + this.#upperEdge() - edge + this.#scrollTop - box.scrollTop;
      // Setting scrollTop would end a smooth scroll, so the spacer takes up the difference while it can.
      if (start > 0 && withRowsStill > 0) before = Math.round(withRowsStill);
      else this.#scrollTop += before - withRowsStill;
    }
    this.#setSpace(before, track.spaceAfter(end, before + this.#measured!.size));
    this.#writeScroll();
    this.#height = box.clientHeight;
  }

  /** Ties the position to the line that is in sight, before lines come or go. The very end would move with those. */
  holdOn(): void {
    if (this.position > 0) this.position = Math.max(0, this.#drawnPosition() ?? this.position);
  }

  /** Starts at another row, with the scrollbar where it belongs. */
  moveTo(index: number): void {
    this.position = index;
    this.#cut = undefined;
    this.#scrollTop = this.#track.topOf(Math.min(index, this.#track.indexAt(this.#track.height)));
    this.#writeScroll();
  }

  /** Puts the scrollbar's thumb right, without moving the rows. */
  settle(): void {
    if (!this.#cutOnScreen()) return;
    const due = Math.round(this.#track.topOf(this.#start));
    const drift = due - this.#spaceBefore;
    if (Math.abs(drift) <= Math.min(this.#track.height * TOLERATED_DRIFT, due / 2) + 1) return;
    this.#scrollTop += drift;
    const end = this.#end;
    this.#setSpace(due, this.#track.spaceAfter(end, due + this.#measured!.size));
    this.#writeScroll();
  }

  /** Frees the room that the spacers take. It measures nothing, which would have the browser lay out a view whose rows are about to come. */
  clear(): void {
    this.#writeSpace(0, 0);
  }

  /** The index after the last drawn line. */
  get #end(): number {
    return (this.#view.lines.all.at(-1)?.index ?? this.#start - 1) + 1;
  }

  #writeScroll(): void {
    const box = this.#box;
    if (Math.abs(box.scrollTop - this.#scrollTop) >= 1) box.scrollTop = this.#scrollTop;
    this.#scrollTop = box.scrollTop;
  }

  #setSpace(before: number, after: number): void {
    const { header } = this.#view.layout.frame;
    // Measured first, while the layout still holds.
    this.#box.style.scrollPaddingBlockStart = `${header?.parentElement!.offsetHeight ?? 0}px`;
    this.#writeSpace(before, after);
  }

  #writeSpace(before: number, after: number): void {
    const { container } = this.#view.layout.frame;
    // A sticky header stays within its table, so a table's spacers are inside it.
    const holder = container.localName === "tbody" ? container : this.#box.querySelector("slot")!;
    this.#spaceBefore = before;
    holder.style.setProperty("--_space-before", `${before}px`);
    holder.style.setProperty("--_space-after", `${after}px`);
  }

  #upperEdge(): number {
    const headerHeight = this.#view.layout.frame.header?.parentElement!.offsetHeight ?? 0;
    return this.#box.getBoundingClientRect().top / this.#scale + headerHeight;
  }

  #lines(): Strip[] {
    const drawn = this.#view.lines.all;
    if (!drawn[0]?.element.checkVisibility()) return [];
    const lines: Strip[] = [];
    for (const { element, index } of drawn) {
      const rect = element.getBoundingClientRect();
      const [top, height] = [rect.top / this.#scale, rect.height / this.#scale];
      const last = lines.at(-1);
      // A line that belongs to the one above makes that one higher.
      if (last?.index === index) last.height = top + height - last.top;
      if (last && (last.index === index || top < last.top + last.height / 2)) continue;
      if (last) last.height = top - last.top;
      lines.push({ top, height: height || 1, index });
    }
    return lines;
  }

  #drawnPosition(): number | undefined {
    return (this.#cut = this.#cutOnScreen())?.position;
  }

  #cutOnScreen(): Cut | undefined {
    const edge = this.#upperEdge();
    const lines = this.#lines();
    // A caption or padding may lie above the very first row.
    const line = lines.findLast(({ top, index }) => top <= edge || index === 0);
    if (!line || edge > line.top + line.height) return undefined;
    const position = line.index + ((edge - line.top) / line.height) * this.#perLine;
    return { position, pixels: edge - line.top };
  }

  /** The usual height is kept while the user scrolls, so that the thumb is steady, and is measured anew when the same rows take other room. */
  #measure(lines: Strip[]): void {
    const heights = lines.map(({ height }) => height);
    const sum = heights.reduce((a, b) => a + b);
    const { rows } = this.#view.store.result ?? {};
    const before = this.#measured;
    const size = Math.round(sum);
    if (!before || (rows === before.rows && size !== before.size)) {
      this.#usualLine = sum / lines.length;
      this.#lowestLine = Infinity;
    }
    this.#measured = { rows, size };
    this.#lowestLine = Math.min(this.#lowestLine, ...heights);
    if (lines[1]) this.#perLine = lines[1].index - lines[0]!.index;
  }
}
