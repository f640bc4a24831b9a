export const DEFAULT_TRUNCATE_LENGTH = 80;

/** At most `length` characters, the ellipsis included, cut at a word boundary where there is one. */
export function truncate(text: string, length: number): string {
  if (text.length <= length) return text;
  const characters: string[] = [];
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (characters.push(segment) > length) break;
  }
  if (characters.length <= length) return text;
  const boundary = characters.slice(0, length).findLastIndex((character) => /\s/.test(character));
  const kept = characters.slice(0, boundary > 0 ? boundary : length - 1);
  return `${kept.join("").trimEnd()}…`;
}
