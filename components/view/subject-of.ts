import { nameOf } from "../../core/name-of.js";
import { toText, valueAt, type Row } from "../../core/values.js";
import type { Subject } from "../interaction/types.js";
import type { Engine } from "./engine.js";
import { labelOf } from "./labels.js";
import { serverRows } from "./row-set.js";

/** A row with its id, and the name by which checkboxes, questions and notices call it. */
export function subjectOf(engine: Engine, row: Row): Subject {
  const column = engine.schema.titleColumn;
  const value = column?.field && valueAt(row, column.field);
  const title = (column && labelOf(engine, column, value, row)) ?? toText(value);
  const heading = serverRows.get(row)?.element.querySelector("h1, h2, h3, h4")?.textContent.trim();
  const name = (column?.titleColumn && title) || nameOf(row) || heading || title;
  return { id: engine.rows.idOf(row), name, object: row };
}
