// Makes a cursor of the values by which a row is sorted, and finds that place in the order again.
import { sql } from "kysely";
import { fold } from "../../../core/fold.js";
import { filterKey, type Query } from "../../../core/query/query.js";
import type { Row } from "../../../core/values.js";
import type { Context } from "../../context.js";
import type { SortTerm } from "../../sql/dialect.js";
import { carriedName, isCarried, type AnySelect } from "../../sql/expressions.js";
import { looseName } from "../../sql/names.js";
import { withOnly } from "../../sql/row-keys.js";
import type { Anchor } from "../../sql/seek.js";
import { combinesRows } from "../../sql/selects.js";
import type { Plan } from "../plan.js";
import type { ViewDefinition } from "../view-definition.js";
import { badCursor, readCursor, writeCursor } from "./cursor-text.js";
import { followsClock } from "./follows-clock.js";
import { isShadowed, sentKeyOf } from "./sent-keys.js";

type View = ViewDefinition<unknown, unknown>;

const BRANCH_PARAMETERS = ["groupBy", "group", "timeZone", "parent", "roots"].map((name) => `view[${name}]`);

/** The names under which rows have to hold the sorted values, or `false` if a cursor would be inexact or give any away. */
function sentKeysOf(view: View, { scope, terms, sorted }: Plan): string[] | false {
  const { orderBy, having } = scope.toOperationNode();
  if ((orderBy && terms.length === 0) || having || combinesRows(scope)) return false;
  if (sorted.some(({ source, column }) => isShadowed(scope, source, column))) return false;
  const values = sorted.map(({ column }) => column.value);
  if (followsClock(scope, values)) return false;
  if (view.options.cursorSecret) return [];
  const keys = sorted.map(({ source, column }) => sentKeyOf(scope, source, column));
  return !view.mayHide && keys.every((key) => key !== undefined) && keys;
}

/** The same only for the same rows in the same order. Who asks is no part of it, since a cursor only narrows their rows. */
function subjectOf(view: View, plan: Plan, terms: SortTerm[], query: Query, { request }: Context): string {
  const params = new URL(request.url).searchParams;
  const declared = Object.keys(view.options.parameters ?? {}).flatMap((name) => [name, `${name}[]`]);
  return JSON.stringify([
    (plan.notes.scopeSql ??= plan.scope.compile().sql),
    filterKey(query),
    query.sort,
    [...declared, ...BRANCH_PARAMETERS].map((name) => params.getAll(name)),
    plan.sorted.map(({ source, ranks }) => [source, ranks]),
    terms.map(({ carrier }) => carrier!.name),
  ]);
}

export class Keyset {
  /** Those of the sort, and then those of the key. */
  readonly terms: SortTerm[];
  readonly #view: View;
  readonly #sentKeys: string[];
  readonly #subject: string;

  /** Gives nothing where the pages of this query have to go by offset. */
  static of(view: View, plan: Plan, query: Query, context: Context): Keyset | undefined {
    const ids = plan.key.map(({ value, carrier }): SortTerm => ({
      key: value,
      order: "ASC",
      anyNulls: true,
      carrier,
    }));
    // An id is never NULL, which lets its own index serve a sort by it.
    const isId = ({ key }: SortTerm): boolean => ids.some((id) => id.key === key);
    const terms = [...plan.terms.map((term) => (isId(term) ? { ...term, anyNulls: true } : term)), ...ids];
    const sentKeys =
      terms.every(({ carrier }) => carrier) && (plan.notes.sentKeys ??= sentKeysOf(view, plan));
    return sentKeys
      ? new Keyset(view, terms, sentKeys, subjectOf(view, plan, terms, query, context))
      : undefined;
  }

  private constructor(view: View, terms: SortTerm[], sentKeys: string[], subject: string) {
    this.#view = view;
    this.terms = terms;
    this.#sentKeys = sentKeys;
    this.#subject = subject;
  }

  /** The values are read with their row, which may have changed by the next statement. */
  withValues(select: AnySelect): AnySelect {
    return select.select(
      this.terms.map(({ key, carrier }, at) => sql`${carrier!.selected(key)}`.as(carriedName(at))),
    );
  }

  withoutValues(rows: Row[]): Row[] {
    return withOnly(
      rows,
      Object.keys(rows[0] ?? {}).filter((key) => !isCarried(key)),
    );
  }

  anchorOf(cursor: string): Anchor {
    const { tied, values } = readCursor(cursor, this.#subject, this.#view.options.cursorSecret);
    if (values.length !== this.terms.length || values.at(-1) === null) throw badCursor();
    const bound = values.map((text, at) => (text === null ? null : this.terms[at]!.carrier!.bound(text)));
    if (!bound.every((value) => value !== undefined)) throw badCursor();
    return { tied, values: bound };
  }

  /** Whether a row holds what the query selects. A plugin of Kysely may take values out. */
  isWhole(row: Row): boolean {
    const keys = Object.keys(row).map(looseName);
    return this.#sentKeys.every((key) => keys.includes(key));
  }

  /** The cursor for the rows after `last`, if that leads to `next` for certain. `first` begins the page. */
  cursorAfter(first: Row, last: Row, next: Row): string | undefined {
    const { key, options } = this.#view;
    // A join may give an id twice, and a collation may take "abc" for "ABC".
    const [id, nextId] = [last, next].map((row) => fold(key.idOf(row)).trim());
    if (id === nextId || !this.isWhole(last)) return undefined;
    const values = this.#valuesOf(last);
    if (!values.every((value) => value !== undefined) || values.slice(-key.columns.length).includes(null))
      return undefined;
    const tied = Math.max(
      0,
      this.#valuesOf(first).findIndex((value, at) => value !== values[at]),
    );
    return writeCursor({ tied, values }, this.#subject, options.cursorSecret);
  }

  #valuesOf(row: Row): (string | null | undefined)[] {
    return this.terms.map(({ carrier }, at) => {
      const selected = row[carriedName(at)];
      const text = selected === null ? null : carrier!.toText(selected);
      return text?.includes("\0") ? undefined : text;
    });
  }
}
