import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "./refusals.js";
import type { FileDatabase } from "./tables.js";

/** How long a process that died delays the others. A living one keeps renewing. */
const LEASE = 5000;
const PATIENCE = 20_000;

export type Release = () => Promise<void>;

/** Waits until no other request, in any process, holds the same name. No transaction stays open meanwhile. */
export async function takeLock(db: FileDatabase, name: string): Promise<Release> {
  const holder = randomUUID();
  const lease = (): { holder: string; expires_at: number } => ({ holder, expires_at: Date.now() + LEASE });
  const acquire = (): Promise<unknown> =>
    db
      .insertInto("suite_file_lock")
      .values({ name, ...lease() })
      .onConflict((conflict) =>
        conflict.column("name").doUpdateSet(lease()).where("suite_file_lock.expires_at", "<", Date.now()),
      )
      .returning("name")
      .executeTakeFirst();

  const deadline = Date.now() + PATIENCE;
  for (let pause = 2; !(await acquire()); pause = Math.min(pause * 2, 100)) {
    if (Date.now() > deadline) throw new Refusal("", "busy", "The file is still being processed.", 503);
    await sleep(pause);
  }

  // If renewing or releasing fails, the lease runs out by itself.
  const ignore = (): void => {};
  const renewal = setInterval(() => {
    db.updateTable("suite_file_lock").set(lease()).where("holder", "=", holder).execute().catch(ignore);
  }, LEASE / 4);
  return async () => {
    clearInterval(renewal);
    await db.deleteFrom("suite_file_lock").where("holder", "=", holder).execute().catch(ignore);
  };
}

export async function withLock<T>(db: FileDatabase, name: string, work: () => Promise<T>): Promise<T> {
  const release = await takeLock(db, name);
  return work().finally(release);
}
