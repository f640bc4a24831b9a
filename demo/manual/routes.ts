import { readFile } from "node:fs/promises";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono, type Context } from "hono";
import { DATA_PATH } from "./addresses.js";
import { inlineCode, runnable } from "./examples.js";
import { framePage } from "./frame.js";
import { renderManualPage } from "./layout.js";
import { examplesOf, readPage } from "./pages.js";

async function findExample({ req }: Context): Promise<string | undefined> {
  const page = await readPage(req.param("name") ?? "");
  return page && examplesOf(page)[Number(req.param("index"))]?.text;
}

function exampleRoutes(): Hono {
  let api: Promise<Hono> | undefined;
  return new Hono()
    .all(`${DATA_PATH}/*`, async ({ req }) => {
      // Made for the first example that runs, so that the showcase starts no later for it.
      api ??= import("./data/api.js").then(({ createExampleApi }) => createExampleApi());
      return (await api).fetch(req.raw);
    })
    .post("/manual/reset", async (context) => {
      api = undefined;
      const { address } = await context.req.parseBody();
      const isExample = typeof address === "string" && /^\/manual\/examples\/[\w/?=-]+$/.test(address);
      return context.redirect(isExample ? address : "/manual", 303);
    })
    .get("/manual/examples/:name/:index", async (context) => {
      const example = await findExample(context);
      if (!example) return context.notFound();
      return context.html(framePage(context, runnable(example, context.req.path)));
    })
    .get("/manual/examples/:name/:index/:part", async (context) => {
      const part = inlineCode((await findExample(context)) ?? "")[Number(context.req.param("part"))];
      if (!part) return context.notFound();
      return context.body(part.code, 200, { "Content-Type": part.isScript ? "text/javascript" : "text/css" });
    });
}

/** Serves the files of `docs/` as they are on each request, so an edit shows after a reload. */
export function manualRoutes(): Hono {
  const from = (root: string): ReturnType<typeof serveStatic> =>
    serveStatic({ root, rewriteRequestPath: (path) => path.slice("/manual".length) });
  return new Hono()
    .route("/", exampleRoutes())
    .get("/manual/public/*", from("./demo/manual"))
    .get("/manual/images/*", from("./docs"))
    .get("/manual/LICENSE", async (context) => context.text(await readFile("LICENSE", "utf8")))
    .get("/manual/:name?", async (context) => {
      const page = await readPage(context.req.param("name") ?? "index");
      return page ? renderManualPage(context, page) : context.notFound();
    });
}
