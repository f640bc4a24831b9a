import { definePhrases } from "./translate.js";

/** `{what}` is an object's name in quotes, or a number of items. */
export const outcomePhrase = definePhrases({
  "outcome.named": { en: "“{name}”", de: "„{name}“" },
  "outcome.items": { en: "{count} items", de: "{count} Einträge" },
  "outcome.items.one": { en: "1 item", de: "1 Eintrag" },
  "outcome.question": { en: "{label}: {what}?", de: "{label}: {what}?" },
  "outcome.done": { en: "{label}: done for {what}.", de: "{label}: für {what} erledigt." },
  "outcome.delete": { en: "Deleted {what}.", de: "{what} gelöscht." },
  "outcome.softDelete": { en: "Moved {what} to the trash.", de: "{what} in den Papierkorb verschoben." },
  "outcome.restore": { en: "Restored {what}.", de: "{what} wiederhergestellt." },
  "outcome.disable": { en: "Disabled {what}.", de: "{what} deaktiviert." },
  "outcome.failed": {
    en: "{label} failed for {what}. {reason}",
    de: "{label} ist für {what} fehlgeschlagen. {reason}",
  },
  "outcome.stale": {
    en: "The page could not be brought up to date. {reason}",
    de: "Die Seite konnte nicht aktualisiert werden. {reason}",
  },
});
