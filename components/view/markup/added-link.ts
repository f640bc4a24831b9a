import { render } from "lit";
import type { Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import { richContent } from "../extras.js";
import { textIn } from "./read-rows.js";

/** Adds the row link to a server's row, beside what `parent` holds. */
export function addRowLink(engine: Engine, parent: HTMLElement | undefined, row: Row): void {
  if (!parent) return;
  const existing = parent.querySelector<HTMLElement>(":scope > span.suite-added");
  if (!engine.host.rowLink) return existing?.remove();
  const holder =
    existing ??
    parent.appendChild(Object.assign(document.createElement("span"), { className: "suite-added" }));
  const name = textIn(parent.querySelector("h1, h2, h3, h4") ?? parent);
  render(richContent.current!.withRowLink(engine, row, undefined, name || engine.rows.idOf(row)), holder);
}
