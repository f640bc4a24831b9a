import { filterKey, type Query } from "../../../core/query/query.js";
import type { AnySelect } from "../../sql/expressions.js";
import type { Notes } from "../../sql/notes.js";

const MAX_QUERIES = 100;
/** Milliseconds. A schema that changes sooner makes a statement fail, and the page is then read afresh. */
const MAX_AGE = 60_000;

const isSpelledInFull = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(isSpelledInFull) : value instanceof Date || Object(value) !== value;

/** The notes on a view's latest queries. A process that has none asks the database, so they only save time. */
export class Notebook {
  readonly #kept = new Map<string, { notes: Notes; time: number }>();

  /** A first page always begins new notes. They hold pieces of the scope's SQL, and so serve only the very same scope. */
  open(scope: AnySelect, query: Query, isFurther: boolean): Notes {
    const { sql, parameters } = scope.compile();
    const notes: Notes = { scopeSql: sql };
    if (!isSpelledInFull(parameters)) return notes;
    const values = JSON.stringify(parameters, (_, value: unknown) =>
      Array.isArray(value) ? value : `${typeof value} ${String(value)}`,
    );
    const key = JSON.stringify([sql, values, filterKey(query), query.sort]);
    const kept = this.#kept.get(key);
    if (isFurther && kept && Date.now() - kept.time < MAX_AGE) return kept.notes;
    this.#kept.delete(key);
    this.#kept.set(key, { notes, time: Date.now() });
    if (this.#kept.size > MAX_QUERIES) this.#kept.delete(this.#kept.keys().next().value!);
    return notes;
  }

  clear(): void {
    this.#kept.clear();
  }
}
