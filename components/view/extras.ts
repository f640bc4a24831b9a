// A view loads only the code that its markup and query call for.
import { isNarrowed } from "../../core/query/query.js";
import { onDemand, type OnDemand } from "../base/on-demand.js";
import type { Engine } from "./engine.js";

export const templates = onDemand(() => import("./content/fill-template.js"));
/** Chips, labels from endpoints, and filtering and searching in the browser. */
export const narrowing = onDemand(() => import("./filters/index.js"));

/** The extras that have to arrive before rows can be drawn. */
export function missingExtras({ schema, state, layout }: Engine): OnDemand<unknown>[] {
  const needed = [
    layout.hasTemplates(schema) && templates,
    (isNarrowed(state.current) || schema.fields.some((field) => field.optionsEndpoint)) && narrowing,
  ];
  return needed.filter((extra) => extra && !extra.current) as OnDemand<unknown>[];
}
