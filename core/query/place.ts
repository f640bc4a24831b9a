// How a further page is asked for, so that a server neither counts again nor skips over the rows before it.

/** A reply names this in `Suite-Offers` if the server takes `view[total]`. */
export const TOTAL_OFFER = "total";
/** The reply's header with the cursor for the page after it. */
export const CURSOR_HEADER = "Suite-Cursor";

export const COUNTINGS = ["exact", "estimate", "none"] as const;
export type Counting = (typeof COUNTINGS)[number];

/** Each is sent as `view[NAME]`. */
export interface Place {
  /** That of the page before. */
  cursor?: string;
  /** What an earlier page of the same query has said. */
  total?: number;
  /** How to count where `total` is not given. Default: `exact`. */
  counting?: Counting;
}
