// The languages that the files in `locales/` add. They are kept on `globalThis`, since one file serves the modules,
// the classic script and the kit, which share no code, and may run before or after any of them.
import type { Language } from "./language.js";

const LANGUAGES = Symbol.for("suite-elements/languages");
const shared = globalThis as { [LANGUAGES]?: Map<string, Language> };

/** The window's event for a language that has just been added. */
export const LANGUAGE_ADDED = "suite-language-added";

/** The name of the file for a locale. Readers of Traditional Chinese are not given Simplified. */
export function languageOf(locale: string): string {
  return /^zh-(hant|tw|hk|mo)/i.test(locale) ? "zh-Hant" : locale.split("-")[0]!.toLowerCase();
}

export function addedPhrases(locale: string): Language | undefined {
  return shared[LANGUAGES]?.get(languageOf(locale));
}

export function addLanguage(name: string, phrases: Language): void {
  (shared[LANGUAGES] ??= new Map()).set(name, phrases);
  globalThis.dispatchEvent?.(new Event(LANGUAGE_ADDED));
}
