import { definePhrases } from "./translate.js";

export const filterPhrase = definePhrases({
  "filter.active": { en: "Active filters", de: "Aktive Filter" },
  "filter.remove": { en: "Remove {filter}", de: "{filter} entfernen" },
  "filter.removeAll": { en: "Clear all", de: "Alle entfernen" },
  "filter.yes": { en: "Yes", de: "Ja" },
  "filter.no": { en: "No", de: "Nein" },
  "filter.since": { en: "from {from}", de: "ab {from}" },
  "filter.until": { en: "until {to}", de: "bis {to}" },
  "filter.apply": { en: "Apply", de: "Anwenden" },
  "filter.reset": { en: "Reset", de: "Zurücksetzen" },
  "filter.any": { en: "Any", de: "Alle" },
  "filter.contains": { en: "Contains…", de: "Enthält …" },
  "filter.from": { en: "From", de: "Von" },
  "filter.to": { en: "To", de: "Bis" },
  "filter.time": { en: "time", de: "Uhrzeit" },
  "filter.find": { en: "Type to find…", de: "Tippen, um zu suchen …" },
  "filter.suggestions": { en: "{count} suggestions", de: "{count} Vorschläge" },
  "filter.suggestions.one": { en: "1 suggestion", de: "1 Vorschlag" },
  "filter.noSuggestions": { en: "Nothing found", de: "Nichts gefunden" },
  "filter.pickOne": {
    en: "Choose a suggestion, or clear the text.",
    de: "Wählen Sie einen Vorschlag oder löschen Sie den Text.",
  },
  "filter.notANumber": {
    en: "Enter a number, such as {example}.",
    de: "Geben Sie eine Zahl ein, etwa {example}.",
  },
  "filter.notADate": { en: "Enter a complete date.", de: "Geben Sie ein vollständiges Datum ein." },
  "filter.notAnAddress": {
    en: "Enter an IP address, or a part of one.",
    de: "Geben Sie eine IP-Adresse oder einen Teil davon ein.",
  },
  "filter.reversed": { en: "The start lies after the end.", de: "Der Anfang liegt nach dem Ende." },
  "filter.tooMany": { en: "Choose at most {count}.", de: "Wählen Sie höchstens {count}." },
});
