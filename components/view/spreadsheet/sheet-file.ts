// Makes a CSV or xlsx file of headings and values, and saves it.
import { csvDialect, csvLine } from "../../../core/csv.js";
import { labelText } from "../../../core/phrases/translate.js";
import type { SheetColumn } from "../../../core/tabular/sheet-plan.js";
import { onDemand } from "../../base/on-demand.js";
import type { ViewContext } from "../context.js";
import { inBatches, type Batches, type SheetRow } from "./batches.js";

export const SHEET_FORMATS = ["csv", "xlsx"] as const;
export type SheetFormat = (typeof SHEET_FORMATS)[number];

/** Tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";
/** Milliseconds that a browser gets to start the download. */
const URL_LIFETIME = 60_000;

const xlsxCode = onDemand(() => import("./xlsx-file.js"));

interface SheetContents {
  format: SheetFormat;
  /** A heading alone will do. `sheetColumnOf` gives a column its format too. */
  columns: (string | SheetColumn)[];
  rows: readonly SheetRow[] | Batches;
  /** For CSV. Default: that of the locale's spreadsheets. */
  delimiter?: string;
  signal?: AbortSignal;
}

/** What a view's files and sheets are called. */
export const fileTitleOf = ({ host, settings }: ViewContext): string => labelText(settings, host.label ?? "");

/** Rejects with a message for the user where the format cannot hold the values. */
export async function sheetFile(view: ViewContext, contents: SheetContents): Promise<Blob> {
  const { host, settings } = view;
  const { format, rows, delimiter, signal = new AbortController().signal } = contents;
  const columns = contents.columns.map((column) =>
    typeof column === "string" ? { heading: column } : column,
  );
  const batches = Symbol.asyncIterator in rows ? rows : inBatches(rows, (row) => row, signal);
  if (format === "xlsx") {
    const plan = {
      name: fileTitleOf(view),
      columns,
      isRightToLeft: getComputedStyle(host).direction === "rtl",
    };
    return (await xlsxCode.load(settings)).xlsxFile(plan, batches, { signal, settings });
  }

  const dialect = csvDialect(settings.locale, delimiter);
  const headings = columns.map(({ heading }) => heading);
  // As blobs, the lines leave the script's memory.
  const parts: BlobPart[] = [BYTE_ORDER_MARK, csvLine(headings, dialect)];
  for await (const batch of batches)
    parts.push(new Blob([batch.map((row) => csvLine(row, dialect)).join("")]));
  return new Blob(parts, { type: "text/csv;charset=utf-8" });
}

/** `name` has its extension. */
export function saveFile(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  // A right-to-left phrase isolates its values, and browsers would show those marks as "_".
  const download = name.replace(/[\u2068\u2069]/g, "");
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME);
}
