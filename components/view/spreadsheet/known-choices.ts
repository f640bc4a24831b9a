// Gathers the choices that some names may mean, from an `options-endpoint` or from the rows.
import { waitingOutLimits } from "../../../core/http/rate-limit.js";
import { unnarrowed, MAX_VALUE_LENGTH, type Option } from "../../../core/query/query.js";
import { toList, toText, valueAt, type Row } from "../../../core/values.js";
import {
  askForOptions,
  IDS_PER_REQUEST,
  type FoundOptions,
  type Wanted,
} from "../../picker/options/index.js";
import { givenLabel } from "../cells/labels.js";
import type { ViewContext } from "../context.js";
import type { Field } from "../schema/fields.js";
import { inRanges } from "../slices.js";
import { largestPage, pagesOf } from "../sources/all-pages.js";
import { ChoiceIndex, type Choice } from "./choice-index.js";

/** The most questions to one field's endpoint, for one paste or one file. */
export const MAX_LOOKUPS = 1000;
/** The most rows that are fetched for the labels in them. */
export const MAX_LABEL_ROWS = 50_000;
/** So few names are searched for, before all options are read. */
const FEW_NAMES = 3;
const SEARCHES_AT_ONCE = 4;
/** The kit gives no more, and its first release does not say so. */
const MAX_WHOLE_REPLY = 5000;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export interface KnownChoices {
  index: ChoiceIndex;
  /** Whether no choice outside the index can fit this name. */
  isSettled(name: string): boolean;
}

export const allOf = (choices: Iterable<Choice>): KnownChoices => ({
  index: new ChoiceIndex(choices),
  isSettled: () => true,
});

export function choicesIn(view: ViewContext, field: Field, row: Row): Choice[] {
  return toList(valueAt(row, field.field!))
    .filter((value) => toText(value))
    .map((value) => ({
      value,
      label: givenLabel(view, field, value, row) ?? view.learntLabel(field, toText(value)) ?? toText(value),
    }));
}

/** With `label-field` alone, the choices are those that some row has, whatever the filters are. */
export async function choicesOfRows(
  view: ViewContext,
  field: Field,
  signal: AbortSignal,
): Promise<KnownChoices> {
  const known = allOf([]);
  const learn = (rows: readonly Row[]): Promise<void> =>
    inRanges(
      rows.length,
      (from, to) => {
        for (const row of rows.slice(from, to))
          for (const choice of choicesIn(view, field, row)) known.index.add(choice);
      },
      signal,
    );
  const { source, allRows } = view.store;
  if (allRows || !source) return learn(allRows ?? []).then(() => known);

  const query = largestPage(view, source, unnarrowed(view.queryState.current));
  let count = 0;
  for await (const { rows, total = 0 } of pagesOf(view, source, query, signal)) {
    await learn(rows);
    count += rows.length;
    if (Math.max(count, total) > MAX_LABEL_ROWS) return { ...known, isSettled: () => false };
  }
  return known;
}

/** A backend may refuse a request in which a name stands for a number or a UUID. */
function idTest(samples: string[]): (name: string) => boolean {
  const shapes = [/^-?\d+$/, UUID];
  const shared = shapes.filter((shape) => samples.every((id) => shape.test(id)));
  return (name) => shared.length === 0 || shared.some((shape) => shape.test(name));
}

/** Asks one field's endpoints, within `MAX_LOOKUPS`. */
export class ChoiceFinder {
  readonly #view: ViewContext;
  readonly #field: Field;
  readonly #signal: AbortSignal;
  #lookups = 0;

  constructor(view: ViewContext, field: Field, signal: AbortSignal) {
    this.#view = view;
    this.#field = field;
    this.#signal = signal;
  }

  /** Reads all options where it can, and otherwise searches for each name. `sampleIds` show what an id looks like. */
  async find(endpoint: string, names: string[], sampleIds: string[]): Promise<KnownChoices> {
    const index = new ChoiceIndex();
    const samples = new Set(sampleIds);
    const searched = new Set<string>();
    const settled = new Set<string>();
    const isKnown = (name: string): boolean => ChoiceIndex.fit([index], name).choices.size > 0;
    const ask = async (wanted: Wanted): Promise<FoundOptions | undefined> => {
      const found = await this.#ask(endpoint, wanted);
      for (const option of found?.options ?? []) index.add(option);
      if (found?.options[0]) samples.add(toText(found.options[0].value));
      return found;
    };
    const search = async (wanted: string[]): Promise<void> => {
      const queue = wanted.filter((name) => !searched.has(name));
      const work = async (): Promise<void> => {
        for (let name; (name = queue.pop()) !== undefined;) {
          searched.add(name);
          const found = name.length > MAX_VALUE_LENGTH ? {} : await ask({ search: name });
          if (found && !("hasMore" in found && found.hasMore)) settled.add(name);
        }
      };
      await Promise.all(Array.from({ length: SEARCHES_AT_ONCE }, work)).finally(() => (queue.length = 0));
    };
    const askForIds = async (): Promise<void> => {
      const ids = names.filter(idTest([...samples])).filter((name) => name.length <= MAX_VALUE_LENGTH);
      for (let from = 0; from < ids.length; from += IDS_PER_REQUEST)
        await ask({ ids: ids.slice(from, from + IDS_PER_REQUEST) });
    };
    const partial = { index, isSettled: (name: string) => settled.has(name) || index.hasId(name) };

    if (names.length <= FEW_NAMES && endpoint === this.#field.optionsEndpoint) {
      await search(names);
      if (names.every((name) => settled.has(name) && isKnown(name))) return askForIds().then(() => partial);
    }
    const all = (await ask({}))?.options;
    if (all && all.length !== MAX_WHOLE_REPLY) {
      // A round number may be a page that does not say so. Then a search finds what it lacks.
      const missing = isRound(all) ? names.filter((name) => !isKnown(name)).slice(0, FEW_NAMES) : [];
      await search(missing);
      if (!missing.some(isKnown)) return { index, isSettled: () => true };
    }
    await askForIds();
    await search(names);
    return partial;
  }

  /** Gives nothing where the answer is past a limit. */
  async #ask(optionsEndpoint: string, wanted: Wanted): Promise<FoundOptions | undefined> {
    if (++this.#lookups > MAX_LOOKUPS) return undefined;
    const signal = this.#signal;
    try {
      return await waitingOutLimits(signal, () =>
        askForOptions(this.#view, { ...this.#field, optionsEndpoint }, wanted, signal),
      );
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }
}

const isRound = ({ length }: Option[]): boolean => length >= 10 && length % 5 === 0;
