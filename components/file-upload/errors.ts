import { formatFilesize } from "../../core/format-filesize.js";
import { ApiError } from "../../core/http/api-error.js";
import { uploadPhrase } from "../../core/phrases/upload.js";
import type { LocaleSettings } from "../../core/settings.js";
import { messageOf } from "../../core/values.js";

export type LimitCode = "tooManyFiles" | "fileExtensionNotPermitted" | "fileSizeTooLarge";
export type LocalCode = LimitCode | "cancelled" | "emptyFile" | "unconfirmed" | "unreadable";

/** An error that the browser has found itself. */
export function localError(settings: LocaleSettings, code: LocalCode, fileSize = 0): ApiError {
  const size = formatFilesize(fileSize, settings.locale);
  return new ApiError(uploadPhrase(settings, `upload.${code}`, { size }), { code });
}

/** Whatever an upload failed with, as an `ApiError` whose message a user can act on. */
export function readableError(settings: LocaleSettings, error: unknown, fileSize: number): ApiError {
  if (error instanceof DOMException && /^Not(Found|Readable)/.test(error.name))
    return localError(settings, "unreadable");
  if (!(error instanceof ApiError)) return new ApiError(messageOf(error));

  const { status, code, param } = error;
  // A proxy's 413 has no message, and WoltLab often sends only a code.
  const isBare = error.message === code;
  const isTooLarge = (status === 413 && !code) || (param === "fileSize" && code === "tooLarge");
  const known = isTooLarge ? "fileSizeTooLarge" : code;
  const isLimit = /^(tooManyFiles|fileExtensionNotPermitted|fileSizeTooLarge)$/.test(known);
  if (isLimit && (isBare || !code || !settings.locale.startsWith("en")))
    error.message = localError(settings, known as LimitCode, fileSize).message;
  else if (isBare) error.message = uploadPhrase(settings, "upload.refused", { code });
  return error;
}
