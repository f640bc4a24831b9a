// The kit words an upload's refusals in English. A page in another language has phrases for them.
import type { ApiError } from "../../core/http/api-error.js";
import { commonPhrase, uploadPhrase } from "../../core/phrases/index.js";
import type { LocaleSettings } from "../../core/settings.js";

const PHRASES = new Map<string, Parameters<typeof uploadPhrase>[1]>([
  ["tooManyUploads", "upload.tooManyUploads"],
  ["storageFull", "upload.storageFull"],
  ["imageCorrupt", "upload.imageCorrupt"],
  ["imageTooLarge", "upload.imageCorrupt"],
  ["imageTooSmall", "upload.imageUnfit"],
  ["imageNotCropped", "upload.imageUnfit"],
  ["inUse", "upload.inUse"],
  ["checksum", "upload.refused"],
]);

/** An application's own refusals share their codes with these, and must keep their words. */
const NOT_ALLOWED = /^(This file is not allowed|Files cannot be added here)\.$/;
const FORBIDDEN = /^You do not have permission to /;

export function translatedRefusal(
  settings: LocaleSettings,
  { code, message, status }: ApiError,
): string | undefined {
  const key = NOT_ALLOWED.test(message) ? "upload.notAllowed" : PHRASES.get(code);
  const textIn = (where: LocaleSettings): string | undefined =>
    FORBIDDEN.test(message)
      ? commonPhrase(where, "http.forbidden", { status: String(status) })
      : key && uploadPhrase(where, key, { code });
  // In English, the kit's own words say more.
  return textIn(settings) === textIn({ locale: "en" }) ? undefined : textIn(settings);
}
