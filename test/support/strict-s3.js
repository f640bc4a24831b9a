// s3rver cannot abort an upload, and checks neither parts nor digests. This gateway adds S3's documented rules.
import { createHash, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { buffer } from "node:stream/consumers";

const refuse = (statusCode, code) => ({ statusCode, body: `<Error><Code>${code}</Code></Error>` });
const tagsIn = (xml, name) =>
  Array.from(String(xml).matchAll(RegExp(`<${name}>(.*?)</`, "g")), ([, text]) => text);

/**
 * Resolves to the `options` for `s3Storage`, and `stored()`, which lists whole and unfinished files.
 * `intercept(req, pass, body)` may answer in S3's place, with `{statusCode, body}`.
 */
export async function startStrictS3(t, { minPartSize = 5 * 2 ** 20, intercept } = {}) {
  const { origin, username, password, pathname } = new URL(process.env.TEST_S3_URL);
  const prefix = `${randomUUID()}/`;
  const uploads = new Map();

  async function forward({ url, method, headers }, body) {
    const sent = request(origin + url, { method, headers, agent: false });
    const [reply] = await once(sent.end(body), "response");
    return { statusCode: reply.statusCode, headers: reply.headers, body: await buffer(reply) };
  }

  async function answer(req, body) {
    const { pathname: path, searchParams } = new URL(req.url, origin);
    const digest = createHash("md5").update(body).digest("base64");
    if ((req.headers["content-md5"] ?? digest) !== digest) return refuse(400, "BadDigest");
    const id = searchParams.get("uploadId");
    if (!id) {
      const reply = await forward(req, body);
      if (searchParams.has("uploads")) uploads.set(tagsIn(reply.body, "UploadId")[0], { path, parts: [] });
      return reply;
    }

    const parts = uploads.get(id)?.parts;
    if (!parts) return refuse(404, "NoSuchUpload");
    if (req.method === "DELETE") return (uploads.delete(id), { statusCode: 204 });
    if (req.method === "PUT") {
      const number = Number(searchParams.get("partNumber"));
      if (!(number >= 1 && number <= 10_000)) return refuse(400, "InvalidArgument");
      // As in an encrypted bucket, the same bytes get a new tag each time.
      const etag = randomUUID();
      parts[number - 1] = { etag, size: body.length };
      return { ...(await forward(req, body)), headers: { etag } };
    }
    if (tagsIn(body, "ETag").some((etag, index) => parts[index]?.etag !== etag))
      return refuse(400, "InvalidPart");
    if (parts.slice(0, -1).some(({ size }) => size < minPartSize)) return refuse(400, "EntityTooSmall");
    return forward(req, body).finally(() => uploads.delete(id));
  }

  const server = createServer(async (req, res) => {
    try {
      const body = await buffer(req);
      const pass = () => answer(req, body);
      const reply = (await intercept?.(req, pass, body)) ?? (await pass());
      res.writeHead(reply.statusCode, reply.headers).end(reply.body);
    } catch {
      res.destroy();
    }
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  t.after(() => server.close().closeAllConnections());

  return {
    options: {
      endpoint: `http://127.0.0.1:${server.address().port}`,
      region: "us-east-1",
      credentials: { accessKeyId: username, secretAccessKey: password },
      bucket: pathname.slice(1),
      prefix,
    },
    /** What a lifecycle rule does in time. */
    abortAll: () => uploads.clear(),
    async stored() {
      const listing = await (await fetch(`${origin}${pathname}?prefix=${prefix}`)).text();
      return [...tagsIn(listing, "Key"), ...Array.from(uploads.values(), ({ path }) => `unfinished ${path}`)];
    },
  };
}
