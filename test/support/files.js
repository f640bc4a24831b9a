// The file kit on a real folder and SQLite file, and a client that speaks its protocol.
import { createCipheriv, createHash } from "node:crypto";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Kysely, SqliteDialect } from "kysely";
import Sqlite from "libsql";
import { AbstractFileProcessor, createFiles, folderStorage } from "suite-elements/server";

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** The same noise for the same seed. */
export function seededBytes(length, seed = 1) {
  return createCipheriv("aes-256-ctr", Buffer.from(sha256(String(seed)), "hex"), Buffer.alloc(16)).update(
    Buffer.alloc(length),
  );
}

export function temporaryFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "suite-elements-"));
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** The paths of all bytes that the kit keeps in a folder, whole or partial. */
export function storedPaths(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.includes("sqlite"))
    .map((entry) => join(entry.parentPath, entry.name));
}

export function openDatabase(folder) {
  const database = new Sqlite(join(folder, "files.sqlite"));
  database.exec("PRAGMA busy_timeout = 10000; PRAGMA journal_mode = WAL");
  return new Kysely({ dialect: new SqliteDialect({ database }) });
}

/** A processor named `test` for any number of files, with these methods in place of the defaults. */
export function processor(methods = {}) {
  const defaults = { getObjectTypeName: () => "test", getMaximumCount: () => null };
  return Object.assign(new AbstractFileProcessor(), defaults, methods);
}

/** The user is the header `x-user`: `ann` without it, and nobody if it is empty. */
export function openKit(folder, methods, options = {}) {
  return createFiles({
    db: options.db ?? openDatabase(folder),
    storage: folderStorage(folder),
    endpoint: "/api/files",
    identify: ({ headers }) => (headers.get("x-user") ?? "ann") || undefined,
    processors: [processor(methods)],
    ...options,
  });
}

export const refusal = ({ status, body }) => `${status} ${body.param} ${body.code}`;

/** Each method resolves to `{status, body}`, but `raw` to the response. */
export function clientOf(files, user = "ann") {
  const raw = (path, { headers, ...init } = {}) =>
    files(
      new Request(new URL(path, "http://localhost/api/files/"), {
        ...init,
        duplex: "half",
        headers: { "x-user": user, ...headers },
      }),
    );
  const ask = async (method, path, init) => {
    const response = await raw(path, { method, ...init });
    return { status: response.status, body: await response.json() };
  };
  const open = (fields) =>
    ask("POST", "upload", {
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ filename: "a.bin", objectType: "test", context: "{}", ...fields }),
    });
  const chunk = (identifier, number, body, checksum = sha256(body)) =>
    ask("POST", `upload/${identifier}/chunk/${number}`, {
      body,
      headers: { "chunk-checksum-sha256": checksum },
    });

  /** The last reply, or the first refusal. */
  async function upload(bytes, fields) {
    let reply = await open({ fileSize: bytes.length, ...fields });
    const { identifier, numberOfChunks } = reply.body;
    const size = Math.ceil(bytes.length / numberOfChunks);
    for (let number = 0; number < numberOfChunks && reply.status === 200; number++)
      reply = await chunk(identifier, number, bytes.subarray(number * size, (number + 1) * size));
    return reply;
  }
  const bytesAt = async (link) => Buffer.from(await (await raw(link)).arrayBuffer());
  return { raw, ask, open, chunk, upload, bytesAt };
}
