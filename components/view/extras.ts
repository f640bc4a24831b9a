// A view loads only the code that its markup and query call for.
import { isNarrowed } from "../../core/query/query.js";
import { onDemand, type OnDemand } from "../base/on-demand.js";
import type { Engine } from "./engine.js";
import { rendererNames } from "./fields.js";
import { isKnownRenderer } from "./content/renderers.js";

/** Milliseconds after the first rows at which a view fetches code that it is likely to need. */
export const PREFETCH_DELAY = 2000;

/** Templates, links, and the renderers beyond text and numbers. */
export const richContent = onDemand(() => import("./content/index.js"));
/** Chips, labels for ids, and filtering and searching in the browser. */
export const narrowing = onDemand(() => import("./filters/index.js"));
export const optionsEndpoints = onDemand(() => import("./filters/options-endpoint.js"));
/** `paging="more"` and `paging="none"`. */
export const severalPages = onDemand(() => import("./sources/several-pages.js"));
export const scrolling = onDemand(() => import("./scroll/index.js"));
/** Sorting in the browser. */
export const sorting = onDemand(() => import("./sources/sort-in-slices.js"));
/** What a view says when it has no rows, or an error. */
export const messages = onDemand(() => import("./chrome/messages.js"));
export const selecting = onDemand(() => import("./selection/selection.js"));
/** Row menus and switches. */
export const acting = onDemand(() => import("./actions/index.js"));
export const actingInBulk = onDemand(() => import("./bulk/index.js"));
export const exporting = onDemand(() => import("./export/index.js"));
const caching = onDemand(() => import("./page-cache.js"));

/** A module that a view calls for. Each view that does is handed to its `attach`, once. */
export type Extra = OnDemand<object & { attach?(engine: Engine): void }>;

export function neededExtras({ host, schema, state, layout, paging }: Engine): Extra[] {
  const renderers = schema.columns.flatMap(({ renderer }) => rendererNames(renderer));
  const hasOwnContent = layout.hasTemplates(schema) || host.querySelector(":scope > [slot]");
  const { asksForLabels } = schema;
  const needed = [
    (host.rowLink || hasOwnContent || !renderers.every(isKnownRenderer)) && richContent,
    (isNarrowed(state.current) || asksForLabels) && narrowing,
    asksForLabels && optionsEndpoints,
    (host.selectable || host.bulkInteractions) && selecting,
    host.interactions && acting,
    host.bulkInteractions && actingInBulk,
    paging === "scroll" && scrolling,
    host.cache && caching,
    layout.extra,
    host.exportable && exporting,
  ];
  return needed.filter(Boolean) as Extra[];
}

/** The extras that have to arrive before rows can be drawn. */
export function missingExtras(engine: Engine): Extra[] {
  return neededExtras(engine).filter((extra) => !extra.current);
}
