import { requestJson } from "../../core/http/request.js";
import { resolveEndpoint, withParameters } from "../../core/http/urls.js";
import { labelText } from "../../core/phrases/translate.js";
import { encodeParameters } from "../../core/query/query-string.js";
import type { Option, Query } from "../../core/query/query.js";
import { isRecord, messageOf, toList, toText, valueAt, type Row } from "../../core/values.js";
import { reportMistake } from "../base/mistakes.js";
import type { Engine } from "./engine.js";
import type { Field } from "./fields.js";
import { unexpectedReply } from "./sources/source.js";

/** Keeps the address of a request for labels well within what servers accept. */
const IDS_PER_REQUEST = 100;

const idsIn = (value: unknown): string[] => toList(value).map(toText).filter(Boolean);

export function hasLabels({ labelField, options, optionsEndpoint }: Field): boolean {
  return Boolean(labelField ?? options ?? optionsEndpoint);
}

/** The labels of ids: from a field's options, from rows that have been shown, or from its endpoint. */
export class Labels {
  readonly #engine: Engine;
  /** An id that the endpoint does not know has the label "", so that it is asked for only once. */
  readonly #learnt = new Map<string, Map<string, string>>();
  readonly #listed = new WeakMap<Option[], Map<string, string>>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  of(field: Field, id: unknown, row?: Row): string | undefined {
    return this.given(field, id, row) ?? (this.#learntFor(field).get(toText(id)) || undefined);
  }

  /** The label from the field's options or the row itself, which does not depend on what was loaded before. */
  given(field: Field, id: unknown, row?: Row): string | undefined {
    const listed = field.options && this.#indexOf(field.options).get(toText(id));
    if (listed) return labelText(this.#engine.settings, listed);
    const inRow = field.labelField && valueAt(row, field.labelField);
    if (!Array.isArray(inRow)) return toText(inRow) || undefined;
    return toText(inRow[idsIn(valueAt(row, field.field ?? "")).indexOf(toText(id))]) || undefined;
  }

  /** Drops what endpoints have said, so that a refresh shows a renamed object. */
  forget(): void {
    this.#learnt.clear();
  }

  /** Asks the field's endpoint, and remembers the labels. */
  async fetch(field: Field, parameters: Row, signal?: AbortSignal): Promise<Option[]> {
    const url = withParameters(
      resolveEndpoint(this.#engine.settings, field.optionsEndpoint!),
      encodeParameters(parameters),
    );
    const reply = await requestJson(this.#engine.settings, url, { signal });
    if (!Array.isArray(reply) || !reply.every((option) => isRecord(option) && "value" in option)) {
      throw unexpectedReply(`${field.optionsEndpoint} must answer [{value, label}].`);
    }
    const options = (reply as Option[]).map((option) => ({
      ...option,
      label: toText(option.label ?? option.value),
    }));
    for (const { value, label } of options) this.#learntFor(field).set(toText(value), label);
    return options;
  }

  /** Remembers the labels that rows carry, for chips that outlive those rows. */
  learn(field: Field, rows: readonly Row[]): void {
    const learnt = this.#learntFor(field);
    for (const row of field.labelField ? rows : []) {
      for (const id of idsIn(valueAt(row, field.field ?? ""))) {
        const label = this.given(field, id, row);
        if (label) learnt.set(id, label);
      }
    }
  }

  /** Gets every label that these rows and filters will show. A failure costs labels, never rows. */
  async prepare(rows: readonly Row[], filters: Query["filters"], signal: AbortSignal): Promise<void> {
    const fields = this.#engine.schema.fields.filter(hasLabels);
    const { columns } = this.#engine.schema;
    for (const field of fields) this.learn(field, rows);

    const asked = new Map(
      fields.filter((field) => field.optionsEndpoint).map((field) => [field.field ?? "", field]),
    );
    const requests = [...asked].map(async ([name, field]) => {
      const isShown = columns.length === 0 || columns.some((column) => column.field === name);
      const shown = isShown ? rows.flatMap((row) => idsIn(valueAt(row, name))) : [];
      const learnt = this.#learntFor(field);
      const missing = [...new Set([...idsIn(filters[name]), ...shown])].filter((id) => !learnt.has(id));
      try {
        while (missing.length > 0) {
          const ids = missing.splice(0, IDS_PER_REQUEST);
          await this.fetch(field, { ids }, signal);
          for (const id of ids) if (!learnt.has(id)) learnt.set(id, "");
        }
      } catch (error) {
        if (!signal.aborted) reportMistake(this.#engine.host, `no labels for "${name}": ${messageOf(error)}`);
      }
    });
    await Promise.all(requests);
  }

  #learntFor({ field, optionsEndpoint }: Field): Map<string, string> {
    const key = JSON.stringify([field, optionsEndpoint, this.#engine.settings.locale]);
    if (!this.#learnt.has(key)) this.#learnt.set(key, new Map());
    return this.#learnt.get(key)!;
  }

  #indexOf(options: Option[]): Map<string, string> {
    if (!this.#listed.has(options)) {
      this.#listed.set(options, new Map(options.map(({ value, label }) => [toText(value), label])));
    }
    return this.#listed.get(options)!;
  }
}
