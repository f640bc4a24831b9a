// What a dialect knows of one column, and how rows are ordered by it.
import type { Condition } from "../../core/query/conditions.js";
import type { SortKey } from "../../core/query/query.js";
import type { ValueType } from "../../core/query/sort-rows.js";
import type { TimeUnit } from "../../core/time.js";
import type { Sql } from "./expressions.js";
import type { Measures } from "./measures.js";

export type SortType = ValueType | "raw";

/** Where a value is, and how to order it. */
export interface ResolvedColumn {
  column: string | Sql;
  type: SortType;
  prepared: boolean;
  /** What its Unix times count. */
  timeUnit?: TimeUnit;
  /** Whether its times are calendar days: of text the day as written, and otherwise that of UTC. */
  isDay?: boolean;
  /** Whether the numbers in its text are ordered by their value. */
  isNatural?: boolean;
  /** Set where rows are ordered by it, and no text is looked for in it. That saves asking for a prepared column's version. */
  isOnlySorted?: boolean;
}

/** One term of ORDER BY. */
export interface SortTerm {
  key: Sql;
  order: SortKey["order"];
  /** Set where the place of NULLs does not matter. Otherwise they go last. */
  anyNulls?: boolean;
  /** A column that an index may hold, and that has the same order wherever `key` is not NULL. */
  indexed?: Sql;
  /** Unset where a cursor cannot hold the key's value. */
  carrier?: Carrier;
}

export interface Column {
  value: Sql;
  /** Puts `value` into a cursor. */
  carrier?: Carrier;
  /** The twin of `toText`. */
  text(): Sql;
  /** The twin of `fold`. */
  folded(): Sql;
  /** The twin of `core/query/matchers.ts`. Values are bound, never spliced in. */
  matches(condition: Condition): Sql;
  startsWith(folded: string): Sql;
  /** Holds where its text is a JSON list with one of these ids, as a string or as a number. */
  listsOneOf(ids: string[]): Sql;
  /** The twin of `isBlank`. It is never NULL. */
  isBlank(): Sql;
  measures(): Measures;
  /** The twin of `core/query/sort-rows.ts`. */
  sortTerms(order: SortKey["order"]): SortTerm[];
}

/** Takes the value of a sort key out of the database as text, and back in, without any change. */
export interface Carrier {
  /** Tells the carriers of a dialect apart. */
  name: string;
  /** It is NULL for NULL. */
  selected(key: Sql): Sql;
  /** Gives nothing for a value that would not come back as it was. */
  toText(selected: unknown): string | undefined;
  /** Gives nothing for a text that `toText` cannot have made. */
  bound(text: string): Sql | undefined;
}
