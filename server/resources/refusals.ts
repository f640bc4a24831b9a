import { fieldPhrase } from "../../core/phrases/writing/index.js";
import type { LocaleSettings } from "../../core/settings.js";
import { HttpError } from "../http.js";
import { resourcePhrase } from "./phrases.js";

const MOST_LANGUAGES = 20;

const REFUSALS = {
  notFound: [404, "not_found"],
  forbidden: [403, "permission_denied"],
  outOfScope: [403, "out_of_scope"],
  changed: [412, "precondition_failed"],
  inUse: [409, "in_use"],
  failed: [500, "failed"],
} as const;

export function refusal(settings: LocaleSettings, reason: keyof typeof REFUSALS): HttpError {
  const [status, code] = REFUSALS[reason];
  return new HttpError(status, code, resourcePhrase(settings, `resource.${reason}`));
}

/** Messages by field. That under `""` is about the record as a whole. */
export type Problems = Map<string, string>;

export function invalid(settings: LocaleSettings, problems: Problems): HttpError {
  const message = problems.get("") ?? resourcePhrase(settings, "resource.invalid");
  return new HttpError(422, "invalid", message, Object.fromEntries([...problems].filter(([field]) => field)));
}

export function refuseAny(settings: LocaleSettings, problems: Problems): void {
  if (problems.size > 0) throw invalid(settings, problems);
}

function isShipped(locale: string): boolean {
  const sampleIn = (tag: string): string => fieldPhrase({ locale: tag }, "field.required");
  return /^en\b/.test(locale) || sampleIn(locale) !== sampleIn("en");
}

/** The first language of `Accept-Language` that there are phrases for. */
export function localeOf(request: Request): string | undefined {
  return (request.headers.get("Accept-Language") ?? "")
    .split(",", MOST_LANGUAGES)
    .flatMap((entry) => {
      const [, language, script = "", region = "", weight = 1] =
        /^\s*([a-z]{2,3})(-[a-z]{4}\b)?(-[a-z]{2}\b)?[^;]*(?:;\s*q=([\d.]+))?/i.exec(entry) ?? [];
      const locale = language?.toLowerCase() + script + region.toUpperCase();
      return language && Number(weight) > 0 ? { locale, weight: Number(weight) } : [];
    })
    .sort((a, b) => b.weight - a.weight)
    .find(({ locale }) => isShipped(locale))?.locale;
}
