import { definePhrases } from "./translate.js";

export const commonPhrase = definePhrases({
  "common.cancel": { en: "Cancel", de: "Abbrechen" },
  "common.close": { en: "Close", de: "Schließen" },
  "common.loading": { en: "Loading…", de: "Wird geladen …" },
  "common.retry": { en: "Retry", de: "Erneut versuchen" },
});
