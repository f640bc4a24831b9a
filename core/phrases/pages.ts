import { definePhrases } from "./translate.js";

export const pagesPhrase = definePhrases({
  "pages.otherRows": {
    en: "The view has changed to other entries meanwhile.",
    de: "Die Ansicht zeigt inzwischen andere Einträge.",
  },
  "pages.repeated": {
    en: "The server repeats entries, and gave only {done} of {total}.",
    de: "Der Server wiederholt Einträge und hat nur {done} von {total} geliefert.",
  },
});
