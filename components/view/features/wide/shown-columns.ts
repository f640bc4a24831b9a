import { keysOf } from "../../../grid-view/cells.js";
import type { Column } from "../../schema/fields.js";
import type { Schema } from "../../schema/schema.js";

/** The columns that the user can scroll to. A position is a place among them, on screen. */
export class ShownColumns {
  readonly schema: Schema;
  readonly columns: Column[];
  /** Each one's place among the schema's columns. */
  readonly indexes: number[];
  /** These outlast a change of the schema. */
  readonly keys: string[];
  readonly #positions: Map<string | undefined, number>;

  constructor(schema: Schema, columns: Column[]) {
    const indexes = new Map(schema.columns.map((column, index) => [column, index]));
    const keys = keysOf(schema.columns);
    this.schema = schema;
    this.columns = columns;
    this.indexes = columns.map((column) => indexes.get(column)!);
    this.keys = this.indexes.map((index) => keys[index]!);
    this.#positions = new Map(this.keys.map((key, position) => [key, position]));
  }

  positionOf(key: string | undefined): number | undefined {
    return this.#positions.get(key);
  }
}
