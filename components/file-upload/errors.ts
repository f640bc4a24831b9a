import { formatFilesize } from "../../core/format-filesize.js";
import { ApiError } from "../../core/http/api-error.js";
import { uploadPhrase } from "../../core/phrases/upload.js";
import type { LocaleSettings } from "../../core/settings.js";
import { messageOf } from "../../core/values.js";

export type LimitCode = "tooManyFiles" | "fileExtensionNotPermitted" | "fileSizeTooLarge";
export type LocalCode = LimitCode | "cancelled" | "network" | "unreadable";

/** An error that the browser has found itself. */
export function localError(settings: LocaleSettings, code: LocalCode, fileSize = 0): ApiError {
  const size = formatFilesize(fileSize, settings.locale);
  return new ApiError(uploadPhrase(settings, `upload.${code}`, { size }), { code });
}

export const toApiError = (error: unknown): ApiError =>
  error instanceof ApiError ? error : new ApiError(messageOf(error));
