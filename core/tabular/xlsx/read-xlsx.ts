// Reads one sheet of an xlsx file. It needs no DOM, and works in short steps, between which it can be cancelled.
import { Refusal, type XlsxFailure } from "./failure.js";
import { SheetReader, type SheetLimits, type SheetLine } from "./read-sheet.js";
import { readSharedStrings, readStyles, readWorkbook } from "./read-workbook.js";
import { readXml } from "./read-xml.js";
import { viewOf } from "./zip-format.js";
import { ZipReader } from "./zip-reader.js";

const DEFAULT_LIMITS: SheetLimits = { lines: 1_048_576, columns: 1_000, cells: 20_000_000 };
const ZIP_START = 0x504b;
/** Office's older container holds either an .xls, or an xlsx that is locked with a password. */
const OLD_CONTAINER_START = 0xd0cf11e0;
const OLD_CONTAINER_HEADER_SIZE = 512;

interface XlsxOptions {
  /** A visible sheet's name, or its place among them from 0. Default: the first that is not empty. */
  sheet?: string | number;
  limits?: Partial<SheetLimits>;
  signal?: AbortSignal;
}

export interface XlsxSheet {
  /** The names of all visible sheets. */
  sheets: string[];
  /** The one that was read. */
  sheet: string;
  /** Those that are not empty. */
  lines: SheetLine[];
}

type Container = "zip" | "old" | undefined;

function containerOf(header: DataView): Container {
  if (header.byteLength < 4) return undefined;
  if (header.getUint32(0) === OLD_CONTAINER_START) return "old";
  // Text may start with "PK" too, but not go on with a control character.
  return header.getUint16(0) === ZIP_START && header.getUint8(2) < 9 ? "zip" : undefined;
}

/** Whether a file is for `readXlsx` to read or refuse, whatever its name. Any other may be text. */
export async function isWorkbook(file: Blob): Promise<boolean> {
  return containerOf(await viewOf(file, 0, 4)) !== undefined;
}

/** The names at the start of the old container's directory tell what it holds. */
async function oldContainerFailure(file: Blob, header: DataView): Promise<XlsxFailure> {
  if (header.byteLength < OLD_CONTAINER_HEADER_SIZE) return { code: "damaged" };
  const sectorSize = header.getUint16(30, true) === 12 ? 4096 : 512;
  const start = (header.getUint32(48, true) + 1) * sectorSize;
  const names = new TextDecoder("utf-16le").decode(await viewOf(file, start, start + 4096));
  return { code: /EncryptedPackage|EncryptionInfo|DataSpaces/.test(names) ? "password" : "old-xls" };
}

async function readSheet(file: Blob, { sheet, limits: given, signal }: XlsxOptions): Promise<XlsxSheet> {
  const header = await viewOf(file, 0, OLD_CONTAINER_HEADER_SIZE);
  const container = containerOf(header);
  if (container !== "zip")
    throw new Refusal(container ? await oldContainerFailure(file, header) : { code: "not-xlsx" });

  const zip = await ZipReader.open(file, signal);
  const workbook = await readWorkbook(zip);
  const sheets = workbook.sheets.map(({ name }) => name);
  const wanted = workbook.sheets.filter(({ name }, index) => [undefined, name, index].includes(sheet));
  if (!wanted[0]) throw new Refusal({ code: "no-such-sheet", sheets });

  const limits = { ...DEFAULT_LIMITS, ...given };
  const styles = await readStyles(zip, workbook.stylesPath);
  const strings = await readSharedStrings(zip, workbook.stringsPath, limits.cells);
  const { dateSystem, awaitsCalculation } = workbook;
  for (const path of new Set(wanted.map(({ path }) => path))) {
    const reader = new SheetReader({ strings, styles, dateSystem, awaitsCalculation, limits });
    await readXml(zip.read(path), reader);
    if (reader.lines.length > 0)
      return { sheets, sheet: wanted.find((each) => each.path === path)!.name, lines: reader.lines };
  }
  return { sheets, sheet: wanted[0].name, lines: [] };
}

/** Rejects only with the signal's reason, or if the file has gone from its disk. */
export async function readXlsx(
  file: Blob,
  options: XlsxOptions = {},
): Promise<XlsxSheet | { failure: XlsxFailure }> {
  try {
    return await readSheet(file, options);
  } catch (error) {
    if (error instanceof Refusal) return { failure: error.failure as XlsxFailure };
    throw error;
  }
}
