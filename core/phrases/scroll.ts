import { definePhrases } from "./translate.js";

export const scrollPhrase = definePhrases({
  "scroll.total": { en: "{count} entries", de: "{count} Einträge" },
  "scroll.total.one": { en: "1 entry", de: "1 Eintrag" },
  "scroll.atLeast": { en: "At least {count} entries", de: "Mindestens {count} Einträge" },
  "scroll.rows": { en: "Entries", de: "Einträge" },
});
