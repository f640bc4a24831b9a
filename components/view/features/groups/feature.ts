import { onDemand } from "../../../base/on-demand.js";
import { addFeature } from "../../feature.js";

export const SUBJECT = "summaries";

/** `group-by` and `groupable`: puts rows under headings that open. */
addFeature({
  name: "groups",
  isWanted: ({ queryState }) => queryState.current.groupBy !== undefined,
  holds: ({ queryState }) => (queryState.current.groupBy?.length ? "rows" : undefined),
  replacesPages: (_, { groupBy }) => Boolean(groupBy?.length),
  room: ({ schema }) => (schema.groupable.length > 0 ? "toolbar" : undefined),
  uses: ["outline", "local-rows", "filters"],
  needs: ["outline"],
  code: onDemand(() => import("./index.js")),
});
