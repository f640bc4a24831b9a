// Reads the README and the manual, in this project or in an installed package.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const pagesIn = (root = ".") => [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** The code blocks of a page, each with the number of its first line and the paragraph that leads up to it. */
export function codeBlocks(file) {
  const text = readFileSync(file, "utf8");
  return [...text.matchAll(/^( *)```(\w+)\n([^]*?)^\1```/gm)].map(({ 2: language, 3: code, index }) => {
    const before = text.slice(0, index);
    const lead = before
      .replace(/<!--.*?-->/g, "")
      .trimEnd()
      .split("\n\n")
      .at(-1);
    return { language, code, line: before.split("\n").length + 1, lead };
  });
}
