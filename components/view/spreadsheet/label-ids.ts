// From the labels in a spreadsheet to the ids of a `select` field, for import and paste.
import type { NamedField } from "../../../core/fields/field.js";
import { emptyValueOf, parseValue } from "../../../core/fields/values.js";
import { labelText } from "../../../core/phrases/translate.js";
import { choicePhrase } from "../../../core/phrases/writing/index.js";
import { isBlank, toList, toText, valueAt, type Row } from "../../../core/values.js";
import { dependenciesOf, endpointFor } from "../../picker/options/index.js";
import { hasLabels } from "../cells/labels.js";
import type { ViewContext } from "../context.js";
import type { Field } from "../schema/fields.js";
import { eachInSlices } from "../slices.js";
import { ChoiceIndex, type Choice } from "./choice-index.js";
import { allOf, ChoiceFinder, choicesIn, choicesOfRows, type KnownChoices } from "./known-choices.js";
import { readChoices } from "./read-choices.js";

export interface LabelText {
  text: string;
  /** The record, with the new values of the other fields. This field still holds its present choice. */
  record?: Row;
}

/** `label` is what a cell will show for the value. */
export type LabelResult = { value: unknown; label: string } | { problem: string };

type SelectField = Field & NamedField;

/** By field and id. The view itself knows only the labels of rows that it has shown. */
const foundLabels = new WeakMap<ViewContext, Map<string, string>>();

/** The label under which `idsForLabels` has last found an id. */
export function foundLabel(view: ViewContext, field: string, id: unknown): string | undefined {
  return foundLabels.get(view)?.get(`${field}\0${toText(id)}`);
}

/** An `<option>` has only text, while the rows may hold numbers. */
function typedLike(sample: unknown, value: unknown): unknown {
  const text = toText(value);
  if (typeof sample === "number") return String(Number(text)) === text ? Number(text) : value;
  if (typeof sample === "boolean") return text === "true" || (text === "false" ? false : value);
  return typeof sample === "string" ? text : value;
}

function idInRows(rows: readonly Row[], { field }: SelectField): unknown {
  const idOf = (row: Row): unknown => toList(valueAt(row, field))[0];
  return idOf(rows.find((row) => !isBlank(idOf(row))) ?? {});
}

function listedChoices({ settings }: ViewContext, { options = [] }: SelectField): Choice[] {
  return options
    .filter(({ value }) => toText(value))
    .map(({ value, label }) => ({ value, label: labelText(settings, label) }));
}

/**
 * The value that each text means, or why it means none. It rejects where a request fails. To wait out rate limits,
 * call `allowWaiting` with the signal.
 */
export async function idsForLabels(
  view: ViewContext,
  field: SelectField,
  texts: readonly LabelText[],
  signal: AbortSignal,
  samples = view.store.allRows ?? view.store.result?.rows ?? [],
): Promise<LabelResult[]> {
  const { settings } = view;
  const sample = idInRows(samples, field);
  const dependencies = dependenciesOf(field.optionsEndpoint);
  const pace = { signal, step: 256 };
  const results = new Array<LabelResult>(texts.length);

  /** What needs no list of choices. */
  const readAlone = ({ text, record = {} }: LabelText): LabelResult | undefined => {
    if (!text.trim()) return { value: emptyValueOf(field), label: "" };
    const stored = valueAt(record, field.field);
    if (!hasLabels(field)) {
      const parsed = parseValue(text, { field, settings, stored: stored ?? sample });
      return "value" in parsed ? { ...parsed, label: toText(parsed.value) } : parsed;
    }
    const lacking = dependencies.find((name) => isBlank(valueAt(record, name)));
    if (lacking) {
      const label = view.schema.fields.find((other) => other.field === lacking)?.label ?? lacking;
      return { problem: choicePhrase(settings, "choice.chooseFirst", { label: labelText(settings, label) }) };
    }
    const label = toText(choicesIn(view, field, record).map((choice) => choice.label));
    return dependencies.length === 0 && label.trim() === text.trim() ? { value: stored, label } : undefined;
  };

  const groups = new Map<string, { positions: number[]; names: Set<string> }>();
  const sort = (given: LabelText, position: number): void => {
    const result = readAlone(given);
    if (result) return void (results[position] = result);
    const { optionsEndpoint = "" } = field;
    const endpoint = dependencies.length > 0 ? endpointFor(optionsEndpoint, given.record!) : optionsEndpoint;
    if (!groups.has(endpoint)) groups.set(endpoint, { positions: [], names: new Set() });
    const { positions, names } = groups.get(endpoint)!;
    positions.push(position);
    for (const name of field.list ? given.text.split(",") : [given.text])
      if (name.trim()) names.add(name.trim());
  };
  await eachInSlices(texts, sort, pace);

  const labels = foundLabels.get(view) ?? new Map<string, string>();
  foundLabels.set(view, labels);
  const finder = new ChoiceFinder(view, field, signal);
  const choicesFor = async (endpoint: string, names: Set<string>): Promise<KnownChoices> => {
    if (endpoint) return finder.find(endpoint, [...names], isBlank(sample) ? [] : [toText(sample)]);
    return field.options ? allOf([]) : choicesOfRows(view, field, signal);
  };
  for (const [endpoint, { positions, names }] of groups) {
    const known = await choicesFor(endpoint, names);
    await eachInSlices(listedChoices(view, field), (choice) => known.index.add(choice), pace);
    const read = (position: number): void => {
      const { text, record = {} } = texts[position]!;
      // A choice that is no longer offered may stay, unless the field that it depends on rules it out.
      const present = choicesIn(view, field, record).filter(
        ({ value }) => dependencies.length === 0 || known.index.hasId(toText(value)),
      );
      const found = readChoices(text.trim(), { settings, field, known, present: new ChoiceIndex(present) });
      if (!Array.isArray(found)) return void (results[position] = found);
      for (const { value, label } of found) labels.set(`${field.field}\0${toText(value)}`, label);
      const like = toList(valueAt(record, field.field))[0] ?? sample;
      const values = found.map(({ value }) => typedLike(like, value));
      const label = toText(found.map((choice) => choice.label));
      results[position] = { value: field.list ? values : values[0], label };
    };
    await eachInSlices(positions, read, pace);
  }
  signal.throwIfAborted();
  return results;
}
