import { CHECKSUM_HEADER } from "../../core/files/rules.js";
import { formatFilesize } from "../../core/format-filesize.js";
import { ApiError } from "../../core/http/api-error.js";
import { uploadPhrase } from "../../core/phrases/index.js";
import type { LocaleSettings } from "../../core/settings.js";
import { messageOf } from "../../core/values.js";
import { reportMistake } from "../base/mistakes.js";
import { translatedRefusal } from "./kit-refusals.js";

const LIMIT_CODES = ["tooManyFiles", "fileExtensionNotPermitted", "fileSizeTooLarge"] as const;
type LimitCode = (typeof LIMIT_CODES)[number];
export type LocalCode =
  LimitCode | "cancelled" | "emptyFile" | "network" | "pageMistake" | "unconfirmed" | "unreadable";

/** An error that the browser has found itself. */
export function localError(settings: LocaleSettings, code: LocalCode, fileSize = 0): ApiError {
  const size = formatFilesize(fileSize, settings.locale);
  return new ApiError(uploadPhrase(settings, `upload.${code}`, { size }), { code });
}

export const toApiError = (error: unknown): ApiError =>
  error instanceof ApiError ? error : new ApiError(messageOf(error));

/** What WoltLab says with every code of a refused parameter. */
const STOCK_MESSAGE = /^Parameter .* is missing or invalid/;

/** The limit that a server's refusal names, if it does. A proxy's 413 has no code. */
export function limitOf({ status, code, param }: ApiError): LimitCode | undefined {
  if ((status === 413 && !code) || (param === "fileSize" && code === "tooLarge")) return "fileSizeTooLarge";
  return LIMIT_CODES.find((limit) => limit === code);
}

const WRONG_ROUTE_CODES = ["unknown_endpoint", "unacceptable_method", "unsupported_type"];
const PROTOCOL_PARAMS = ["objectType", "body", "sequenceNo", CHECKSUM_HEADER];

/** Whether the server finds fault with the request itself, which only the page's developer can mend. */
function isPageMistake({ code, param, message }: ApiError): boolean {
  if (WRONG_ROUTE_CODES.includes(code)) return true;
  if (PROTOCOL_PARAMS.includes(param)) return true;
  // A processor that refuses a well-formed context has the same code, but speaks to the user.
  return code === "invalid" && param !== "filename" && message.startsWith(`${param} must be `);
}

/** Whatever an upload failed with, as an `ApiError` whose message a user can act on. */
export function readableError(
  upload: Element & { settings: LocaleSettings },
  error: unknown,
  fileSize: number,
): ApiError {
  const { settings } = upload;
  if (error instanceof DOMException && /^Not(Found|Readable)/.test(error.name))
    return localError(settings, "unreadable");
  if (!(error instanceof ApiError)) return toApiError(error);

  const { code, param, message } = error;
  const isBare = message === code || STOCK_MESSAGE.test(message);
  const limit = limitOf(error);
  if (isPageMistake(error)) {
    reportMistake(upload, `The server refused the request (${`${param} ${code}`.trim()}): ${message}`);
    error.message = localError(settings, "pageMistake").message;
  } else if (limit && (isBare || !code || !settings.locale.startsWith("en")))
    error.message = localError(settings, limit, fileSize).message;
  else if (param === "filename" && (isBare || code === "invalid"))
    error.message = uploadPhrase(settings, "upload.invalidName");
  else if (isBare) error.message = uploadPhrase(settings, "upload.refused", { code });
  else error.message = translatedRefusal(settings, error) ?? message;
  return error;
}
