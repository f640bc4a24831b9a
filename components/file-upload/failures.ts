// The errors that arise only once something is sent, and so load with the code that sends.
import { ApiError } from "../../core/http/api-error.js";
import { failurePhrase } from "../../core/phrases/upload-failure.js";
import type { LocaleSettings } from "../../core/settings.js";
import { localError, toApiError, type LimitCode } from "./errors.js";

export function transportError(settings: LocaleSettings, code: "emptyFile" | "unconfirmed"): ApiError {
  return new ApiError(failurePhrase(settings, `upload.${code}`), { code });
}

/** Whatever an upload failed with, as an `ApiError` whose message a user can act on. */
export function readableError(settings: LocaleSettings, error: unknown, fileSize: number): ApiError {
  if (error instanceof DOMException && /^Not(Found|Readable)/.test(error.name))
    return localError(settings, "unreadable");
  if (!(error instanceof ApiError)) return toApiError(error);

  const { status, code, param } = error;
  // A proxy's 413 has no message, and WoltLab often sends only a code.
  const isBare = error.message === code;
  const isTooLarge = (status === 413 && !code) || (param === "fileSize" && code === "tooLarge");
  const known = isTooLarge ? "fileSizeTooLarge" : code;
  const isLimit = /^(tooManyFiles|fileExtensionNotPermitted|fileSizeTooLarge)$/.test(known);
  if (isLimit && (isBare || !code || !settings.locale.startsWith("en")))
    error.message = localError(settings, known as LimitCode, fileSize).message;
  else if (param === "filename" && (isBare || code === "invalid"))
    error.message = failurePhrase(settings, "upload.invalidName");
  else if (isBare) error.message = failurePhrase(settings, "upload.refused", { code });
  return error;
}
