// A change to what `fold` gives is a new version of the prepared columns.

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

/** Signs that people type as the plain one on their keyboard, by that one. */
export const TYPED_AS: Record<string, string> = {
  "'": "‚‛‹›′ʻʼ",
  '"': "“”„‟«»",
  "-": "‐‒–—―−",
  "/": "⁄",
};

/** Signs that decomposing would spoil: it makes a space of the first, and two primes of the second. */
export const SPOILED_SIGNS: Record<string, string> = { "´": "'", "″": '"' };

// PostgreSQL reads these three patterns too.
/** Soft hyphens, characters without width, marks of direction, and variation selectors. */
export const INVISIBLE =
  "[\u034f\u180b-\u180f\ufe00-\ufe0f\u{e0100}-\u{e01ef}\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufeff]";
/** The white space that is left after decomposing. */
export const SPACES = "[ \t\n\v\f\r\u0085\u1680\u2028\u2029]+";
/** Korean letters that stand alone. Invisible characters around each keep them from joining into syllables. */
export const LONE_JAMO = "[\u3131-\u318e\uffa0-\uffdc]";

const invisible = new RegExp(INVISIBLE, "gu");
const spaces = new RegExp(SPACES, "g");
const loneJamo = new RegExp(LONE_JAMO, "g");
const plainSigns = new Map(
  Object.entries(TYPED_AS).flatMap(([plain, signs]) => [...signs].map((sign) => [sign, plain])),
);

export function withoutCaseAndAccents(text: string): string {
  return text
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize("NFC")
    .replace(/[^ -~]/g, (letter) => LOOK_ALIKES[letter] ?? letter);
}

/**
 * What text filters and the search compare: text without case, accents and invisible characters, with single
 * spaces, and with plain letters and signs in place of wide ones, ligatures and typographic ones.
 */
export function fold(text: string): string {
  if (!/[^ -~]| {2}/.test(text)) return text.toLowerCase();
  const decomposed = text
    .replace(/[´″]/g, (sign) => SPOILED_SIGNS[sign]!)
    .replace(loneJamo, "\u200b$&\u200b")
    .normalize("NFKD");
  return withoutCaseAndAccents(decomposed)
    .replace(invisible, "")
    .replace(spaces, " ")
    .replace(/[^ -~]/g, (sign) => plainSigns.get(sign) ?? sign);
}
