import type { Settings } from "../settings.js";
import {
  DEFAULT_TIMEOUT,
  errorOf,
  headersFor,
  signInPageError,
  toReply,
  unansweredError,
} from "./request.js";
import { isSignInPage } from "./sign-in.js";
import { isTrustedUrl, resolveEndpoint } from "./urls.js";

/** What `fetch` takes, and `json`. */
export interface PageRequestInit extends RequestInit {
  /** Sent as the JSON body. */
  json?: unknown;
}

/** WebKit collects a combined signal that only a fetch holds, and a body could then no longer be cancelled. */
const signalsInUse = new WeakMap<Response, AbortSignal>();

/** A browser takes headers along to wherever a redirect leads, so a request with tokens must stay where it is trusted. */
function confinement(settings: Settings, url: string, method: string): RequestInit {
  if (!isTrustedUrl(settings, url) || !(method !== "GET" || settings.headers)) return {};
  return new URL(url).origin === settings.page.origin() ? { mode: "same-origin" } : { redirect: "error" };
}

/** Like `request`, but leaves the body of a success unread. The time-out ends when the reply begins. */
export async function fetchResponse(
  settings: Settings,
  endpoint: string,
  { json, ...init }: PageRequestInit,
): Promise<Response> {
  if (json !== undefined && init.body) throw new TypeError("request() takes either json or body, not both.");
  const url = resolveEndpoint(settings, endpoint);
  const body = json === undefined ? init.body : JSON.stringify(json);
  const method = init.method?.toUpperCase() ?? "GET";
  if (body && /^(GET|HEAD)$/.test(method))
    throw new TypeError(`A ${method} has no body. Give request() a method such as POST.`);
  const headers = await headersFor(settings, url, method, { json, headers: init.headers });

  const deadline = new AbortController();
  const { timeout = DEFAULT_TIMEOUT, fetch: send = fetch } = settings;
  const timer = timeout > 0 ? setTimeout(() => deadline.abort(), timeout) : undefined;
  const signal = AbortSignal.any(init.signal ? [init.signal, deadline.signal] : [deadline.signal]);
  let response: Response;
  let text = "";
  try {
    response = await send(url, {
      ...confinement(settings, url, method),
      ...init,
      method,
      headers,
      body,
      signal,
    });
    const mayBeSignIn = response.redirected && /html/.test(response.headers.get("Content-Type") ?? "");
    if (response.status >= 400 || mayBeSignIn) text = await response.clone().text();
  } catch {
    init.signal?.throwIfAborted();
    throw unansweredError(settings, signal);
  } finally {
    clearTimeout(timer);
  }

  const reply = toReply(settings, url, response, text);
  if (reply.status >= 400) throw errorOf(settings, reply);
  if (isSignInPage(reply)) throw signInPageError(settings, reply);
  signalsInUse.set(response, signal);
  return response;
}
