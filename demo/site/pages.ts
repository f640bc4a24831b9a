import { readFile } from "node:fs/promises";
import { Hono, type Context } from "hono";
import { getCookie, setCookie } from "hono/cookie";
import { highlight } from "./highlight.js";

/** Those without a file fill theirs in a route of their own. */
const PAGES = [
  { path: "/", title: "Cities", file: "index.html" },
  { path: "/million", title: "A million rows", file: "demo/pages/million.html" },
  { path: "/cards", title: "Cards" },
  { path: "/server", title: "Server-rendered" },
  { path: "/orders", title: "Renderers and filters", file: "demo/pages/orders.html" },
  { path: "/dialogs", title: "Dialogs", file: "demo/pages/dialogs.html" },
  { path: "/uploads", title: "Uploads", file: "demo/pages/uploads.html" },
];

const THEMES = {
  auto: ["Follow the system’s theme", "M2 3h12v8H2ZM5.5 14h5M8 11v3"],
  light: [
    "Light theme",
    "M8 5.25a2.75 2.75 0 1 0 0 5.5 2.75 2.75 0 0 0 0-5.5ZM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1",
  ],
  dark: ["Dark theme", "M13.5 9.75A6 6 0 0 1 6.25 2.5a6 6 0 1 0 7.25 7.25Z"],
};

function masthead(currentPath: string, currentTheme: string): string {
  const links = PAGES.map(
    ({ path, title }) =>
      `<a href="${path}" ${path === currentPath ? 'aria-current="page"' : ""}>${title}</a>`,
  );
  const themes = Object.entries(THEMES).map(
    ([theme, [label, path]]) =>
      `<button name="theme" value="${theme}" aria-label="${label}" title="${label}" aria-pressed="${theme === currentTheme}">
        <svg viewBox="0 0 16 16" aria-hidden="true"><path d="${path}"/></svg>
      </button>`,
  );
  return `<header class="masthead">
    <a class="brand" href="/"><img src="/public/logo.svg" alt="" width="22" height="22" />suite-elements</a>
    <nav aria-label="Screens">${links.join("")}</nav>
    <form class="themes" method="post" action="/theme">${themes.join("")}</form>
  </header>`;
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
  const html = (await readFile(file, "utf8"))
    .replace('data-theme="auto"', `data-theme="${theme}"`)
    .replace("<!-- masthead -->", masthead(context.req.path, theme))
    .replace(/<!-- example -->(.*?)<!-- \/example -->/gs, (_, source: string) => {
      return `<div class="example"><div class="stage">${source}</div>${listing(source)}</div>`;
    });
  return context.html(await fill(html));
}

export function pageRoutes(): Hono {
  const app = new Hono();
  for (const { path, file } of PAGES) if (file) app.get(path, (context) => renderPage(context, file));
  app.get("/index.html", (context) => renderPage(context, "index.html"));

  return app.post("/theme", async (context) => {
    const { theme } = await context.req.parseBody();
    if (typeof theme === "string" && Object.hasOwn(THEMES, theme))
      setCookie(context, "theme", theme, { sameSite: "Lax" });
    const referer = context.req.header("Referer") ?? "";
    return context.redirect(referer.startsWith(new URL("/", context.req.url).href) ? referer : "/", 303);
  });
}
