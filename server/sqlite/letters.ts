import { fold, withoutCaseAndAccents } from "../../core/fold.js";

/** Characters that are their own sort weight. Most text has no others, and needs no look-up. */
export const PLAIN = " 0123456789abcdefghijklmnopqrstuvwxyz";

/** Sorts after any character of a text, so `a` + AFTER lies between every `a…` and `b`. */
const AFTER = "\uffff";
const BEFORE_ALL = "\u0002";

/** Latin, Greek, Cyrillic and Armenian, with punctuation. Other scripts sort by code point, after these. */
const SORTED_RANGES = [
  [0x3, 0x58f],
  [0x1e00, 0x214f],
] as const;

/** All that `fold` may change, but for printable ASCII. The gaps are mostly Chinese and Korean. */
const FOLDED_RANGES = [
  [0x1, 0x1f],
  [0x80, 0x33ff],
  [0xa640, 0xabff],
  [0xf900, 0x1fbff],
  [0x2f800, 0x2fa1f],
  [0xe0100, 0xe01ef],
] as const;

/** The marks that make ガ of カ, and パ of ハ. */
export const VOICING_MARKS = ["\u3099", "\u309a"] as const;

/** What to put for a character, by character. One that is missing stands for itself. */
export type LetterMap = Map<string, string>;

interface Weights {
  /** Compared first: the letters without accents and case. */
  base: LetterMap;
  /** Compared where the bases tie. */
  accented: LetterMap;
}

function characters(from: number, to: number): string[] {
  return Array.from({ length: to - from + 1 }, (_, index) => String.fromCodePoint(from + index));
}

const rankCharacter = (rank: number): string => String.fromCharCode(0x100 + rank);

/** Sorts, and gathers those that compare equal. */
function groupsOf(letters: string[], collator: Intl.Collator): string[][] {
  const groups: string[][] = [];
  for (const letter of letters.toSorted((a, b) => collator.compare(a, b))) {
    const last = groups.at(-1);
    if (last && collator.compare(last[0]!, letter) === 0) last.push(letter);
    else groups.push([letter]);
  }
  return groups;
}

let folded: LetterMap | undefined;

/** `fold`, letter by letter. */
export function foldedLetters(): LetterMap {
  folded ??= new Map(
    FOLDED_RANGES.flatMap(([from, to]) => characters(from, to))
      .map((letter) => [letter, fold(letter)] as const)
      .filter(([letter, result]) => letter !== result),
  );
  return folded;
}

/** Each kana that has a voicing mark: first as its two parts, and then as one character. */
export const VOICED_KANA = characters(0x3041, 0x30fe)
  .filter((kana) => kana.normalize("NFD") !== kana)
  .map((kana) => kana.normalize("NFD") + kana)
  .join("");

function computeWeights(locale: string): Weights {
  const byBase = new Intl.Collator(locale, { sensitivity: "base" });
  const byAccent = new Intl.Collator(locale, { sensitivity: "accent" });
  const letters = SORTED_RANGES.flatMap(([from, to]) => characters(from, to));
  const base: LetterMap = new Map();
  const accented: LetterMap = new Map();

  let lastPlain = BEFORE_ALL;
  for (const [rank, group] of groupsOf(letters, byBase).entries()) {
    const plain = group.find((letter) => PLAIN.includes(letter));
    const isIgnored = byBase.compare(group[0]!, "") === 0;
    lastPlain = plain ?? lastPlain;
    const weight = isIgnored ? "" : (plain ?? lastPlain + AFTER + rankCharacter(rank));
    for (const [accentRank, variants] of groupsOf(group, byAccent).entries()) {
      for (const letter of variants) {
        base.set(letter, weight);
        accented.set(letter, accentRank > 0 ? weight + AFTER + rankCharacter(accentRank) : weight);
      }
    }
  }

  // ß and æ sort as two letters, with a mark on the first that outweighs any accent.
  for (const letter of letters) {
    const spelling = withoutCaseAndAccents(letter.normalize("NFKD"));
    if (spelling.length < 2 || byBase.compare(letter, spelling) !== 0) continue;
    const [first, ...rest] = [...spelling].map((part) => base.get(part) ?? part);
    const mark = byAccent.compare(letter, spelling) === 0 ? "" : AFTER + AFTER;
    base.set(letter, first! + rest.join(""));
    accented.set(letter, first! + mark + rest.join(""));
  }
  return { base, accented };
}

const weightsByLocale = new Map<string, Weights>();

/** Weights, taken from `Intl.Collator`, under which comparing bytes gives the locale's order. */
export function sortWeights(locale: string): Weights {
  if (!weightsByLocale.has(locale)) weightsByLocale.set(locale, computeWeights(locale));
  return weightsByLocale.get(locale)!;
}
