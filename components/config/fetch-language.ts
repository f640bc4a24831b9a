// `locales: "auto"`. A page's `lang` only ever picks from this list, and never becomes part of an address.
import { addedPhrases, languageOf } from "../../core/phrases/languages.js";
import type { Settings } from "../../core/settings.js";

const FILES: Record<string, () => Promise<unknown>> = {
  ar: () => import("../../locales/ar.js"),
  es: () => import("../../locales/es.js"),
  fr: () => import("../../locales/fr.js"),
  it: () => import("../../locales/it.js"),
  ja: () => import("../../locales/ja.js"),
  nl: () => import("../../locales/nl.js"),
  pl: () => import("../../locales/pl.js"),
  pt: () => import("../../locales/pt.js"),
  ru: () => import("../../locales/ru.js"),
  tr: () => import("../../locales/tr.js"),
  uk: () => import("../../locales/uk.js"),
  zh: () => import("../../locales/zh.js"),
};

/** After so many milliseconds, elements show English until their language has come. */
const PATIENCE = 300;

/** Has each language that was asked for, with a promise as long as elements wait for it. */
const waits = new Map<string, Promise<void> | undefined>();

async function runFile(language: string): Promise<void> {
  await FILES[language]!().catch(() => undefined);
  if (!addedPhrases(language))
    console.error(`suite-elements: locales/${language}.js could not be loaded. Serve the whole dist folder.`);
}

/** Fetches the language of these settings, once, if they ask for that. Gives a promise while it is worth waiting. */
export function fetchLanguage({ locale, locales }: Settings): Promise<void> | undefined {
  if (locales !== "auto" || addedPhrases(locale)) return undefined;
  const language = languageOf(locale);
  if (Object.hasOwn(FILES, language) && !waits.has(language)) {
    const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE));
    waits.set(
      language,
      Promise.race([runFile(language), patience]).then(() => void waits.set(language, undefined)),
    );
  }
  return waits.get(language);
}
