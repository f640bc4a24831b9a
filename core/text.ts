/** Letters that read as others, although Unicode does not decompose them. */
const LOOK_ALIKES: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ħ: "h",
  ı: "i",
  ł: "l",
  ς: "σ",
  "‘": "'",
  "’": "'",
  "\u00a0": " ",
};

/** Text without case and accents: what text filters and the search compare. */
export function fold(text: string): string {
  const lowerCase = text.toLowerCase();
  if (/^[ -~]*$/.test(lowerCase)) return lowerCase;
  return lowerCase
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .replace(/[^ -~]/g, (letter) => LOOK_ALIKES[letter] ?? letter);
}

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
