import { request, type Reply } from "../../../core/http/request.js";
import { OFFERS_HEADER } from "../../../core/query/digest.js";
import type { LoadedPage } from "../../../core/query/loaded-page.js";
import { COUNTINGS, CURSOR_HEADER, type Counting } from "../../../core/query/place.js";
import type { Query } from "../../../core/query/query.js";
import { reportMistake } from "../../base/mistakes.js";
import type { ViewContext } from "../context.js";
import type { Peers } from "../feature.js";
import type { ViewAttributes } from "../view-attributes.js";
import { queryAddress } from "./address.js";
import { Places } from "./places.js";
import { asPage, type PageSource } from "./source.js";

export function fetchPage(
  { settings, host }: ViewContext,
  address: string,
  signal: AbortSignal,
): Promise<Reply> {
  const headers = host.endpoint === "self" ? { Accept: "text/html, application/json;q=0.9" } : undefined;
  return request(settings, address, { signal, headers });
}

/** Whether the attributes say that the endpoint does not keep to the library's own contract. */
export function hasOwnSpelling({
  endpoint = "",
  rowsPath,
  totalPath,
  totalHeader,
  nextPath,
}: ViewAttributes): boolean {
  return (
    endpoint === "self" || endpoint.includes("{") || Boolean(rowsPath ?? totalPath ?? totalHeader ?? nextPath)
  );
}

/** How the view's attribute has a request counted, if not exactly. Groups, trees and "all matching" need their totals. */
function countingOf(
  { host, paging }: ViewContext,
  features: Peers<"selection">,
  query: Query,
): Counting | undefined {
  const needsTotal =
    paging === "none" ||
    query.view ||
    query.groupBy?.length ||
    host.parentField ||
    features.get("selection")?.needsTotal;
  const counting = host.counting || "exact";
  if (COUNTINGS.includes(counting)) return needsTotal || counting === "exact" ? undefined : counting;
  reportMistake(host, `counting="${counting}" is unknown. Use one of ${COUNTINGS.join(", ")}.`);
  return undefined;
}

/** Speaks the library's own contract, and hands over to the feature `other-apis` when it meets any other. */
export function endpointSource(
  view: ViewContext,
  features: Peers<"other-apis" | "selection">,
  endpoint: string,
): PageSource {
  const places = new Places();
  let other: PageSource | undefined;

  async function fetch(query: Query, signal: AbortSignal): Promise<LoadedPage> {
    const address = queryAddress(view, endpoint, query);
    const asked = fetchPage(view, address, signal);
    const reply = hasOwnSpelling(view.host) ? undefined : await asked;
    const page = asPage(reply?.json, query);
    if (page) {
      const { headers } = reply!;
      const offers = headers.get(OFFERS_HEADER)?.split(/\s*,\s*/) ?? [];
      return { ...page, offers, nextCursor: headers.get(CURSOR_HEADER) ?? undefined };
    }
    // The feature reads the reply, also one that has failed.
    asked.catch(() => undefined);
    const otherApis = await features.load("other-apis");
    other ??= otherApis.sourceOf(endpoint, { address, reply: asked, signal });
    return other.load({ ...query, place: undefined }, signal);
  }

  return {
    rewrite(change) {
      places.forgetTotals();
      other?.rewrite?.(change);
    },
    load(query, signal) {
      if (other) return other.load(query, signal);
      if (query.place || hasOwnSpelling(view.host)) return fetch(query, signal);
      return places.load(query, countingOf(view, features, query), (placed) => fetch(placed, signal));
    },
  };
}
