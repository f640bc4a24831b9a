/** Letters that read as others, although Unicode does not decompose them. */
export const LOOK_ALIKES: Record<string, string> = {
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
