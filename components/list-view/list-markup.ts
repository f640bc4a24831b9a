import type { Row } from "../../core/values.js";
import type { Engine } from "../view/engine.js";
import { addRowLink } from "../view/markup/added-link.js";
import { Markup } from "../view/markup/markup.js";
import type { ListLayout } from "./list-layout.js";

/** A server's items in a list view. */
export class ListMarkup extends Markup {
  readonly #layout: ListLayout;

  constructor(engine: Engine, layout: ListLayout) {
    super(engine);
    this.#layout = layout;
  }

  drawRow(item: HTMLElement, row: Row): void {
    addRowLink(this.engine, item, item, row);
  }

  protected take(found: HTMLElement): undefined {
    const { host } = this.engine;
    const layout = this.#layout;
    let list = this.containerIn(found) ?? found;
    if (list === host) {
      // Items that stand right in the view get a parent, so that its other children are not taken for items.
      list = host.insertBefore(document.createElement("div"), found);
      list.append(...host.querySelectorAll(":scope > [data-object-id]"));
    }
    if (layout.list !== list) layout.list?.remove();
    layout.list = list;
    return undefined;
  }

  protected containerIn(root: HTMLElement): HTMLElement | undefined {
    const item = root.matches("[data-object-id]") ? root : root.querySelector("[data-object-id]");
    return (
      item?.parentElement ??
      (root.matches("ul, ol") ? root : root.querySelector<HTMLElement>(":scope > :is(ul, ol)")) ??
      undefined
    );
  }

  protected isRow(element: Element): boolean {
    return element.matches("[data-object-id], li");
  }

  protected cellsOf(): (element: HTMLElement) => Map<string, HTMLElement> {
    return (item) =>
      new Map(
        [...item.querySelectorAll<HTMLElement>("[data-field]")].map((cell) => [cell.dataset.field!, cell]),
      );
  }
}
