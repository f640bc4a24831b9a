import type { ViewContext } from "./context.js";

/** A scrolling grid with more columns than this draws only those in sight. */
const MAX_WHOLE_COLUMNS = 40;
/** Until a wide grid knows which columns are in sight, its headings and its skeleton show this many. */
export const FIRST_COLUMNS = 8;

export function isWide({ host, schema, paging, layout }: ViewContext): boolean {
  return (
    schema.columns.length > MAX_WHOLE_COLUMNS &&
    paging === "scroll" &&
    !(host.limit || (host as { allColumns?: boolean }).allColumns || layout.frame.isAdopted) &&
    // A form would not send the fields of cells that are not drawn.
    !(host.closest("form") && schema.columns.some(({ template, renderCell }) => template ?? renderCell))
  );
}
