import { onDemand } from "../../../base/on-demand.js";
import { addFeature } from "../../feature.js";

export const SUBJECT = "summaries";

/** `parent-field`: shows each row under its parent. */
addFeature({
  name: "tree",
  isWanted: ({ host }) => Boolean(host.parentField),
  holds: () => "rows",
  replacesPages: ({ host }) => Boolean(host.parentField),
  uses: ["outline"],
  needs: ["outline"],
  code: onDemand(() => import("./index.js")),
});
