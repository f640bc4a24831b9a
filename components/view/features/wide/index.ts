import type { ViewContext } from "../../context.js";
import type { Attached, Peers } from "../../feature.js";
import { WideGrid } from "./wide-grid.js";

export const attach = (view: ViewContext, peers: Peers<"scroll" | "columns">): Attached<"wide"> =>
  new WideGrid(view, peers);
