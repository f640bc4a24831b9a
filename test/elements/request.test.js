import { expect, fixture } from "@open-wc/testing";
import { ApiError, configure, request } from "suite-elements/config";
import { NEVER, reply, serve } from "../support/backend.js";
import { until } from "../support/user.js";
import { GRID, mount } from "../support/views.js";

const failureOf = (promise) =>
  promise.then(
    () => expect.fail("It did not fail"),
    (error) => error,
  );
const CORS = { "access-control-allow-origin": "*", "access-control-allow-headers": "*" };

/** Makes garbage until the browser has collected it a few times. */
async function collectGarbage() {
  let count = 0;
  const registry = new FinalizationRegistry(() => count++);
  await until(() => {
    registry.register(new ArrayBuffer(50_000_000));
    return count > 20;
  });
}

it("cancels requests that have outlasted a garbage collection", async () => {
  const backend = serve(() => NEVER);
  const own = new AbortController();
  const failure = failureOf(request(backend.url, { signal: own.signal }));
  const view = await mount(GRID.markup(`endpoint="${backend.url}"`), {}, { wait: false });
  await until(() => backend.requests.length === 2);
  await collectGarbage();
  own.abort("stop");
  view.remove();
  await until(() => backend.requests.every(({ aborted }) => aborted));
  expect(await failure).to.equal("stop");
});

describe("request()", () => {
  beforeEach(async () => {
    await fixture('<meta name="csrf-token" content="token">');
    configure({ headers: { "X-Key": "secret" } });
  });
  afterEach(() => configure({ headers: undefined, apiBase: undefined, timeout: undefined }));

  it("sends JSON under apiBase with the tokens, and gives an unread Response", async () => {
    const backend = serve(({ json }) => reply(json, { status: 201 }));
    configure({ apiBase: backend.url });
    const response = await request("posts", { method: "patch", json: { title: "Ä" } });
    expect([response instanceof Response, response.status, await response.json()]).to.eql([
      true,
      201,
      { title: "Ä" },
    ]);
    const [{ method, path, headers }] = backend.requests;
    expect([method, path, headers["x-key"], headers["x-csrf-token"]]).to.eql([
      "PATCH",
      "/posts",
      "secret",
      "token",
    ]);
  });

  it("takes headers in each of fetch's forms, over the configured ones", async () => {
    const backend = serve(({ headers }) => [headers["x-key"]]);
    for (const headers of [{ "x-key": "own" }, [["X-Key", "own"]], new Headers({ "X-Key": "own" })])
      expect(await (await request(backend.url, { headers })).json()).to.eql(["own"]);
  });

  it("sends no token to another origin, also not through a redirect", async () => {
    const other = serve(() => reply({}, { headers: CORS }));
    const own = serve(() => reply("", { status: 307, headers: { location: other.foreignUrl } }));
    await request(other.foreignUrl, { method: "POST", body: "text" });
    expect((await failureOf(request(own.url, { method: "POST" }))).code).to.equal("network");
    expect(
      other.requests.map(({ text, headers }) => [text, headers["x-key"], headers["x-csrf-token"]]),
    ).to.eql([["text", undefined, undefined]]);
  });

  it("rejects with an ApiError for a refusal and for a sign-in page", async () => {
    const replies = {
      "/posts": reply({ errors: { title: ["Required"] } }, { status: 422 }),
      "/secret": reply("", { status: 302, headers: { location: "login" } }),
      "/login": "<h1>Sign in</h1>",
    };
    const { url } = serve(({ path }) => replies[path]);
    const error = await failureOf(request(`${url}/posts`));
    expect([error instanceof ApiError, error.fieldErrors]).to.eql([true, { title: ["Required"] }]);
    expect((await failureOf(request(`${url}/secret`))).signInUrl).to.equal(`${origin}${url}/login`);
  });

  it("tells a time-out from an abort", async () => {
    const { url } = serve(() => NEVER);
    configure({ timeout: 20 });
    expect((await failureOf(request(url))).code).to.equal("timeout");
    expect(await failureOf(request(url, { signal: AbortSignal.abort("stop") }))).to.equal("stop");
  });

  it("names the mistake of a body on a GET", async () => {
    expect((await failureOf(request("/", { json: {} }))).message).to.contain("POST");
  });
});
