import { createElement, useMemo, type ReactNode } from "react";
import * as elements from "suite-elements/list-view";
import type { Merged } from "../tags.js";
import { usePortals } from "./portals.js";
import { wrap, type Component, type Props } from "./wrap.js";

const View = wrap("list-view", elements.ListView);

interface ItemProps<R> {
  /** Draws an item in React, with the context around this list. It may use hooks. */
  renderItem?: (row: R) => ReactNode;
}

export function ListView<R = elements.Row>(props: Merged<Props<"list-view">, ItemProps<R>>): ReactNode {
  const { renderItem } = props as ItemProps<elements.Row>;
  const render = useMemo(
    () => renderItem && ((_: unknown, row: elements.Row) => renderItem(row)),
    [renderItem],
  );
  const [outlets, portals] = usePortals(render);
  return createElement(View, { ...props, renderItem: outlets?.renderItem }, props.children, portals);
}

export const ViewSortField: Component<"view-sort-field"> = wrap("view-sort-field", elements.ViewSortField);
