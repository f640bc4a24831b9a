import { createHash } from "node:crypto";
import { isImageType } from "../../core/files/rules.js";
import { HttpError } from "../http.js";
import { checkContent, checkRoom } from "./admission.js";
import { adopt } from "./adoption.js";
import { maximumCountOf } from "./answers.js";
import { contextKey, exactJson, parseContext, pendingKey } from "./context-key.js";
import { processorFor, type AnyAsker, type Kit } from "./kit.js";
import { withLock } from "./locks.js";
import { readMimeType } from "./mime-type.js";
import type { StoredFile } from "./processor.js";
import { fileLock, ownUpload, storedChunks, toRecord, type FileRow, type UploadRow } from "./records.js";
import { Refusal, unknownUpload } from "./refusals.js";
import { emptyTrash, trashFile, trashUnadopted } from "./removal.js";
import { isMissing } from "./storage.js";
import type { FileDatabase } from "./tables.js";
import { atomically, write } from "./writes.js";

interface StoredOutcome {
  result?: object;
  refusal?: Pick<Refusal, "param" | "code" | "message" | "status">;
}

export function resultOf(outcome: string | null | undefined): object | undefined {
  return outcome ? (JSON.parse(outcome) as StoredOutcome).result : undefined;
}

/** Gives the reply that ended an upload once more. */
export function replayOutcome(outcome: string): object {
  const { result, refusal } = JSON.parse(outcome) as StoredOutcome;
  if (refusal) throw new Refusal(refusal.param, refusal.code, refusal.message, refusal.status);
  return result!;
}

async function saveOutcome(
  db: FileDatabase,
  { identifier }: UploadRow,
  outcome: StoredOutcome,
): Promise<string> {
  const json = exactJson(outcome);
  await write(
    db,
    db.updateTable("suite_file_upload").set({ outcome: json }).where("identifier", "=", identifier),
  );
  return json;
}

async function checkFileHash(file: StoredFile, expected: string): Promise<void> {
  const hash = createHash("sha256");
  for await (const piece of await file.read()) hash.update(piece);
  if (hash.digest("hex") !== expected)
    throw new Refusal("file", "checksum", "The file does not match its checksum.");
}

/** Joins the chunks, and puts the whole file to the processor. */
async function assemble(kit: Kit, upload: UploadRow, asker: AnyAsker): Promise<FileRow> {
  const { object_type, owner, context, filename, file_size, storage_key } = upload;
  const receipts = (await storedChunks(kit, upload.identifier)).map(({ receipt }) => receipt!);
  try {
    await kit.storage.finish({ key: storage_key, handle: upload.storage_handle }, receipts);
  } catch (error) {
    throw isMissing(error) ? unknownUpload() : error;
  }
  const { context: target, isPending } = parseContext(context);
  const row: FileRow = {
    ...{ id: upload.file_id, object_type, owner, context, filename, file_size, storage_key },
    context_key: isPending ? pendingKey(owner) : contextKey(object_type, target),
    mime_type: await readMimeType(kit.storage, storage_key, Number(file_size)),
    width: null,
    height: null,
    adopted: 0,
    created_at: Date.now(),
    pending_since: isPending ? Date.now() : null,
    holder: null,
  };

  const { file } = toRecord(kit, row);
  if (upload.file_hash) await checkFileHash(file, upload.file_hash);
  await checkContent(kit, file, asker);
  return row;
}

/** Each step leaves a mark in the tables, so that after a crash a repeated chunk carries on where it stopped. */
async function makeFile(kit: Kit, upload: UploadRow, asker: AnyAsker): Promise<object> {
  const { db } = kit;
  const processor = processorFor(kit, upload.object_type);
  const admitted = await db
    .selectFrom("suite_file")
    .selectAll()
    .where("id", "=", upload.file_id)
    .executeTakeFirst();
  const row = admitted ?? (await assemble(kit, upload, asker));
  const { file } = toRecord(kit, row);

  const maximumCount = await maximumCountOf(processor, file.context);
  const admitAndAdopt = async (): Promise<void> => {
    if (!admitted) {
      const place = { objectType: file.objectType, context: upload.context };
      await checkRoom(kit, place, maximumCount, asker);
      const numbers = { id: file.id, file_size: file.fileSize, created_at: file.createdAt.getTime() };
      const pending_since = file.isPending ? numbers.created_at : null;
      await write(db, db.insertInto("suite_file").values({ ...row, ...numbers, pending_since }));
    }
    if (!row.adopted) await adopt(kit, file, asker);
  };
  // Counting and adopting are one step for a context, or parallel uploads would all see the last free place.
  const isLimited = file.isPending || maximumCount !== null;
  await (isLimited ? withLock(db, `count:${row.context_key}`, admitAndAdopt) : admitAndAdopt());

  return {
    completed: true,
    generateThumbnails: isImageType(file.mimeType) && (await processor.getThumbnailFormats()).length > 0,
    fileID: file.id,
    objectTypeID: null,
    mimeType: file.mimeType,
    link: file.link,
    data: await processor.getUploadResponse(file),
  };
}

async function refuse(kit: Kit, upload: UploadRow, error: HttpError): Promise<string> {
  const { code, message, status } = error;
  const param = error instanceof Refusal ? error.param : "validation";
  // A hook may refuse the file after it has been adopted.
  await trashFile(kit, Number(upload.file_id), { keepUpload: true });
  const outcome = await atomically(kit.db, async (transaction) => {
    await trashUnadopted(transaction, upload);
    return saveOutcome(transaction, upload, { refusal: { param, code, message, status } });
  });
  await emptyTrash(kit);
  return outcome;
}

/** Turns an upload whose chunks are all stored into a file, once, however many requests ask. */
export function completeUpload(kit: Kit, seen: UploadRow, asker: AnyAsker): Promise<object> {
  return withLock(kit.db, fileLock(seen.file_id), async () => {
    const upload = await ownUpload(kit, seen.identifier, asker);
    if (upload.outcome) return replayOutcome(upload.outcome);
    const outcome = await makeFile(kit, upload, asker).then(
      (result) => saveOutcome(kit.db, upload, { result }),
      (error: unknown) => {
        // After a fault of the server the bytes stay, and the client tries again.
        if (!(error instanceof HttpError) || error.status >= 500) throw error;
        return refuse(kit, upload, error);
      },
    );
    return replayOutcome(outcome);
  });
}
