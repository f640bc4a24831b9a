// What a workbook says about all its sheets: their names, its shared texts, its formats and how it counts days.
import { RichText, unescapeText } from "./cell-text.js";
import { damaged, Refusal, unpacksTooLarge } from "./failure.js";
import { meaningOfFormat, type NumberMeaning } from "./read-numbers.js";
import { decodeXml, readXml } from "./read-xml.js";
import type { DateSystem } from "./serial-dates.js";
import type { ZipReader } from "./zip-reader.js";

/** Of sheets, links or formats. Excel itself stops at 65,490 formats. */
const MAX_LISTED = 200_000;

interface Workbook {
  /** The visible ones that hold cells, in their order. */
  sheets: { name: string; path: string }[];
  dateSystem: DateSystem;
  /** Whether its writer has left all formulas to the spreadsheet. */
  awaitsCalculation?: boolean;
  stringsPath?: string;
  stylesPath?: string;
}

interface Link {
  id?: string;
  /** The last word of its type, which the strict and the usual form of xlsx share. */
  type?: string;
  path: string;
}

function append<Item>(list: Item[], item: Item): void {
  if (list.push(item) > MAX_LISTED) throw unpacksTooLarge();
}

function resolvePath(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith("/") ? target : folder + target).split("/"))
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  return steps.join("/");
}

async function linksOf(zip: ZipReader, path: string): Promise<Link[]> {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  const links: Link[] = [];
  await readXml(zip.read(`${folder}_rels/${path.slice(folder.length)}.rels`), {
    open(tag, attributes) {
      if (tag !== "Relationship") return;
      const { Id, Type = "", Target = "" } = attributes();
      append(links, { id: Id, type: Type.split("/").at(-1), path: resolvePath(folder, decodeXml(Target)) });
    },
  });
  return links;
}

const pathOf = (links: Link[], type: string): string | undefined =>
  links.find((link) => link.type === type)?.path;

export async function readWorkbook(zip: ZipReader): Promise<Workbook> {
  if (zip.has("content.xml") && zip.has("mimetype")) throw new Refusal({ code: "ods" });
  if (!zip.has("_rels/.rels"))
    throw zip.has("xl/workbook.xml") ? damaged() : new Refusal({ code: "not-xlsx" });
  const path = pathOf(await linksOf(zip, ""), "officeDocument");
  if (!path || /^(word|ppt)\/|\.bin$/i.test(path)) throw new Refusal({ code: "not-xlsx" });

  const links = await linksOf(zip, path);
  const linksById = new Map(links.map((link) => [link.id, link]));
  const workbook: Workbook = {
    sheets: [],
    dateSystem: "1900",
    stringsPath: pathOf(links, "sharedStrings"),
    stylesPath: pathOf(links, "styles"),
  };
  await readXml(zip.read(path), {
    open(tag, attributes) {
      const { appName, date1904, fullCalcOnLoad, name = "", state = "visible", ...others } = attributes();
      if (tag === "fileVersion" && appName === "Calc") workbook.dateSystem = "calc";
      if (tag === "workbookPr" && (date1904 === "1" || date1904 === "true")) workbook.dateSystem = "1904";
      if (tag === "calcPr") workbook.awaitsCalculation = fullCalcOnLoad === "1" || fullCalcOnLoad === "true";
      if (tag !== "sheet" || state !== "visible") return;
      const link = linksById.get(Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1]);
      if (!link) throw damaged();
      if (link.type === "worksheet")
        append(workbook.sheets, { name: unescapeText(decodeXml(name)), path: link.path });
    },
  });
  if (workbook.sheets.length === 0) throw damaged();
  return workbook;
}

export async function readSharedStrings(
  zip: ZipReader,
  path: string | undefined,
  limit: number,
): Promise<string[]> {
  const strings: string[] = [];
  if (!path || !zip.has(path)) return strings;
  const richText = new RichText();
  await readXml(zip.read(path), {
    open: (tag) => richText.open(tag),
    text: (text) => richText.add(text),
    close(tag) {
      if (tag !== "si") richText.close(tag);
      else if (strings.push(richText.take()) > limit) throw new Refusal({ code: "too-many-cells", limit });
    },
  });
  return strings;
}

/** What a number means under each of the styles that cells refer to. */
export async function readStyles(zip: ZipReader, path: string | undefined): Promise<NumberMeaning[]> {
  if (!path) return [];
  const ownFormats: [id: number, NumberMeaning][] = [];
  const formatIds: number[] = [];
  let list: string | undefined;
  await readXml(zip.read(path), {
    open(tag, attributes) {
      if (tag === "numFmts" || tag === "cellXfs") list = tag;
      if (!list) return;
      const { numFmtId = 0, formatCode = "" } = attributes();
      const id = Number(numFmtId);
      if (tag === "numFmt") append(ownFormats, [id, meaningOfFormat(id, decodeXml(formatCode))]);
      if (tag === "xf") append(formatIds, id);
    },
    close(tag) {
      if (tag === list) list = undefined;
    },
  });
  const meanings = new Map(ownFormats);
  return formatIds.map((id) => meanings.get(id) ?? meaningOfFormat(id));
}
