import { fold } from "../../../core/fold.js";
import { labelText } from "../../../core/phrases/translate.js";
import { toText, valueAt, type Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import { usesRenderer, type Column } from "../fields.js";
import { givenLabel, hasLabels, idsIn } from "../labels.js";
import { serverRows } from "../row-set.js";

/** What a column says of a row, with labels in place of ids and phrases in place of keys. */
function readerOf(engine: Engine, column: Column): (row: Row) => string {
  const valueIn = (row: Row): unknown => valueAt(row, column.field!);
  if (usesRenderer(column, "phrase")) return (row) => labelText(engine.settings, toText(valueIn(row)));
  if (!hasLabels(column)) return (row) => toText(valueIn(row));
  return (row) => toText(idsIn(valueIn(row)).map((id) => givenLabel(engine, column, id, row) ?? id));
}

/** Searches rows in the browser. Their text is folded once, for all searches to come. */
export class RowSearch {
  readonly #rows: readonly Row[];
  readonly #texts: string[];

  constructor(engine: Engine, rows: readonly Row[]) {
    const readers = engine.layout
      .searchedFields(engine.schema)
      // The digits of a timestamp would match by accident.
      .filter((column) => column.field && !usesRenderer(column, "time"))
      .map((column) => readerOf(engine, column));
    this.#rows = rows;
    // No search holds a null character, so no match spans two columns.
    this.#texts = rows.map((row) =>
      fold(serverRows.get(row)?.text ?? readers.map((read) => read(row)).join("\0")),
    );
  }

  find(search: string): Row[] {
    const wanted = fold(search);
    return this.#rows.filter((_, index) => this.#texts[index]!.includes(wanted));
  }
}
