import { readFile } from "node:fs/promises";

interface Typed {
  name: string;
  type?: { text: string };
  default?: string;
}

/** An attribute, member, event, slot, part or token in custom-elements.json. */
export interface Entry extends Typed {
  description?: string;
  kind?: "field" | "method";
  fieldName?: string;
  attribute?: string;
  readonly?: boolean;
  parameters?: (Typed & { optional?: boolean })[];
  return?: { type: { text: string } };
  inheritedFrom?: { name: string };
}

export interface ElementEntry {
  tagName: string;
  description: string;
  attributes?: Entry[];
  members?: Entry[];
  events?: Entry[];
  slots?: Entry[];
  cssParts?: Entry[];
  cssProperties?: Entry[];
}

export async function readElements(): Promise<ElementEntry[]> {
  const { modules } = JSON.parse(await readFile("custom-elements.json", "utf8")) as {
    modules: { declarations: ElementEntry[] }[];
  };
  return modules
    .flatMap(({ declarations }) => declarations)
    .sort((a, b) => a.tagName.localeCompare(b.tagName, "en"));
}
