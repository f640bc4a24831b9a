import { Hono } from "hono";
import { escapeHtml } from "../site/highlight.js";

const RESERVED_NAMES = ["admin", "api", "www"];
const LARGEST_LOGO = 1_000_000;

const PROJECT_FORM = `<form method="post" enctype="multipart/form-data" aria-label="New project">
  <label for="project-name">Name</label>
  <input id="project-name" name="name" required aria-describedby="project-hint" autocomplete="off">
  <small id="project-hint">The server refuses ${RESERVED_NAMES.join(", ")}.</small>
  <label>Visibility
    <select class="suite-field" name="visibility"><option>Private</option><option>Internal</option><option>Public</option></select>
  </label>
  <label>Logo <input name="logo" type="file" accept="image/*"></label>
  <label><input name="readme" type="checkbox" checked> Start with a README</label>
  <button>Create project</button>
</form>`;

/** A form in the JSON of WoltLab's form builder. */
function quotaForm(value: string, error?: string): Record<string, string> {
  return {
    formId: "quota",
    title: "Storage quota",
    dialog: `<dl class="${error ? "formError" : ""}">
      <dt><label for="quota_gigabytes">Gigabytes</label></dt>
      <dd>
        <input id="quota_gigabytes" name="quota_gigabytes" type="number" value="${escapeHtml(value)}" required>
        ${error ? `<small class="innerError">${error}</small>` : ""}
        <small>The server takes 1 to 500.</small>
      </dd>
    </dl>`,
  };
}

function projectErrors(name: string, logo: unknown): Record<string, string[]> {
  const errors: Record<string, string[]> = {};
  if (!name) errors.name = ["Give the project a name."];
  if (RESERVED_NAMES.includes(name.toLowerCase())) errors.name = [`“${name}” is reserved.`];
  if (logo instanceof File && logo.size > LARGEST_LOGO) errors.logo = ["The logo is larger than 1 MB."];
  return errors;
}

function serverStatus(): string {
  const facts = {
    Runtime: `Node ${process.versions.node}`,
    "Running for": `${Math.round(process.uptime())} seconds`,
    Memory: `${Math.round(process.memoryUsage.rss() / 1e6)} MB`,
  };
  const rows = Object.entries(facts).map(([term, value]) => `<dt>${term}</dt><dd>${value}</dd>`);
  return `<dl>${rows.join("")}</dl>`;
}

/** What the page of dialogs fetches. The forms are checked, and nothing is stored. */
export function dialogRoutes(): Hono {
  return new Hono()
    .basePath("/dialogs")
    .get("/status", (context) => context.html(serverStatus()))
    .get("/project", (context) => context.html(PROJECT_FORM))
    .post("/project", async (context) => {
      const body = await context.req.parseBody();
      const name = typeof body.name === "string" ? body.name.trim() : "";
      const fieldErrors = projectErrors(name, body.logo);
      if (Object.keys(fieldErrors).length) return context.json({ fieldErrors }, 422);
      return context.json({ result: { name, logoBytes: body.logo instanceof File ? body.logo.size : 0 } });
    })
    .get("/quota", (context) => context.json(quotaForm("50")))
    .post("/quota", async (context) => {
      const body = await context.req.json<{ quota_gigabytes?: unknown } | null>().catch(() => null);
      const gigabytes = Number(body?.quota_gigabytes);
      if (gigabytes >= 1 && gigabytes <= 500) return context.json({ result: { gigabytes } });
      return context.json(quotaForm(String(gigabytes), "That is outside the range."));
    });
}
