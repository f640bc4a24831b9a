import type { LocaleSettings } from "../settings.js";

type Translations = Record<string, string>;
export type PhraseValues = Record<string, string | number>;
export type Translate<Key> = (settings: LocaleSettings, key: Key, values?: PhraseValues) => string;

const shipped = new Map<string, Translations>();

/** The phrase for a key: the page's own if it has one, else the shipped one, else nothing. */
export function findPhrase({ locale, phrases = {} }: LocaleSettings, key: string): string | undefined {
  const language = locale.split("-")[0]!;
  const ownIn = (tag: string): unknown => (phrases[tag] as Translations | undefined)?.[key];
  const builtIn = shipped.get(key);
  return [ownIn(locale), ownIn(language), phrases[key], builtIn?.[language], ownIn("en"), builtIn?.en].find(
    (text) => typeof text === "string",
  );
}

/** A label shows its phrase if it is a known key, and otherwise itself. */
export function labelText(settings: LocaleSettings, label: string): string {
  return findPhrase(settings, label) ?? label;
}

function translate(settings: LocaleSettings, key: string, values: PhraseValues = {}): string {
  const { count } = values;
  const plural = typeof count === "number" && `${key}.${new Intl.PluralRules(settings.locale).select(count)}`;
  const text = (plural && findPhrase(settings, plural)) || labelText(settings, key);
  return text.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
    const value = values[name] ?? placeholder;
    return typeof value === "number" ? value.toLocaleString(settings.locale) : value;
  });
}

/**
 * Ships a family's phrases and returns their translator. With a `count` value, `key.one` and the other
 * plural categories win over `key`. Each family has its own table, so that an entry loads only its own.
 */
export function definePhrases<Key extends string>(
  table: Record<Key, { en: string; de: string }>,
): Translate<Key> {
  for (const [key, translations] of Object.entries<Translations>(table)) shipped.set(key, translations);
  return translate;
}
