import { labelText } from "../../../../core/phrases/translate.js";
import { adoptStyles, setAttribute } from "../../../base/dom.js";
import { reportMistake } from "../../../base/mistakes.js";
import type { Region, ViewContext } from "../../context.js";
import type { Hooks, Peers } from "../../feature.js";
import type { ColumnsOffer } from "../../offers.js";
import type { Column } from "../../schema/fields.js";
import { arrangeTable } from "./arrange-table.js";
import arrangedStyles from "./arranged.css";
import { Arrangement } from "./arrangement.js";
import { hasColumnTools, type ColumnAttributes } from "./attributes.js";
import cardStyles from "./cards.css";
import { describeChoices, readChoices } from "./choices.js";
import { ColumnsPanel } from "./columns-panel.js";
import { HeaderGestures } from "./header-gestures.js";
import { TableCells } from "./table-cells.js";

const DEFAULT_CARDS_BELOW = 520;

/** Applies the user's columns, the density and the cards to whatever the grid has drawn. */
class ColumnTools implements Hooks, ColumnsOffer {
  readonly #view: ViewContext;
  readonly #host: ColumnAttributes;
  readonly #cells: TableCells;
  readonly #panel: ColumnsPanel;
  readonly #arrangement: Arrangement;
  readonly #sizes = new ResizeObserver(() => requestAnimationFrame(() => this.#host.requestUpdate()));

  constructor(view: ViewContext, peers: Peers<"markup">) {
    this.#view = view;
    this.#host = view.host;
    this.#cells = new TableCells(view, peers);
    this.#arrangement = new Arrangement(view);
    this.#panel = new ColumnsPanel(view, this.#arrangement, this.#cells);
    new HeaderGestures(view, this.#arrangement, this.#cells);
    view.host.addEventListener("click", (event) => followRowLink(view, event));
  }

  region(name: Region): unknown {
    return name === "tools" && this.#arrangement.isOn && this.#cells.areRegular
      ? this.#panel.render()
      : undefined;
  }

  shownColumns(): Column[] {
    return this.#arrangement.shown.map(({ column }) => column);
  }

  get pinnedCount(): number {
    return this.#arrangement.shown.filter(({ pinned }) => pinned).length;
  }

  describe(): unknown {
    return this.#arrangement.isOn ? describeChoices(this.#arrangement.presentChoices) : undefined;
  }

  differFrom(described: unknown): boolean {
    return (
      this.#arrangement.isOn &&
      described !== undefined &&
      !this.#arrangement.looksLike(readChoices(described))
    );
  }

  show(described: unknown): string[] {
    return this.#arrangement.lend(described === undefined ? undefined : readChoices(described));
  }

  connected(): void {
    for (const styles of [arrangedStyles, cardStyles]) adoptStyles(this.#host.getRootNode(), styles);
    this.#sizes.observe(this.#host);
  }

  disconnected(): void {
    this.#panel.forget();
    this.#sizes.disconnect();
  }

  afterDraw(): void {
    const view = this.#view;
    const { columnTools, cardsBelow, offsetWidth } = this.#host;
    const canArrange = this.#cells.areRegular;
    if (!canArrange && hasColumnTools(this.#host))
      reportMistake(
        this.#host,
        "cells that span columns cannot be arranged, or become cards. Remove the colspan, or column-tools and cards-below.",
      );
    const hasCards =
      canArrange && offsetWidth > 0 && offsetWidth < (cardsBelow ?? (columnTools ? DEFAULT_CARDS_BELOW : 0));
    const { density } = this.#arrangement.choices;
    const states = {
      cards: hasCards,
      arrangeable: canArrange && Boolean(columnTools) && !hasCards,
      compact: density === "compact",
      spacious: density === "spacious",
    };
    for (const [state, isOn] of Object.entries(states)) view.setState(state, isOn);

    if (canArrange) arrangeTable(view, this.#cells, this.#arrangement.columns);
    if (hasCards) this.#labelCells();
  }

  /** In a card, each value but the title stands beside its column's name. */
  #labelCells(): void {
    const view = this.#view;
    const { schema, settings, lines } = view;
    const { shown } = this.#arrangement;
    const title = shown.find(({ column }) => column.titleColumn) ?? shown[0];
    const footRows = this.#cells.frameRows.filter((row) => row.matches("tfoot > *"));
    for (const row of [...lines.rows.map(({ element }) => element), ...footRows]) {
      for (const [index, cell] of this.#cells.of(row).entries()) {
        const { label, field, editable } = schema.columns[index] ?? {};
        if (!cell) continue;
        cell.classList.toggle("suite-blank", isBlank(cell) && !editable);
        setAttribute(
          cell,
          "data-suite-label",
          index === title?.index ? undefined : labelText(settings, label ?? field ?? ""),
        );
      }
    }
  }
}

/** A template may leave nothing but white space and hidden elements. */
function isBlank(cell: Element): boolean {
  return [...cell.childNodes].every((node) =>
    node instanceof Element ? node.hasAttribute("hidden") : !(node instanceof Text && node.data.trim()),
  );
}

/** The row link cannot stretch out of a pinned cell, nor over one. A click on the row follows it all the same. */
function followRowLink({ lines }: ViewContext, event: MouseEvent): void {
  const target = event.target as Element;
  const row = lines.rows.find(({ element }) => element.contains(target))?.element;
  if (
    !row ||
    target.closest(
      "a, button, input, select, textarea, label, summary, span[title], .suite-select, .suite-actions",
    )
  )
    return;
  row.querySelector(".suite-row-link")?.dispatchEvent(new MouseEvent("click", event));
}

export const attach = (view: ViewContext, peers: Peers<"markup">): ColumnTools =>
  new ColumnTools(view, peers);
