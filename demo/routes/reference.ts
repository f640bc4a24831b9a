import { Hono, type Context } from "hono";
import { html, type Html } from "suite-elements/server";
import { readElements, type ElementEntry, type Entry } from "../site/manifest.js";
import { renderPage } from "../site/pages.js";

/** The tokens of the elements' common base are listed once, on the first page. */
const isShared = (token: Entry): boolean => token.inheritedFrom?.name === "SuiteElement";

/** Descriptions mark code with backticks. */
const prose = (text = ""): Html[] =>
  text.split("`").map((piece, index) => (index % 2 ? html`<code>${piece}</code>` : html`${piece}`));

function signature({ name, kind, parameters = [] }: Entry): string {
  if (kind !== "method") return name || "(default)";
  const names = parameters.map((each) => each.name + (each.optional || each.default ? "?" : ""));
  return `${name}(${names.join(", ")})`;
}

function facts(entry: Entry): string {
  const type = entry.type?.text.replace(/ \| undefined$/, "");
  const result = entry.return?.type.text;
  const parameters = (entry.parameters ?? []).flatMap(({ name, type }) =>
    type ? `${name}: ${type.text}` : [],
  );
  return [
    type,
    ...parameters,
    result && result !== "void" && `returns ${result}`,
    entry.readonly && "read-only",
    entry.default && entry.default !== "false" && `default ${entry.default}`,
    entry.fieldName && entry.fieldName !== entry.name && `property ${entry.fieldName}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function section(title: string, entries: Entry[] = []): Html | false {
  const rows = entries
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
    .map(
      (entry) => html`<div>
        <dt><code>${signature(entry)}</code></dt>
        <dd>${prose(entry.description)} ${facts(entry) && html`<small>${facts(entry)}</small>`}</dd>
      </div>`,
    );
  return rows.length > 0 && html`<h2>${title}</h2><dl>${rows}</dl>`;
}

function elementPage({ members = [], cssProperties = [], ...element }: ElementEntry): Html {
  const properties = members.filter(({ kind, attribute }) => kind === "field" && !attribute);
  const methods = members.filter(({ kind }) => kind === "method");
  const ownTokens = cssProperties.filter((token) => !isShared(token));
  return html`<h1>&lt;${element.tagName}&gt;</h1>
    <p class="lead">${prose(element.description)}</p>
    ${section("Attributes, each with its property", element.attributes)}
    ${section("Other properties", properties)} ${section("Methods", methods)}
    ${section("Events", element.events)} ${section("Slots", element.slots)}
    ${section("Parts", element.cssParts)} ${section("Tokens", ownTokens)}
    ${cssProperties.some(isShared) && html`<p class="credit">It also takes the <a href="/reference">shared tokens</a>.</p>`}`;
}

function tokenPage(elements: ElementEntry[]): Html {
  const shared = elements.flatMap(({ cssProperties = [] }) => cssProperties.filter(isShared));
  return html`<h1>Reference</h1>
    <p class="lead">Every element, as <code>custom-elements.json</code> describes it. Set these tokens on any ancestor.</p>
    ${section("Shared tokens", [...new Map(shared.map((token) => [token.name, token])).values()])}`;
}

async function renderReference(context: Context): Promise<Response> {
  const elements = await readElements();
  const tag = context.req.param("tag");
  const element = elements.find(({ tagName }) => tagName === tag);
  if (tag && !element) return context.notFound();
  const link = (path: string, text: string): Html =>
    html`<a href="${path}" ${path === context.req.path && html`aria-current="page"`}>${text}</a>`;
  const content = html`<nav aria-label="Elements">
      ${link("/reference", "Shared tokens")} ${elements.map(({ tagName }) => link(`/reference/${tagName}`, tagName))}
    </nav>
    <article>${element ? elementPage(element) : tokenPage(elements)}</article>`;
  return renderPage(context, "demo/pages/reference.html", (page) =>
    page
      .replace("REFERENCE_TITLE", element?.tagName ?? "Reference")
      .replace("<!-- reference -->", () => content.toString()),
  );
}

export function referenceRoutes(): Hono {
  return new Hono().get("/reference/:tag?", renderReference);
}
