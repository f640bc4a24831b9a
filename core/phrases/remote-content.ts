import { definePhrases } from "./translate.js";

export const remotePhrase = definePhrases({
  "dialog.untrusted": {
    en: "The content is not shown, because it comes from another site ({origin}).",
    de: "Der Inhalt wird nicht angezeigt, weil er von einer anderen Website stammt ({origin}).",
  },
  "dialog.noContent": {
    en: "The server’s reply holds nothing to show.",
    de: "Die Antwort des Servers enthält nichts zum Anzeigen.",
  },
});
