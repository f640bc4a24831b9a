import { serveStatic } from "@hono/node-server/serve-static";
import { Hono } from "hono";

export function assetRoutes(): Hono {
  const from = (root: string): ReturnType<typeof serveStatic> =>
    serveStatic({ root, rewriteRequestPath: (path) => path.replace(/^\/\w+/, "") });
  return new Hono()
    .get("/dist/*", from("./dist"))
    .get("/public/*", from("./demo/public"))
    .get("/fonts/*", from("./node_modules/@fontsource-variable/inter/files"));
}
