import type { Row } from "../values.js";
import type { Page } from "./query.js";

export interface LoadedPage extends Omit<Page, "total"> {
  /** Every row that matches, in any order, where they are all in the browser. */
  matching?: readonly Row[];
  /** Unset where an API does not say, and more rows may follow. */
  total?: number;
  /** Whether more rows follow, where that is known without a total. */
  hasMore?: boolean;
  /** Set where the server has left the total out as it was asked to, and would give it. */
  isUncounted?: boolean;
  /** What it has then guessed. It is shown as a guess, and never relied on. */
  estimatedTotal?: number;
  /** What to send with the next page, where the server gives that beside taking page numbers. */
  nextCursor?: string;
  /** The index of the first row, where the server was asked by that and not by a page's number. */
  offset?: number;
  /**
   * Set where each reply leads to the next, so that pages can only be reached in turn. It gives these rows and all after
   * them, and returns why they are not all that there should be.
   */
  onward?(this: void, signal: AbortSignal): AsyncGenerator<Row[], Error | undefined>;
  /** Why these are not all the rows that there should be. */
  problem?: Error;
  /** While scrolling, the index of the first of these rows. */
  start?: number;
  /** WoltLab's texts for the chips, by filter. */
  filterLabels?: Record<string, string>;
  /** What the endpoint says that it can do beyond pages. Unset for rows that came another way. */
  offers?: string[];
}

/** What a reply says beside its rows, as it came. Whoever has asked for it checks it. */
export function answersIn(reply: unknown): Omit<Page, "rows" | "total"> {
  const { summary, groups, facets, filterModes } = (reply ?? {}) as Partial<Page>;
  return { summary, groups, facets, filterModes };
}
