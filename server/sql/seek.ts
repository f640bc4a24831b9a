// Reads the rows that follow a known one, from an index and without skipping any.
import { sql } from "kysely";
import type { Row } from "../../core/values.js";
import type { SortTerm } from "./column.js";
import type { AnySelect, Sql } from "./expressions.js";
import type { Notes } from "./notes.js";
import { narrowed } from "./selects.js";

/** The `toText` for a value that is selected as text with an `x` in front, which keeps plugins from parsing it. */
export const afterMark = (selected: unknown): string | undefined =>
  typeof selected === "string" && selected.startsWith("x") ? selected.slice(1) : undefined;

/** A row's place in an order. */
export interface Anchor {
  /** One for each term. That of the last is never NULL. */
  values: (Sql | null)[];
  /** In how many of the first terms it equals many rows before it. Any number gives the same rows, if less quickly. */
  tied: number;
}

export interface SeekRequest {
  select: AnySelect;
  /** With those of the key, so that no two rows are equal in all. */
  terms: SortTerm[];
  anchor: Anchor;
  limit: number;
  /** Whether a filter leaves so few rows that an index is not worth walking. */
  isFew: boolean;
  notes: Notes;
}

const beyond = ({ order }: SortTerm, orEqual = ""): Sql => sql.raw((order === "ASC" ? ">" : "<") + orEqual);

/** Holds for the rows after the anchor, among those that equal it in the terms before `from`. */
export function followsSql(terms: SortTerm[], anchor: Anchor, from = 0): Sql {
  const [term, value] = [terms[from]!, anchor.values[from]];
  const { key } = term;
  const later = from + 1 < terms.length && followsSql(terms, anchor, from + 1);
  if (!value) return sql`(${key} IS NULL AND ${later})`;
  const ways = [
    sql`${key} ${beyond(term)} ${value}`,
    !term.anyNulls && sql`${key} IS NULL`,
    later && sql`${key} = ${value} AND ${later}`,
  ];
  return sql`(${sql.join(ways.filter(Boolean), sql` OR `)})`;
}

/** Rows that lie side by side in an index. They equal the anchor in the terms before `at`. */
interface Stretch {
  at: number;
  conditions: Sql[];
  /** Whether they are those without a value in the term at `at`. */
  isBlank?: boolean;
}

/**
 * The rows after the anchor, in their order: first its nearest equals, and blanks after the other values. One condition
 * with OR would say the same, but a database would read the index from its start for that.
 */
function* stretchesAfter(terms: SortTerm[], anchor: Anchor): Generator<Stretch> {
  const { values, tied } = anchor;
  const start = values.findIndex((value, at) => value && at >= Math.min(tied, terms.length - 1));
  for (let at = start; at >= 0; at--) {
    const [term, value] = [terms[at]!, values[at]];
    if (!value) continue;
    const { key, indexed = key } = term;
    const past = sql`${indexed} ${beyond(term)} ${value}`;
    const conditions =
      at === start && at + 1 < terms.length
        ? [
            sql`${indexed} ${beyond(term, "=")} ${value}`,
            sql`${past} OR ${followsSql(terms, anchor, at + 1)}`,
          ]
        : [past];
    yield { at, conditions: indexed === key ? conditions : [...conditions, sql`${key} IS NOT NULL`] };
    if (!term.anyNulls) yield { at, conditions: [], isBlank: true };
  }
}

/** How a database has to be asked, if it is to read a stretch from an index. */
interface SeekStyle {
  equals?(key: Sql, value: Sql): Sql;
  isBlank?(term: SortTerm): Sql;
  /** A term for ORDER BY, if any, where all rows of a stretch are blank in it, equal, or beyond the anchor. */
  sorted(term: SortTerm, rows: "blank" | "equal" | "beyond"): SortTerm | [];
  read(select: AnySelect, terms: SortTerm[], notes: Notes): Promise<Row[]>;
}

export async function seek(
  { select, terms, anchor, limit, notes }: SeekRequest,
  style: SeekStyle,
): Promise<Row[]> {
  const { values } = anchor;
  const rows: Row[] = [];
  for (const { at, conditions, isBlank } of stretchesAfter(terms, anchor)) {
    const equals = terms.slice(0, isBlank ? at + 1 : at).map((term, place) => {
      const { key, indexed = key } = term;
      const value = place < at && values[place];
      if (!value) return style.isBlank?.(term) ?? sql`${key} IS NULL`;
      return style.equals?.(indexed, value) ?? sql`${indexed} = ${value}`;
    });
    const order = terms.flatMap((term, place) => {
      if (place < at) return style.sorted(term, values[place] ? "equal" : "blank");
      return place > at ? term : style.sorted(term, isBlank ? "blank" : "beyond");
    });
    const stretch = narrowed(select, [...equals, ...conditions]).limit(limit - rows.length);
    rows.push(...(await style.read(stretch, order, notes)));
    if (rows.length >= limit) break;
  }
  return rows;
}
