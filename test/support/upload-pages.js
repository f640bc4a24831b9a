import { getRequestListener } from "@hono/node-server";
import { after, before } from "node:test";
import { clientOf, openKit, temporaryFolder } from "./files.js";
import { launchBrowser, openPage } from "./pages.js";
import { addUpload, serveSite } from "./upload-site.js";

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

export const fileOf = (name, buffer, mimeType = "application/octet-stream") => ({ name, buffer, mimeType });

/** Opens a page with an upload. `init` runs before the page's script. */
export async function openUploadPage(t, url, { attributes, init } = {}) {
  const page = await openPage(t, browser);
  if (init) await page.addInitScript(init);
  await page.goto(url);
  await addUpload(page, attributes);
  return page;
}

export async function startSite(t, route, options) {
  const site = await serveSite(route, options);
  t.after(site.stop);
  return site.url;
}

/**
 * A page with the real kit behind it. `intercept(request, kit)` may answer in the kit's place.
 * `requests` lists each as `METHOD path`, without the endpoint and the upload's identifier.
 */
export async function openKitPage(t, { methods, limits, intercept, path = "", site, ...pageOptions } = {}) {
  const folder = temporaryFolder(t);
  const files = await openKit(folder, methods, { limits });
  const requests = [];
  const answer = async (request) => {
    requests.push(`${request.method} ${request.url.replace(/.*\/api\/files\/|\/[\da-f]{40}/g, "")}`);
    return (await intercept?.(request, files)) ?? files(request);
  };
  const url = await startSite(t, getRequestListener(answer, { overrideGlobalObjects: false }), site);
  const page = await openUploadPage(t, url + path, pageOptions);
  return { page, url, folder, files, requests, bytesAt: clientOf(files).bytesAt };
}
