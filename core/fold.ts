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

/** Stands for a character that folds to several or none, or that may join the one before it. */
const ENTANGLED = 0xffff;
let foldedCodes: Uint16Array;

function learnCode(code: number): number {
  const character = String.fromCharCode(code);
  const folded = fold(character);
  const isSimple = folded.length === 1 && !/[\p{M}\p{Cs}\u1160-\u11ff]/u.test(character);
  return (foldedCodes[code] = isSimple ? folded.charCodeAt(0) : ENTANGLED);
}

/** The test `fold(text).includes(wanted)`, made quick by a table: most texts are never copied. */
export function containsFolded(wanted: string): (text: string) => boolean {
  const codes = (foldedCodes ??= new Uint16Array(0x10000));
  const first = wanted.charCodeAt(0);
  const codeAt = (text: string, index: number): number => {
    const code = text.charCodeAt(index);
    return codes[code] || learnCode(code);
  };
  const goesOn = (text: string, start: number): boolean => {
    if (start + wanted.length > text.length) return false;
    for (let index = 1; index < wanted.length; index++)
      if (codeAt(text, start + index) !== wanted.charCodeAt(index)) return false;
    return true;
  };
  return (text) => {
    let isFound = wanted === "";
    for (let index = 0; index < text.length; index++) {
      const code = codeAt(text, index);
      if (code === ENTANGLED) return fold(text).includes(wanted);
      if (code === first) isFound ||= goesOn(text, index);
    }
    return isFound;
  };
}
