import type { Row } from "../../../core/values.js";
import { attributes, html, type Html } from "../../html.js";
import type { ViewDefinition } from "../view-definition.js";
import { loadRenderedPage, type MarkupOptions, type RenderedView } from "./rendered-page.js";

export interface ListOptions extends MarkupOptions {
  /** Draws what goes inside an item. A string is escaped. */
  item: (row: Row) => Html | string;
  /** The labels of the sorts to offer, by field. */
  sortFields?: Record<string, string>;
  listClass?: string;
}

export async function renderList<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  request: Request,
  options: ListOptions,
): Promise<RenderedView> {
  const { item, label, listClass, sortFields = {} } = options;
  const page = await loadRenderedPage(definition, request, options);
  const items = page.rows.map((row) => html`<li${page.rowAttributes(row)}>${item(row)}</li>`);
  const sorts = Object.entries(sortFields).map(
    ([field, label]) => html`<view-sort-field${attributes({ field, label })}></view-sort-field>`,
  );
  const list = html`${sorts}<ul${attributes({ class: listClass, role: "list", "aria-label": label })}>${items}</ul>`;
  return page.finish("list-view", list, items, { "list-class": listClass });
}
