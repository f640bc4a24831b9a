// From a file's bytes to its text.

/** Bytes. Decoding and parsing so many takes a few milliseconds. */
const PIECE_SIZE = 2 ** 18;
const SNIFFED_BYTES = 2048;
const BYTE_ORDER_MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] };
/** What Excel writes in Western Europe and America. Any bytes are valid in it. */
const FALLBACK = "windows-1252";

/** Lets other work have its turn, and throws if the reading has been cancelled. */
export type GiveWay = () => Promise<void> | void;

interface Decoded {
  /** The text, cut at any place. */
  pieces: string[];
  encoding: string;
  isEncodingGuessed: boolean;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const marks = Object.entries(BYTE_ORDER_MARKS);
  return marks.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
}

/** In UTF-16, digits, separators and line ends have a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, SNIFFED_BYTES);
  const zerosAt = (side: number): number => start.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < Math.max(2, start.length / 40, Math.min(even, odd) * 4)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

async function piecesOf(bytes: Uint8Array, encoding: string, giveWay: GiveWay): Promise<string[]> {
  const decoder = new TextDecoder(encoding);
  const pieces: string[] = [];
  for (let start = 0; start < bytes.length; start += PIECE_SIZE) {
    const end = start + PIECE_SIZE;
    pieces.push(decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length }));
    await giveWay();
  }
  return pieces;
}

/** A few broken bytes among many sound letters do not make another encoding of UTF-8. */
function isMostlySound(pieces: string[]): boolean {
  const broken = pieces.find((piece) => piece.includes("\ufffd"));
  if (broken === undefined) return true;
  const count = (pattern: RegExp): number => broken.length - broken.replace(pattern, "").length;
  return count(/[\x80-\ufffc]/g) > count(/\ufffd/g) * 2;
}

/** A byte order mark wins over `given`. What cannot be decoded becomes U+FFFD. */
export async function decode(
  bytes: Uint8Array,
  given: string | undefined,
  giveWay: GiveWay,
): Promise<Decoded> {
  const known = markedEncoding(bytes) ?? given ?? unmarkedUtf16(bytes);
  const pieces = await piecesOf(bytes, known ?? "utf-8", giveWay);
  if (known || isMostlySound(pieces))
    return { pieces, encoding: new TextDecoder(known).encoding, isEncodingGuessed: false };
  return { pieces: await piecesOf(bytes, FALLBACK, giveWay), encoding: FALLBACK, isEncodingGuessed: true };
}
