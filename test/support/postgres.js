import { randomUUID } from "node:crypto";
import { Kysely, PostgresDialect } from "kysely";
import pg from "pg";

/** A Kysely of its own on that database, as another process would have. */
export function connectPostgres(url, config) {
  // Dropping the database ends idle connections, which a pool reports as an error.
  const pool = new pg.Pool({ connectionString: url }).on("error", () => undefined);
  return new Kysely({ dialect: new PostgresDialect({ pool }), ...config });
}

async function administer(server, ...statements) {
  const client = new pg.Client(server);
  await client.connect();
  try {
    for (const statement of statements) await client.query(statement);
  } finally {
    await client.end();
  }
}

/**
 * A new, empty database as `{url, db, drop}`. Its owner is no superuser, as on a hosted server.
 * It is dropped after the test `t`; without one, call `drop()`. `options` go to CREATE DATABASE.
 */
export async function freshPostgres(t, { server = process.env.TEST_DATABASE_URL, options = "" } = {}) {
  const name = `suite_${randomUUID().replaceAll("-", "")}`;
  await administer(
    server,
    `create role ${name} login password '${name}'`,
    `create database ${name} owner ${name} template template0 ${options}`,
  );
  const { href: url } = Object.assign(new URL(server), { username: name, password: name, pathname: name });
  const db = connectPostgres(url);
  async function drop() {
    await db.destroy();
    await administer(server, `drop database ${name} with (force)`, `drop role ${name}`);
  }
  t?.after(drop);
  return { url, db, drop };
}
