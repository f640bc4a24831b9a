import { labelText } from "../../../core/phrases/translate.js";
import { parseCondition } from "../../../core/query/conditions.js";
import { matcherFor } from "../../../core/query/matchers.js";
import { withDescendants } from "../../../core/query/option-tree.js";
import { QueryError, type FilterValue, type Page, type Query } from "../../../core/query/query.js";
import { inferType, sortRows, type ValueType } from "../../../core/query/sort-rows.js";
import { fold } from "../../../core/text.js";
import { toList, toText, valueAt, type Row } from "../../../core/values.js";
import type { Engine } from "../engine.js";
import { rendererNames, type Column } from "../fields.js";
import { hasLabels } from "../labels.js";
import { builtInType, customFilterOf, type Schema } from "../schema.js";
import type { PageSource } from "./source.js";

type RowTest = (row: Row) => boolean;

const usesRenderer = (column: Column, name: string): boolean => rendererNames(column.renderer).includes(name);

/** Sorts, filters and pages rows in the browser. The given array is never changed. */
export class LocalSource implements PageSource {
  readonly allRows: readonly Row[];
  readonly #engine: Engine;
  #basis?: [Schema, unknown];
  /** The last result, so that turning pages costs nothing. */
  #matching?: { key: string; rows: readonly Row[] };
  #searchTexts?: string[];

  constructor(engine: Engine, rows: readonly Row[]) {
    this.#engine = engine;
    this.allRows = rows;
  }

  async load(query: Query, signal: AbortSignal): Promise<Page> {
    const { schema, settings } = this.#engine;
    if (this.#basis?.[0] !== schema || this.#basis[1] !== settings)
      this.#matching = this.#searchTexts = undefined;
    this.#basis = [schema, settings];

    const { page, pageSize, search, sort, filters } = query;
    const key = JSON.stringify([search, sort, filters]);
    if (this.#matching?.key !== key) {
      const tests = await Promise.all(
        Object.entries(filters).map(([id, value]) => this.#testFor(id, value, signal)),
      );
      signal.throwIfAborted();
      const matching = this.#search(search).filter((row) => tests.every((test) => test(row)));
      const keys = sort.map((sortKey) => ({ ...sortKey, type: this.#typeOf(sortKey.field) }));
      this.#matching = { key, rows: sortRows(matching, keys, settings.locale) };
    }
    const { rows } = this.#matching;
    return { rows: rows.slice((page - 1) * pageSize, page * pageSize), total: rows.length };
  }

  async #testFor(id: string, value: FilterValue, signal: AbortSignal): Promise<RowTest> {
    const { schema, settings, labels } = this.#engine;
    const filter = schema.filters.get(id);
    if (!filter) throw new QueryError(`filters[${id}]`, "is not a filter of this view");

    const type = builtInType(filter);
    if (!type) {
      const custom = customFilterOf(filter);
      if (!custom?.matches)
        throw new QueryError(`filters[${id}]`, "needs matches() to filter rows in the browser");
      return (row) => custom.matches!(valueAt(row, id), value, row);
    }

    const condition = parseCondition(type, value, settings.timeZone);
    if (condition.kind === "oneOf" && filter.descendants) {
      const options = filter.optionsEndpoint
        ? await labels.fetch(filter, {}, signal)
        : (filter.options ?? []);
      condition.values = withDescendants(condition.values, options);
    }
    const matches = matcherFor(condition, settings);
    const test: RowTest = (row) => matches(valueAt(row, id));
    // A chip needs its label also when the other filters leave no row that carries it.
    if (filter.labelField) labels.learn(filter, this.allRows.filter(test));
    return test;
  }

  #search(search: string): readonly Row[] {
    if (!search) return this.allRows;
    const texts = (this.#searchTexts ??= this.#foldRows());
    const wanted = fold(search);
    return this.allRows.filter((_, index) => texts[index]!.includes(wanted));
  }

  /** For each row, what its columns say, with labels in place of ids. Timestamps would match by accident. */
  #foldRows(): string[] {
    const { schema, settings, labels, layout } = this.#engine;
    const readers = layout.searchedFields(schema).flatMap((column: Column) => {
      const { field } = column;
      if (!field || usesRenderer(column, "time")) return [];
      const isPhrase = usesRenderer(column, "phrase");
      const textOf = (value: unknown, row: Row): string => {
        if (isPhrase) return labelText(settings, toText(value));
        if (!hasLabels(column)) return toText(value);
        const ids = toList(value);
        return ids.map((id) => labels.given(column, id, row) ?? toText(id)).join(", ");
      };
      return (row: Row) => textOf(valueAt(row, field), row);
    });
    // No search text holds a null character, so no match spans two columns.
    return this.allRows.map((row) => fold(readers.map((read) => read(row)).join("\0")));
  }

  #typeOf(field: string): ValueType {
    const { columns, filters } = this.#engine.schema;
    const own = columns.filter((column) => column.field === field);
    const filterType = filters.get(field)?.type;
    if (filterType === "time" || own.some((column) => usesRenderer(column, "time"))) return "time";
    const isNumber = own.some((column) =>
      ["number", "currency", "filesize"].some((name) => usesRenderer(column, name)),
    );
    return isNumber || filterType === "numeric" ? "number" : inferType(this.allRows, field);
  }
}
