// Puts an article into the showcase's page, with the manual's index as its navigation.
import type { Context } from "hono";
import { html, type Html } from "suite-elements/server";
import { renderPage } from "../site/pages.js";
import { renderArticle, type Heading } from "./article.js";
import { readSections, type ManualPage, type Section } from "./pages.js";

const SHOWCASE: Section = {
  heading: "Project",
  links: [
    { address: "/", title: "Showcase" },
    { address: "/reference", title: "Reference" },
    { address: "/manual", title: "Manual" },
  ],
};

function navigation(sections: Section[], path: string): Html {
  const link = ({ address, title }: Section["links"][number]): Html =>
    html`<a href="${address}" ${address === path && html`aria-current="page"`}>${title}</a>`;
  return html`${sections.map(
    ({ heading, links }) =>
      html`<div role="group" aria-label="${heading}"><p aria-hidden="true">${heading}</p>${links.map(link)}</div>`,
  )}`;
}

function neighbours(sections: Section[], path: string): Html | "" {
  const links = sections.flatMap((section) => section.links);
  const index = links.findIndex(({ address }) => address === path);
  if (index < 0) return "";
  const [before, after] = [links[index - 1], links[index + 1]];
  return html`<nav class="neighbours" aria-label="Nearby pages">
    ${before && html`<a rel="prev" href="${before.address}"><small>Previous</small> ${before.title}</a>`}
    ${after && html`<a rel="next" href="${after.address}"><small>Next</small> ${after.title}</a>`}
  </nav>`;
}

function outline(headings: Heading[]): string {
  const links = headings
    .filter(({ depth }) => depth === 2)
    .map(({ id, text }) => `<a href="#${id}">${text}</a>`);
  return links.length < 2
    ? ""
    : `<nav class="outline" aria-label="On this page"><p>On this page</p>${links.join("")}</nav>`;
}

export async function renderManualPage(context: Context, page: ManualPage): Promise<Response> {
  const { path } = context.req;
  const sections = await readSections();
  const { markup, headings } = renderArticle(page);
  const content = `<article>${markup}${neighbours(sections, path).toString()}</article>${outline(headings)}`;
  const links = navigation([SHOWCASE, ...sections], path).toString();
  return renderPage(context, "demo/manual/page.html", (shell) =>
    shell
      .replace(/(<div id="screens" popover>).*?(?=<\/div>\s*<\/nav>)/s, (_, start: string) => start + links)
      .replace("MANUAL_TITLE", () => headings[0]?.text ?? "Manual")
      .replace("<!-- manual -->", () => content),
  );
}
