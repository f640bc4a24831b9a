import { definePhrases } from "./translate.js";

export const viewPhrase = definePhrases({
  "view.search": { en: "Search", de: "Suchen" },
  "view.filter": { en: "Filter", de: "Filtern" },
  "view.pagination": { en: "Pages of {label}", de: "Seiten von {label}" },
  "view.pages": { en: "Pages", de: "Seiten" },
  "view.page": { en: "Page {page}", de: "Seite {page}" },
  "view.nextPage": { en: "Next page", de: "Nächste Seite" },
  "view.previousPage": { en: "Previous page", de: "Vorherige Seite" },
  "view.range": { en: "{from}–{to} of {total}", de: "{from}–{to} von {total}" },
  "view.openRange": { en: "{from}–{to}", de: "{from}–{to}" },
  "view.more": { en: "Show more", de: "Mehr anzeigen" },
  "view.sortedBy": { en: "Sorted by {keys}", de: "Sortiert nach {keys}" },
  "view.ascending": { en: "ascending", de: "aufsteigend" },
  "view.descending": { en: "descending", de: "absteigend" },
  "wcf.global.objectID": { en: "ID", de: "ID" },
  "wcf.global.title": { en: "Title", de: "Titel" },
  "wcf.global.name": { en: "Name", de: "Name" },
  "wcf.global.date": { en: "Date", de: "Datum" },
});
