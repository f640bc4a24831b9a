// Gives each line its record, or says why it cannot have one.
import type { Row } from "../../../../../core/values.js";
import type { ColumnReader } from "../values/column-reader.js";
import { idFieldsOf, importKeyOf } from "../import-fields.js";
import { quoted, say, visitAll, type Draft, type Job } from "../job.js";
import { fetchRecords } from "./fetch-records.js";
import { KeyIndex, type KeyEntry } from "./key-index.js";

interface Keys {
  /** An id must exist. */
  byId?: KeyIndex;
  /** An `import-key` that finds nothing makes a new record. */
  byKey?: KeyIndex;
}

function isKeyTheId({ view }: Job): boolean {
  const [id, key] = [idFieldsOf(view), importKeyOf(view)];
  return id.length === key.length && id.every((name) => key.includes(name));
}

export function keysIn(job: Job, readers: ColumnReader[]): Keys {
  return {
    byId: isKeyTheId(job) ? undefined : KeyIndex.of(job, idFieldsOf(job.view), readers, true),
    byKey: KeyIndex.of(job, importKeyOf(job.view), readers, false),
  };
}

const otherLine = ({ first, second }: KeyEntry, draft: Draft): Draft | undefined =>
  first === draft ? second : first;

function assign(job: Job, index: KeyIndex, entry: KeyEntry, draft: Draft, mustExist: boolean): void {
  const { record, lookalike } = entry;
  const other = otherLine(entry, draft);
  draft.record = draft.shown = record;
  if (record) draft.foundBy = index.names;
  if (record && !other && !entry.isShared && lookalike === undefined) return;

  const [field, key] = [index.names[0], quoted(String(entry.key))];
  if (index.isInDoubt(entry, draft)) {
    const message = say(job, "line.lookalike", { key, other: quoted(String(lookalike)) });
    if (record && !other) draft.doubt = { field, message };
    else draft.refuse(field, message);
  } else if (!record && mustExist) draft.refuse(field, say(job, "line.notFound", { key }));
  else if (other) draft.refuse(field, say(job, "line.repeated", { line: other.line.number }));
  else if (entry.isShared) draft.refuse(field, say(job, "line.shared", { key }));
}

/** A line with an id may give its record another `import-key`, but not one that is in use. */
function checkNewKey(job: Job, index: KeyIndex, entry: KeyEntry, draft: Draft): void {
  const other = otherLine(entry, draft);
  const [field, key] = [index.names[0], quoted(String(entry.key))];
  const isOwn =
    index.keyInRow(draft.record!) === entry.key || index.keyInRow(draft.record!) === entry.lookalike;
  if (isOwn) return;
  if (entry.record) draft.refuse(field, say(job, "line.taken", { key }));
  else if (other) draft.refuse(field, say(job, "line.repeated", { line: other.line.number }));
}

export async function findRecords(
  job: Job,
  keys: Keys,
  readers: ColumnReader[],
  drafts: Draft[],
): Promise<void> {
  const { byId, byKey } = keys;
  if (!byId && !byKey) return;
  await byId?.addLines(drafts);
  await byKey?.addLines(drafts, byId);
  if (byKey && !byId && !isKeyTheId(job))
    byKey.blankLines = drafts.filter((draft, place) => draft.isOpen && !byKey.ofLines[place]);
  await fetchRecords(job, keys, readers);
  if (byKey?.hasBlankRecord)
    await visitAll(job, byKey.blankLines, (draft) => draft.refuse(byKey.names[0], say(job, "line.blankKey")));

  /** With both keys, two lines may reach one record in different ways. */
  const owners = byId && byKey && new Map<Row, Draft>();
  await visitAll(job, drafts, (draft, place) => {
    if (!draft.isOpen) return;
    const id = byId?.ofLines[place];
    const key = byKey?.ofLines[place];
    if (id) assign(job, byId, id, draft, true);
    else if (key) assign(job, byKey, key, draft, false);
    if (!owners || !draft.record) return;
    if (id && key && draft.isOpen) checkNewKey(job, byKey, key, draft);
    const owner = owners.get(draft.record);
    if (!owner) return void owners.set(draft.record, draft);
    for (const [own, other] of [
      [draft, owner],
      [owner, draft],
    ] as const)
      if (own.isOpen) own.refuse(undefined, say(job, "line.repeated", { line: other.line.number }));
  });
}
