// A bulk action reads its rows once. These are the rows that are counted, checked and handed to `run`.
import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { Query } from "../../../core/query/query.js";
import type { Row } from "../../../core/values.js";
import type { Context } from "../../context.js";
import { HttpError } from "../../http.js";
import { chosenRows } from "../chosen-rows.js";
import type { RecordKey } from "../record-key.js";
import type { ViewDefinition } from "../view-definition.js";
import { checkRowCount, isRounded, MAX_ROWS, type AllMatching } from "./bulk-request.js";

export interface FoundRow {
  /** As the browser would name it. */
  id: string;
  /** As the view would send it. */
  row: Row;
  /** As the query gave it, before `mapRows`. Empty if `mapRows` has changed the id. */
  selected: Row;
}

function idOf(row: Row, key: RecordKey): string {
  for (const field of key.fields) {
    if (row[field] === undefined || row[field] === null)
      throw new TypeError(`The view's rows have no "${field}". Select it, or set idField.`);
    if (isRounded(row[field])) {
      throw new TypeError(
        `The view's "${field}" is a number past 2^53, which may be another row's. Select it as text or a BigInt.`,
      );
    }
  }
  return key.idOf(row);
}

async function identified<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  rows: Row[],
  context: Context<Parameters, User>,
): Promise<FoundRow[]> {
  const { key } = definition;
  // `mapRows` may change the rows in place.
  const copies = new Map(definition.mapsRows ? rows.map((row) => [key.idOf(row), { ...row }]) : []);
  return (await definition.present(rows, context)).map((row) => {
    const id = idOf(row, key);
    return { id, row, selected: copies.get(id) ?? {} };
  });
}

/** A join may give a row twice. Different rows under one id cannot be told apart, so nothing may act on them. */
function withoutRepeats(found: FoundRow[], idField: string): FoundRow[] {
  const byId = new Map<string, FoundRow>();
  for (const item of found) {
    const first = byId.get(item.id);
    if (first && !isDeepStrictEqual(first.row, item.row))
      throw new TypeError(
        `Several rows of the view have the same "${idField}". Set idColumn to a unique column.`,
      );
    byId.set(item.id, item);
  }
  return [...byId.values()];
}

export async function findByIds<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  ids: Set<string>,
  context: Context<Parameters, User>,
): Promise<FoundRow[]> {
  const { rows } = await chosenRows(definition, definition.defaults, context, {
    ids: [...ids],
    except: false,
    limit: MAX_ROWS + 1,
  });
  checkRowCount(rows.length);
  // A collation may take "abc" for "ABC", and `mapRows` may give a row another id.
  const named = (await identified(definition, rows, context)).filter(({ id }) => ids.has(id));
  return withoutRepeats(named, definition.idField);
}

async function readMatching<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  query: Query,
  context: Context<Parameters, User>,
): Promise<{ rows: Row[]; digest: string }> {
  const { rows } = await chosenRows(definition, query, context, {
    ids: [],
    except: true,
    limit: MAX_ROWS + 1,
  });
  checkRowCount(rows.length);
  const ids = rows.map((row) => idOf(row, definition.key)).sort();
  return { rows, digest: createHash("sha256").update(JSON.stringify(ids)).digest("base64url") };
}

/** A text that is the same only for the same matching rows. */
export async function digestOf<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  query: Query,
  context: Context<Parameters, User>,
): Promise<string> {
  return (await readMatching(definition, query, context)).digest;
}

export async function findMatching<Parameters, User>(
  definition: ViewDefinition<Parameters, User>,
  { params, except, expectedCount, expectedDigest }: AllMatching,
  context: Context<Parameters, User>,
): Promise<FoundRow[]> {
  const countChanged = (count: number): HttpError =>
    new HttpError(
      409,
      "count_changed",
      `${count} items match now, not ${expectedCount}. Nothing was changed.`,
    );
  const { query, errors } = definition.decode(params);
  if (errors[0]) throw errors[0];

  async function readCounted(): Promise<Row[]> {
    const { rows, countAll } = await chosenRows(definition, query, context, {
      ids: [...except],
      except: true,
      limit: expectedCount + 1,
    });
    if (rows.length > expectedCount) throw countChanged(await countAll());
    return rows;
  }

  async function readDigested(): Promise<Row[]> {
    const { rows, digest } = await readMatching(definition, query, context);
    if (digest !== expectedDigest)
      throw new HttpError(
        409,
        "count_changed",
        "Other items match now. Nothing was changed. Please try again.",
      );
    return rows;
  }

  const rows = await (expectedDigest === undefined ? readCounted() : readDigested());
  const found = (await identified(definition, rows, context)).filter(({ id }) => !except.has(id));
  if (found.length !== expectedCount) throw countChanged(found.length);
  return withoutRepeats(found, definition.idField);
}
