const ARABIC_OR_WIDE = /[\u061c\u0660-\u066c\u06f0-\u06f9\u200e\u200f\uff01-\uff5e]/g;

/**
 * A number or date as Arabic, Persian, Japanese and Chinese keyboards type it, in ASCII digits and without marks of
 * direction. The Arabic thousands sign becomes an apostrophe, which no locale takes for its decimal sign.
 */
export function withPlainDigits(text: string, decimalSign = "."): string {
  return text.replace(ARABIC_OR_WIDE, (character) => {
    // Both sets of Arabic digits start at a multiple of 16.
    if (/[\u0660-\u0669\u06f0-\u06f9]/.test(character)) return String(character.charCodeAt(0) % 16);
    if (/\p{Cf}/u.test(character)) return "";
    return { "\u066a": "%", "\u066b": decimalSign, "\u066c": "'" }[character] ?? character.normalize("NFKC");
  });
}
