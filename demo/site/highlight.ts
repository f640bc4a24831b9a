import { html } from "suite-elements/server";

export const escapeHtml = (text: string): string => html`${text}`.toString();

const token = (kind: string, text: string): string =>
  `<span class="token-${kind}">${escapeHtml(text)}</span>`;

function highlightAttributes(attributes: string): string {
  return attributes.replace(/([^\s=]+)(?:=("[^"]*"|'[^']*'))?/g, (_, name: string, value?: string) =>
    value ? `${token("attribute", name)}=${token("value", value)}` : token("attribute", name),
  );
}

/** The showcase's own markup as coloured text, without its common indentation. */
export function highlight(source: string): string {
  const lines = source.replace(/^\s*\n|\s+$/g, "").split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines
    .map((line) => line.slice(indent))
    .join("\n")
    .replace(
      /<(\/?)([\w-]+)((?:"[^"]*"|'[^']*'|[^>"'])*?)(\/?)>|[^<]+|</g,
      (text, slash: string, tag: string | undefined, attributes: string, end: string) =>
        tag
          ? `&lt;${slash}${token("tag", tag)}${highlightAttributes(attributes)}${end}&gt;`
          : escapeHtml(text),
    );
}
