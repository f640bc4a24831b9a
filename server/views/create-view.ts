import { DIGEST_PARAMETER, OFFERS_HEADER } from "../../core/query/digest.js";
import { CURSOR_HEADER, TOTAL_OFFER } from "../../core/query/place.js";
import type { Page } from "../../core/query/query.js";
import type { Row } from "../../core/values.js";
import { admit, type Context } from "../context.js";
import { jsonHandler, jsonResponse, type Handler } from "../http.js";
import { bulkHandler, type BulkOptions } from "./bulk/bulk-handler.js";
import { digestOf } from "./bulk/find-rows.js";
import { renderGrid, type GridOptions } from "./markup/render-grid.js";
import { renderList, type ListOptions } from "./markup/render-list.js";
import type { RenderedView } from "./markup/rendered-page.js";
import { asOptionSource } from "./option-sources.js";
import { readPage, type ReadPage } from "./paging/read-page.js";
import { readPlace } from "./paging/read-place.js";
import { pageWithIds, rowsWithIds } from "./rows-with-ids.js";
import { answer } from "./totals/answer.js";
import { readAsked } from "./totals/asked.js";
import { ViewDefinition } from "./view-definition.js";
import type { ViewExtension, ViewOptions } from "./view-options.js";

/** The handler behind a view's `endpoint`. It answers `{rows, total}`. */
export interface View<Parameters = unknown, User = unknown> extends Handler {
  /** Adds a plugin's fields, joins or row changes, from the next request on. */
  extend(extension: ViewExtension<Parameters, User>): void;
  /** A handler for a `bulk-endpoint`, with or without `bulk-all`. */
  bulk(options: BulkOptions<Parameters, User>): Handler;
  /** The markup of a `<grid-view>` for the request's address. Without access it throws an `HttpError`. */
  renderGrid(request: Request, options: GridOptions): Promise<RenderedView>;
  /** The markup of a `<list-view>`, likewise. */
  renderList(request: Request, options: ListOptions): Promise<RenderedView>;
}

export function createView<DB, Tables extends keyof DB, Selected, Parameters = unknown, User = undefined>(
  options: ViewOptions<DB, Tables, Selected, Parameters, User>,
): View<Parameters, User> {
  return asView(new ViewDefinition(options as unknown as ViewDefinition<Parameters, User>["options"]));
}

interface Additions<Parameters, User> {
  /** Gives a handler that answers more than the list. */
  around?: (list: Handler) => Handler;
  /** Takes the place of `present` where only the ids that remain are of interest. */
  presentChoices?: (rows: Row[], context: Context<Parameters, User>) => Promise<Row[]>;
}

export function asView<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  {
    around = (list) => list,
    presentChoices = (rows, context) => definition.present(rows, context),
  }: Additions<Parameters, User> = {},
): View<Parameters, User> {
  const { options } = definition;

  // A digest reads every matching row, so only a view whose bulk actions do that anyway gives one.
  let hasBulkActions = false;

  async function load(request: Request): Promise<(Partial<Page> & { digest?: string }) | Response> {
    const params = new URL(request.url).searchParams;
    const context = await admit(options, request, params);
    const { query, errors } = definition.decode(params);
    if (errors[0]) throw errors[0];
    const { filterModes } = query;
    if (hasBulkActions && params.has(DIGEST_PARAMETER))
      return { digest: await digestOf(definition, query, context), filterModes };
    if (options.answersIds && params.has("ids[]"))
      return { ...(await pageWithIds(definition, params.getAll("ids[]"), context, query)), filterModes };
    const asked = readAsked(params, definition);
    const placed = { ...query, place: readPlace(params) };
    const { cursor, ...page }: Partial<Page & ReadPage> = await (asked
      ? answer(definition, asked, placed, context)
      : readPage(definition, placed, context));
    const response = jsonResponse({ ...page, filterModes });
    if (page.rows && (page.total ?? Infinity) > query.pageSize)
      response.headers.set(OFFERS_HEADER, TOTAL_OFFER);
    if (cursor) response.headers.set(CURSOR_HEADER, cursor);
    return response;
  }

  const list = jsonHandler(["GET", "HEAD"], load);
  const handler = around(async (request) => {
    const response = await list(request);
    const offers = [hasBulkActions && "digest", definition.hasModes && "filterModes"].filter(Boolean);
    if (offers.length > 0) response.headers.append(OFFERS_HEADER, offers.join(", "));
    return response;
  });
  asOptionSource(handler, options, async (context, ids) => {
    const rows = await rowsWithIds(definition, ids, context);
    // `mapRows` may leave rows out.
    const shown = definition.mapsRows && rows.length > 0 ? await presentChoices(rows, context) : rows;
    return shown.map((row) => ({ value: definition.key.idOf(row) }));
  });

  return Object.assign(handler, {
    extend: (extension: ViewExtension<Parameters, User>) => definition.extend(extension),
    bulk(bulk: BulkOptions<Parameters, User>) {
      hasBulkActions = true;
      return bulkHandler(definition, bulk);
    },
    renderGrid: (request: Request, grid: GridOptions) => renderGrid(definition, request, grid),
    renderList: (request: Request, list: ListOptions) => renderList(definition, request, list),
  });
}
