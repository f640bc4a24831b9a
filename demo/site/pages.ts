import { readFile } from "node:fs/promises";
import { Hono, type Context } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { highlight } from "./highlight.js";
import { masthead, THEMES } from "./masthead.js";

/** The other pages fill their files in routes of their own. */
const PLAIN_PAGES = {
  "/": "index.html",
  "/index.html": "index.html",
  "/orders": "index.html",
  "/deliveries": "demo/pages/deliveries.html",
  "/customers": "demo/pages/customers.html",
  "/products": "demo/pages/products.html",
  "/categories": "demo/pages/categories.html",
  "/cities": "demo/pages/cities.html",
  "/tours": "demo/pages/tours.html",
  "/million": "demo/pages/million.html",
  "/dialogs": "demo/pages/dialogs.html",
};

/** A file in demo/pages is what it adds to the head, then its `<main>`. index.html gives the rest. */
async function readPage(file: string): Promise<string> {
  const index = await readFile("index.html", "utf8");
  if (file === "index.html") return index;
  const [head, main] = (await readFile(file, "utf8")).split(/(?=<main)/) as [string, string];
  return index.replace(/<title>.*<\/title>/, () => head).replace(/<main.*<\/main>/s, () => main);
}

/** The same markup that the browser runs, as a listing. */
function listing(source: string): string {
  return `<details class="listing" open>
    <summary>The markup of this screen</summary>
    <pre tabindex="0"><code>${highlight(source)}</code></pre>
  </details>`;
}

/**
 * Answers with a page file. `<!-- masthead -->` becomes the navigation, and what stands between
 * `<!-- example -->` and `<!-- /example -->` is shown beside its own markup.
 */
export async function renderPage(
  context: Context,
  file: string,
  fill: (html: string) => string | Promise<string> = (html) => html,
): Promise<Response> {
  const chosen = getCookie(context, "theme") ?? "";
  const theme = Object.hasOwn(THEMES, chosen) ? chosen : "auto";
  const html = (await readPage(file))
    .replace('data-theme="auto"', `data-theme="${theme}"`)
    .replace("<!-- masthead -->", masthead(context.req.path, theme))
    .replace("<main", '<main id="content"')
    .replace(/<!-- example -->(.*?)<!-- \/example -->/gs, (_, source: string) => {
      return `<div class="example"><div class="stage">${source}</div>${listing(source)}</div>`;
    });
  return context.html(await fill(html));
}

export function pageRoutes(): Hono {
  const app = new Hono();
  for (const [path, file] of Object.entries(PLAIN_PAGES))
    app.get(path, (context) => renderPage(context, file));

  return app.post("/theme", async (context) => {
    const { theme } = await context.req.parseBody();
    if (typeof theme === "string" && Object.hasOwn(THEMES, theme))
      setCookie(context, "theme", theme, { sameSite: "Lax" });
    const referer = context.req.header("Referer") ?? "";
    return context.redirect(referer.startsWith(new URL("/", context.req.url).href) ? referer : "/", 303);
  });
}
