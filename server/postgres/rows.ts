import { sql } from "kysely";
import { DAY } from "../../core/time-zone.js";
import type { Row } from "../../core/values.js";
import type { SortTerm } from "../sql/dialect.js";
import { termSql, type AnySelect } from "../sql/expressions.js";
import { orderedBy } from "../sql/selects.js";
import { resultKinds } from "./inspect.js";

/** The name under which a term's key is selected. No plugin changes it. */
export const keyName = (index: number): string => `suitekey${index}`;

export function withKeys(select: AnySelect, terms: SortTerm[]): AnySelect {
  return select.select(terms.map(({ key }, index) => sql`${key}`.as(keyName(index))));
}

/** The same terms, on the columns that `withKeys` selects. */
export function onKeys(terms: SortTerm[]): SortTerm[] {
  return terms.map((term, index) => ({ ...term, key: sql.id(keyName(index)) }));
}

/** What a local clock shows at that time, as if it were UTC. */
function wallTime(date: Date): Date {
  const wall = new Date(0);
  wall.setUTCFullYear(date.getFullYear(), date.getMonth(), date.getDate());
  wall.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds());
  return wall;
}

/** Drivers read a `date` or a `timestamp` in the zone of the process. A date must stay on its day, and a time without a zone is UTC. */
async function undoLocalZone(select: AnySelect, rows: Row[]): Promise<void> {
  const names = Object.keys(rows[0] ?? {}).filter((name) => rows.some((row) => row[name] instanceof Date));
  if (names.length === 0) return;
  const kinds = await resultKinds(select, names);
  for (const [index, name] of names.entries()) {
    for (const row of rows) {
      const value = row[name];
      if (!(value instanceof Date)) continue;
      if (kinds[index] === "timestamp") row[name] = wallTime(value);
      // Some drivers give a date as midnight in UTC.
      if (kinds[index] === "date")
        row[name] = (+value % DAY ? wallTime(value) : value).toJSON()?.split("T")[0];
    }
  }
}

export async function fetchRows(select: AnySelect, terms: SortTerm[] = []): Promise<Row[]> {
  // DISTINCT can be ordered only by what it selects.
  const isDistinct = select.toOperationNode().frontModifiers?.some(({ modifier }) => modifier === "Distinct");
  const sorted = isDistinct
    ? orderedBy(withKeys(select, terms), onKeys(terms).map(termSql))
    : orderedBy(select, terms.map(termSql));
  const rows = await sorted.execute();
  if (isDistinct) for (const row of rows) for (const index of terms.keys()) delete row[keyName(index)];
  await undoLocalZone(select, rows);
  return rows;
}
