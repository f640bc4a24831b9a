import { commonPhrase } from "../phrases/index.js";
import type { Settings } from "../settings.js";
import { ApiError } from "./api-error.js";
import { csrfHeaders } from "./csrf.js";
import { apiErrorFrom, plainMessage } from "./error-bodies.js";
import { retryAfterIn } from "./rate-limit.js";
import { isRedirectToSignIn, isSignInPage, PAGE_EXPIRED, sessionEnded } from "./sign-in.js";
import { isTrustedUrl, resolveEndpoint } from "./urls.js";

export const DEFAULT_TIMEOUT = 30_000;

export interface RequestOptions {
  method?: string;
  /** Sent as the JSON body. */
  json?: unknown;
  body?: BodyInit;
  headers?: Record<string, string>;
  signal?: AbortSignal;
  /** `manual` stops at a redirect; the reply then has `redirected` set and no body. */
  redirect?: "follow" | "manual";
  /** `no-store` never takes a reply from the browser's cache. */
  cache?: "no-store";
  timeout?: number;
  /** Asks for messages in the language of the page, and not of the browser. */
  asksForLocale?: boolean;
  /** For a server that does not allow the header of the CSRF token. */
  withoutCsrf?: boolean;
  /** Statuses of 400 and above that are a reply to the caller, not a failure. */
  acceptStatus?: (status: number) => boolean;
}

export interface Reply {
  status: number;
  headers: Headers;
  /** The address that answered, after redirects. */
  url: string;
  redirected: boolean;
  /** Whether HTML in this reply may be put in the page. */
  trusted: boolean;
  text: string;
  /** The parsed body; `undefined` if it is not JSON. */
  json: unknown;
}

/** A 64-bit id does not fit a number, and rounded it would be another record's. It stays text. */
function keepLongIntegers(_: string, value: unknown, { source = "" } = {}): unknown {
  return /^-?\d+$/.test(source) && !Number.isSafeInteger(value) ? source : value;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text, /[:,[]\s*-?\d{16}/.test(text) ? keepLongIntegers : undefined);
  } catch {
    return undefined;
  }
}

export async function headersFor(
  settings: Settings,
  url: string,
  method: string,
  options: Pick<RequestOptions, "json" | "withoutCsrf" | "asksForLocale"> & Pick<RequestInit, "headers">,
): Promise<Headers> {
  const headers = new Headers({ Accept: "application/json, text/html;q=0.9" });
  const set = (entries: [string, string][]): void =>
    entries.forEach(([name, value]) => headers.set(name, value));
  if (options.json !== undefined) headers.set("Content-Type", "application/json");
  if (options.asksForLocale) headers.set("Accept-Language", settings.locale);
  if (isTrustedUrl(settings, url)) {
    headers.set("X-Requested-With", "XMLHttpRequest");
    if (method !== "GET" && !options.withoutCsrf) {
      await settings.page.renewTokens?.();
      set(csrfHeaders(settings));
    }
    set(
      Object.entries(
        (typeof settings.headers === "function" ? await settings.headers() : settings.headers) ?? {},
      ),
    );
  }
  new Headers(options.headers).forEach((value, name) => headers.set(name, value));
  return headers;
}

/** The error that a reply of 400 or above stands for. */
export function errorOf(settings: Settings, reply: Reply): ApiError {
  const { status, json, text } = reply;
  const isSignedOut = status === 401 || status === PAGE_EXPIRED;
  const key = isSignedOut ? "http.signedOut" : status === 403 ? "http.forbidden" : "http.status";
  // Laravel's "CSRF token mismatch." is meant for developers.
  const body = status === PAGE_EXPIRED ? undefined : json === undefined ? plainMessage(text) : json;
  return apiErrorFrom(settings, body, commonPhrase(settings, key, { status }), {
    status,
    retryAfter: retryAfterIn(reply.headers),
    signInUrl: isSignedOut
      ? sessionEnded(settings, isRedirectToSignIn(reply) ? reply.url : undefined)
      : undefined,
  });
}

function unexpectedPageError(settings: Settings, status: number, signInUrl?: string): ApiError {
  return new ApiError(commonPhrase(settings, "http.unexpectedPage"), {
    status,
    code: "unexpected_page",
    signInUrl,
  });
}

/** The error for a sign-in page that came in place of what was asked for. */
export function signInPageError(settings: Settings, { status, url, redirected }: Reply): ApiError {
  return unexpectedPageError(settings, status, sessionEnded(settings, redirected ? url : undefined));
}

/** The error for a successful reply that should have been JSON. */
export function notJsonError(settings: Settings, reply: Reply): ApiError {
  const { status, text } = reply;
  if (isSignInPage(reply)) return signInPageError(settings, reply);
  if (text.trimStart().startsWith("<")) return unexpectedPageError(settings, status);
  return new ApiError(commonPhrase(settings, "http.invalidJson"), { status, code: "unexpected_reply" });
}

export function unansweredError(settings: Settings, deadline?: AbortSignal): ApiError {
  const code = deadline?.aborted ? "timeout" : "network";
  return new ApiError(commonPhrase(settings, `http.${code}`), { code });
}

export function toReply(settings: Settings, url: string, response: Response, text: string): Reply {
  return {
    status: response.status,
    headers: response.headers,
    url: response.url || url,
    redirected: response.redirected || response.type === "opaqueredirect",
    trusted: isTrustedUrl(settings, response.url || url),
    text,
    json: parseJson(text),
  };
}

/**
 * Sends one request, never twice, and a write with the CSRF token. Rejects with an `ApiError` that explains
 * the failure, or with the signal's reason.
 */
export async function request(
  settings: Settings,
  endpoint: string,
  options: RequestOptions = {},
): Promise<Reply> {
  const url = resolveEndpoint(settings, endpoint);
  const method = options.method?.toUpperCase() ?? "GET";
  const headers = await headersFor(settings, url, method, options);
  const timeout = options.timeout ?? settings.timeout ?? DEFAULT_TIMEOUT;
  const deadline = timeout > 0 ? AbortSignal.timeout(timeout) : undefined;
  // WebKit collects a combined signal that only a fetch holds, so this one is read again below.
  const signal = AbortSignal.any([options.signal, deadline].filter((one) => one !== undefined));
  const send = settings.fetch ?? fetch;

  let response: Response;
  let text: string;
  try {
    response = await send(url, {
      method,
      headers,
      body: options.json === undefined ? options.body : JSON.stringify(options.json),
      redirect: options.redirect,
      ...(options.cache && { cache: options.cache }),
      signal,
    });
    text = await response.text();
  } catch {
    options.signal?.throwIfAborted();
    throw unansweredError(settings, signal);
  }

  const reply = toReply(settings, url, response, text);
  if (reply.status >= 400 && !options.acceptStatus?.(reply.status)) throw errorOf(settings, reply);
  return reply;
}

export async function requestJson(
  settings: Settings,
  endpoint: string,
  options?: RequestOptions,
): Promise<unknown> {
  const reply = await request(settings, endpoint, options);
  if (reply.json === undefined) throw notJsonError(settings, reply);
  return reply.json;
}
