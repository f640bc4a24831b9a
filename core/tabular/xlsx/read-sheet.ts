// Turns the XML of one sheet into lines of cells.
import { parseIsoTime } from "../../time.js";
import type { SheetCell } from "../sheet-value.js";
import { RichText, unescapeText } from "./cell-text.js";
import { damaged, Refusal, unpacksTooLarge } from "./failure.js";
import { numberCell, type NumberMeaning } from "./read-numbers.js";
import type { Attributes, XmlVisitor } from "./read-xml.js";
import type { DateSystem } from "./serial-dates.js";

/** A shared text is stored once, but each cell that shows it costs its length when it leaves a worker. */
const MAX_CHARACTERS = 5e8;

export interface SheetLine {
  /** The number beside it in a spreadsheet, from 1. */
  line: number;
  /** From column A up to the last that is not empty. */
  cells: SheetCell[];
}

export interface SheetLimits {
  /** Empty lines do not count. */
  lines: number;
  columns: number;
  /** Empty cells count where a value stands to their right. */
  cells: number;
}

interface SheetContext {
  strings: string[];
  styles: NumberMeaning[];
  dateSystem: DateSystem;
  awaitsCalculation?: boolean;
  limits: SheetLimits;
}

/** Of an address such as `AB12`, from 0. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

function isoCell(text: string): SheetCell {
  const time = parseIsoTime(text);
  return time
    ? { kind: time.dateOnly ? "day" : "time", wallTime: Math.round(time.wallTime / 1000) * 1000 }
    : text;
}

export class SheetReader implements XmlVisitor {
  readonly lines: SheetLine[] = [];
  readonly #context: SheetContext;
  readonly #richText = new RichText();
  #line = 0;
  #column = -1;
  #cells?: SheetCell[];
  #cell?: Attributes;
  #inside = "";
  #value = "";
  #formula?: string;
  #cellCount = 0;
  #characterCount = 0;

  constructor(context: SheetContext) {
    this.#context = context;
  }

  open(tag: string, attributes: () => Attributes): void {
    this.#inside = tag;
    if (this.#cell) {
      if (tag === "f") this.#formula = "";
      else this.#richText.open(tag);
    } else if (tag === "c" && this.#cells) this.#openCell(attributes());
    else if (tag === "row") this.#openRow(attributes());
  }

  text(text: string): void {
    if (!this.#cell) return;
    if (this.#inside === "v") this.#value += text;
    else if (this.#inside === "f") this.#formula += text;
    else this.#richText.add(text);
  }

  close(tag: string): void {
    this.#inside = "";
    if (!this.#cell) {
      if (tag === "row") this.#cells = undefined;
    } else if (tag === "c") {
      this.#keep(this.#contentOf(this.#cell), this.#cells!);
      this.#cell = undefined;
    } else this.#richText.close(tag);
  }

  #openRow({ r }: Attributes): void {
    const line = r ? Number(r) : this.#line + 1;
    if (!Number.isSafeInteger(line) || line <= this.#line) throw damaged();
    this.#line = line;
    this.#column = -1;
    this.#cells = [];
  }

  #openCell(cell: Attributes): void {
    const column = cell.r ? columnOf(cell.r) : this.#column + 1;
    if (column <= this.#column) throw damaged();
    this.#column = column;
    this.#cell = cell;
    this.#value = "";
    this.#formula = undefined;
  }

  #contentOf({ t: type = "n", s: style = "0" }: Attributes): SheetCell {
    const { strings, styles, dateSystem, awaitsCalculation } = this.#context;
    const inline = this.#richText.take();
    if (type === "inlineStr" || type === "str") return inline || unescapeText(this.#value);
    const value = this.#value.trim();
    const isComputed = this.#formula !== undefined;
    // A program may write a formula and leave it to the spreadsheet to work it out. Some store 0 meanwhile.
    const isUnworked = !value || (awaitsCalculation && type === "n" && value === "0");
    if (isComputed && isUnworked) return { kind: "error", code: `=${this.#formula}` };
    if (!value) return "";
    if (type === "n") return numberCell(value, styles[Number(style)] ?? "amount", dateSystem, isComputed);
    if (type === "b") return value === "1" || value === "true";
    if (type === "e") return { kind: "error", code: value };
    if (type === "d") return isoCell(value);
    const shared = type === "s" ? strings[Number(value)] : undefined;
    if (shared === undefined) throw damaged();
    return shared;
  }

  #keep(content: SheetCell, cells: SheetCell[]): void {
    if (content === "") return;
    const { limits } = this.#context;
    if (this.#column >= limits.columns)
      throw new Refusal({ code: "too-many-columns", limit: limits.columns });
    if (cells.length === 0 && this.lines.push({ line: this.#line, cells }) > limits.lines)
      throw new Refusal({ code: "too-many-lines", limit: limits.lines });
    this.#cellCount += this.#column + 1 - cells.length;
    if (this.#cellCount > limits.cells) throw new Refusal({ code: "too-many-cells", limit: limits.cells });
    if (typeof content === "string" && (this.#characterCount += content.length) > MAX_CHARACTERS)
      throw unpacksTooLarge();
    while (cells.length < this.#column) cells.push("");
    cells.push(content);
  }
}
