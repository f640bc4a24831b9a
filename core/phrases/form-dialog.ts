import { definePhrases } from "./translate.js";

export const formPhrase = definePhrases({
  "form.missing": {
    en: "The server’s reply holds no form.",
    de: "Die Antwort des Servers enthält kein Formular.",
  },
  "form.returned": {
    en: "The server sent the form back. Check your entries.",
    de: "Der Server hat das Formular zurückgesendet. Prüfen Sie Ihre Angaben.",
  },
  "form.fileInJson": {
    en: "This form is sent as JSON, which cannot hold the file in “{name}”.",
    de: "Dieses Formular wird als JSON gesendet und kann die Datei in „{name}“ nicht aufnehmen.",
  },
});
