import { containsFolded, lettersOfFolded } from "../../../../core/contains-folded.js";
import { fold } from "../../../../core/fold.js";
import { labelText } from "../../../../core/phrases/translate.js";
import { searchTerms } from "../../../../core/query/search.js";
import { keyFields } from "../../../../core/record-id.js";
import { toText, valueAt, type Row } from "../../../../core/values.js";
import { givenLabel, hasLabels, idsIn } from "../../cells/labels.js";
import { wordingOf } from "../../cells/template-fields.js";
import type { ViewContext } from "../../context.js";
import { serverRowOf } from "../../rows/server-rows.js";
import { usesRenderer, type Column } from "../../schema/fields.js";
import { lacks, mayBeInNumber, type LetterIndex } from "./letter-index.js";
import type { Criterion, RowTest } from "./matches.js";

type Reader = (row: Row) => string;
/** A stretch of what a row says: fields, and a template's own text. No match spans two passages. */
type Passage = (string | Column)[];

const isText = (part: string | Column): part is string => typeof part === "string";
/** The digits of a timestamp, the letters of `true` and the id of a file would match by accident. */
const isUnsearched = (column: Column): boolean =>
  usesRenderer(column, "time", "date", "boolean") || (usesRenderer(column, "file") && !hasLabels(column));
const isStoredText = (column: Column): boolean =>
  !hasLabels(column) && !usesRenderer(column, "phrase") && !isUnsearched(column);

/** The fields whose values are searched as they are stored. */
export const storedTextFields = (columns: Column[]): string[] =>
  columns.flatMap((column) => (column.field && isStoredText(column) ? column.field : []));

/** Writing out numbers is most of a search's cost, and no word is found in one. */
const searchedText = (value: unknown, wantsNumbers: boolean): string =>
  Number.isFinite(value) && !wantsNumbers ? "" : toText(value);

/** What a column says of a row, with labels in place of ids and phrases in place of keys. */
function columnReader(view: ViewContext, column: Column, wantsNumbers: boolean): Reader {
  const valueIn = (row: Row): unknown => valueAt(row, column.field!);
  if (isUnsearched(column)) return () => "";
  if (usesRenderer(column, "phrase")) return (row) => labelText(view.settings, toText(valueIn(row)));
  if (hasLabels(column))
    return (row) => toText(idsIn(valueIn(row)).map((id) => givenLabel(view, column, id, row) ?? id));
  return (row) => searchedText(valueIn(row), wantsNumbers);
}

function passageReader(view: ViewContext, passage: Passage, term: string): Reader {
  const wantsNumbers = passage.length > 1 || mayBeInNumber(term);
  return passage
    .map((part) => (isText(part) ? () => part : columnReader(view, part, wantsNumbers)))
    .reduce((before, read) => (row) => before(row) + read(row));
}

/** What a template says, with each placeholder as the column that draws it. */
function passageOf(view: ViewContext, template: HTMLTemplateElement): Passage {
  return wordingOf(template).flatMap((part): Passage => {
    if (isText(part)) return [fold(part)];
    const declared = part.renderer ? view.schema.fields.find(({ field }) => field === part.field) : {};
    const fields = part.field === "id" ? keyFields(view.store.identity.field) : [part.field];
    return fields.flatMap((field, index) => [...(index > 0 ? [","] : []), { ...declared, ...part, field }]);
  });
}

/** No word spans a space. Cut there, most passages are one field, whose text needs no copy. */
function cutAtSpaces(passage: Passage): Passage[] {
  const pieces: Passage[] = [[]];
  for (const part of passage) {
    const [first, ...others] = isText(part) ? part.split(" ") : [part];
    pieces.at(-1)!.push(first);
    pieces.push(...others.map((word) => [word]));
  }
  return pieces.map((piece) => piece.filter(Boolean)).filter((piece) => piece.length > 0);
}

function termTest(
  view: ViewContext,
  index: LetterIndex,
  term: string,
  columns: Column[],
  templates: Passage[],
): RowTest {
  const isColumn = (part: string | Column): boolean =>
    !isText(part) &&
    isStoredText(part) &&
    columns.some((column) => column.field === part.field && isStoredText(column));
  const passages = (term.includes(" ") ? templates : templates.flatMap(cutAtSpaces)).filter((passage) =>
    passage.every(isText) ? passage.join("").includes(term) : passage.length > 1 || !isColumn(passage[0]!),
  );
  const fields = storedTextFields(columns);
  const letters = fields.map((field) => index.lettersFor(field, term));
  const wanted = lettersOfFolded(term);
  const readers = [
    ...columns.filter((column) => !isStoredText(column) && !isUnsearched(column)).map((column) => [column]),
    ...passages,
  ].map((passage) => passageReader(view, passage, term));
  const contains = containsFolded(term);
  const wantsNumbers = mayBeInNumber(term);
  return (row, at) => {
    const server = serverRowOf(row);
    if (server) return contains(server.text);
    for (let place = 0; place < fields.length; place++) {
      if (lacks(letters[place], at, wanted)) continue;
      const value = valueAt(row, fields[place]!);
      const text = typeof value === "string" ? value : searchedText(value, wantsNumbers);
      if (text !== "" && contains(text)) return true;
    }
    return readers.length > 0 && readers.some((read) => contains(read(row)));
  };
}

/** What a row in the browser has to meet for a search: a criterion for each word or phrase. */
export function searchCriteria(view: ViewContext, index: LetterIndex, search: string): Criterion[] {
  const { layout } = view;
  const terms = searchTerms(search);
  const columns = layout.shownFields().filter(({ field }) => field);
  let templates = layout.templates().map((template) => passageOf(view, template));

  // A search that the templates' own text would answer in every row is meant for the values.
  const ownTexts = templates.flat().filter(isText);
  const isForValues = terms.every((term) => ownTexts.some((text) => text.includes(term)));
  if (isForValues) templates = templates.flat().flatMap((part) => (isText(part) ? [] : [[part]]));
  const subject = JSON.stringify({ isForValues, search: columns.map(({ field }) => field) });
  return terms.map((text) => ({ subject, text, passes: termTest(view, index, text, columns, templates) }));
}
