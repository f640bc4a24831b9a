import { containsFolded, fold } from "../../../core/fold.js";
import { labelText } from "../../../core/phrases/translate.js";
import { toText, valueAt, type Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import { usesRenderer, type Column } from "../fields.js";
import { givenLabel, hasLabels, idsIn } from "../labels.js";
import { serverRows } from "../row-set.js";

/** What a column says of a row, with labels in place of ids and phrases in place of keys. */
function readerOf(engine: Engine, column: Column, wantsNumbers: boolean): (row: Row) => string {
  const valueIn = (row: Row): unknown => valueAt(row, column.field!);
  if (usesRenderer(column, "phrase")) return (row) => labelText(engine.settings, toText(valueIn(row)));
  if (hasLabels(column))
    return (row) => toText(idsIn(valueIn(row)).map((id) => givenLabel(engine, column, id, row) ?? id));
  return (row) => {
    const value = valueIn(row);
    // Writing out numbers is most of a search's cost, and no word is found in one.
    return Number.isFinite(value) && !wantsNumbers ? "" : toText(value);
  };
}

/** The test of a row in the browser against a search. No match spans two columns. */
export function searchTestFor(engine: Engine, search: string): (row: Row) => boolean {
  const contains = containsFolded(fold(search));
  const readers = engine.layout
    .searchedFields(engine.schema)
    // The digits of a timestamp would match by accident.
    .filter((column) => column.field && !usesRenderer(column, "time"))
    .map((column) => readerOf(engine, column, /^[\d.e+-]*$/.test(fold(search))));
  return (row) => {
    const server = engine.markup && serverRows.get(row);
    return server ? contains(server.text) : readers.some((read) => contains(read(row)));
  };
}
