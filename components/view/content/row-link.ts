import { html, nothing, type TemplateResult } from "lit";
import type { Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import type { Content } from "../fields.js";
import { rowUrl } from "./row-url.js";

/**
 * Adds the row's one link, which CSS stretches over the whole row. Plain text goes inside it;
 * markup stays beside it, since it may hold links of its own.
 */
export function withRowLink(engine: Engine, row: Row, content: Content, name: string): Content {
  const href = rowUrl(engine, engine.host.rowLink, row);
  if (!href) return content;
  const link = (text: string): TemplateResult =>
    html`<a
      class="suite-row-link ${engine.host.rowLinkClass ?? ""}"
      href=${href}
      aria-label=${text ? nothing : name}
      >${text}</a
    >`;
  return typeof content === "string" ? link(content) : html`${link("")}${content}`;
}

/** Text with a tooltip lies above the row link, so that the tooltip shows. A click on it still follows the link. */
export function forwardClickToRowLink(event: MouseEvent): void {
  const target = event.target as Element;
  if (!target.matches("span[title]") || target.closest("a, button, label")) return;
  const link = target.closest("[data-object-id]")?.querySelector(".suite-row-link");
  link?.dispatchEvent(new MouseEvent("click", event));
}
