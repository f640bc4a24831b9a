import { requestJson } from "../../../core/http/request.js";
import { resolveEndpoint, withParameters } from "../../../core/http/urls.js";
import { encodeParameters } from "../../../core/query/query-string.js";
import type { Option, Query } from "../../../core/query/query.js";
import { isRecord, messageOf, toText, valueAt, type Row } from "../../../core/values.js";
import { reportMistake } from "../../base/mistakes.js";
import type { Engine } from "../engine.js";
import type { Field } from "../fields.js";
import { givenLabel, hasLabels, idsIn } from "../labels.js";
import { unexpectedReply } from "../sources/source.js";

/** Keeps the address of a request for labels well within what servers accept. */
const IDS_PER_REQUEST = 100;
/** Rows wait this many milliseconds for their labels, so that columns do not jump. Later ones are filled in. */
const PATIENCE = 1000;

/** The labels that a view has learnt, from rows that it has shown and from options endpoints. */
export class LabelStore {
  readonly #engine: Engine;
  readonly #learnt = new Map<string, string>();
  /** What need not be asked for: labels that are current, and ids that the endpoint does not know. */
  readonly #fresh = new Set<string>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  get(field: Field, id: string): string | undefined {
    return this.#learnt.get(this.#keyOf(field, id));
  }

  /** Has every label asked for again when it is next needed, so that a refresh shows a renamed object. */
  expire(): void {
    this.#fresh.clear();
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
    for (const { value, label } of options) this.#remember(field, toText(value), label);
    return options;
  }

  /** Remembers the labels that rows carry, for chips that outlive those rows. */
  learn(field: Field, rows: readonly Row[]): void {
    for (const row of field.labelField ? rows : []) {
      for (const id of idsIn(valueAt(row, field.field ?? ""))) {
        const label = givenLabel(this.#engine, field, id, row);
        if (label) this.#remember(field, id, label);
      }
    }
  }

  /** Like `complete`, but does not keep rows waiting for long. */
  async prepare(rows: readonly Row[], filters: Query["filters"], signal: AbortSignal): Promise<void> {
    const arrived = this.complete(rows, filters, signal).then(() => this.#engine.host.requestUpdate());
    await Promise.race([arrived, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
  }

  /** Gets every label that these rows and filters will show. A failure costs labels, never rows. */
  async complete(rows: readonly Row[], filters: Query["filters"], signal: AbortSignal): Promise<void> {
    const fields = this.#engine.schema.fields.filter(hasLabels);
    const { columns } = this.#engine.schema;
    for (const field of fields) this.learn(field, rows);

    const asked = new Map(
      fields.filter((field) => field.optionsEndpoint).map((field) => [field.field ?? "", field]),
    );
    const requests = [...asked].map(async ([name, field]) => {
      const isShown = columns.length === 0 || columns.some((column) => column.field === name);
      const shown = isShown ? rows.flatMap((row) => idsIn(valueAt(row, name))) : [];
      const missing = [...new Set([...idsIn(filters[name]), ...shown])].filter(
        (id) => !this.#fresh.has(this.#keyOf(field, id)),
      );
      try {
        while (missing.length > 0) {
          const ids = missing.splice(0, IDS_PER_REQUEST);
          await this.fetch(field, { ids }, signal);
          for (const id of ids) this.#fresh.add(this.#keyOf(field, id));
        }
      } catch (error) {
        if (!signal.aborted) reportMistake(this.#engine.host, `no labels for "${name}": ${messageOf(error)}`);
      }
    });
    await Promise.all(requests);
  }

  #remember(field: Field, id: string, label: string): void {
    const key = this.#keyOf(field, id);
    this.#learnt.set(key, label);
    this.#fresh.add(key);
  }

  #keyOf({ field, optionsEndpoint }: Field, id: string): string {
    return JSON.stringify([field, optionsEndpoint, id]);
  }
}

export function labelStoreOf(engine: Engine): LabelStore {
  return (engine.loader.labels ??= new LabelStore(engine));
}
