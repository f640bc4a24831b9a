// Finds and reads the manual's Markdown files.
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { posix } from "node:path";
import { marked, type Token, type Tokens } from "marked";

export interface ManualPage {
  name: string;
  file: string;
  tokens: Token[];
}

export interface Section {
  heading: string;
  links: { address: string; title: string }[];
}

/** Every other page is `docs/NAME.md`. */
const SPECIAL_FILES = new Map([
  ["index", "docs/README.md"],
  ["about", "README.md"],
]);

export async function readPage(name: string): Promise<ManualPage | undefined> {
  const file = SPECIAL_FILES.get(name) ?? `docs/${name}.md`;
  if (!/^[a-z\d-]+$/.test(name) || !existsSync(file)) return undefined;
  return { name, file, tokens: marked.lexer(await readFile(file, "utf8")) };
}

/** Where the showcase serves what a link in `file` leads to. */
export function addressOf(href: string, file: string): string {
  if (/^(\w+:|#)/.test(href)) return href;
  const [path = "", anchor] = href.split("#");
  const target = posix.join(posix.dirname(file), path);
  const special = [...SPECIAL_FILES].find(([, each]) => each === target)?.[0];
  const name = special ?? target.replace(/^docs\/|\.md$/g, "");
  return `/manual${name === "index" ? "" : `/${name}`}${anchor ? `#${anchor}` : ""}`;
}

function tokensOf<Kind extends Token>(tokens: Token[], type: Kind["type"]): Kind[] {
  const found: Token[] = [];
  void marked.walkTokens(tokens, (token) => void found.push(token));
  return found.filter((token): token is Kind => token.type === type);
}

export const examplesOf = ({ tokens }: ManualPage): Tokens.Code[] =>
  tokensOf<Tokens.Code>(tokens, "code").filter(({ lang }) => lang === "html");

/** The index's headings, each with the first link of each item in its list. */
export async function readSections(): Promise<Section[]> {
  const { file, tokens } = (await readPage("index"))!;
  const sections: Section[] = [];
  for (const token of tokens as (Tokens.Heading | Tokens.List | Tokens.Space)[]) {
    if (token.type === "heading" && token.depth === 2) sections.push({ heading: token.text, links: [] });
    if (token.type !== "list") continue;
    for (const { href, text } of token.items.flatMap((item) =>
      tokensOf<Tokens.Link>([item], "link").slice(0, 1),
    ))
      sections.at(-1)?.links.push({ address: addressOf(href, file), title: text });
  }
  return sections;
}
