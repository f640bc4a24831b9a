import { definePhrases } from "./translate.js";

export const listPhrase = definePhrases({
  "list.sortBy": { en: "Sort by", de: "Sortieren nach" },
  "list.ascending": { en: "Ascending", de: "Aufsteigend" },
  "list.descending": { en: "Descending", de: "Absteigend" },
});
