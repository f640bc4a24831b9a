import { onDemand } from "../../../base/on-demand.js";
import { hasEditableColumns } from "../../editable.js";
import { addFeature } from "../../feature.js";

export const SUBJECT = "records";

/** Lets the user edit a grid's `editable` columns in place. */
addFeature({
  name: "cells",
  isWanted: (view) => view.layout.kind === "table" && hasEditableColumns(view),
  uses: ["local-rows", "filters", "scroll", "wide"],
  code: onDemand(() => import("./index.js")),
});
