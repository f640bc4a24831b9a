import { csrfHeaders } from "../../core/http/csrf.js";
import { notJsonError, request } from "../../core/http/request.js";
import { isTrustedUrl } from "../../core/http/urls.js";
import { remotePhrase } from "../../core/phrases/remote-content.js";
import type { Settings } from "../../core/settings.js";
import { isRecord, toText, valueAt, type Row } from "../../core/values.js";
import type { AjaxSource } from "./types.js";

/** Spells nested data as PHP reads it: `parameters[key]`, `objectIDs[0]`. */
function formEntries(name: string, value: unknown): [string, string][] {
  if (!isRecord(value) && !Array.isArray(value)) return value === undefined ? [] : [[name, toText(value)]];
  return Object.entries(value).flatMap(([key, inner]) => formEntries(name ? `${name}[${key}]` : key, inner));
}

function proxyUrl(settings: Settings): string {
  const { WSC_API_URL = "", SECURITY_TOKEN } = globalThis as {
    WSC_API_URL?: string;
    SECURITY_TOKEN?: string;
  };
  const url = new URL(`${WSC_API_URL}index.php?ajax-proxy/`, document.baseURI).href;
  const token = csrfHeaders(settings)[0]?.[1] ?? SECURITY_TOKEN;
  return token && isTrustedUrl(settings, url) ? `${url}&t=${encodeURIComponent(token)}` : url;
}

/** Runs the DBO action of a source, and gives its template along with the whole reply. */
export async function fetchTemplate(
  settings: Settings,
  source: AjaxSource,
): Promise<{ html: string; data: Row }> {
  const url = source.url ? new URL(source.url, document.baseURI).href : proxyUrl(settings);
  const body = new URLSearchParams(formEntries("", source.data));
  const reply = await request(settings, url, { method: "POST", body });
  if (!isRecord(reply.json)) throw notJsonError(settings, reply);

  const html = valueAt(reply.json, "returnValues.template");
  if (typeof html !== "string") throw new Error(remotePhrase(settings, "dialog.noContent"));
  if (!reply.trusted) {
    throw new Error(remotePhrase(settings, "dialog.untrusted", { origin: new URL(reply.url).origin }));
  }
  return { html, data: reply.json };
}
