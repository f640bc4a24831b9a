import { createElement, memo, useState, type ReactNode } from "react";
import { createPortal, flushSync } from "react-dom";
import type { Row } from "suite-elements/grid-view";
import { Outlets, type Outlet } from "../outlets.js";

type Render = (value: unknown, row: Row) => ReactNode;

/** A component of its own, so that `render` may use hooks, and a row that stays is not drawn again. */
const RowContent = memo(({ render, row, value }: Pick<Outlet, "row" | "value"> & { render: Render }) =>
  render(value, row),
);

/** The outlets for an element to draw, and the portals that fill them from where the component stands. */
export function usePortals(render: Render | undefined): [Outlets | undefined, ReactNode] {
  const [present, setPresent] = useState<Outlet[]>([]);
  const [outlets] = useState(() => new Outlets((all) => flushSync(() => setPresent(all))));
  if (!render) return [undefined, null];
  const portals = present.map(({ key, element, row, value }) =>
    createPortal(createElement(RowContent, { render, row, value }), element, key),
  );
  return [outlets, portals];
}
