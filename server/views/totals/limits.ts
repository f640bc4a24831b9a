import { QueryError } from "../../../core/query/query.js";

/** Items in `view[summary]`, and fields in `view[facets]`. */
export const MAX_SUMMARIES = 250;
export const MAX_FACETS = 20;
/** The different stored values on one level of groups. Times count by their days. */
export const MAX_GROUPS = 50_000;
/** The choices of one facet. */
export const MAX_CHOICES = 5000;
/** The rows of a tree that have children. */
export const MAX_PARENTS = 100_000;
/** The different numbers in one column that the database cannot add exactly, and that are added here. */
export const MAX_ODD_NUMBERS = 500_000;
/** The rows that are put through `mapRows`, to learn what it hides. */
export const MAX_MAPPED_ROWS = 20_000;

export function tooMany(param: string, limit: number, things: string): never {
  throw new QueryError(param, `meets more than ${limit} ${things}`);
}
