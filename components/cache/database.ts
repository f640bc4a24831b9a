const RECORDS = "records";
/** An open waits without end behind a deletion that a frozen tab blocks. */
const OPEN_TIMEOUT = 3000;

const connections = new Map<string, Promise<IDBDatabase>>();

export function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error!);
  });
}

function connect(name: string): Promise<IDBDatabase> {
  const request = indexedDB.open(name, 1);
  const forget = (): boolean => connections.delete(name);
  request.onupgradeneeded = () => request.result.createObjectStore(RECORDS).createIndex("expires", "expires");
  const opened = resultOf(request).then((database) => {
    database.onclose = forget;
    // Gives way to `clearStorage()`, in any tab.
    database.onversionchange = () => {
      forget();
      database.close();
    };
    connections.set(name, opened);
    return database;
  });
  opened.catch(forget);
  const connection = new Promise<IDBDatabase>((resolve, reject) => {
    opened.then(resolve, reject);
    setTimeout(() => reject(new Error("IndexedDB does not open.")), OPEN_TIMEOUT);
  });
  connections.set(name, connection);
  return connection;
}

/** Runs `work` as one transaction, which no other tab can come between. It may await only its own requests. */
export async function transact<Result>(
  name: string,
  mode: IDBTransactionMode,
  work: (records: IDBObjectStore) => Result | Promise<Result>,
): Promise<Result> {
  const transaction = (await (connections.get(name) ?? connect(name))).transaction(RECORDS, mode);
  // A full quota shows only here, after every request has succeeded.
  const committed = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error ?? new Error("IndexedDB gave up a transaction."));
  });
  const [result] = await Promise.all([work(transaction.objectStore(RECORDS)), committed]);
  return result;
}
