import { toText, type Row } from "../../core/values.js";
import { ETAG_FIELD } from "../../core/writing/target.js";
import { admit } from "../context.js";
import { errorResponse, jsonResponse, wrongMethod, type Handler } from "../http.js";
import { readJsonObject } from "../read-json.js";
import { writeBatch } from "./batch.js";
import type { Wanted, Writing } from "./change.js";
import type { ResourceDefinition } from "./definition.js";
import { localeOf, refusal } from "./refusals.js";
import { writeChanges } from "./transactions.js";

const MAX_BODY_BYTES = 4_000_000;

export const basePathOf = (endpoint: string): string =>
  new URL(endpoint, "http://localhost").pathname.replace(/\/$/, "");

function recordResponse(row: Row, status = 200): Response {
  const response = jsonResponse(row, status);
  response.headers.set("ETag", `"${toText(row[ETAG_FIELD])}"`);
  return response;
}

async function writeOne(writing: Writing, wanted: Wanted): Promise<Row | undefined> {
  const [outcome] = await writeChanges(writing, [wanted]);
  if ("error" in outcome!) throw outcome.error;
  return outcome!.row;
}

/** What follows the endpoint in a path: nothing, or an id. Any other path gives `undefined`. */
function idIn(path: string, base: string): string | undefined {
  const match = path.startsWith(base) && /^(?:\/([^/]+))?\/?$/.exec(path.slice(base.length));
  try {
    return match ? decodeURIComponent(match[1] ?? "") : undefined;
  } catch {
    return undefined;
  }
}

/** The handler for the endpoint and all below it. `list` is that of the view. */
export function resourceHandler(definition: ResourceDefinition, list: Handler): Handler {
  const { options, resource } = definition;
  const base = basePathOf(resource.endpoint);

  async function answer(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    const { method, headers } = request;
    const settings = {
      locale: localeOf(request) ?? options.locale ?? "en",
      timeZone: options.timeZone ?? "UTC",
    };
    const id = idIn(pathname, base);
    if (id === undefined) throw refusal(settings, "notFound");
    const methods = [
      "GET",
      "HEAD",
      ...(id ? ["PATCH", "DELETE"] : []),
      ...(!id || id === "batch" ? ["POST"] : []),
    ];
    if (!methods.includes(method))
      return wrongMethod(methods, `Only ${methods.join(", ")} are allowed here.`);
    const isRead = method === "GET" || method === "HEAD";
    if (isRead && !id) return list(request);

    const writing = { definition, settings, context: await admit(options, request, searchParams) };
    if (isRead) {
      const found = (await definition.find([id], writing.context)).get(id);
      if (!found) throw refusal(settings, "notFound");
      return recordResponse(found.sent);
    }

    const ifMatch = headers.get("If-Match") ?? undefined;
    if (method === "DELETE") {
      await writeOne(writing, { action: "delete", id, body: {}, ifMatch });
      return new Response(null, { status: 204, headers: { "Cache-Control": "no-store" } });
    }
    const body = await readJsonObject(request, MAX_BODY_BYTES);
    if (method === "PATCH")
      return recordResponse((await writeOne(writing, { action: "update", id, body, ifMatch }))!);
    if (id) return jsonResponse(await writeBatch(writing, body));
    const row = (await writeOne(writing, { action: "create", body }))!;
    const response = recordResponse(row, 201);
    response.headers.set("Location", `${base}/${encodeURIComponent(definition.key.idOf(row))}`);
    return response;
  }

  return (request) => answer(request).catch(errorResponse);
}
