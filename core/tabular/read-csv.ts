// Splits the text of a CSV or TSV file into lines and cells, with Papa Parse.
import Papa from "papaparse";
import { FileRefusal } from "./file-failure.js";
import { findHeadingRow, HEADING_SEARCH_LINES } from "./headings.js";
import { MAX_LINE_LENGTH, MAX_LINES } from "./limits.js";
import { hasContent, type ReadLine } from "./line-block.js";

const DELIMITERS = [",", ";", "\t", "|"] as const;
export type Delimiter = (typeof DELIMITERS)[number];

/** After each, some text is parsed again. */
const MAX_BROKEN_LINES = 100;
/** A spreadsheet may save all its million empty rows, and some programs end each line twice. */
const MAX_EMPTY_LINES = 2 ** 21;
const SAMPLE_LENGTH = 2 ** 16;
const SEP_LINE = /^"?sep=([,;\t|])"?[,;\t| ]*(\r\n?|\n)/i;

function parse(text: string, delimiter: string, isLast: boolean, preview = 0): Papa.ParseResult<string[]> {
  const parser = new Papa.Parser({ delimiter, newline: "\n", preview });
  return parser.parse(text, 0, !isLast) as Papa.ParseResult<string[]>;
}

/** Excel's first line `sep=;`, which it does not show as a row. */
export function readSepLine(start: string): { delimiter?: Delimiter; length: number } {
  const [line = "", delimiter] = SEP_LINE.exec(start) ?? [];
  return { delimiter: delimiter as Delimiter | undefined, length: line.length };
}

/** Like the pieces, but cut after line ends, all of which are line feeds. */
function* wholeLines(pieces: string[]): Generator<{ text: string; isLast: boolean }> {
  let rest = "";
  for (const [index, piece] of pieces.entries()) {
    const isLast = index === pieces.length - 1;
    const joined = rest + piece;
    // A carriage return at the very end may be half of a line end.
    const cut = Math.max(joined.lastIndexOf("\n"), joined.slice(0, -1).lastIndexOf("\r")) + 1;
    const end = isLast || joined.length - cut > MAX_LINE_LENGTH ? joined.length : cut;
    rest = joined.slice(end);
    // DOS ended its files with Ctrl+Z.
    const text = joined.slice(0, isLast && joined.endsWith("\x1a") ? -1 : end);
    yield { text: text.replace(/\r\n?/g, "\n"), isLast };
  }
}

/**
 * Gives the lines that are not empty, some at a time. A quote that is not closed spoils its own line alone: the
 * next one is read as if that had been sound.
 */
export function* readCsv(pieces: string[], delimiter: string): Generator<ReadLine[]> {
  let [line, brokenCount, rest] = [0, 0, ""];
  const numbered = (rows: string[][]): ReadLine[] =>
    rows.map((cells) => ({ line: ++line, cells })).filter(hasContent);

  for (const { text, isLast } of wholeLines(pieces)) {
    rest += text;
    for (;;) {
      const { data, errors, meta } = parse(rest, delimiter, isLast);
      const isOverlong = !isLast && rest.length - meta.cursor > MAX_LINE_LENGTH;
      const [error] = errors;
      const soundCount = error?.row ?? data.length;
      yield numbered(error ? data.slice(0, soundCount) : data);
      if (line > MAX_LINES + MAX_EMPTY_LINES)
        throw new FileRefusal({ code: "too-many-lines", limit: MAX_LINES });
      if (!error && !isOverlong) {
        rest = rest.slice(meta.cursor);
        break;
      }

      const start = soundCount && parse(rest, delimiter, false, soundCount).meta.cursor;
      const lineEnd = rest.indexOf("\n", error?.index ?? start);
      if (lineEnd < 0 && !isLast) throw new FileRefusal({ code: "line-too-long", line: line + 1 });
      if (++brokenCount > MAX_BROKEN_LINES)
        throw new FileRefusal({ code: "too-many-quotes", line: line + 1 });
      const end = lineEnd < 0 ? rest.length : lineEnd;
      yield [{ line: ++line, cells: rest.slice(start, end).split(delimiter), isBroken: true }];
      rest = rest.slice(end + 1);
    }
  }
}

/** How well a delimiter fits: by known headings, then by splitting them at all, then by lines of their width. */
function fitOf(sample: string, delimiter: string, names: ReadonlySet<string>): number[] {
  const rows = parse(sample, delimiter, true, HEADING_SEARCH_LINES * 4)
    .data.filter((cells) => hasContent({ line: 0, cells }))
    .slice(0, HEADING_SEARCH_LINES);
  // Nothing but this sign.
  if (rows.length === 0) return [0, 0, HEADING_SEARCH_LINES];
  const { index, matches } = findHeadingRow(rows, names);
  const width = rows[index]?.length ?? 0;
  return [matches, Number(width > 1), rows.slice(index).filter(({ length }) => length === width).length];
}

/** `names` are the headings that are expected, as `headingKey` gives them. */
export function findDelimiter(start: string, names: ReadonlySet<string>): Delimiter {
  const sample = start.slice(0, SAMPLE_LENGTH).replace(/\r\n?/g, "\n").replace(/^\n+/, "");
  const compare = (a: number[], b: number[]): number => b.map((n, at) => n - a[at]!).find(Boolean) ?? 0;
  const ranked = DELIMITERS.map((delimiter) => ({ delimiter, fit: fitOf(sample, delimiter, names) }));
  ranked.sort((a, b) => compare(a.fit, b.fit));
  const best = ranked[0]!;
  const tied = ranked.filter(({ fit }) => compare(fit, best.fit) === 0).map(({ delimiter }) => delimiter);
  // In a file of one column, all that occur nowhere give the same.
  const splitsHeadings = best.fit[1] === 1;
  if (tied.length > 1 && splitsHeadings) throw new FileRefusal({ code: "which-delimiter", choices: tied });
  return best.delimiter;
}
