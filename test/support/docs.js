// Reads the README and the manual, in this project or in an installed package.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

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

const proseOf = (path) => readFileSync(path, "utf8").replace(/^ *```[^]*?^ *```/gm, "");

/** The links and pictures of a page that are not on the web. Each `target` is a path from `root`. */
export const linksIn = (root, file) =>
  [...proseOf(join(root, file)).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
    file,
    target: path ? join(dirname(file), path) : file,
    anchor,
  }));

const anchorsIn = (path) =>
  [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

/** The links that lead to no file below `root`, or to no heading in it. */
export function brokenLinks(root) {
  const links = pagesIn(root).flatMap((file) => linksIn(root, file));
  assert.ok(links.length > 50);
  return links.filter(({ target, anchor }) => {
    const path = join(root, target);
    return target.startsWith("..") || !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor));
  });
}
