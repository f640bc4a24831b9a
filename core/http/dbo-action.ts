// WoltLab's legacy database object actions.
import type { Settings } from "../settings.js";
import { isRecord, toText } from "../values.js";
import { csrfHeaders } from "./csrf.js";
import { isTrustedUrl } from "./urls.js";

/** Spells nested data as PHP reads it: `parameters[key]`, `objectIDs[0]`. */
function formEntries(name: string, value: unknown): [string, string][] {
  if (!isRecord(value) && !Array.isArray(value)) return value === undefined ? [] : [[name, toText(value)]];
  return Object.entries(value).flatMap(([key, inner]) => formEntries(name ? `${name}[${key}]` : key, inner));
}

export function dboBody(data: unknown): URLSearchParams {
  return new URLSearchParams(formEntries("", data));
}

export function dboUrl(settings: Settings): string {
  const { WSC_API_URL = "", SECURITY_TOKEN } = globalThis as {
    WSC_API_URL?: string;
    SECURITY_TOKEN?: string;
  };
  const url = new URL(`${WSC_API_URL}index.php?ajax-proxy/`, settings.page.baseUrl()).href;
  const token = csrfHeaders(settings)[0]?.[1] ?? SECURITY_TOKEN;
  return token && isTrustedUrl(settings, url) ? `${url}&t=${encodeURIComponent(token)}` : url;
}
