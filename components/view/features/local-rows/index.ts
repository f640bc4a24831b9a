import type { ViewContext } from "../../context.js";
import type { Attached } from "../../feature.js";
import { LocalSource } from "./local-source.js";
import type { LocalPeers } from "./criteria.js";

export function attach(view: ViewContext, peers: LocalPeers): Attached<"local-rows"> {
  return { sourceOf: (rows) => new LocalSource(view, peers, rows) };
}
