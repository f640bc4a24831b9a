import { render } from "lit";
import type { Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import { richContent } from "../extras.js";
import { textIn } from "./read-rows.js";

/** Adds the row link to a server's row, beside what `parent` holds. Without a parent, the row gets none from here. */
export function addRowLink(
  engine: Engine,
  element: HTMLElement,
  parent: HTMLElement | undefined,
  row: Row,
): void {
  const existing = element.querySelector<HTMLElement>("span.suite-added");
  if (!engine.host.rowLink || existing?.parentNode !== parent) existing?.remove();
  if (!engine.host.rowLink || !parent) return;
  const holder = existing?.parentNode
    ? existing
    : parent.appendChild(Object.assign(document.createElement("span"), { className: "suite-added" }));
  const name = textIn(parent.querySelector("h1, h2, h3, h4") ?? parent);
  render(richContent.current!.withRowLink(engine, row, undefined, name || engine.rows.idOf(row)), holder);
}
