import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { selectionPhrase } from "../../../core/phrases/selection.js";
import type { Row } from "../../../core/values.js";
import { reportMistake } from "../../base/mistakes.js";
import { drawEdges } from "../edge-cell.js";
import type { Engine } from "../engine.js";
import type { DrawnRow } from "../row-set.js";
import { subjectOf } from "../subject-of.js";
import type { Selection } from "./selection.js";

export function rowsOnPage({ loader, rows }: Engine): [id: string, row: Row][] {
  return (loader.result?.rows ?? []).map((row): [string, Row] => [rows.idOf(row), row]).filter(([id]) => id);
}

/** Selects or clears the rows on this page. */
export function renderPageCheckbox(engine: Engine, selection: Selection): TemplateResult {
  const rows = rowsOnPage(engine);
  const count = rows.filter(([id]) => selection.chosen.has(id)).length;
  const isAll = count > 0 && count === rows.length;
  const onChange = (): void =>
    isAll && selection.matching ? selection.replace([]) : selection.set(rows, !isAll);
  return html`<label class="suite-checkbox"
    ><input
      type="checkbox"
      aria-label=${selectionPhrase(engine.settings, "selection.page")}
      ?disabled=${rows.length === 0}
      .checked=${live(isAll)}
      .indeterminate=${live(count > 0 && !isAll)}
      @change=${onChange}
  /></label>`;
}

function renderRowCheckbox(
  engine: Engine,
  selection: Selection,
  { id, row }: DrawnRow,
): TemplateResult | typeof nothing {
  if (!id) {
    reportMistake(
      engine.host,
      `a row has no ${engine.idField}, so it cannot be selected. Set id-field, or data-object-id in markup.`,
    );
    return nothing;
  }
  const onClick = (event: MouseEvent): void => {
    const rows = rowsOnPage(engine);
    const ends = [event.shiftKey ? selection.anchor : id, id].map((end) =>
      rows.findIndex(([other]) => other === end),
    );
    const range = ends.includes(-1)
      ? [[id, row] as [string, Row]]
      : rows.slice(Math.min(...ends), Math.max(...ends) + 1);
    selection.anchor = id;
    selection.set(range, (event.target as HTMLInputElement).checked);
  };
  const label = selectionPhrase(engine.settings, "selection.row", {
    name: subjectOf(engine, row).name || id,
  });
  return html`<label class="suite-checkbox"
    ><input type="checkbox" aria-label=${label} .checked=${live(selection.chosen.has(id))} @click=${onClick}
  /></label>`;
}

export function drawCheckboxes(engine: Engine, selection: Selection): void {
  const contentOf = selection.isOn ? (row: DrawnRow) => renderRowCheckbox(engine, selection, row) : undefined;
  drawEdges(engine, "select", selection.renderPageCheckbox(), contentOf);
}
