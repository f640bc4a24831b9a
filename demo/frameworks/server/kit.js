import { Kysely, SqliteDialect } from "kysely";
import Sqlite from "libsql";
import {
  AbstractFileProcessor,
  createFiles,
  createResource,
  createView,
  folderStorage,
} from "suite-elements/server";

class OrderForms extends AbstractFileProcessor {
  getObjectTypeName() {
    return "shop.order";
  }
  countExistingFiles() {
    return 0;
  }
}

/** The handlers for 5,000 generated books and a small stock in memory, and for files in a folder. */
export async function createKit(folder) {
  const database = new Sqlite(":memory:");
  database.exec(`
    CREATE TABLE book AS
    WITH RECURSIVE numbers(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM numbers WHERE id < 5000)
    SELECT id, printf('Volume %04d', id) AS title, 80 + id * 37 % 600 AS pages FROM numbers;

    CREATE TABLE stock (id INTEGER PRIMARY KEY, title TEXT NOT NULL, shelf TEXT, copies INTEGER);
    INSERT INTO stock (title, shelf, copies) VALUES ('Atlas', 'Window', 4), ('Primer', 'Cellar', 9), ('Songbook', 'Cellar', 2)`);
  const db = new Kysely({ dialect: new SqliteDialect({ database }) });

  const books = createView({
    db,
    query: () => db.selectFrom("book").selectAll(),
    fields: { title: { sortable: true, searchable: true, type: "raw" }, pages: { filter: "numeric" } },
  });
  const stock = createResource({
    db,
    table: "stock",
    endpoint: "/api/stock",
    fields: {
      title: { type: "text", writable: true, required: true },
      shelf: { type: "text", writable: true, groupable: true },
      copies: { type: "integer", writable: true, min: 0, summary: true },
    },
    canCreate: () => true,
    canUpdate: () => true,
  });
  const files = await createFiles({
    db,
    storage: folderStorage(folder),
    endpoint: "/api/files",
    identify: (request) => request.user,
    processors: [new OrderForms()],
    limits: { maxChunkSize: 1024 * 1024 },
  });
  return { books, stock, files };
}
