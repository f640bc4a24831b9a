import { randomUUID } from "node:crypto";
import { Kysely, MysqlDialect, sql } from "kysely";

const loadDriver = () => import("mysql2");

/** The strictest that a server may be set to. Tests that name no other mode run in it. */
const STRICT_MODE = "TRADITIONAL,ONLY_FULL_GROUP_BY";

/** A Kysely of its own on that database, as another process would have. `driver` has options of mysql2. */
export function connectMysql(url, { mode = STRICT_MODE, timeZone = "+00:00", driver, ...config } = {}) {
  // The server allows only so many connections, and a suite keeps its pools to its end. Kysely ends only a pool that it has used.
  const pool = async () =>
    (await loadDriver())
      .createPool({ uri: url, maxIdle: 0, idleTimeout: 500, ...driver })
      .on("connection", (connection) =>
        connection.query(`SET sql_mode = '${mode}', time_zone = '${timeZone}'`),
      );
  return new Kysely({ dialect: new MysqlDialect({ pool }), ...config });
}

/** Runs statements that may quote names as the other databases do. */
export async function runScript(url, statements) {
  const connection = (await loadDriver()).createConnection({ uri: url, multipleStatements: true }).promise();
  try {
    await connection.query(`SET sql_mode = 'ANSI_QUOTES', time_zone = '+00:00'; ${statements}`);
  } finally {
    await connection.end();
  }
}

/**
 * A new, empty database as `{name, url, db, drop}`. Its user may do anything there and in the databases `NAME_a` and
 * `NAME_b`, and nothing else, as on a hosted server. It is dropped after the test `t`; without one, call `drop()`.
 */
export async function freshMysql(t, { server = process.env.TEST_MYSQL_URL, characterSet = "utf8mb4" } = {}) {
  const name = `suite${randomUUID().replaceAll("-", "").slice(0, 20)}`;
  // MariaDB would take a connection from this machine for that of its anonymous user.
  const user = `${name}@localhost, ${name}@'127.0.0.1'`;
  const names = [name, `${name}_a`, `${name}_b`];
  await runScript(
    server,
    `CREATE USER ${user}; CREATE DATABASE ${name} CHARACTER SET ${characterSet};
    ${names.map((database) => `GRANT ALL ON ${database}.* TO ${user}`).join(";")}`,
  );
  const { href: url } = Object.assign(new URL(server), { username: name, password: "", pathname: name });
  const db = connectMysql(url);
  async function drop() {
    await db.destroy();
    await runScript(
      server,
      `${names.map((database) => `DROP DATABASE IF EXISTS ${database};`).join("")} DROP USER ${user}`,
    );
  }
  t?.after(drop);
  return { name, user, url, db, drop };
}

export async function emptyMysql({ db, name }) {
  await sql`DROP DATABASE ${sql.id(name)}`.execute(db);
  await sql`CREATE DATABASE ${sql.id(name)}`.execute(db);
}
