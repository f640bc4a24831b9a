// One page, by its cursor or else by its offset. It is counted only where the request knows no total.
import { isNarrowed, QueryError, type Query } from "../../../core/query/query.js";
import type { Row } from "../../../core/values.js";
import type { Context } from "../../context.js";
import { HttpError } from "../../http.js";
import type { PageRequest } from "../../sql/dialect.js";
import type { AnySelect } from "../../sql/expressions.js";
import { followsSql, type Anchor } from "../../sql/seek.js";
import { narrowed } from "../../sql/selects.js";
import { matchingIn, planOf, type Plan } from "../plan.js";
import { isRefusedValue, refusingBadValues } from "../refused-values.js";
import type { ViewDefinition } from "../view-definition.js";
import { badCursor } from "./cursor-text.js";
import { Keyset } from "./keyset.js";
import { roughTotal } from "./rough-total.js";

type View = ViewDefinition<unknown, unknown>;

/** A filter that leaves no more pages than this has its matches sorted. */
const FEW_PAGES = 10;

export interface ReadPage {
  rows: Row[];
  /** It is unset only where the request has asked for no exact one, and more rows follow. */
  total?: number;
  estimatedTotal?: number;
  hasMore?: true;
  /** For the next page. */
  cursor?: string;
}

/** Some of a plan's rows, and the request for a page of them. */
interface Among {
  select: AnySelect;
  plan: Plan;
  query: Query;
  context: Context;
  isNarrowed: boolean;
}

async function rowsAfter(
  view: View,
  request: PageRequest,
  keyset: Keyset,
  anchor: Anchor,
  total = Infinity,
): Promise<Row[]> {
  const { select, limit, notes } = request;
  const isFew = request.isNarrowed && total <= limit * FEW_PAGES;
  const rows = await view.dialect
    .rowsAfter({ select: select.clearOrderBy(), terms: keyset.terms, anchor, limit, isFew, notes })
    .catch((error: unknown) => Promise.reject(isRefusedValue(error) ? badCursor() : (error as Error)));
  if (rows[0] && !keyset.isWhole(rows[0])) throw badCursor();
  return rows;
}

/**
 * The total for a page that was read without counting, and has `found` rows from its start on. It is more than the rows
 * up to the page's end exactly if others follow, whatever was remembered. `rest` are those from the cursor on.
 */
async function totalFor(
  { dialect, options: { db } }: View,
  { select, query: { page, pageSize, place = {} } }: Among,
  found: number,
  rest?: () => AnySelect,
): Promise<Omit<ReadPage, "rows">> {
  const offset = (page - 1) * pageSize;
  const reach = offset + found;
  if (found === 0 && offset > 0) return { total: Math.min(offset, await dialect.count(db, select)) };
  if (found <= pageSize) return { total: reach };

  let known: Omit<ReadPage, "rows"> = { total: place.total };
  if (place.total === undefined && place.counting === "exact")
    known = { total: await dialect.count(db, select) };
  else if (place.total === undefined && place.counting === "estimate")
    known = await roughTotal(dialect, db, select);
  const { total, estimatedTotal = 0 } = known;
  if (total === undefined) return { hasMore: true, ...(estimatedTotal >= reach && { estimatedTotal }) };
  if (total >= reach) return { total };
  // Rows before a cursor keep their places, also if they have been deleted since.
  const recounted = rest ? offset + (await dialect.count(db, rest())) : await dialect.count(db, select);
  return { total: Math.max(reach, recounted) };
}

/** The query's page of some of a plan's rows, not yet presented. */
export async function pageAmong(view: View, among: Among): Promise<ReadPage> {
  const { dialect, options } = view;
  const { select, plan, query, context, isNarrowed } = among;
  const { page, pageSize, place } = query;
  const keyset = place && Keyset.of(view, plan, query, context);
  if (place?.cursor && !keyset) throw badCursor("is not offered for this query");
  const anchor = place?.cursor ? keyset!.anchorOf(place.cursor) : undefined;
  const counts = !place || (!anchor && place.total === undefined && place.counting === "exact");
  const request: PageRequest = {
    select: keyset?.withValues(select) ?? select,
    terms: plan.terms,
    key: plan.key.map(({ value }) => value),
    isNarrowed,
    offset: (page - 1) * pageSize,
    // One more row shows whether the result goes on.
    limit: counts && !keyset ? pageSize : pageSize + 1,
    notes: plan.notes,
  };

  let read: ReadPage;
  if (counts) read = await dialect.page(options.db, request);
  else {
    const rows = await (anchor
      ? rowsAfter(view, request, keyset!, anchor, place.total)
      : dialect.rowsAt(options.db, request, place.total));
    const rest = anchor && ((): AnySelect => narrowed(select, [followsSql(keyset!.terms, anchor)]));
    read = { rows, ...(await totalFor(view, among, rows.length, rest)) };
  }
  const [rows, next] = [read.rows.slice(0, pageSize), read.rows[pageSize]];
  if (!keyset) return { ...read, rows };
  return {
    ...read,
    rows: keyset.withoutValues(rows),
    cursor: next && keyset.cursorAfter(rows[0]!, rows.at(-1)!, next),
  };
}

/** The query's page, as it is sent. */
export async function readPage<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  query: Query,
  context: Context<Parameters, User>,
): Promise<ReadPage> {
  const view = definition as View;
  const { place, page } = query;
  let usesOldNotes = false;
  async function read(isFurther: boolean): Promise<ReadPage> {
    const plan = await planOf(view, query, context, (scope) => {
      const notes = place ? view.notebook.open(scope, query, isFurther) : {};
      usesOldNotes = notes.columns !== undefined;
      return notes;
    });
    return pageAmong(view, { select: matchingIn(plan), plan, query, context, isNarrowed: isNarrowed(query) });
  }
  const isFurther = page > 1 && ((place?.cursor ?? place?.total) !== undefined || place?.counting === "none");
  const found = await refusingBadValues(context, query.filters, () =>
    read(isFurther).catch((error: unknown) => {
      if (!usesOldNotes || error instanceof QueryError || error instanceof HttpError) throw error;
      return read(false);
    }),
  );
  return found.rows.length > 0 ? { ...found, rows: await view.present(found.rows, context) } : found;
}
