import { definePhrases } from "./translate.js";

export const exportPhrase = definePhrases({
  "export.all": { en: "Export", de: "Exportieren" },
  "export.selected": { en: "Export selection", de: "Auswahl exportieren" },
  "export.running": { en: "Exporting…", de: "Wird exportiert …" },
  "export.cancel": { en: "Cancel export", de: "Export abbrechen" },
  "export.done": { en: "{count} entries exported.", de: "{count} Einträge exportiert." },
  "export.done.one": { en: "1 entry exported.", de: "1 Eintrag exportiert." },
  "export.failed": { en: "The export failed. {cause}", de: "Der Export ist fehlgeschlagen. {cause}" },
});
