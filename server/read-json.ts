import { QueryError } from "../core/query/query.js";
import { isRecord, type Row } from "../core/values.js";
import { HttpError } from "./http.js";

/** Reads a JSON object from a request, and stops as soon as the body is over `maxBytes`. */
export async function readJsonObject(request: Request, maxBytes: number): Promise<Row> {
  // A form on another site cannot send this type without the browser asking first.
  if (!/^application\/json\b/i.test(request.headers.get("Content-Type") ?? "")) {
    throw new HttpError(415, "unsupported_type", "The body must be sent as application/json.");
  }
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const chunk of request.body ?? []) {
    if ((size += chunk.length) > maxBytes)
      throw new HttpError(413, "too_large", `The body is larger than ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  try {
    const body: unknown = JSON.parse(await new Blob(chunks).text());
    if (isRecord(body)) return body;
  } catch {
    // Refused below, like any other body that is no object.
  }
  throw new QueryError("body", "must be a JSON object");
}
