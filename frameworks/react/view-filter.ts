import { createElement, type ReactNode } from "react";
import { wrap, type Component, type ElementClass, type Props } from "./wrap.js";

let Filter: Component<"view-filter"> | undefined;

/** It belongs to grid and list alike, and so imports neither: the view around it has defined the tag. */
export function ViewFilter(props: Props<"view-filter">): ReactNode {
  Filter ??= wrap("view-filter", customElements.get("view-filter") as ElementClass);
  return createElement(Filter, props);
}
