// The wide table. Its columns hold text and numbers in turn.
export const ROW_COUNT = 20_000;
export const COLUMNS = Array.from({ length: 200 }, (_, index) => ({
  field: `c${index}`,
  label: `Column ${index}`,
  isNumber: index % 2 === 1,
}));
/** In pixels. Ours sizes its columns by their content, and comes to about this. */
export const WIDTH = 120;

/** Always the same rows, as a server would send them. */
export function makeRows(names) {
  let seed = 1;
  const below = (bound) => (seed = (seed * 48271) % 2147483647) % bound;
  const rows = Array.from({ length: ROW_COUNT }, (_, index) => {
    const cells = COLUMNS.map(({ field, isNumber }) => {
      const value = isNumber ? below(1e6) : names[below(names.length)];
      return `"${field}":${JSON.stringify(value)}`;
    });
    return `{"id":${index + 1},${cells.join()}}`;
  });
  return JSON.parse(`[${rows.join()}]`);
}
