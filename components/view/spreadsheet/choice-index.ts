import { fold } from "../../../core/fold.js";
import { toText } from "../../../core/values.js";

export interface Choice {
  value: unknown;
  label: string;
}

/** The choices that a text may mean, by their ids. */
export interface Fit {
  choices: Map<string, Choice>;
  isExact: boolean;
}

type Table = Map<string, Choice[]>;

const looseKey = (text: string): string => fold(text).trim().replace(/ ?, ?/g, ",");

function file(table: Table, key: string, choice: Choice): void {
  const filed = table.get(key);
  if (filed) filed.push(choice);
  else table.set(key, [choice]);
}

/** Finds choices by their label or their id. */
export class ChoiceIndex {
  readonly #labels: Table = new Map();
  readonly #looseLabels: Table = new Map();
  readonly #ids: Table = new Map();
  readonly #looseIds: Table = new Map();
  /** The most commas in one label or id. */
  commas = 0;

  constructor(choices: Iterable<Choice> = []) {
    for (const choice of choices) this.add(choice);
  }

  add(choice: Choice): void {
    const [id, label] = [toText(choice.value), choice.label.trim()];
    if (this.#ids.get(id)?.some((known) => known.label === choice.label)) return;
    file(this.#labels, label, choice);
    file(this.#looseLabels, looseKey(label), choice);
    file(this.#ids, id, choice);
    file(this.#looseIds, looseKey(id), choice);
    this.commas = Math.max(this.commas, label.split(",").length - 1, id.split(",").length - 1);
  }

  hasId(id: string): boolean {
    return this.#ids.has(id);
  }

  /** Exact labels hide those that differ in case, spaces or accents. An id stands beside either. */
  static fit(indexes: ChoiceIndex[], text: string): Fit {
    const exact = indexes.flatMap((index) => index.#labels.get(text) ?? []);
    const ids = indexes.flatMap((index) => index.#ids.get(text) ?? []);
    const key = exact.length > 0 ? "" : looseKey(text);
    const labels = key ? indexes.flatMap((index) => index.#looseLabels.get(key) ?? []) : exact;
    const named = labels.concat(ids);
    const found = named.length > 0 ? named : indexes.flatMap((index) => index.#looseIds.get(key) ?? []);
    return {
      choices: new Map(found.map((choice) => [toText(choice.value), choice])),
      isExact: exact.length + ids.length > 0,
    };
  }
}
