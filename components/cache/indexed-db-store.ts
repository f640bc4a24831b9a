import { ABANDONED_AFTER, LEASE, type CacheStore, type Claim } from "../../core/cache/store.js";
import { pageConfig } from "../config/page-defaults.js";
import { cacheDatabaseName } from "../config/storage.js";
import { resultOf, transact } from "./database.js";

interface ClaimRecord {
  holder: string;
  /** The first holder since the last reset. Whoever takes over keeps it, so that the earlier claims stand. */
  round: string;
  /** Absent while the holder has a Web Lock, which tells better than any lease whether its tab lives. */
  leaseEnd?: number;
  expires: number;
}

/** Plain http has none. */
const webLocks = (): LockManager | undefined => navigator.locks;
const lockName = (holder: string): string => `suite-elements:cache:${holder}`;

/** Resolves to the function that lets go. */
function holdLock(holder: string): Promise<(() => void) | undefined> {
  return new Promise((resolve) => {
    const held = webLocks()?.request(lockName(holder), () => new Promise<void>(resolve));
    if (held) held.catch(() => resolve(undefined));
    else resolve(undefined);
  });
}

async function isAtWork({ holder, leaseEnd }: ClaimRecord): Promise<boolean> {
  if (leaseEnd) return Date.now() < leaseEnd;
  const snapshot = await webLocks()?.query();
  return snapshot?.held?.some(({ name }) => name === lockName(holder)) ?? false;
}

async function removeExpired(records: IDBObjectStore): Promise<void> {
  const expired = records.index("expires").getAllKeys(IDBKeyRange.upperBound(Date.now()));
  for (const key of await resultOf(expired)) records.delete(key);
}

async function claim(database: string, path: string[], holder: string): Promise<Claim | undefined> {
  const claimPath = [...path, "claim"];
  const withRecord = <Result>(
    mode: IDBTransactionMode,
    work: (record: ClaimRecord | undefined, records: IDBObjectStore) => Result | Promise<Result>,
  ): Promise<Result> =>
    transact(database, mode, async (records) =>
      work((await resultOf(records.get(claimPath))) as ClaimRecord | undefined, records),
    );

  const earlier = await withRecord("readonly", (record) => record);
  if (earlier && (await isAtWork(earlier))) return;

  const round = earlier?.round ?? holder;
  const unlock = await holdLock(holder);
  function writeRecord(records: IDBObjectStore): true {
    const leaseEnd = unlock ? undefined : Date.now() + LEASE;
    records.put({ holder, round, leaseEnd, expires: Date.now() + ABANDONED_AFTER }, claimPath);
    return true;
  }

  let isTaken = false;
  try {
    // Apart from any write, as on a full quota that would undo it.
    await transact(database, "readwrite", removeExpired);
    isTaken = await withRecord(
      "readwrite",
      (now, records) => now?.holder === earlier?.holder && writeRecord(records),
    );
  } finally {
    if (!isTaken) unlock?.();
  }
  if (!isTaken) return;

  return {
    stands: () => withRecord("readonly", (now) => now?.round === round),
    renew: () => withRecord("readwrite", (now, records) => now?.holder === holder && writeRecord(records)),
    commit: (text, keepFor) =>
      withRecord("readwrite", (now, records) => {
        if (now?.round === round) records.put({ text, expires: Date.now() + keepFor }, path);
      }),
    release: () =>
      withRecord("readwrite", (now, records) => now?.holder === holder && records.delete(claimPath)).finally(
        unlock,
      ),
  };
}

/** Keeps entries in the browser, for all tabs of the origin, under the `storageScope` that holds at each call. */
export function indexedDbStore(): CacheStore {
  return {
    slot(name, key) {
      const database = cacheDatabaseName(pageConfig);
      const path = [name, key];
      return {
        id: database + key,
        read: () =>
          transact(database, "readonly", async (records) => {
            const record = (await resultOf(records.get(path))) as { text: string } | undefined;
            return record === undefined ? undefined : String(record.text);
          }),
        claim: (holder) => claim(database, path, holder),
      };
    },
    async reset(name, key) {
      const path = key ? [name, key] : [name];
      // A list sorts after every text, so the range holds all that starts with the path.
      await transact(cacheDatabaseName(pageConfig), "readwrite", (records) =>
        records.delete(IDBKeyRange.bound(path, [...path, []])),
      );
    },
  };
}
