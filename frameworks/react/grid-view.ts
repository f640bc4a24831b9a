import { createElement, type ReactNode } from "react";
import * as elements from "suite-elements/grid-view";
import type { Merged } from "../tags.js";
import { usePortals } from "./portals.js";
import { wrap, type Component, type Props } from "./wrap.js";

const Column = wrap("grid-column", elements.GridColumn);

interface CellProps<R> {
  /** Draws a cell in React, with the context around this column. It may use hooks. */
  renderCell?: (value: unknown, row: R) => ReactNode;
}

export const GridView: Component<"grid-view"> = wrap("grid-view", elements.GridView);

export function GridColumn<R = elements.Row>(props: Merged<Props<"grid-column">, CellProps<R>>): ReactNode {
  const [outlets, portals] = usePortals((props as CellProps<elements.Row>).renderCell);
  return createElement(Column, { ...props, renderCell: outlets?.renderCell }, props.children, portals);
}
