import { Hono } from "hono";
import { html, HttpError, type Files, type Html } from "suite-elements/server";
import type { Database } from "../data/database.js";
import { ATTACHMENT, PICTURE, seedGallery } from "../data/files.js";
import { renderPage } from "../site/pages.js";

export function uploadRoutes(db: Database, files: Files): Hono {
  let seeded: Promise<void> | undefined;

  async function gallery(): Promise<Html> {
    await (seeded ??= seedGallery(db, files).catch((error: unknown) => {
      // The next visit tries again.
      seeded = undefined;
      throw error;
    }));
    return files.renderUpload(
      { objectType: PICTURE, label: "Pictures", bigPreview: true },
      await files.list(PICTURE),
    );
  }

  async function receipt(request: Request, ids: string[]): Promise<Html> {
    try {
      const attached = await files.readField(request, { objectType: ATTACHMENT, required: true }, ids);
      const list = attached.map((file) => files.renderFile(file));
      return html`<section class="receipt"><p role="status">The server has received the report, with:</p>${list}</section>`;
    } catch (error) {
      if (!(error instanceof HttpError)) throw error;
      return html`<section class="receipt"><p role="alert">${error.message}</p></section>`;
    }
  }

  return new Hono()
    .all("/api/files/*", ({ req }) => files(req.raw))
    .post("/uploads", async (context) => {
      const ids = (await context.req.formData()).getAll("attachments").filter((id) => typeof id === "string");
      return context.redirect(`/uploads?sent=${encodeURIComponent(ids.join())}`, 303);
    })
    .get("/uploads", async (context) => {
      const sent = context.req.query("sent");
      const parts: Record<string, Html | string> = {
        gallery: await gallery(),
        receipt: sent === undefined ? "" : await receipt(context.req.raw, sent.split(",")),
      };
      return renderPage(context, "demo/pages/uploads.html", (page) =>
        page.replace(/<!-- (gallery|receipt) -->/g, (_, name: string) => String(parts[name])),
      );
    });
}
