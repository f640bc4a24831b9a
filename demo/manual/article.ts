// Renders one page's Markdown, with its examples running above their code.
import { marked, Renderer, type Tokens } from "marked";
import { html } from "suite-elements/server";
import { isLive } from "./examples.js";
import { highlightCode } from "./highlight-code.js";
import { addressOf, examplesOf, type ManualPage } from "./pages.js";

export interface Heading {
  id: string;
  depth: number;
  /** As HTML, without tags. */
  text: string;
}

/** As GitHub makes it, so that a link works in both places. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");

/** The id in the address is for a form that reads it there. */
function liveFrame(page: string, index: number): string {
  const address = `/manual/examples/${page}/${index}?id=7`;
  return html`<form method="post" action="/manual/reset" target="example-${index}">
      <span>Live example</span>
      <button name="address" value="${address}">Reset the data</button>
    </form>
    <iframe name="example-${index}" src="${address}" title="Example ${index + 1}, running" loading="lazy"></iframe>`.toString();
}

class ArticleRenderer extends Renderer {
  readonly headings: Heading[] = [];
  readonly #page: ManualPage;

  constructor(page: ManualPage) {
    super();
    this.#page = page;
  }

  override heading({ text, tokens, depth }: Tokens.Heading): string {
    const content = this.parser.parseInline(tokens);
    let id = anchorOf(text);
    for (let count = 1; this.headings.some((heading) => heading.id === id); count++)
      id = `${anchorOf(text)}-${count}`;
    this.headings.push({ id, depth, text: content.replace(/<[^>]*>/g, "") });
    const isLinkable = depth > 1 && !content.includes("<a ");
    return `<h${depth} id="${id}">${isLinkable ? `<a href="#${id}">${content}</a>` : content}</h${depth}>`;
  }

  override code(token: Tokens.Code): string {
    const index = examplesOf(this.#page).indexOf(token);
    // A tutorial's pages need the reader's own server, so it has pictures instead.
    const isShown = index >= 0 && !this.#page.name.startsWith("tutorial") && isLive(token.text);
    return `<div class="sample">
      ${isShown ? liveFrame(this.#page.name, index) : ""}
      <div class="code"><pre tabindex="0"><code>${highlightCode(token.text, token.lang ?? "")}</code></pre></div>
    </div>`;
  }

  override table(token: Tokens.Table): string {
    return `<div class="table" tabindex="0">${super.table(token)}</div>`;
  }

  override link(token: Tokens.Link): string {
    return super.link({ ...token, href: addressOf(token.href, this.#page.file) });
  }

  override image(token: Tokens.Image): string {
    return super.image({ ...token, href: addressOf(token.href, this.#page.file) });
  }
}

export function renderArticle(page: ManualPage): { markup: string; headings: Heading[] } {
  const renderer = new ArticleRenderer(page);
  return { markup: marked.parser(page.tokens, { renderer }), headings: renderer.headings };
}
