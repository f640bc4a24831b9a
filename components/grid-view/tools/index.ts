import type { ReactiveController } from "lit";
import { labelText } from "../../../core/phrases/translate.js";
import { adoptStyles, setAttribute } from "../../base/dom.js";
import { reportMistake } from "../../base/mistakes.js";
import type { Engine } from "../../view/engine.js";
import type { GridView } from "../grid-view.js";
import type { TableLayout } from "../table-layout.js";
import { arrangeTable } from "./arrange-table.js";
import arrangedStyles from "./arranged.css";
import { Arrangement } from "./arrangement.js";
import cardStyles from "./cards.css";
import { ColumnsPanel } from "./columns-panel.js";
import { HeaderGestures } from "./header-gestures.js";
import { cellsOf, frameRows, isRegular } from "./table-cells.js";
import { setState } from "../../view/set-state.js";

const DEFAULT_CARDS_BELOW = 520;

/** Applies the user's columns, the density and the cards to whatever the grid has drawn. */
class ColumnTools implements ReactiveController {
  readonly #engine: Engine;
  readonly #host: GridView;
  readonly #arrangement: Arrangement;
  readonly #sizes = new ResizeObserver(() => requestAnimationFrame(() => this.#host.requestUpdate()));

  constructor(engine: Engine) {
    this.#engine = engine;
    this.#host = engine.host as GridView;
    const arrangement = (this.#arrangement = new Arrangement(engine));
    const panel = new ColumnsPanel(engine, arrangement);
    new HeaderGestures(engine, arrangement);
    engine.tools.unshift(() => (arrangement.isOn && isRegular(engine) ? panel.render() : undefined));
    engine.decorators.unshift(() => this.#draw());
    (engine.layout as TableLayout).shownColumns = () => arrangement.shown.map(({ column }) => column);
    engine.host.addEventListener("click", followRowLink);
    engine.host.addController(this);
  }

  hostConnected(): void {
    for (const styles of [arrangedStyles, cardStyles]) adoptStyles(this.#host.getRootNode(), styles);
    this.#sizes.observe(this.#host);
  }

  hostDisconnected(): void {
    this.#sizes.disconnect();
  }

  #draw(): void {
    const engine = this.#engine;
    const { columnTools, cardsBelow, offsetWidth } = this.#host;
    const canArrange = isRegular(engine);
    if (!canArrange && engine.layout.extra)
      reportMistake(
        this.#host,
        "cells that span columns cannot be arranged, or become cards. Remove the colspan, or column-tools and cards-below.",
      );
    const hasCards =
      canArrange && offsetWidth > 0 && offsetWidth < (cardsBelow ?? (columnTools ? DEFAULT_CARDS_BELOW : 0));
    const { density } = this.#arrangement.choices;
    const states = {
      cards: hasCards,
      arrangeable: canArrange && columnTools && !hasCards,
      compact: density === "compact",
      spacious: density === "spacious",
    };
    for (const [state, isOn] of Object.entries(states)) setState(engine.internals, state, isOn);

    if (canArrange) arrangeTable(engine, this.#arrangement.columns);
    if (hasCards) this.#labelCells();
  }

  /** In a card, each value but the title stands beside its column's name. */
  #labelCells(): void {
    const engine = this.#engine;
    const { schema, settings, rows } = engine;
    const { shown } = this.#arrangement;
    const title = shown.find(({ column }) => column.titleColumn) ?? shown[0];
    const footRows = frameRows(engine).filter((row) => row.matches("tfoot > *"));
    for (const row of [...rows.drawn.map(({ element }) => element), ...footRows]) {
      for (const [index, cell] of cellsOf(engine, row).entries()) {
        const { label, field } = schema.columns[index] ?? {};
        if (!cell) continue;
        cell.classList.toggle("suite-blank", isBlank(cell));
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
function followRowLink(event: MouseEvent): void {
  const target = event.target as Element;
  const row = target.closest("[data-suite-rows] > tr");
  if (
    !row ||
    target.closest(
      "a, button, input, select, textarea, label, summary, span[title], .suite-select, .suite-actions",
    )
  )
    return;
  row.querySelector(".suite-row-link")?.dispatchEvent(new MouseEvent("click", event));
}

export function attach(engine: Engine): void {
  new ColumnTools(engine);
}
