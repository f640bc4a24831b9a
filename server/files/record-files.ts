// What `createResource` needs for fields of the type `file`. One create, change or delete goes like this:
//
//   const held = recordFiles(options.files, { table: "album", fields: [{ name: "coverId", objectType: "cover" }] });
//
//   const write = await held.begin(request, values);   // `{}` for a delete
//   await db.transaction().execute(async (transaction) => {
//     …                                                // lock and write the row
//     const fieldErrors = await write.apply(transaction, { id, before, after, isHeldElsewhere });
//     if (fieldErrors) throw …;                        // a 422, which must roll back
//   });
//   await write.finish();                              // after the transaction
import type { Kysely } from "kysely";
import type { LocaleSettings } from "../../core/settings.js";
import type { Row } from "../../core/values.js";
import type { Handler } from "../http.js";
import { resourcePhrase } from "../resources/phrases.js";
import { mayAdopt } from "./admission.js";
import { maximumCountOf } from "./answers.js";
import { hold, release } from "./holding.js";
import { processorFor, type AnyAsker, type Kit } from "./kit.js";
import type { FileContext } from "./processor.js";
import { fileIdsIn, findRecords, isId } from "./records.js";
import { deleteGoing } from "./removal.js";
import type { FileDatabase } from "./tables.js";

interface FileField {
  /** Its key in `values`, `before` and `after`. The value there is an id, a list of ids, or nothing. */
  name: string;
  /** The name of its processor. */
  objectType: string;
  /** What `canAdopt` is given: the upload's `data-context`. Default: `{}`. */
  context?: FileContext;
}

interface RowChange {
  /** The record's id as text, spelled as it is stored. */
  id: string;
  /** The locked row with all its file fields, also those that this user is not sent. Absent on create. */
  before?: Row;
  /** The row as it was written. A field that it lacks is unchanged. Absent on delete. */
  after?: Row;
  /**
   * Whether another row has this file, asked in the transaction. It protects files that came into the table in some
   * other way, and so were never claimed. It is not asked of a fresh upload.
   */
  isHeldElsewhere(field: FileField, fileId: number): Promise<boolean>;
}

interface FileWrite {
  /** Claims the new files and releases the old. If it resolves to messages by field, roll back. It may be run again. */
  apply<DB>(transaction: Kysely<DB>, change: RowChange): Promise<Record<string, string> | undefined>;
  /** Deletes what a committed `apply` has released. It never rejects, and a sweep makes up for a call that is missed. */
  finish(): Promise<void>;
}

export interface RecordFiles {
  /** Asks the processors. It queries through `db`, so call it before a transaction, or in one that `db` shares. */
  begin(request: Request, values: Row, settings?: LocaleSettings): Promise<FileWrite>;
}

/** What the processor has said of the value that a user sent for a field. */
interface Verdict {
  maximumCount: number;
  refused: Set<number>;
  pending: Set<number>;
}

const kits = new WeakMap<Handler, { kit: Kit; askerOf: (request: Request) => Promise<AnyAsker> }>();

export function offerToRecords(
  files: Handler,
  kit: Kit,
  askerOf: (request: Request) => Promise<AnyAsker>,
): void {
  kits.set(files, { kit, askerOf });
}

const itemsOf = (value: unknown): unknown[] => [value].flat().filter((item) => (item ?? "") !== "");

async function judge(kit: Kit, field: FileField, value: unknown, asker: AnyAsker): Promise<Verdict> {
  const { objectType, context = {} } = field;
  const maximumCount = (await maximumCountOf(processorFor(kit, objectType), context)) ?? Infinity;
  const ids = fileIdsIn(itemsOf(value));
  const verdict: Verdict = { maximumCount, refused: new Set(ids), pending: new Set() };
  if (ids.length > maximumCount) return verdict;
  for (const { file } of await findRecords(kit, ids)) {
    if (await mayAdopt(kit, file, { objectType, context }, asker)) verdict.refused.delete(file.id);
    if (file.isPending) verdict.pending.add(file.id);
  }
  return verdict;
}

/** Resolves to what is wrong, if anything. A value without a verdict is the server's own. */
async function claim(
  db: FileDatabase,
  field: FileField,
  change: RowChange,
  { holder, verdict, settings }: { holder: string; verdict?: Verdict; settings: LocaleSettings },
): Promise<string | undefined> {
  const had = new Set(itemsOf(change.before?.[field.name]).map(String));
  const items = itemsOf(change.after?.[field.name]);
  const added = items.filter((item) => !had.has(String(item)));
  if (added.length === 0) return undefined;
  const foreign = resourcePhrase(settings, "resource.file");
  if (!added.every(isId)) return foreign;
  if (fileIdsIn(added).length < added.length) return resourcePhrase(settings, "resource.fileTwice");
  if (verdict && items.length > verdict.maximumCount)
    return resourcePhrase(settings, "resource.tooManyFiles", { count: verdict.maximumCount });
  // Locks that are always taken in one order cannot deadlock.
  for (const id of fileIdsIn(added).sort((a, b) => a - b)) {
    if (verdict?.refused.has(id)) return foreign;
    if (!verdict?.pending.has(id) && (await change.isHeldElsewhere(field, id))) return foreign;
    if (!(await hold(db, id, holder))) return foreign;
  }
  return undefined;
}

/** Throws at once if `files` is not from `createFiles`, or lacks a field's processor. Both must use one database. */
export function recordFiles(
  files: Handler | undefined,
  { table, fields }: { table: string; fields: readonly FileField[] },
): RecordFiles {
  const offered = files && kits.get(files);
  if (!offered)
    throw new TypeError('A field of the type "file" needs the option "files": what createFiles resolves to.');
  const { kit, askerOf } = offered;
  for (const { name, objectType } of fields) {
    if (kit.processors.has(objectType)) continue;
    const known = [...kit.processors.keys()].join(", ");
    throw new RangeError(`The field "${name}" needs the objectType of a file processor: ${known}.`);
  }

  async function begin(
    request: Request,
    values: Row,
    settings: LocaleSettings = { locale: "en" },
  ): Promise<FileWrite> {
    const verdicts = new Map<FileField, Verdict>();
    for (const field of fields.filter(({ name }) => Object.hasOwn(values, name)))
      verdicts.set(field, await judge(kit, field, values[field.name], await askerOf(request)));
    const released = new Set<number>();

    const apply: FileWrite["apply"] = async (transaction, change) => {
      const db = kit.tablesIn(transaction as unknown as FileDatabase);
      const holder = JSON.stringify([table, change.id]);
      const problems: [string, string][] = [];
      for (const field of fields) {
        const problem = await claim(db, field, change, { holder, verdict: verdicts.get(field), settings });
        if (problem) problems.push([field.name, problem]);
      }
      if (problems.length > 0) return Object.fromEntries(problems);

      const now = change.after ? { ...change.before, ...change.after } : {};
      const kept = new Set(fileIdsIn(fields.flatMap(({ name }) => itemsOf(now[name]))));
      for (const field of fields) {
        for (const id of fileIdsIn(itemsOf(change.before?.[field.name]))) {
          if (kept.has(id)) continue;
          await release(
            db,
            { id, objectType: field.objectType },
            holder,
            await change.isHeldElsewhere(field, id),
          );
          released.add(id);
        }
      }
      return undefined;
    };
    return { apply, finish: async () => void (await deleteGoing(kit, [...released])) };
  }
  return { begin };
}
