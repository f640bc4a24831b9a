import * as elements from "suite-elements/interaction-menu";
import { wrap, type Component } from "./wrap.js";

export const InteractionItem: Component<"interaction-item"> = wrap(
  "interaction-item",
  elements.InteractionItem,
);
export const InteractionMenu: Component<"interaction-menu"> = wrap(
  "interaction-menu",
  elements.InteractionMenu,
);
export const InteractionProvider: Component<"interaction-provider"> = wrap(
  "interaction-provider",
  elements.InteractionProvider,
);
