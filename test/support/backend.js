const running = new Set();

/** A reply with a status or headers of its own. A string body is sent as HTML, anything else as JSON. */
class Reply {
  constructor(body, { status = 200, headers = {} } = {}) {
    const isHtml = typeof body === "string";
    this.status = status;
    this.body = isHtml || body === undefined ? body : JSON.stringify(body);
    this.headers = { "content-type": isHtml ? "text/html; charset=utf-8" : "application/json", ...headers };
  }
}

export const reply = (body, options) => new Reply(body, options);
/** Return this from a handler to cut the connection. */
export const DROP = Object.assign(new Reply(), { drop: true });
/** Return this from a handler to leave the request unanswered. */
export const NEVER = new Promise(() => {});

/** A promise that the test settles, to hold a reply back until the right moment. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return Object.assign(opened, { open });
}

function toRequest({ method, path, headers, body }) {
  const url = new URL(path || "/", location.origin);
  const bytes = Uint8Array.from(atob(body), (character) => character.charCodeAt(0));
  const text = new TextDecoder().decode(bytes);
  return {
    method,
    url: path,
    path: url.pathname,
    params: url.searchParams,
    headers,
    text,
    json: headers["content-type"] === "application/json" ? JSON.parse(text) : undefined,
    formData: () => new Response(bytes, { headers }).formData(),
    aborted: false,
  };
}

/**
 * Serves real HTTP under the returned `url`, answered by `handler(request)`; `requests` lists what came.
 * `foreignUrl` is the same backend on another origin. Each backend stops when its test ends.
 */
export function serve(handler) {
  const id = crypto.randomUUID();
  const stop = new AbortController();
  const requests = [];
  running.add(stop);

  async function answer(message) {
    if (message.aborted) return void (requests[message.number].aborted = true);
    const result = await handler((requests[message.number] = toRequest(message)));
    const body = JSON.stringify({
      ...(result instanceof Reply ? result : reply(result)),
      number: message.number,
    });
    await fetch(`/relay/${id}`, { method: "POST", body });
  }

  async function poll() {
    for (;;) (await (await fetch(`/relay/${id}`, { signal: stop.signal })).json()).forEach(answer);
  }
  poll().catch((error) => stop.signal.aborted || reportError(error));

  const url = `/backend/${id}`;
  return { url, foreignUrl: `http://localhost:${location.port}${url}`, requests };
}

globalThis.afterEach(() => {
  for (const stop of running) stop.abort();
  running.clear();
});
