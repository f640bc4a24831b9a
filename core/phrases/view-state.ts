import { definePhrases } from "./translate.js";

export const statePhrase = definePhrases({
  "view.empty": { en: "Nothing here yet", de: "Noch keine Einträge" },
  "view.noMatch": { en: "No results", de: "Keine Treffer" },
  "view.noMatchHint": {
    en: "Try other words, or fewer filters.",
    de: "Versuchen Sie andere Begriffe oder weniger Filter.",
  },
  "view.showAll": { en: "Clear search and filters", de: "Suche und Filter zurücksetzen" },
  "view.noAccess": { en: "No access", de: "Kein Zugriff" },
  "view.failed": { en: "The entries could not be loaded", de: "Die Einträge konnten nicht geladen werden" },
});
