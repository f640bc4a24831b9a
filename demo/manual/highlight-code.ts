import { escapeHtml, highlight } from "../site/highlight.js";

const KEYWORDS =
  "as async await class const default else export extends false for from function if import let new null of protected " +
  "return super this throw true type undefined";
const QUOTED = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`/.source;
const SLASH_COMMENT = /(?<!\S)\/\/.*|\/\*[^]*?\*\//.source;

/** The first kind that matches at a place wins. */
const grammar = (kinds: Record<string, string>): RegExp =>
  new RegExp(
    [...Object.entries(kinds).map(([kind, source]) => `(?<${kind}>${source})`), "\\w+|[^]"].join("|"),
    "g",
  );

const SCRIPT = grammar({
  comment: SLASH_COMMENT,
  value: `${QUOTED}|\\d[\\d_.]*`,
  tag: `(?<!\\.)(?:${KEYWORDS.replaceAll(" ", "|")})\\b(?!:)`,
});
const SHELL = grammar({ comment: "(?<!\\S)#.*", value: QUOTED });
const GRAMMARS: Record<string, RegExp> = {
  ...Object.fromEntries(["js", "jsx", "ts", "tsx", "php"].map((language) => [language, SCRIPT])),
  json: grammar({ attribute: `(?:${QUOTED})(?=:)`, value: `${QUOTED}|\\d[\\d.]*`, tag: "true|false|null" }),
  css: grammar({ comment: SLASH_COMMENT, value: QUOTED, tag: "[\\w-]+(?=: )" }),
  sql: grammar({ comment: "--.*", value: QUOTED, tag: "[A-Z]{2,}\\b" }),
  sh: SHELL,
  nginx: SHELL,
};

/** A code block as coloured text. One in an unknown language stays plain. */
export function highlightCode(code: string, language: string): string {
  if (["html", "vue", "svelte"].includes(language)) return highlight(code);
  if (!Object.hasOwn(GRAMMARS, language)) return escapeHtml(code);
  return [...code.matchAll(GRAMMARS[language]!)]
    .map(({ 0: text, groups = {} }) => {
      const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
      return kind ? `<span class="token-${kind}">${escapeHtml(text)}</span>` : escapeHtml(text);
    })
    .join("");
}
