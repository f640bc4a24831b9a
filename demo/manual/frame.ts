// The page in which an example runs.
import type { Context } from "hono";
import { getCookie } from "hono/cookie";

const SCRIPT = '<script src="/dist/suite-elements.js"></script>';

/** `body` may load the elements itself. */
export function framePage(context: Context, body: string): string {
  const theme = /^(light|dark)$/.exec(getCookie(context, "theme") ?? "")?.[0] ?? "auto";
  return `<!doctype html>
<html lang="en" data-theme="${theme}">
  <meta charset="utf-8" />
  <meta name="viewport" content="width=device-width, initial-scale=1" />
  <title>An example</title>
  <link rel="icon" href="data:," />
  <link rel="stylesheet" href="/dist/suite-elements.css" />
  <link rel="stylesheet" href="/manual/public/frame.css" />
  ${/<script[^>]* src="\/dist\/(suite-elements|browser)/.test(body) ? "" : SCRIPT}
  <script src="/manual/public/frame.js"></script>
  <body>${body}</body>
</html>`;
}
