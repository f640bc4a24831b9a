// A site for tests and benchmarks of uploads: an empty page under the strict policy, the built files, and backends.
import { once } from "node:events";
import { createReadStream, existsSync } from "node:fs";
import { createServer } from "node:http";

const POLICY = "script-src 'self'; style-src 'self'; require-trusted-types-for 'script'";

/** `route(req, res)` gets everything under `/api/`. `scripts` maps more paths to their code. */
export async function serveSite(route, { port = 0, scripts = {}, policy = POLICY } = {}) {
  const server = createServer((req, res) => {
    const { pathname, searchParams } = new URL(req.url, "http://localhost");
    if (pathname.startsWith("/api/")) return void route(req, res);
    if (pathname === "/") {
      const module = searchParams.get("module");
      const script = module ? `type="module" src="${module}"` : 'src="/dist/suite-elements.js"';
      res.writeHead(200, { "content-type": "text/html; charset=utf-8", "content-security-policy": policy });
      return void res.end(
        `<!doctype html><html lang="en"><title>Uploads</title><script ${script}></script><body>`,
      );
    }
    const isBuilt = /^\/dist\/[\w/-]+\.js$/.test(pathname) && existsSync(`.${pathname}`);
    if (!isBuilt && !(pathname in scripts)) return void res.writeHead(404).end();
    res.writeHead(200, { "content-type": "text/javascript" });
    if (pathname in scripts) res.end(scripts[pathname]);
    else createReadStream(`.${pathname}`).pipe(res);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    stop() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Puts an upload into the page, inside a form, as `window.upload`. */
export async function addUpload(page, attributes = {}) {
  await page.evaluate(async (given) => {
    await customElements.whenDefined("woltlab-core-file-upload");
    const upload = (globalThis.upload = document.createElement("woltlab-core-file-upload"));
    const defaults = { name: "files", multiple: "", endpoint: "/api/files", "data-object-type": "test" };
    for (const [name, value] of Object.entries({ ...defaults, ...given }))
      upload.setAttribute(name, typeof value === "object" ? JSON.stringify(value) : value);
    document.body.appendChild(document.createElement("form")).append(upload);
    await upload.updateComplete;
  }, attributes);
}

export const pick = (page, files) => page.locator("input[type=file]").setInputFiles(files);

/** Waits until every listed file has arrived or failed, and describes each. */
export function settledFiles(page) {
  return page.evaluate(async () => {
    const { files } = globalThis.upload;
    await Promise.allSettled(files.map((file) => file.ready));
    return files.map(({ state, fileId, filename, link, mimeType, thumbnails, data, apiError }) => ({
      ...{ state, fileId, filename, link, mimeType, thumbnails, data },
      error: apiError?.message,
    }));
  });
}
