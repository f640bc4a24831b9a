import { intl } from "../intl.js";
import type { LocaleSettings } from "../settings.js";
import { addedPhrases } from "./languages.js";

type Texts = Record<string, string>;
export type PhraseValues = Record<string, string | number>;
type Translate<Key> = (settings: LocaleSettings, key: Key, values?: PhraseValues) => string;

/** A family of phrases in another language: every English key, and any further plural forms that it needs. */
export type Translation<English> = Record<keyof English, string> &
  Partial<Record<`${keyof English & string}.${Intl.LDMLPluralRule}`, string>>;

/** The texts of the families in use, by language. */
const shipped = new Map<string, Texts>();

/** The first text for a key. A page's `phrases` mix texts with maps of them, so each value is checked. */
function textIn(tables: unknown[], key: string): string | undefined {
  return tables
    .map((table) => (table as Record<string, unknown> | undefined)?.[key])
    .find((text) => typeof text === "string");
}

/**
 * The phrase for a key in the page's language, else in English; in each, the page's own wins over the shipped
 * one. A `count` picks the plural form by the rules of the language that has the text: 21 is "one" in Russian.
 */
export function findPhrase(
  { locale, phrases = {} }: LocaleSettings,
  key: string,
  count?: number,
): string | undefined {
  const findIn = (tag: string, tables: unknown[]): string | undefined => {
    const plural =
      count !== undefined && textIn(tables, `${key}.${intl(Intl.PluralRules, tag, {}).select(count)}`);
    return plural || textIn(tables, key);
  };
  const language = locale.split("-")[0]!;
  return (
    findIn(locale, [phrases[locale], phrases[language], phrases, shipped.get(language)]) ??
    findIn(locale, [addedPhrases(locale)]) ??
    findIn("en", [phrases.en, shipped.get("en")])
  );
}

/** A label shows its phrase if it is a known key, and otherwise itself. */
export function labelText(settings: LocaleSettings, label: string): string {
  return findPhrase(settings, label) ?? label;
}

const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** In a right-to-left phrase, a value runs in its own direction, so that "Acme Inc." keeps its point at the end. */
function isolatedIn(phrase: string, value: string): string {
  return value && RIGHT_TO_LEFT.test(phrase) ? `\u2068${value}\u2069` : value;
}

function translate(settings: LocaleSettings, key: string, values: PhraseValues = {}): string {
  const text = findPhrase(settings, key, typeof values.count === "number" ? values.count : undefined) ?? key;
  return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const value = values[name] ?? placeholder;
    return typeof value === "number" ? value.toLocaleString(settings.locale) : isolatedIn(text, value);
  });
}

/** Makes a family's texts known, by language, and returns their translator. */
export function shipPhrases<English extends Texts>(
  languages: { en: English } & Record<string, Texts>,
): Translate<keyof English & string> {
  for (const [language, texts] of Object.entries(languages)) {
    shipped.set(language, { ...shipped.get(language), ...texts });
  }
  return translate;
}
