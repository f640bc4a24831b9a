// The test `fold(text).includes(wanted)`, made quick: most texts are read once, and never copied.
import { codeAt } from "./char-codes.js";
import { fold } from "./fold.js";

// A character's mask has a bit for each place at which it stands in the wanted text, and these three above them.
const MAX_LENGTH = 27;
const LEARNT = 1 << MAX_LENGTH;
const SPACE = LEARNT << 1;
/** It folds to several characters or to none, or may join the one before it. */
const ENTANGLED = LEARNT << 2;

/** Masks are kept for the alphabets up to Arabic. Texts in the other scripts are short, or have few such characters. */
const KEPT_MASKS = 0x800;
const NOT_SIMPLE = 0xffff;

/** What each character that has been met folds to. */
let foldedCodes: Uint16Array;

function learnCode(code: number): number {
  const character = String.fromCharCode(code);
  const folded = fold(character);
  const isSimple = folded.length === 1 && !/[\p{M}\p{Cs}\u1160-\u11ff]/u.test(character + folded);
  return (foldedCodes[code] = isSimple ? codeAt(folded, 0) : NOT_SIMPLE);
}

function maskOf(code: number, wanted: string): number {
  const folded = foldedCodes[code]! || learnCode(code);
  if (folded === NOT_SIMPLE) return ENTANGLED;
  let mask = folded === 0x20 ? SPACE : LEARNT;
  for (let place = 0; place < Math.min(wanted.length, MAX_LENGTH); place++)
    if (codeAt(wanted, place) === folded) mask |= 1 << place;
  return mask;
}

/** The shift-and search: bit `n` of `matched` says that the last characters read are the first `n + 1` wanted. */
function contains(text: string, wanted: string, masks: Int32Array, lastBit: number): boolean {
  const { length } = text;
  let matched = 0;
  let everMatched = 0;
  let previous = 0;
  let doubts = 0;
  for (let index = 0; index < length; index++) {
    const code = codeAt(text, index);
    const mask = code < KEPT_MASKS ? (masks[code] ||= maskOf(code, wanted)) : maskOf(code, wanted);
    // Only an entangled character can undo the match before it.
    if (everMatched & lastBit && mask !== ENTANGLED) break;
    matched = ((matched << 1) | 1) & mask;
    everMatched |= matched;
    // Two spaces in a row fold to one.
    doubts |= mask & (ENTANGLED | (previous & SPACE));
    previous = mask;
  }
  const isFound = (everMatched & lastBit) !== 0;
  return doubts !== 0 || (isFound && wanted.length > MAX_LENGTH) ? fold(text).includes(wanted) : isFound;
}

/** `wanted` is folded already. */
export function containsFolded(wanted: string): (text: string) => boolean {
  if (wanted === "") return () => true;
  foldedCodes ??= new Uint16Array(0x10000);
  const masks = new Int32Array(KEPT_MASKS);
  const lastBit = 1 << (Math.min(wanted.length, MAX_LENGTH) - 1);
  // The template tells the compiler that this is a string.
  return (text) => contains(`${text}`, wanted, masks, lastBit);
}

/** One of 16 bits for each letter of a folded text, by its code. */
export function lettersOfFolded(folded: string): number {
  let letters = 0;
  for (let index = 0; index < folded.length; index++) letters |= 1 << (codeAt(folded, index) & 15);
  return letters;
}

/** The same as `lettersOfFolded(fold(text))`. A text that lacks one of another's bits cannot contain it. */
export function lettersOf(text: string): number {
  const codes = (foldedCodes ??= new Uint16Array(0x10000));
  const { length } = `${text}`;
  let letters = 0;
  for (let index = 0; index < length; index++) {
    const code = codeAt(text, index);
    const folded = codes[code]! || learnCode(code);
    if (folded === NOT_SIMPLE) return lettersOfFolded(fold(text));
    letters |= 1 << (folded & 15);
  }
  return letters;
}
