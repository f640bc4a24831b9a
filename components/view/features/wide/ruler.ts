import type { Range } from "../../lines/outline.js";

/** Of a column, until some are measured. */
const GUESSED_WIDTH = 130;
/** The share by which undrawn columns may be stretched or squeezed, so that nothing else has to move. */
const GIVE = 0.5;
/** The share by which the whole width may be off until the next draw. */
const TOLERATED_DRIFT = 0.01;

/** The part of the columns' whole width that is in sight. */
export interface Sight {
  start: number;
  width: number;
}

/** An edge that has to stay where it is: the one before the column at `position`, or after the last. */
export interface Anchor {
  position: number;
  offset: number;
}

/**
 * Where the shown columns lie, in pixels from the first. A column is measured when it is drawn. The undrawn
 * ones make up for wrong guesses, so that neither the columns in sight nor the scrollbar's thumb move.
 */
export class Ruler {
  readonly #widths = new Map<string, number>();
  #keys: readonly string[] = [];
  #usual = GUESSED_WIDTH;
  /** Where each column begins, and where the last one ends. */
  #edges = [0];
  /** The whole width that is being kept. */
  #total?: number;

  /** The keys of the shown columns, in their order on screen. */
  set keys(keys: readonly string[]) {
    if (keys.length !== this.#keys.length) this.#total = undefined;
    this.#keys = keys;
  }

  widthOf(position: number): number {
    return this.#widths.get(this.#keys[position]!) ?? this.#usual;
  }

  /** The room that the columns in this range have been given. */
  roomOf({ from, to }: Range): number {
    return this.#edges[to]! - this.#edges[from]!;
  }

  /** Takes the widths that the drawn columns have turned out to have, by their positions. */
  learn(widths: Map<number, number>): void {
    const before = this.#edges;
    for (const [position, width] of widths) this.#widths.set(this.#keys[position]!, width);
    const known = [...this.#widths.values()].filter(Boolean);
    if (known.length > 0) this.#usual = Math.round(known.reduce((a, b) => a + b) / known.length);
    this.#edges = [0];
    for (const position of this.#keys.keys()) {
      const width = widths.get(position) ?? before[position + 1]! - before[position]!;
      this.#edges.push(this.#edges[position]! + width);
    }
  }

  /** Whether the columns lie so that the next draw can make up for the rest, which spares this one a layout. */
  isGoodEnough({ position, offset }: Anchor): boolean {
    const total = this.#total ?? 0;
    return (
      Math.abs(this.#edges[position]! - offset) < 0.1 &&
      Math.abs(this.#edges.at(-1)! - total) < total * TOLERATED_DRIFT
    );
  }

  /** From now on the whole width changes only where it has to. */
  keepTotal(): void {
    this.#total = this.#edges.at(-1);
  }

  /** The first drawn column in sight. After a jump it is the column that is thought to be there. */
  anchorIn({ start, width }: Sight, drawn: readonly number[]): Anchor {
    const edges = this.#edges;
    const count = this.#keys.length;
    if (start <= 0) return { position: 0, offset: 0 };
    const isAtEnd = start + width >= edges.at(-1)! - 1;
    if (isAtEnd && drawn.at(-1) !== count - 1) return { position: count, offset: edges.at(-1)! };
    const position =
      drawn.find((one) => edges[one + 1]! > start && edges[one]! < start + width) ??
      edges.findLastIndex((edge) => edge <= start);
    return { position: Math.min(position, count), offset: edges[position]! };
  }

  /** The columns that fill the sight, and this many pixels before and after it. */
  rangeIn({ start, width }: Sight, anchor: Anchor, before: number, after = before): Range {
    let [from, to] = [anchor.position, anchor.position];
    for (let edge = anchor.offset; from > 0 && edge > start - before;) edge -= this.widthOf(--from);
    for (let edge = anchor.offset; to < this.#keys.length && edge < start + width + after;)
      edge += this.widthOf(to++);
    return { from, to };
  }

  /** Shares out the room, and says by how much the anchor had to move. */
  lay(drawn: readonly number[], anchor: Anchor): number {
    const isDrawn = new Set(drawn);
    const edges = [0];
    const fill = (to: number, end: number | undefined, limit: (stretch: number) => number): void => {
      const from = edges.length - 1;
      let [edge, firm, loose] = [edges[from]!, 0, 0];
      for (let position = from; position < to; position++)
        if (isDrawn.has(position)) firm += this.widthOf(position);
        else loose += this.widthOf(position);
      const stretch = end === undefined || loose === 0 ? 0 : limit((end - edge - firm) / loose - 1);
      for (let position = from; position < to; position++) {
        edge += this.widthOf(position) * (isDrawn.has(position) ? 1 : 1 + stretch);
        edges.push(edge);
      }
    };
    // Moving the anchor ends a smooth scroll, so it is put right once and not bit by bit.
    fill(anchor.position, anchor.offset, (stretch) => (Math.abs(stretch) > GIVE ? 0 : stretch));
    const shift = edges.at(-1)! - anchor.offset;
    fill(this.#keys.length, this.#total, (stretch) => Math.max(-GIVE, Math.min(stretch, GIVE)));
    this.#edges = edges;
    return shift;
  }
}
