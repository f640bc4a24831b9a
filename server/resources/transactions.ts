// Locks, checks and writes rows: one in a transaction of its own, or many with few queries.
import { sql } from "kysely";
import { QueryError } from "../../core/query/query.js";
import { joinId, splitId } from "../../core/record-id.js";
import { toList, toText, type Row } from "../../core/values.js";
import { HttpError } from "../http.js";
import type { AnyDatabase } from "../sql/dialect.js";
import { atomically, isNested } from "../sql/shared-transaction.js";
import { TransactionLost } from "../sql/transaction-parts.js";
import { Change, type Locked, type Wanted, type Writing } from "./change.js";
import { Offers } from "./offers.js";
import { valueOf } from "./table.js";
import { explained } from "./violations.js";

/** The choices of a batch that are looked up at once. Others are when their change has passed its guard. */
const MOST_IDS_AHEAD = 10_000;

/** The row to send back, or why nothing was written. A delete has no row. */
export type ChangeOutcome = { row?: Row } | { error: unknown };

/** A check after the writes has failed. One change can no longer be undone alone, so the whole batch is. */
class Inseparable extends Error {}

const idsOf = (changes: Change[]): string[] => changes.flatMap(({ wanted }) => wanted.id ?? []);

async function lock({ definition: { table, fields } }: Writing, ids: string[]): Promise<Map<string, Row>> {
  const { keyColumns } = fields;
  const keys = ids.map((id) => splitId(id, keyColumns.length)).filter((key) => key !== undefined);
  if (keys.length === 0) return new Map();
  // Locks that are always taken in one order cannot deadlock.
  const order = sql.join(keyColumns.map((name) => sql.id(name)));
  const select = (await table.rowsWith(keyColumns, keys)).orderBy(order);
  const rows = await table.dialect.rows(table.writes.locking(select));
  const byId = new Map(rows.map((row) => [joinId(keyColumns.map((name) => valueOf(row, name))), row]));
  if (byId.size < rows.length)
    throw new TypeError(`Several rows of "${table.name}" have one id. Set idColumn to a unique key.`);
  return byId;
}

async function lockAndRead(writing: Writing, ids: string[]): Promise<Map<string | undefined, Locked>> {
  const locked = await lock(writing, ids);
  const found = await writing.definition.find([...locked.keys()], writing.context);
  return new Map([...found].map(([id, row]) => [id, { ...row, own: locked.get(id)! }]));
}

/** Runs a step for one change whole or not at all. */
async function isolated<Result>(
  writing: Writing,
  change: Change,
  step: (transaction: AnyDatabase) => Promise<Result>,
): Promise<Result | { error: unknown }> {
  const { table } = writing.definition;
  try {
    return await atomically(table, step);
  } catch (error) {
    const isOuterLost =
      isNested(table.db) && (error instanceof TransactionLost || table.writes.isConflict(error));
    if (isOuterLost) throw error;
    return { error: await explained(writing, change, error) };
  }
}

function writeAlone(writing: Writing, change: Change): Promise<ChangeOutcome> {
  const { definition, context } = writing;
  return isolated(writing, change, async (transaction) => {
    const before = (await lockAndRead(writing, idsOf([change]))).get(change.wanted.id);
    const id = await change.write(transaction, before, new Offers(context));
    if (definition.resource.afterWrite) {
      const written = (await lockAndRead(writing, [id])).get(id);
      change.confirm(written);
      await change.runHook(written);
    }
    const after = (await definition.find([id], context)).get(id);
    change.confirm(after);
    return { row: after?.sent };
  });
}

async function writeInTurn(writing: Writing, changes: Change[]): Promise<ChangeOutcome[]> {
  const outcomes = [];
  for (const change of changes) outcomes.push(await writeAlone(writing, change));
  return outcomes;
}

/** Reads the rows and their choices once before the writes, and the rows once after them. */
async function writeTogether(writing: Writing, changes: Change[]): Promise<ChangeOutcome[]> {
  const { definition, context } = writing;
  const before = await lockAndRead(writing, idsOf(changes));
  const offers = new Offers(context);
  for (const field of definition.fields.all.filter(({ writable }) => writable)) {
    const ids = changes.flatMap(({ wanted }) => toList(wanted.body[field.name]).map(toText));
    await offers.among(field, ids.filter((id) => /^[\w-]{1,64}$/.test(id)).slice(0, MOST_IDS_AHEAD));
  }

  const written: ({ id: string } | { error: unknown })[] = [];
  for (const change of changes) {
    const step = async (transaction: AnyDatabase): Promise<{ id: string }> => ({
      id: await change.write(transaction, before.get(change.wanted.id), offers),
    });
    written.push(await isolated(writing, change, step));
  }

  // A choice that is gone now, such as a seat that was free, may have been taken twice.
  if (!(await offers.stillHold())) throw new Inseparable();
  const after = await definition.find(
    written.flatMap((step) => ("id" in step ? step.id : [])),
    context,
  );
  return written.map((step) => {
    if ("error" in step) return step;
    if (!after.has(step.id)) throw new Inseparable();
    return { row: after.get(step.id)!.sent };
  });
}

/** A hook, or an earlier change to the same row or the same links, alters what the next change begins from. */
function areIndependent({ definition: { resource, fields } }: Writing, ids: string[]): boolean {
  const linkTables = fields.all.flatMap(({ links }) => links?.table.name ?? []);
  return !resource.afterWrite && [ids, linkTables].every((names) => new Set(names).size === names.length);
}

/** Makes these changes, each of which stands or fails alone. */
export async function writeChanges(writing: Writing, wanted: Wanted[]): Promise<ChangeOutcome[]> {
  const { table } = writing.definition;
  const changes = wanted.map((change) => new Change(writing, change));
  if (changes.length <= 1) return writeInTurn(writing, changes);
  const ids = idsOf(changes);
  try {
    return await atomically(table, async () => {
      if (areIndependent(writing, ids)) return writeTogether(writing, changes);
      await lock(writing, ids);
      return writeInTurn(writing, changes);
    });
  } catch (error) {
    // A deferred constraint fails at the commit. After any other error there, nobody knows what was written.
    const statement = { table: await table.info(), assignments: [] };
    const isUndone =
      [Inseparable, TransactionLost, HttpError, QueryError].some((kind) => error instanceof kind) ||
      (await table.writes.violationIn(table.db, error, statement));
    if (!isUndone) throw error;
    return writeInTurn(writing, changes);
  }
}
