import type { Settings } from "../settings.js";

/** The absolute address of an endpoint. */
export function resolveEndpoint({ apiBase, page }: Settings, endpoint: string): string {
  const isRoute = apiBase && !/^([a-z][a-z\d+.-]*:|\/)/i.test(endpoint);
  if (!isRoute) return new URL(endpoint, page.baseUrl()).href;
  // The base may hold a query already, as in `index.php?api/rpc/`, so the two are joined as text.
  const route = apiBase.includes("?") ? endpoint.replace("?", "&") : endpoint;
  return new URL(apiBase.replace(/([^/?=])$/, "$1/") + route, page.baseUrl()).href;
}

/** Whether an address may be sent tokens, and may answer with HTML: the page's origin, or under `apiBase`. */
export function isTrustedUrl({ apiBase, page }: Settings, address: string): boolean {
  const url = new URL(address, page.baseUrl());
  if (url.origin === "null") return false;
  if (url.origin === page.origin()) return true;
  if (!apiBase) return false;
  const base = new URL(apiBase, page.baseUrl());
  return url.origin === base.origin && `${url.pathname}/`.startsWith(base.pathname.replace(/\/?$/, "/"));
}

/**
 * Adds parameters to an address, after dropping those that `replaces` picks. The others stay letter for
 * letter, since `URLSearchParams` would rewrite a route such as `index.php?user-list/`.
 */
export function withParameters(
  address: string,
  added: URLSearchParams,
  replaces: (name: string) => boolean = (name) => added.has(name),
): string {
  const [, path, query = "", hash] = /^([^?#]*)(?:\?([^#]*))?(.*)$/s.exec(address)!;
  const kept = query.split("&").filter((pair) => !replaces([...new URLSearchParams(pair).keys()][0] ?? ""));
  const search = [...kept, added.toString()].filter(Boolean).join("&");
  return `${path}${search && "?"}${search}${hash}`;
}
