const SLOTS = 7;

/** The numbers that a pager offers, with `undefined` for a gap. There are always as many, so that it does not jump. */
export function pageNumbers(page: number, pages: number): (number | undefined)[] {
  const run = (first: number, length: number): number[] =>
    Array.from({ length }, (_, index) => first + index);
  if (pages <= SLOTS) return run(1, pages);
  if (page <= 4) return [...run(1, 5), undefined, pages];
  if (page > pages - 4) return [1, undefined, ...run(pages - 4, 5)];
  return [1, undefined, ...run(page - 1, 3), undefined, pages];
}
