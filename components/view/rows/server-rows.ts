import type { Row } from "../../../core/values.js";

interface ServerRow {
  element: HTMLElement;
  html: string;
  /** What a search looks at. */
  text: string;
  /** The row with its written numbers and dates in a form that sorts. */
  values: Row;
}

/** Unset until a page has such rows, which spares the others a million lookups. */
let serverRows: WeakMap<Row, ServerRow> | undefined;

/** What a row was read from, if that was a server's markup. */
export const serverRowOf = (row: Row): ServerRow | undefined => serverRows?.get(row);

export function setServerRow(row: Row, origin: ServerRow): void {
  (serverRows ??= new WeakMap()).set(row, origin);
}

export const comparable = (row: Row): Row => serverRows?.get(row)?.values ?? row;
