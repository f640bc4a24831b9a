// Numbers that order texts by their first letters, as a collator would at a fraction of its cost.
import { codeAt } from "../char-codes.js";
import { intl } from "../intl.js";

/** Languages in which no two Latin letters sort as one, as Czech "ch" and Danish "aa" do. */
const LETTER_BY_LETTER = /^(?:ar|de|en|es|fi|fr|id|it|ja|nl|pl|pt|ro|ru|sv|tr|uk|zh)(?:-[A-Z]{2})?$/;
const KEY_LENGTH = 5;
/** More than ASCII has ranks, and small enough that a key fits into 31 bits. */
const BASE = 72;
const UNRANKED = 0xff;
const PRINTABLE_ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(0x20 + index));

/** Of two texts with different keys, that with the lower one comes first. A key of 0 says nothing. */
type LetterKey = (text: string) => number;

const makers = new Map<string, LetterKey>();

function keyMaker(locale: string): LetterKey {
  const { compare } = intl(Intl.Collator, locale, { sensitivity: "base" }) as {
    compare: (a: string, b: string) => number;
  };
  const alphabet = PRINTABLE_ASCII.toSorted(compare).filter(
    (letter, index, sorted) => index === 0 || compare(letter, sorted[index - 1]!) !== 0,
  );
  const ranks = new Uint8Array(0x10000);
  /** "é" has the rank of "e". A letter of its own has none, nor has a mark, which may change the letter before it. */
  function learn(code: number): number {
    const letter = String.fromCharCode(code);
    let [low, high] = [0, alphabet.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(alphabet[middle]!, letter) < 0) low = middle + 1;
      else high = middle;
    }
    return (ranks[code] = compare(alphabet[low]!, letter) === 0 ? low + 1 : UNRANKED);
  }

  return (text) => {
    const { length } = `${text}`;
    let key = 0;
    for (let place = 0; place <= KEY_LENGTH; place++) {
      let rank = 0;
      if (place < length) {
        const code = codeAt(text, place);
        rank = ranks[code]! || learn(code);
        if (rank === UNRANKED) return 0;
      }
      if (place < KEY_LENGTH) key = key * BASE + rank;
    }
    return key;
  };
}

/** `undefined` for a collation that cannot be told letter by letter. */
export function letterKeysFor(collator: Intl.Collator): LetterKey | undefined {
  const { locale, numeric, collation } = collator.resolvedOptions();
  if (numeric || collation !== "default" || !LETTER_BY_LETTER.test(locale)) return undefined;
  if (!makers.has(locale)) makers.set(locale, keyMaker(locale));
  return makers.get(locale);
}
