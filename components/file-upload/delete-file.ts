import { settingsAt } from "../config/page-config.js";
import type { FileId } from "./transports/transport.js";

export const DEFAULT_ENDPOINT = "core/files";

/** Deletes an uploaded file on the server. Rejects with an `ApiError`. */
export async function deleteFile(fileId: FileId, { endpoint = DEFAULT_ENDPOINT } = {}): Promise<void> {
  if (/^\.*$/.test(String(fileId ?? "")))
    throw new TypeError(`deleteFile needs a file's id, not "${fileId}".`);
  const { deleteStored } = await import("./transports/file-routes.js");
  await deleteStored(fileId, { endpoint, settings: settingsAt() });
}
