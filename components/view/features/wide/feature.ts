import { onDemand } from "../../../base/on-demand.js";
import { addFeature } from "../../feature.js";
import { isWide } from "../../wide.js";

/** Has a scrolling grid with many columns draw only those in sight. */
addFeature({
  name: "wide",
  isWanted: isWide,
  holds: () => "rows",
  uses: ["scroll", "columns"],
  // It hears of a scroll after the rows have moved, so that one draw serves both.
  needs: ["scroll"],
  code: onDemand(() => import("./index.js")),
});
