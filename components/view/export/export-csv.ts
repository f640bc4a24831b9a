import { csvDialect, csvText } from "../../../core/csv.js";
import { labelText } from "../../../core/phrases/translate.js";
import type { Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import { narrowing } from "../extras.js";
import type { Column } from "../fields.js";
import { inRanges } from "../slices.js";
import { pagesOf, type Pages } from "../sources/pages-of.js";
import { largestPage } from "../sources/several-pages.js";
import { fieldWriter } from "./csv-field.js";

/** Tells Excel that the file is UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

export interface ExportOptions {
  /** Only the selected rows, in place of all that match. */
  selected?: boolean;
  /** Default: a semicolon where the locale has a decimal comma, otherwise a comma. */
  delimiter?: "," | ";" | "\t" | "|";
  /** Cancels the export, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** `total` is unset where an API does not give one. */
  onProgress?(this: void, progress: { done: number; total?: number }): void;
}

async function* rowsToExport(engine: Engine, selected: boolean, signal: AbortSignal): Pages {
  const { loader, state, selection, host, rows } = engine;
  const { source } = loader;
  if (!source) throw loader.error ?? new Error("The view has not loaded.");
  const query = largestPage(engine, source, state.current);
  if (!selected && host.limit) return yield { rows: loader.result?.rows ?? [] };
  if (!selected) return yield* pagesOf(engine, source, query, signal);
  if (!selection || selection.count === 0) return;

  const total = selection.count;
  const chosen = new Map(selection.chosen);
  const except = selection.matching && new Set(selection.matching.except);
  // A server's rows that have been on screen need not be looked for. They go in the order of their selection.
  if (!except && !source.allRows && [...chosen.values()].every(Boolean))
    return yield { rows: [...chosen.values()] as Row[], total };

  const isWanted = (row: Row): boolean =>
    except ? !except.has(rows.idOf(row)) : chosen.delete(rows.idOf(row));
  // Rows stay selected when a filter hides them.
  const searched = except ? query : { ...query, search: "", filters: {} };
  for await (const page of pagesOf(engine, source, searched, signal)) {
    yield { rows: page.rows.filter(isWanted), total };
    if (!except && chosen.size === 0) return;
  }
}

function columnsToExport({ layout, schema }: Engine): Column[] {
  const columns = layout.shownColumns?.() ?? layout.searchedFields(schema);
  return [...new Map(columns.map((column) => [column.field, column])).values()].filter(({ field }) => field);
}

export async function exportCsv(engine: Engine, options: ExportOptions = {}): Promise<Blob> {
  const { selected = false, signal = new AbortController().signal, onProgress } = options;
  await engine.settled();
  signal.throwIfAborted();
  const { settings } = engine;
  const dialect = csvDialect(settings.locale, options.delimiter);
  const line = (fields: string[]): string => `${fields.join(dialect.delimiter)}\r\n`;
  const columns = columnsToExport(engine);
  const writers = columns.map((column) => fieldWriter(engine, column, dialect));

  // As blobs, the lines leave the script's memory.
  const parts: BlobPart[] = [
    BYTE_ORDER_MARK,
    line(columns.map(({ label, field }) => csvText(labelText(settings, label ?? field!)))),
  ];
  let done = 0;
  for await (const { rows, total } of rowsToExport(engine, selected, signal)) {
    if (columns.some((column) => column.optionsEndpoint))
      await narrowing.current!.labelStoreOf(engine).complete(rows, {}, signal);
    const write = (from: number, to: number): void => {
      parts.push(
        new Blob([
          rows
            .slice(from, to)
            .map((row) => line(writers.map((field) => field(row))))
            .join(""),
        ]),
      );
      done += to - from;
      onProgress?.({ done, total });
    };
    await inRanges(rows.length, write, signal);
    signal.throwIfAborted();
  }
  return new Blob(parts, { type: "text/csv;charset=utf-8" });
}
