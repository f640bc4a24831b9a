// Finds the rows that meet some criteria, among earlier matches where those must hold them all.
import type { Row } from "../../../../core/values.js";
import { inRanges } from "../../slices.js";

/** `index` is the row's place among all rows, where that is known. */
export type RowTest = (row: Row, index?: number) => boolean;

export interface Criterion {
  passes: RowTest;
  /** Criteria with the same subject differ only in their `text`. One without a subject is like no other. */
  subject?: string;
  /** What a row has to contain. */
  text?: string;
}

export interface Matches {
  criteria: Criterion[];
  /** The ascending indexes of the matching rows. Unset where there are no criteria, and so all rows match. */
  indexes?: Uint32Array;
}

/** Whether each row that meets `strict` meets `lax` too, as "sant" does for "san". */
function implies(strict: Criterion, lax: Criterion): boolean {
  return (
    lax.subject !== undefined &&
    strict.subject === lax.subject &&
    (strict.text ?? "").includes(lax.text ?? "")
  );
}

/** Which rows have to be looked at, and what is not yet known of them. */
export function planSearch(
  criteria: Criterion[],
  earlier?: Matches,
): { candidates?: Uint32Array; passes: RowTest } {
  const isNarrower = earlier?.criteria.every((lax) => criteria.some((strict) => implies(strict, lax)));
  const met = isNarrower ? earlier!.criteria : [];
  const [first = () => true, ...others] = criteria
    .filter((lax) => !met.some((strict) => implies(strict, lax)))
    .map(({ passes }) => passes);
  return {
    candidates: isNarrower ? earlier!.indexes : undefined,
    passes: others.reduce((before, test) => (row, index) => before(row, index) && test(row, index), first),
  };
}

/** The indexes of the rows that pass, of all rows or of the `candidates`. */
export async function findMatches(
  rows: readonly Row[],
  candidates: Uint32Array | undefined,
  passes: RowTest,
  signal: AbortSignal,
): Promise<Uint32Array> {
  const found = new Uint32Array((candidates ?? rows).length);
  let count = 0;
  const scan = (from: number, to: number): void => {
    for (let place = from; place < to; place++) {
      const index = candidates ? candidates[place]! : place;
      if (passes(rows[index]!, index)) found[count++] = index;
    }
  };
  await inRanges(found.length, scan, signal);
  return found.slice(0, count);
}

export function rowsAt(rows: readonly Row[], indexes: Uint32Array): Row[] {
  const picked = new Array<Row>(indexes.length);
  for (let place = 0; place < indexes.length; place++) picked[place] = rows[indexes[place]!]!;
  return picked;
}
