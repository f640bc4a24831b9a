/** The languages that have a file of their own. */
export const LANGUAGES = ["ar", "es", "fr", "it", "ja", "nl", "pl", "pt", "ru", "tr", "uk", "zh"];
