// What a cell of a spreadsheet holds, in a form that survives `postMessage`.
import { toText } from "../values.js";

/** How many digits of a number a spreadsheet shows, and keeps for certain when it saves. */
export const SHEET_DIGITS = 15;

/** `digits` is a decimal with a point, and perhaps an exponent. As text, it keeps what a float would round. */
export interface SheetNumber {
  kind: "number";
  digits: string;
}

/** `wallTime` is what calendar and clock show, as milliseconds if that were UTC. A day is at its midnight. */
interface SheetDate {
  kind: "day" | "time";
  wallTime: number;
}

/** An empty cell is `""`. */
export type SheetValue = string | boolean | SheetNumber | SheetDate;

/** A cell of a file that was read. It may also hold an error, whose `code` is such as `#DIV/0!`. */
export type SheetCell = SheetValue | { kind: "error"; code: string };

/** A cell as plain text. Days and times have the one spelling that spreadsheets read in every locale. */
export function sheetText(cell: SheetCell, decimalSign = "."): string {
  if (typeof cell !== "object") return String(cell);
  if (cell.kind === "number") return cell.digits.replace(".", decimalSign);
  if (cell.kind === "error") return cell.code;
  const [date, clock] = toText(new Date(cell.wallTime)).split(/[T.]/);
  return cell.kind === "time" && clock ? `${date} ${clock}` : date!;
}
