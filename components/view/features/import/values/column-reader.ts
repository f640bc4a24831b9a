// Reads one column of a file as the values of its field.
import { baseTypeOf, customFieldTypes } from "../../../../../core/fields/registry.js";
import {
  checkValue,
  emptyValueOf,
  fieldTypeOf,
  isEmptyValue,
  isSameValue,
} from "../../../../../core/fields/values.js";
import type { FileLine } from "../../../../../core/tabular/line-block.js";
import type { DecimalSign } from "../../../../../core/tabular/number-spelling.js";
import { isBlank, valueAt, type Row } from "../../../../../core/values.js";
import type { DayOrder } from "../../../../../core/written-time.js";
import { serverRowOf } from "../../../rows/server-rows.js";
import { hasLabels } from "../../../schema/fields.js";
import { leadingColumn } from "../../../spreadsheet/round-trip.js";
import { sheetValueReader, type SheetValueReader } from "../../../spreadsheet/sheet-values.js";
import { ImportError } from "../import-error.js";
import { quoted, say, type Draft, type Job } from "../job.js";
import type { FileColumn, ImportField } from "../plan.js";
import { OpenSpelling, type CellType, type Convention, type TypeContext } from "./cell-type.js";
import { dateCells } from "./date-cells.js";
import { numberCells } from "./number-cells.js";
import { booleanCells, labelCells, textCells } from "./text-cells.js";

type Content = "label" | "number" | "date" | "boolean" | "text";

const CONTENTS: Partial<Record<string, Content>> = {
  select: "label",
  integer: "number",
  number: "number",
  currency: "number",
  date: "date",
  time: "date",
  boolean: "boolean",
};

/** A value that the view's records have for a field. A server's markup does not show how they are stored. */
export function sampleOf({ samples }: Job, field: string): unknown {
  return samples
    .map((row) => (serverRowOf(row) ? undefined : valueAt(row, field)))
    .find((value) => !isBlank(value));
}

export class ColumnReader {
  readonly index: number;
  readonly name: string;
  readonly content: Content;
  readonly decimal: Convention<DecimalSign> = {};
  readonly dateOrder: Convention<DayOrder> = {};
  readonly exportOf: SheetValueReader;
  readonly #job: Job;
  readonly #context: TypeContext;
  readonly #type: CellType;
  readonly #check: (value: unknown) => string | undefined;
  readonly #isPadded: boolean;

  /** `isPadded` says that the file has spaces around all its cells. */
  constructor(
    job: Job,
    readonly column: FileColumn,
    readonly field: ImportField,
    isPadded: boolean,
  ) {
    const { view, settings } = job;
    const custom = customFieldTypes.get(field.type || "text");
    const content = custom?.parse ? "text" : (CONTENTS[baseTypeOf(field) ?? "text"] ?? "text");
    const context = { field, settings };
    this.index = column.index;
    this.name = field.field;
    this.content = hasLabels(field) || field.list ? "label" : content;
    this.exportOf = sheetValueReader(view, leadingColumn(view, field.field) ?? field);
    this.#job = job;
    this.#context = context;
    this.#isPadded = isPadded;
    this.#type = {
      label: () => labelCells(context, this.exportOf),
      number: () => numberCells(context, this.decimal),
      date: () => dateCells(context, this.dateOrder, sampleOf(job, field.field)),
      boolean: () => booleanCells(context),
      text: () => textCells(context, { isTrimmed: field.isKey, hasOwnParser: Boolean(custom?.parse) }),
    }[this.content]();
    const { check } = fieldTypeOf(field);
    const isSurelyValid = custom?.check ? undefined : this.#type.isSurelyValid;
    this.#check = (value) => (isSurelyValid?.(value) ? undefined : check(value, context));
  }

  textIn(line: FileLine): string {
    return this.#isPadded ? line.text(this.index).trim() : line.text(this.index);
  }

  /** Whether a cell says what the export of this row would. */
  isUntouched(line: FileLine, text: string, row: Row): boolean {
    const stored = valueAt(row, this.name);
    if (text === "" ? isEmptyValue(stored) : this.#type.isAsStored(text, stored, row)) return true;
    const exported = this.exportOf(row);
    if (text.trim() === "" && typeof exported === "string") return exported.trim() === "";
    return this.#type.isAsExported(text, line.kind(this.index), exported);
  }

  /** The value of a cell that is not blank; of a choice, its label. Gives nothing where it has refused the line. */
  parse(draft: Draft, text: string, stored?: unknown): unknown {
    const kind = draft.line.kind(this.index);
    if (kind === "error")
      return draft.refuse(this.name, say(this.#job, "line.cellError", { text: quoted(text) }));
    try {
      return this.#type.parse(text, kind, stored);
    } catch (error) {
      if (error instanceof OpenSpelling) throw this.#question(error, draft.line.number, quoted(text));
      if (!(error instanceof RangeError)) throw error;
      return draft.refuse(this.name, error.message);
    }
  }

  /** Makes a value the line's, unless its record has that already or it breaks a rule. */
  set(draft: Draft, value: unknown): void {
    const { name, field } = this;
    const stored = draft.record && valueAt(draft.record, name);
    if (draft.record && isSameValue(value, stored, field)) return;
    const isSingle = !field.list && value !== "" && value !== null;
    const problem = isSingle ? this.#check(value) : checkValue(value, this.#context);
    if (problem) draft.refuse(name, problem);
    else (draft.values ??= {})[name] = value;
  }

  clear(draft: Draft): void {
    this.set(draft, emptyValueOf(this.field));
  }

  #question({ option, choices }: OpenSpelling, line: number, text: string): ImportError {
    const question = { option, choices, example: { line, heading: this.column.heading, text } };
    return option === "decimal"
      ? new ImportError("ambiguous_decimal", say(this.#job, "read.whichDecimal", { text, line }), question)
      : new ImportError(
          "ambiguous_date_order",
          say(this.#job, "read.whichDateOrder", { text, line }),
          question,
        );
  }
}
